"""Tests for serial correlation."""

import numpy as np

from pyrugarch.arrays import Floats


def autocorrelations(x: Floats, max_lag: int) -> Floats:
    """Sample autocorrelations at lags 1 to `max_lag`."""
    centred = x - x.mean()
    products = [centred[lag:] @ centred[:-lag] for lag in range(1, max_lag + 1)]
    return np.array(products) / float(centred @ centred)


def _ljung_box_terms(x: Floats, lag: int) -> Floats:
    n = len(x)
    return n * (n + 2) * autocorrelations(x, lag) ** 2 / (n - np.arange(1, lag + 1))


def box_statistic(x: Floats, lag: int, *, ljung: bool) -> float:
    """The Ljung-Box statistic, or else the Box-Pierce one."""
    terms = _ljung_box_terms(x, lag) if ljung else len(x) * autocorrelations(x, lag) ** 2
    return float(terms.sum())
