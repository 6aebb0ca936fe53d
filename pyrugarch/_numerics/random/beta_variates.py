"""Beta draws by rejection from a log-logistic distribution (Cheng 1978), with R's constants.

His algorithm BB is for two shapes above 1, and BC for the rest. They differ in the spread of the
proposal, and in the cheap bounds that settle most trials before the exact test.
"""

import math
import sys

from pyrugarch._numerics.random.twister import uniform
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.typing import Ints

_LARGEST = sys.float_info.max
_LOG_LARGEST = math.log(_LARGEST)
_LOG_4 = 1.3862944
_ONE_PLUS_LOG_5 = 2.609438


@inlined
def _is_above_ceiling(u: float, height: float, small: float, large: float) -> bool:
    """BC's rejection without logarithms. Its ceiling has one form for each half of `u`."""
    gap = 1.0 + large - small
    if u >= 0.5:
        return u * u * height >= 0.25 + (0.5 + 0.25 / gap) * small
    ceiling = gap * (0.0138889 + 0.0416667 * small) / (large * (1.0 / small) - 0.777778)
    return 0.25 * height + u * u * height - u * height >= ceiling


@inlined
def _accepts_bc(u: float, level: float, v: float, w: float, small: float, total: float) -> bool:
    is_below_floor = u >= 0.5 and level <= 0.25
    return is_below_floor or total * (math.log(total / (small + w)) + v) - _LOG_4 >= math.log(level)


@inlined
def _accepts_bb(level: float, linear: float, w: float, small: float, large: float) -> bool:
    """The log of the density ratio is `linear` plus a convex term, whose tangent is a floor."""
    floor, total = small + linear - w, small + large
    return (
        floor + _ONE_PLUS_LOG_5 >= 5.0 * level
        or floor > math.log(level)
        # Negated, so that shapes large enough to overflow cannot loop for ever.
        or not linear + total * math.log(total / (large + w)) < math.log(level)
    )


@subroutine
def _gamma_pair(state: Ints, small: float, large: float) -> tuple[float, float]:
    """Two numbers whose ratio is distributed as that of gamma draws with these shapes.

    One is its shape, and the other, w, is its shape times exp(v), for a logistic v.
    """
    is_bb, total = small > 1.0, small + large
    spread = math.sqrt((total - 2.0) / (2.0 * small * large - total)) if is_bb else 1.0 / small
    while True:
        u, height = uniform(state), uniform(state)
        if not is_bb and _is_above_ceiling(u, height, small, large):
            continue
        v, level = spread * math.log(u / (1.0 - u)), u * u * height
        w = (small if is_bb else large) * math.exp(v) if v <= _LOG_LARGEST else _LARGEST
        w = w if w < _LARGEST else _LARGEST
        if is_bb and _accepts_bb(level, (small + 1.0 / spread) * v - _LOG_4, w, small, large):
            return w, large
        if not is_bb and _accepts_bc(u, level, v, w, small, total):
            return small, w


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
    of_small, of_large = _gamma_pair(state, small, large)
    return (of_small if a <= b else of_large) / (of_small + of_large)
