"""Tests of a unit root, and of stationarity, with p-values interpolated in published tables."""

import math
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pyrugarch._inference.hac import long_run_variance
from pyrugarch._numerics.linear_algebra import Regression, least_squares
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError

# The Dickey-Fuller distributions with a trend, from Tables 4.1 and 4.2 of Banerjee, Dolado,
# Galbraith and Hendry (1993): a row for each sample size, a column for each probability.
_SIZES = (25, 50, 100, 250, 500, 100_000)
_PROBABILITIES = (0.01, 0.025, 0.05, 0.10, 0.90, 0.95, 0.975, 0.99)
_T_RATIO = (
    (-4.38, -3.95, -3.60, -3.24, -1.14, -0.80, -0.50, -0.15),
    (-4.15, -3.80, -3.50, -3.18, -1.19, -0.87, -0.58, -0.24),
    (-4.04, -3.73, -3.45, -3.15, -1.22, -0.90, -0.62, -0.28),
    (-3.99, -3.69, -3.43, -3.13, -1.23, -0.92, -0.64, -0.31),
    (-3.98, -3.68, -3.42, -3.13, -1.24, -0.93, -0.65, -0.32),
    (-3.96, -3.66, -3.41, -3.12, -1.25, -0.94, -0.66, -0.33),
)
_NORMALISED_BIAS = (
    (-22.5, -19.9, -17.9, -15.6, -3.66, -2.51, -1.53, -0.43),
    (-25.7, -22.4, -19.8, -16.8, -3.71, -2.60, -1.66, -0.65),
    (-27.4, -23.6, -20.7, -17.5, -3.74, -2.62, -1.73, -0.75),
    (-28.4, -24.4, -21.3, -18.0, -3.75, -2.64, -1.78, -0.82),
    (-28.9, -24.8, -21.5, -18.1, -3.76, -2.65, -1.78, -0.84),
    (-29.5, -25.1, -21.8, -18.3, -3.77, -2.66, -1.79, -0.87),
)

# Table 1 of Kwiatkowski, Phillips, Schmidt and Shin (1992).
_KPSS_TAILS = (0.10, 0.05, 0.025, 0.01)
_KPSS_LEVEL = (0.347, 0.463, 0.574, 0.739)
_KPSS_TREND = (0.119, 0.146, 0.176, 0.216)

# Residuals this much smaller than the data are rounding errors.
_PERFECT_FIT = 1e-14


class UnitRootTest(NamedTuple):
    """A statistic, and its p-value from a table."""

    statistic: float
    lags: int
    p_value: float
    off_the_table: bool
    """Whether the p-value is only that of the table's nearer end."""


def dickey_fuller(x: Floats, lags: int) -> UnitRootTest:
    """The t ratio of the last level, in a regression of the change on it, a trend and its lags."""
    changes = sliding_window_view(np.diff(x), lags + 1)[:, ::-1]
    constant, time = _trend(len(changes)).T
    design = np.column_stack([constant, x[lags:-1], time, changes[:, 1:]])
    fit = _regress(design, changes[:, 0], x, needed=1)
    return _dickey_fuller_test(fit.t_values[1], lags, _T_RATIO, len(x) - 1)


def phillips_perron(x: Floats, *, t_ratio: bool, short: bool) -> UnitRootTest:
    """Z(t_alpha) or Z(alpha) of Phillips and Perron (1988), with a trend."""
    n = len(x) - 1
    fit = _regress(np.column_stack([_trend(n), x[:-1]]), x[1:], x, needed=2)
    bias, error = fit.coefficients[2] - 1, fit.standard_errors[2]
    lags, variance = _truncation_lag(n, short), fit.residuals @ fit.residuals / n
    long_run = long_run_variance(fit.residuals, lags)
    # The determinant of X'X times 12 / n^4, by way of the variation of the lag about its trend.
    spread = (1 - 1 / n**2) * variance * n / fit.degrees_of_freedom / error**2
    excess = (long_run - variance) / 2
    if not t_ratio:
        return _dickey_fuller_test(n * bias - n**2 * excess / spread, lags, _NORMALISED_BIAS, n)
    corrected = math.sqrt(variance) * bias / error - n * excess / math.sqrt(spread)
    return _dickey_fuller_test(corrected / math.sqrt(long_run), lags, _T_RATIO, n)


def kpss(x: Floats, *, trend: bool, short: bool) -> UnitRootTest:
    """The mean square of the residuals' partial sums, over n times their long-run variance."""
    n, lags = len(x), _truncation_lag(len(x), short)
    residuals = _regress(_trend(n)[:, : 1 + trend], x, x, needed=0).residuals
    sums = np.cumsum(residuals)
    statistic = float(sums @ sums) / n**2 / long_run_variance(residuals, lags)
    return _interpolate_p_value(
        statistic, lags, np.array(_KPSS_TREND if trend else _KPSS_LEVEL), _KPSS_TAILS
    )


def _trend(length: int) -> Floats:
    return np.column_stack([np.ones(length), np.arange(length) - length / 2])


def _regress(design: Floats, response: Floats, x: Floats, needed: int) -> Regression:
    """Least squares, which must leave residuals and estimate the coefficient `needed`."""
    fit = least_squares(design, response)
    is_perfect = np.linalg.norm(fit.residuals) <= _PERFECT_FIT * np.linalg.norm(x)
    if is_perfect or np.isnan(fit.coefficients[needed]):
        raise DataError(
            "The test's regression is singular or fits exactly: x has no randomness about its "
            "trend and its own past."
        )
    return fit


def _truncation_lag(length: int, short: bool) -> int:
    return int((4 if short else 12) * (length / 100) ** 0.25)


def _dickey_fuller_test(
    statistic: float, lags: int, table: tuple[tuple[float, ...], ...], size: int
) -> UnitRootTest:
    quantiles = np.array([np.interp(size, _SIZES, column) for column in zip(*table, strict=True)])
    return _interpolate_p_value(statistic, lags, quantiles, _PROBABILITIES)


def _interpolate_p_value(
    statistic: float, lags: int, quantiles: Floats, probabilities: tuple[float, ...]
) -> UnitRootTest:
    p_value = float(np.interp(statistic, quantiles, probabilities))
    return UnitRootTest(
        float(statistic), lags, p_value, not quantiles[0] <= statistic <= quantiles[-1]
    )
