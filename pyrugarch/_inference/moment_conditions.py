"""Wald tests that series have mean zero, after Hansen (1982)."""

import numpy as np

from pyrugarch._numerics.linear_algebra import inverse
from pyrugarch._support.typing import Floats


def lagged_products(x: Floats, lags: int) -> Floats:
    """A row of `x[t] * x[t - lag]` for each lag, from `t = lags` on."""
    return np.array([x[lags:] * x[lags - lag : -lag] for lag in range(1, lags + 1)])


def wald_statistic(conditions: Floats) -> float:
    """For all rows together; NaN if they are collinear."""
    length, means = conditions.shape[1], conditions.mean(axis=1)
    weights = inverse(conditions @ conditions.T / length)
    return np.nan if weights is None else float(length * means @ weights @ means)
