"""Long sums of weighted lags by the fast Fourier transform (Cooley and Tukey, 1965).

Each sum carries a little of the rounding error of the largest terms near it in time, even of later
ones. A fit does not mind that. `ugarchfilter` must not look ahead, and uses `fill_lag_sums`.
"""

import math

import numpy as np

from pyrugarch._support.jit import allow_interrupt, inlined, subroutine
from pyrugarch._support.jit.lanes import LANES, Rows, rows, section

FEWEST_LAGS = 256
"""Shorter sums are quicker term by term."""

# Two blocks of this length have a convolution that fits in one transform.
_BLOCK = 1024
_SIZE = 2 * _BLOCK
# This many points stay in the processor's nearest cache.
_CACHED = 256

# For half a turn and a quarter more: a cosine is the sine a quarter turn on.
_SINES = np.array([math.sin(math.pi * k / _BLOCK) for k in range(_BLOCK + _BLOCK // 2)])


@subroutine
def convolve_lags(weights: Rows, x: Rows, out: Rows) -> None:
    """The sum of `weights[k] * x[t - k]` from lag 1, at every time."""
    # A complex number takes two rows.
    kernel, data = rows(np.empty((2 * _SIZE, LANES))), rows(np.empty((2 * _SIZE, LANES)))
    for t in range(len(out)):
        out[t] = 0.0
    for lag in range(1, min(len(weights), len(x)), _BLOCK):
        _load(weights, lag, kernel, 0)
        _load(weights, len(weights), kernel, 1)
        _forward(kernel)
        # The weights are real, so the real and the imaginary part can each carry a block.
        for first in range(0, len(x) - lag, _SIZE):
            allow_interrupt()
            _load(x, first, data, 0)
            _load(x, first + _BLOCK, data, 1)
            _forward(data)
            for k in range(0, 2 * _SIZE, 2):
                a, b, c, d = data[k], data[k + 1], kernel[k], kernel[k + 1]
                data[k], data[k + 1] = a * c - b * d, a * d + b * c
            _backward(data)
            for part in range(2):
                start = lag + first + part * _BLOCK
                for k in range(min(_SIZE, len(out) - start)):
                    out[start + k] += data[2 * k + part] * (1 / _SIZE)


@subroutine
def _load(source: Rows, first: int, z: Rows, part: int) -> None:
    """A block of `source`, and then zeros, as the real or the imaginary part of `z`."""
    count = max(min(_BLOCK, len(source) - first), 0)
    for k in range(count):
        z[2 * k + part] = source[first + k]
    for k in range(count, _SIZE):
        z[2 * k + part] = 0.0


@subroutine
def _forward(z: Rows) -> None:
    """The result is in bit-reversed order, which `_backward` undoes."""
    _stages(z, _BLOCK, _CACHED, True)
    for first in range(0, 2 * _SIZE, 2 * _CACHED):
        _stages(section(z, first, 2 * _CACHED), _CACHED // 2, 1, True)


@subroutine
def _backward(z: Rows) -> None:
    for first in range(0, 2 * _SIZE, 2 * _CACHED):
        _stages(section(z, first, 2 * _CACHED), 1, _CACHED // 2, False)
    _stages(z, _CACHED, _BLOCK, False)


@inlined
def _stages(z: Rows, span: int, last_span: int, is_forward: bool) -> None:
    """Combine the points that are `span` apart, and so on by halving or doubling."""
    while span >= last_span if is_forward else span <= last_span:
        turn = _BLOCK // span
        for first in range(0, len(z), 4 * span):
            for j in range(span):
                sine, cosine = _SINES[j * turn], _SINES[j * turn + _BLOCK // 2]
                low, high = first + 2 * j, first + 2 * (j + span)
                a, b, c, d = z[low], z[low + 1], z[high], z[high + 1]
                if is_forward:
                    z[low], z[low + 1], c, d = a + c, b + d, a - c, b - d
                    z[high], z[high + 1] = c * cosine + d * sine, d * cosine - c * sine
                else:
                    c, d = c * cosine - d * sine, d * cosine + c * sine
                    z[low], z[low + 1], z[high], z[high + 1] = a + c, b + d, a - c, b - d
        span = span // 2 if is_forward else span * 2
