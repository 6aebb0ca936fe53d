"""Roots by Brent's method: interpolate where that converges fast, and bisect elsewhere.

Brent (1973), Algorithms for Minimization without Derivatives, chapter 4. At the loose default
tolerance of R's `uniroot` the stopping place shows in results, so the safeguards are R's. They
differ from the book's in one rule: a step must halve the last one, not the one before that.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

from pyrugarch._support.typing import EPSILON

TOLERANCE = EPSILON**0.25
_MOST_STEPS = 1000


_Point: TypeAlias = tuple[float, float]
"""An argument x and its value y. A named tuple would cost more than a cheap function's call."""


class _Bracket:
    """Two points on either side of a root, of which `best` has the smaller value in size.

    `outer` is the former `best`, if the last step gave a new one on the same side of the root.
    """

    def __init__(self, first: _Point, second: _Point) -> None:
        self.last_step = abs(second[0] - first[0])
        self.outer: _Point | None = None
        self._set_ends(second, first)

    def _set_ends(self, newer: _Point, older: _Point) -> None:
        is_worse = abs(older[1]) < abs(newer[1])
        self.best, self.contrapoint = (older, newer) if is_worse else (newer, older)
        self.span = self.contrapoint[0] - self.best[0]

    def cut_at(self, point: _Point) -> None:
        """Keep the part on one side of `point` that holds the root."""
        former = self.best
        has_crossed = (point[1] > 0) == (self.contrapoint[1] > 0)
        self._set_ends(point, former if has_crossed else self.contrapoint)
        self.outer = former if self.best is point and not has_crossed else None
        self.last_step = abs(point[0] - former[0])

    def next_distance(self, resolution: float) -> float:
        """How far from the best point to try next, towards the other end."""
        best, far, outer, width = self.best, self.contrapoint, self.outer, abs(self.span)
        if self.last_step >= resolution and abs(best[1]) < abs((outer or far)[1]):
            offset = _lagrange_term(far, best, outer)
            if outer:
                offset += _lagrange_term(outer, best, far)
            distance = offset if self.span > 0 else -offset
            if 0 <= distance < 0.75 * width - resolution / 2 and distance < self.last_step / 2:
                return max(distance, resolution)
        return width / 2


def _lagrange_term(node: _Point, origin: _Point, third: _Point | None) -> float:
    """What `node` adds to the x at which y = 0, for x as a polynomial in y, measured from `origin`.

    Two points give the secant, and three give inverse quadratic interpolation.
    """
    x, y = node
    divisor = (1 - y / origin[1]) * (1 - y / third[1] if third else 1.0)
    return (x - origin[0]) / divisor if divisor else math.nan


def uniroot(
    function: Callable[[float], float],
    lower: float,
    upper: float,
    absolute: float = TOLERANCE,
    relative: float = EPSILON,
) -> float:
    """A root of `function`, which must change sign between `lower` and `upper`.

    It is found to within `absolute + 4 * relative * abs(root)`.
    """
    bracket = _Bracket((lower, float(function(lower))), (upper, float(function(upper))))
    for _ in range(_MOST_STEPS):
        x, y = bracket.best
        accuracy = absolute + 4 * relative * abs(x)
        if y == 0 or abs(bracket.span) <= accuracy:
            break
        x += math.copysign(bracket.next_distance(accuracy / 2), bracket.span)
        bracket.cut_at((x, float(function(x))))
    return bracket.best[0]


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
