"""Linear algebra as R does it: least squares with the figures of `lm`, and `solve`."""

from dataclasses import dataclass

import numpy as np

from pyrugarch._support.typing import EPSILON, Floats


@dataclass(frozen=True)
class Regression:
    coefficients: Floats
    residuals: Floats
    covariance: Floats
    degrees_of_freedom: int

    @property
    def standard_errors(self) -> Floats:
        return np.sqrt(np.diag(self.covariance))

    @property
    def t_values(self) -> Floats:
        return self.coefficients / self.standard_errors


def least_squares(design: Floats, response: Floats) -> Regression:
    """Regress `response` on the columns of `design`, which brings its own intercept.

    As in `lm`, a column that depends on those before it gets a NaN coefficient.
    """
    kept = _independent_columns(design)
    q, r = np.linalg.qr(design[:, kept])
    r_inverse = np.linalg.inv(r)
    projection = q.T @ response
    residuals = response - q @ projection
    degrees_of_freedom = len(response) - len(kept)
    variance = residuals @ residuals / degrees_of_freedom if degrees_of_freedom else np.nan

    width = design.shape[1]
    coefficients, covariance = np.full(width, np.nan), np.full((width, width), np.nan)
    coefficients[kept] = r_inverse @ projection
    covariance[np.ix_(kept, kept)] = variance * r_inverse @ r_inverse.T
    return Regression(coefficients, residuals, covariance, degrees_of_freedom)


def _independent_columns(design: Floats, tolerance: float = 1e-7) -> list[int]:
    kept = list(range(design.shape[1]))
    while True:
        columns = design[:, kept[: len(design)]]
        unexplained = np.abs(np.diag(np.linalg.qr(columns, mode="r")))
        dependent = np.flatnonzero(unexplained <= tolerance * np.linalg.norm(columns, axis=0))
        if not len(dependent):
            return kept[: len(design)]
        del kept[dependent[0]]


def inverse(matrix: Floats) -> Floats | None:
    """R's `solve`; None where that finds the matrix singular."""
    if not np.isfinite(matrix).all():
        return None
    try:
        result = np.asarray(np.linalg.inv(matrix), dtype=np.float64)
    except np.linalg.LinAlgError:
        return None
    condition = np.abs(matrix).sum(axis=0).max() * np.abs(result).sum(axis=0).max()
    return result if condition * EPSILON <= 1 else None
