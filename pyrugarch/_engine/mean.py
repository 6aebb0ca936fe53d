"""The mean equation run forward, from residuals to returns.

Series here have a row for each path and a column for each time.
"""

import math

import numpy as np

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.process import Process
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.typing import Floats

# Hosking's method needs a d strictly between 0 and 1/2.
_MARGIN = 1e-9


def mean_level(process: Process, parameters: Parameters, sigma: Floats, x: Floats) -> Floats:
    """The constant, the premium for risk and the regressors `x`, which have one more axis."""
    level = np.broadcast_to(parameters.first("mu"), sigma.shape)
    if process.in_mean_power:
        level = level + parameters.first("archm") * sigma**process.in_mean_power
    if len(slopes := parameters["mxreg"]):
        unscaled = len(slopes) - process.scaled_regressors
        level = level + x[..., :unscaled] @ slopes[:unscaled]
        if process.scaled_regressors:
            level = level + x[..., unscaled:] @ slopes[unscaled:] * sigma
    return level


def continue_arma(parameters: Parameters, past: Floats, eps: Floats) -> Floats:
    """The ARMA process that `eps` drive, over their times; `past` gives its first values."""
    start, length = past.shape[1], eps.shape[1]
    values = np.array(eps, order="C")
    for lag, ma in enumerate(parameters["ma"], 1):
        values[:, start:] += ma * eps[:, start - lag : length - lag]
    values[:, :start] = past
    if len(parameters["ar"]):
        _autoregress(parameters["ar"].copy(), values, start)
    return values


@kernel
def _autoregress(ar: Floats, values: Floats, start: int) -> None:
    for path in range(len(values)):
        for t in range(start, values.shape[1]):
            allow_interrupt_at(path * values.shape[1] + t, len(ar))
            for j in range(len(ar)):
                values[path, t] += ar[j] * values[path, t - 1 - j]


def fractional_weights(d: float, count: int) -> Floats:
    """The first coefficients of `(1 - L)**d`; kernels use `fill_fractional_weights`."""
    k = np.arange(1, count)
    return np.concatenate([[1.0], np.cumprod((k - 1 - d) / k)])


def fractional_difference(x: Floats, d: float) -> Floats:
    """`(1 - L)**d x` along the last axis, with zeros before its start."""
    length = x.shape[-1]
    size = 1 << (2 * length).bit_length()
    spectrum = np.fft.rfft(x, size) * np.fft.rfft(fractional_weights(d, length), size)
    return np.fft.irfft(spectrum, size)[..., :length]


def stationary_fractional_noise(innovations: Floats, d: float) -> Floats:
    """Hosking's (1984) ARFIMA(0, d, 0), which is stationary from its first value.

    His recursion is a fractional sum of the rescaled series, and so needs one convolution.
    """
    d = min(max(d, _MARGIN), 0.5 - _MARGIN)
    k = np.arange(1, innovations.shape[-1])
    first_variance = math.gamma(1 - 2 * d) / math.gamma(1 - d) ** 2
    variances = np.cumprod(np.concatenate([[first_variance], 1 - (d / (k - d)) ** 2]))
    scales = fractional_weights(d - 1, len(variances))
    return fractional_difference(innovations * np.sqrt(variances) * scales, -d) / scales
