"""Heteroskedasticity and autocorrelation consistent (HAC) covariances: Newey and West (1987)."""

import math

import numpy as np

from pyrugarch._support.typing import Floats

_TOTALS_AT_ONCE = 16_384


def newey_west_sum(scores: Floats, lags: int) -> Floats:
    """The lagged products of the rows of `scores`, summed with Bartlett's weights.

    That equals a sum over the products of moving totals, whose cost does not grow with `lags`.
    """
    products, count = np.zeros((len(scores), len(scores))), scores.shape[1]
    for first in range(0, count + lags, _TOTALS_AT_ONCE):
        # The totals that end at these times, with zeros outside the sample.
        last, origin = min(first + _TOTALS_AT_ONCE, count + lags), first - lags - 1
        running, known = np.zeros((len(scores), last - origin)), scores[:, max(origin, 0) : last]
        running[:, max(-origin, 0) :][:, : known.shape[1]] = known
        np.cumsum(running, axis=1, out=running)
        moving = running[:, lags + 1 :] - running[:, : -lags - 1]
        products += moving @ moving.T
    return products / (lags + 1)


def long_run_variance(residuals: Floats, lags: int) -> float:
    return float(newey_west_sum(residuals[np.newaxis], lags)[0, 0]) / len(residuals)


def score_lags(count: int) -> int:
    """The number of lags that rugarch takes for the scores of `count` observations."""
    return min(math.floor(1.2 * count ** (1 / 3)), count)
