"""Reweighted multivariate least trimmed squares: Agulló, Croux and Van Aelst (2008)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.random import runif
from pyrugarch._support.typing import Bools, Floats, Ints


class RegressionFit(NamedTuple):
    """Coefficients with a column for each response, and the covariance of the residuals."""

    coefficients: Floats
    covariance: Floats


@dataclass(frozen=True)
class TrimmedSquares:
    """The share `trimmed` is left out, in `steps` rounds of concentration from each start."""

    design: Floats
    response: Floats
    trimmed: float
    steps: int

    def draw_starts(self, count: int) -> list[Ints]:
        """Random subsets, each just large enough for a covariance."""
        least = self.design.shape[1] + self.response.shape[1]
        return [np.argsort(runif(len(self.design)), kind="stable")[:least] for _ in range(count)]

    def c_steps(self, start: Ints) -> RegressionFit | None:
        """None if a subset turns out singular."""
        length = len(self.design)
        count = min(math.floor(length * (1 - self.trimmed)) + 1, length)
        try:
            fit, kept = self._fit(start), start
            for _ in range(self.steps):
                nearest = np.sort(np.argpartition(self._distances(fit), count - 1)[:count])
                if np.array_equal(nearest, kept):
                    break
                fit, kept = self._fit(nearest), nearest
        except np.linalg.LinAlgError:
            return None
        return fit

    def reweighted(self, fits: list[RegressionFit], tail: float) -> RegressionFit:
        """Redo the best fit, without the observations beyond the `tail` of chi-square."""
        best = min(fits, key=lambda fit: np.linalg.slogdet(fit.covariance)[1])
        _, inflation = self._consistency(self.trimmed)
        cutoff, final_inflation = self._consistency(tail)
        fit = self._fit(self._distances(best) / inflation <= cutoff)
        return RegressionFit(fit.coefficients, final_inflation * fit.covariance)

    def _consistency(self, share: float) -> tuple[float, float]:
        """Where the last `share` of normal distances begins, and the variance lost with them."""
        from scipy.special import chdtr, chdtri

        size = self.response.shape[1]
        cutoff = float(chdtri(size, share))
        return cutoff, (1 - share) / chdtr(size + 2, cutoff)

    def _fit(self, chosen: Ints | Bools) -> RegressionFit:
        x, y = self.design[chosen], self.response[chosen]
        coefficients = np.asarray(np.linalg.solve(x.T @ x, x.T @ y), dtype=np.float64)
        residuals = y - x @ coefficients
        return RegressionFit(coefficients, residuals.T @ residuals / (len(x) - x.shape[1]))

    def _distances(self, fit: RegressionFit) -> Floats:
        residuals = self.response - self.design @ fit.coefficients
        return np.einsum("ti,ti->t", residuals @ np.linalg.inv(fit.covariance), residuals)
