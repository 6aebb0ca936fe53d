"""Tests of a sample's distribution. Each returns its statistic and its p-value.

Those of `levels` test that they are uniform between 0 and 1, as R's package goftest does.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.polynomial.polynomial import polyval

from pyrugarch._numerics.random import sample
from pyrugarch._support.typing import Floats

Test: TypeAlias = Callable[[Floats], tuple[float, float]]

# The polynomials of Marsaglia and Marsaglia (2004), Journal of Statistical Software 9(2).
_SMALL_STATISTIC = (2.00012, 0.247105, -0.0649821, 0.0347962, -0.011672, 0.00168691)
_LARGE_STATISTIC = (1.0776, -2.30695, 0.43424, -0.082433, 0.008056, -0.0003146)
_MIDDLE_ERROR = (-0.00022633, 6.54034, -14.6538, 14.458, -8.259, 1.91864)
_UPPER_ERROR = (-130.2137, 745.2337, -1705.091, 1950.646, -1116.360, 255.7844)

_NEGLIGIBLE = 2e-10

# The polynomials of Royston (1992), Statistics and Computing 2, 117-119.
_OUTER_WEIGHTS = (
    (0.0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
    (0.0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
)
_SMALL_SAMPLE = (0.544, -0.39978, 0.025054, -6.714e-4), (1.3822, -0.77857, 0.062767, -0.0020322)
_LARGE_SAMPLE = (-1.5861, -0.31082, -0.083751, 0.0038915), (-0.4803, -0.082676, 0.0030302)


def shapiro_wilk(x: Floats) -> tuple[float, float]:
    """The test of normality, for 6 to 5,000 values. SciPy's has only seven of R's digits."""
    from scipy.special import ndtr, ndtri

    n = len(x)
    scores = -ndtri((np.arange(1, n // 2 + 1) - 0.375) / (n + 0.25))
    outer = scores[:2] / math.sqrt(2 * scores @ scores)
    outer += [polyval(n**-0.5, terms) for terms in _OUTER_WEIGHTS]
    inner = scores[2:] * math.sqrt((0.5 - outer @ outer) / (scores[2:] @ scores[2:]))
    ordered = np.sort(x)
    ranges = (ordered[::-1] - ordered)[: n // 2]
    statistic = float((np.concatenate((outer, inner)) @ ranges) ** 2 / (n * x.var()))
    y = np.log1p(-statistic)
    if n < 12:
        y = -np.log(0.459 * n - 2.273 - y)
        mean, log_sd = (polyval(n, terms) for terms in _SMALL_SAMPLE)
    else:
        mean, log_sd = (polyval(math.log(n), terms) for terms in _LARGE_SAMPLE)
    return statistic, float(ndtr((mean - y) / math.exp(log_sd)))


def anderson_darling(levels: Floats) -> tuple[float, float]:
    u, n = np.sort(levels), len(levels)
    with np.errstate(divide="ignore"):
        statistic = float(-n - np.arange(1, 2 * n, 2) @ np.log(u * (1 - u[::-1])) / n)
    limit = _limiting_anderson_darling(statistic)
    return statistic, 1 - (limit + _finite_sample_error(limit, n))


def _limiting_anderson_darling(z: float) -> float:
    if z < 2:
        return math.exp(-1.2337141 / z) / math.sqrt(z) * float(polyval(z, _SMALL_STATISTIC))
    return math.exp(-math.exp(polyval(min(z, 1e3), _LARGE_STATISTIC)))


def _finite_sample_error(p: float, n: int) -> float:
    if p > 0.8:
        return float(polyval(p, _UPPER_ERROR)) / n
    knot = 0.01265 + 0.1757 / n
    if p < knot:
        t = p / knot
        return math.sqrt(t) * (1 - t) * (49 * t - 102) * (0.0037 / n**2 + 0.00078 / n + 0.00006) / n
    return float(polyval((p - knot) / (0.8 - knot), _MIDDLE_ERROR)) * (0.04213 + 0.01365 / n) / n


def cramer_von_mises(levels: Floats) -> tuple[float, float]:
    """SciPy's p-value is R's, that of Csorgo and Faraway (1996), but for R's rounding of tails."""
    from scipy.stats import cramervonmises

    result = cramervonmises(levels, "uniform")
    statistic, p_value = float(result.statistic), float(result.pvalue)
    if p_value < _NEGLIGIBLE or statistic >= min(len(levels), 100) / 3:
        return statistic, 0.0
    return statistic, 1.0 if p_value > 1 - _NEGLIGIBLE else p_value


def braun_adjusted(test: Test, levels: Floats) -> tuple[float, float]:
    """Braun (1980): the worst of many groups, each too small for estimation to matter."""
    count = round(math.sqrt(len(levels)))
    groups = sample(np.arange(1, len(levels) + 1) % count)
    statistics, p_values = zip(*(test(levels[groups == k]) for k in range(count)), strict=True)
    return max(statistics), 1 - (1 - min(p_values)) ** count


TESTS: dict[str, Test] = {"Anderson-Darling": anderson_darling, "Cramer-vonMises": cramer_von_mises}
