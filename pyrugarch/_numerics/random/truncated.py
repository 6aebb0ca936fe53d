"""Truncated normal draws by Geweke's (1991) mixed rejection, as R's truncnorm makes them."""

import math

import numpy as np

from pyrugarch._numerics.random.checks import count
from pyrugarch._numerics.random.gamma_variates import exponential
from pyrugarch._numerics.random.normal_variates import normal
from pyrugarch._numerics.random.streams import stream
from pyrugarch._numerics.random.twister import uniform
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.typing import Floats, Ints
from pyrugarch.errors import ArgumentError

_NORMAL, _HALF_NORMAL, _UNIFORM, _EXPONENTIAL = range(4)

# Geweke's thresholds t1 to t4, which choose the cheapest proposal.
_LOW_DENSITY, _FLAT_RATIO, _NEAR_INTERVAL, _NEAR_TAIL = 0.15, 2.18, 0.725, 0.45


def rtruncnorm(
    n: int, a: float = -math.inf, b: float = math.inf, mean: float = 0, sd: float = 1
) -> Floats:
    """Normal draws that lie between `a` and `b`. Each parameter is a single number."""
    out = np.empty(count(n, "n"))
    if not (math.isfinite(mean) and 0 < sd < math.inf):
        raise ArgumentError(f"mean must be finite and sd positive, not {mean:g} and {sd:g}.")
    low, high = float(a - mean) / sd, float(b - mean) / sd
    if not low < high:
        raise ArgumentError(f"a must be below b, not {a:g} and {b:g}.")
    # An interval that lies or runs off to the left is drawn as its mirror image.
    is_mirrored = high < math.inf and (low == -math.inf or high < 0)
    low, high = (-high, -low) if is_mirrored else (low, high)
    with stream() as state:
        _fill(state, out, _proposal_for(low, high), float(low), float(high))
    return mean + (-sd if is_mirrored else sd) * out


def _proposal_for(low: float, high: float) -> int:
    if high == math.inf:
        return _NORMAL if low < _NEAR_TAIL else _EXPONENTIAL
    if low <= 0:
        furthest = max(-low, high)
        density = math.exp(-0.5 * furthest * furthest) / math.sqrt(math.tau)
        return _NORMAL if density <= _LOW_DENSITY else _UNIFORM
    if 0.5 * (high - low) * (high + low) <= math.log(_FLAT_RATIO):
        return _UNIFORM
    return _HALF_NORMAL if low < _NEAR_INTERVAL else _EXPONENTIAL


@kernel
def _fill(state: Ints, out: Floats, proposal: int, low: float, high: float) -> None:
    mode = low if low > 0.0 else 0.0
    filled = 0
    while filled < len(out):
        if proposal == _UNIFORM:
            x = low + (high - low) * uniform(state)
            accepted = uniform(state) <= math.exp(-0.5 * (x - mode) * (x + mode))
        elif proposal == _EXPONENTIAL:
            x = low + exponential(state) / low
            accepted = uniform(state) <= math.exp(-0.5 * (x - low) * (x - low))
        else:
            x, accepted = normal(state), True
            x = abs(x) if proposal == _HALF_NORMAL else x
        if accepted and low <= x <= high:
            allow_interrupt_at(filled, 1)
            out[filled] = x
            filled += 1
