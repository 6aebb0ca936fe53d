"""The likelihoods of Berkowitz's (2001) tests that a series is independent standard normal."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._support.typing import Floats


class Autoregression(NamedTuple):
    coefficients: Floats
    sigma: float
    log_likelihood: float


def normal_log_likelihood(x: Floats, sigma: float = 1.0) -> float:
    return -float(np.sum((x / sigma) ** 2) / 2 + len(x) * math.log(sigma * math.sqrt(2 * math.pi)))


def autoregression(z: Floats, lags: int) -> Autoregression:
    """Least squares about the mean. The first `lags` values count in all but the likelihood."""
    centred = z - z.mean()
    padded = np.concatenate([np.zeros(lags), centred])
    design = np.column_stack([padded[lags - lag : -lag] for lag in range(1, lags + 1)])
    fit = least_squares(design, centred)
    sigma = math.sqrt(fit.residuals @ fit.residuals / fit.degrees_of_freedom)
    log_likelihood = normal_log_likelihood(fit.residuals[lags:], sigma)
    return Autoregression(fit.coefficients, sigma, log_likelihood)


def tail_log_likelihood(z: Floats, cutoff: float, mean: float, sigma: float) -> float:
    """Of a value from `cutoff` up, only the fact that it got there counts."""
    from scipy.special import log_ndtr

    tail = z[z < cutoff]
    censored = (len(z) - len(tail)) * float(log_ndtr((mean - cutoff) / sigma))
    return normal_log_likelihood(tail - mean, sigma) + censored
