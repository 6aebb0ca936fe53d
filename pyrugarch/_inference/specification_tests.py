"""Tests that a fitted volatility model suits its data."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.linear_algebra import inverse, least_squares
from pyrugarch._support.typing import Floats

# Hansen (1990): the 10%, 5% and 1% points of Nyblom's statistic for 1, 2, ... parameters.
NYBLOM_CRITICAL_VALUES = (
    (0.353, 0.470, 0.748), (0.610, 0.749, 1.07), (0.846, 1.01, 1.35), (1.07, 1.24, 1.60),
    (1.28, 1.47, 1.88), (1.49, 1.68, 2.12), (1.69, 1.90, 2.35), (1.89, 2.11, 2.59),
    (2.10, 2.32, 2.82), (2.29, 2.54, 3.05), (2.49, 2.75, 3.27), (2.69, 2.96, 3.51),
    (2.89, 3.15, 3.69), (3.08, 3.34, 3.90), (3.26, 3.54, 4.07), (3.46, 3.75, 4.30),
    (3.64, 3.95, 4.51), (3.83, 4.14, 4.73), (4.03, 4.33, 4.92), (4.22, 4.52, 5.13),
)  # fmt: skip


class Statistic(NamedTuple):
    statistic: float
    p_value: float


def information_criteria(log_likelihood: float, count: int, estimated: int) -> dict[str, float]:
    """Per observation."""
    penalties = {
        "Akaike": 2 * estimated / count,
        "Bayes": estimated * math.log(count) / count,
        "Shibata": math.log((count + 2 * estimated) / count),
        "Hannan-Quinn": 2 * estimated * math.log(math.log(count)) / count,
    }
    return {name: penalty - 2 * log_likelihood / count for name, penalty in penalties.items()}


def nyblom_statistics(scores: Floats, hessian: Floats) -> tuple[Floats, float] | None:
    """Nyblom's (1989) statistic for each parameter, and for all together.

    The Hessian stands in if the scores are collinear. None if that is singular too.
    """
    information = scores.T @ scores
    weights = inverse(information)
    weights = inverse(hessian) if weights is None else weights
    if weights is None:
        return None
    cumulative = np.cumsum(scores, axis=0)
    second_moments = cumulative.T @ cumulative / len(scores)
    with np.errstate(all="ignore"):
        return np.diag(second_moments) / np.diag(information), float(
            np.trace(second_moments @ weights)
        )


def sign_bias(residuals: Floats, z: Floats) -> list[Statistic]:
    """Engle and Ng's (1993) sign, negative size and positive size tests, and the joint one."""
    from scipy.special import chdtrc, stdtr

    before, is_negative = residuals[:-1], residuals[:-1] < 0
    design = np.column_stack(
        [np.ones(len(before)), is_negative, before * is_negative, before * ~is_negative]
    )
    if not np.isfinite(z).all():
        return [Statistic(math.nan, math.nan)] * 4
    regression = least_squares(design, z[1:] ** 2)
    t, errors = regression.t_values[1:], regression.standard_errors[1:]
    weights = inverse(regression.covariance[1:, 1:] / np.outer(errors, errors))
    wald = math.nan if weights is None else float(t @ weights @ t)
    singles = map(Statistic, np.abs(t), 2 * stdtr(regression.degrees_of_freedom, -np.abs(t)))
    return [*singles, Statistic(wald, float(chdtrc(3, wald)))]


def adjusted_pearson(probabilities: Floats, groups: int) -> Statistic:
    """Vlaar and Palm's (1993) test that `probabilities` fall evenly into equal groups."""
    from scipy.special import chdtrc

    inner_edges = 1 / groups + np.arange(groups - 1) * (1 / groups)
    # As in rugarch, empty groups past the last value do not count.
    counts = np.bincount(np.searchsorted(inner_edges, probabilities, side="right"))
    expected = len(probabilities) / groups
    statistic = float(((counts - expected) ** 2).sum() / expected)
    return Statistic(statistic, float(chdtrc(groups - 1, statistic)))
