"""Roots as R's `uniroot` finds them, which at its loose default tolerance shows in the result."""

import math
from collections.abc import Callable
from typing import NamedTuple

from pyrugarch._support.typing import EPSILON

TOLERANCE = EPSILON**0.25
_MOST_STEPS = 1000


class _Point(NamedTuple):
    x: float
    y: float


def uniroot(
    function: Callable[[float], float],
    lower: float,
    upper: float,
    absolute: float = TOLERANCE,
    relative: float = EPSILON,
) -> float:
    """Brent's method (1973), on an interval over which `function` changes sign."""
    previous = opposite = _Point(lower, function(lower))
    best = _Point(upper, function(upper))
    for _ in range(_MOST_STEPS):
        last_step = abs(best.x - previous.x)
        if abs(opposite.y) < abs(best.y):
            previous, best, opposite = best, opposite, best
        least_step = 2 * relative * abs(best.x) + absolute / 2
        step = (opposite.x - best.x) / 2
        if abs(step) <= least_step or best.y == 0:
            break
        if last_step >= least_step and abs(previous.y) > abs(best.y):
            guess = _interpolated_step(previous, best, opposite)
            inside = math.copysign(1, step) * guess < 1.5 * abs(step) - least_step / 2
            step = guess if inside and guess * step >= 0 and abs(guess) < last_step / 2 else step
        x = best.x + (step if abs(step) >= least_step else math.copysign(least_step, step))
        previous, best = best, _Point(x, function(x))
        if (best.y > 0) == (opposite.y > 0):
            opposite = previous
    return best.x


def _interpolated_step(a: _Point, b: _Point, c: _Point) -> float:
    """From `b`, by the secant if there are two points, or else by an inverse parabola."""
    ba = b.y / a.y
    if a.x == c.x:
        return (c.x - b.x) * ba / (ba - 1)
    ac, bc = a.y / c.y, b.y / c.y
    denominator = (ac - 1) * (bc - 1) * (1 - ba)
    numerator = ba * ((c.x - b.x) * ac * (ac - bc) - (b.x - a.x) * (bc - 1))
    return numerator / denominator if denominator else math.inf


def uniroot_extending(function: Callable[[float], float], absolute: float = TOLERANCE) -> float:
    """The root of a rising function, within the first of ±1, ±3, ±7, ... that holds it, or NaN."""
    reach = 1.0
    while reach < 1e100:
        below, above = function(-reach), function(reach)
        if below < 0 < above:
            return uniroot(function, -reach, reach, absolute)
        if math.isnan(below + above):
            break
        reach = 2 * reach + 1
    return math.nan
