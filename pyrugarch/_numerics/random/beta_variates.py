"""Beta draws by Cheng's (1978) algorithms BB and BC, with R's constants."""

import math
import sys

from pyrugarch._numerics.random.twister import uniform
from pyrugarch._support.jit import subroutine
from pyrugarch._support.typing import Ints

_LARGEST = sys.float_info.max
_LOG_LARGEST = math.log(_LARGEST)
_LOG_4 = 1.3862944
_ONE_PLUS_LOG_5 = 2.609438


@subroutine
def _log_logistic(u: float, spread: float, shape: float) -> tuple[float, float]:
    """The proposal of both algorithms: v, and w = shape exp(v) kept finite."""
    v = spread * math.log(u / (1.0 - u))
    w = shape * math.exp(v) if v <= _LOG_LARGEST else _LARGEST
    return v, (w if w < _LARGEST else _LARGEST)


@subroutine
def _odds_above_one(state: Ints, small: float, large: float) -> float:
    """Algorithm BB: w such that w / (large + w) is beta(small, large)."""
    total = small + large
    spread = math.sqrt((total - 2.0) / (2.0 * small * large - total))
    while True:
        u1, u2 = uniform(state), uniform(state)
        v, w = _log_logistic(u1, spread, small)
        z = u1 * u1 * u2
        r = (small + 1.0 / spread) * v - _LOG_4
        s = small + r - w
        if s + _ONE_PLUS_LOG_5 >= 5.0 * z or s > math.log(z):
            return w
        # Negated, so that shapes large enough to overflow cannot loop for ever.
        if not r + total * math.log(total / (large + w)) < math.log(z):
            return w


@subroutine
def _odds_up_to_one(state: Ints, small: float, large: float) -> float:
    """Algorithm BC: w such that small / (small + w) is beta(small, large)."""
    total, spread, delta = small + large, 1.0 / small, 1.0 + large - small
    k1 = delta * (0.0138889 + 0.0416667 * small) / (large * spread - 0.777778)
    k2 = 0.25 + (0.5 + 0.25 / delta) * small
    while True:
        u1, u2 = uniform(state), uniform(state)
        z = u1 * u1 * u2
        if 0.25 * u2 + z - u1 * u2 >= k1 if u1 < 0.5 else z >= k2:
            continue
        v, w = _log_logistic(u1, spread, large)
        if u1 >= 0.5 and z <= 0.25:
            return w
        if total * (math.log(total / (small + w)) + v) - _LOG_4 >= math.log(z):
            return w


@subroutine
def beta(state: Ints, a: float, b: float) -> float:
    """One beta draw; shapes of zero or infinity give the limit, and invalid ones NaN."""
    if not (a >= 0.0 and b >= 0.0):
        return math.nan
    small, large = (a, b) if a <= b else (b, a)
    if small == math.inf:
        return 0.5
    if large == 0.0:
        return 0.0 if uniform(state) < 0.5 else 1.0
    if small == 0.0 or large == math.inf:
        return 0.0 if a < b else 1.0
    if small <= 1.0:
        w = _odds_up_to_one(state, small, large)
        return (small if a <= b else w) / (small + w)
    w = _odds_above_one(state, small, large)
    return (w if a <= b else large) / (large + w)
