"""Tests for serial correlation."""

from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.durbin_levinson import acf_to_pacf
from pyrugarch._support.typing import Floats


def autocorrelations(x: Floats, max_lag: int) -> Floats:
    """Sample autocorrelations at lags 1 to `max_lag`. NaN is skipped as by R's `na.pass`."""
    if np.isnan(x).any():
        return _autocorrelations_with_nan(x, max_lag)
    centred = x - x.mean()
    return _lagged_products(centred, max_lag) / float(centred @ centred)


def _lagged_products(x: Floats, max_lag: int) -> Floats:
    return np.array([x[lag:] @ x[:-lag] for lag in range(1, max_lag + 1)])


def _autocorrelations_with_nan(x: Floats, max_lag: int) -> Floats:
    present = ~np.isnan(x)
    if not present.any():
        return np.full(max_lag, np.nan)
    centred = np.where(present, x - x[present].mean(), 0.0)
    pairs = _lagged_products(present.astype(float), max_lag)
    divisors = np.where(pairs > 0, pairs + np.arange(1, max_lag + 1), np.nan)
    variance = centred @ centred / present.sum()
    return np.clip(_lagged_products(centred, max_lag) / divisors / variance, -1, 1)


def partial_autocorrelations(x: Floats, max_lag: int) -> Floats:
    """Those at lags 1 to `max_lag`."""
    return acf_to_pacf(autocorrelations(x, max_lag))


def _count(x: Floats) -> int:
    return int(np.count_nonzero(~np.isnan(x)))


def _ljung_box_terms(x: Floats, lag: int) -> Floats:
    n = _count(x)
    return n * (n + 2) * autocorrelations(x, lag) ** 2 / (n - np.arange(1, lag + 1))


def box_statistic(x: Floats, lag: int, *, ljung: bool) -> float:
    """The Ljung-Box statistic, or else the Box-Pierce one."""
    terms = _ljung_box_terms(x, lag) if ljung else _count(x) * autocorrelations(x, lag) ** 2
    return float(terms.sum())


class WeightedTest(NamedTuple):
    """A statistic, and the gamma distribution that it nearly has under the null."""

    statistic: float
    shape: float
    scale: float

    @property
    def p_value(self) -> float:
        from scipy.special import gammainc

        return 1 - float(gammainc(self.shape, self.statistic / self.scale))


def weighted_ljung_box(x: Floats, lag: int, fitted: int) -> WeightedTest:
    """Fisher and Gallagher's (2012) test, on the residuals of an ARMA with `fitted` terms."""
    statistic = float(np.arange(lag, 0, -1) / lag @ _ljung_box_terms(x, lag))
    variance = (2 * lag**2 + 3 * lag + 1 - 6 * lag * fitted) / (3 * lag)
    return _gamma_approximation(statistic, (lag + 1) / 2, variance)


def weighted_li_mak(z: Floats, lag: int, fitted: int) -> WeightedTest:
    """Their test for ARCH that is left in the shocks `z` of a model with `fitted` terms."""
    weights = np.arange(lag, fitted, -1) / lag
    statistic = len(z) * float(weights @ autocorrelations(z**2, lag)[fitted:] ** 2)
    return _gamma_approximation(statistic, float(weights.sum()), 2 * float(weights @ weights))


def _gamma_approximation(statistic: float, mean: float, variance: float) -> WeightedTest:
    return WeightedTest(statistic, mean**2 / variance, variance / mean)
