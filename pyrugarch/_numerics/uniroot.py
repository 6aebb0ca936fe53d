"""Roots by Brent's method: interpolate where that converges fast, and bisect elsewhere.

Brent (1973), Algorithms for Minimization without Derivatives, chapter 4. At the loose default
tolerance of R's `uniroot` the stopping place shows in results, so the safeguards are R's. They
differ from the book's in one rule: a step must halve the last one, not the one before that.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from pyrugarch._support.typing import EPSILON

TOLERANCE = EPSILON**0.25
_MOST_STEPS = 1000


class _Point(NamedTuple):
    x: float
    y: float


class _Bracket(NamedTuple):
    """Two points on either side of a root, of which `best` has the smaller value in size."""

    best: _Point
    contrapoint: _Point
    last_step: float
    outer: _Point | None = None
    """The former `best`, if the last step gave a new one on the same side of the root."""

    @classmethod
    def between(cls, newer: _Point, older: _Point, last_step: float) -> "_Bracket":
        best, contrapoint = sorted((newer, older), key=lambda point: abs(point.y))
        return cls(best, contrapoint, last_step)

    @property
    def span(self) -> float:
        """The signed distance from the best point to the other end."""
        return self.contrapoint.x - self.best.x

    def cut_at(self, point: _Point) -> "_Bracket":
        """The part on one side of `point` that holds the root."""
        step = abs(point.x - self.best.x)
        if (point.y > 0) == (self.contrapoint.y > 0):
            return self.between(point, self.best, step)
        part = self.between(point, self.contrapoint, step)
        return part._replace(outer=self.best) if part.best is point else part

    def next_distance(self, resolution: float) -> float:
        """How far from the best point to try next, towards the other end."""
        width = abs(self.span)
        others = [self.contrapoint, self.outer] if self.outer else [self.contrapoint]
        if self.last_step >= resolution and abs(self.best.y) < abs(others[-1].y):
            distance = math.copysign(1, self.span) * _interpolated_offset(self.best, others)
            if 0 <= distance < min(0.75 * width - resolution / 2, self.last_step / 2):
                return max(distance, resolution)
        return width / 2


def _interpolated_offset(origin: _Point, others: list[_Point]) -> float:
    """From `origin` to where x, as Lagrange's polynomial in y through all points, has y = 0.

    Two points give the secant, and three give inverse quadratic interpolation.
    """
    offset = 0.0
    for node in others:
        divisor = math.prod(1 - node.y / each.y for each in (origin, *others) if each is not node)
        offset += (node.x - origin.x) / divisor if divisor else math.nan
    return offset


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

    def point_at(x: float) -> _Point:
        return _Point(x, float(function(x)))

    first = point_at(lower)
    bracket = _Bracket.between(point_at(upper), first, abs(upper - lower))
    for _ in range(_MOST_STEPS):
        x, y = bracket.best
        accuracy = absolute + 4 * relative * abs(x)
        if y == 0 or abs(bracket.span) <= accuracy:
            break
        distance = bracket.next_distance(accuracy / 2)
        bracket = bracket.cut_at(point_at(x + math.copysign(distance, bracket.span)))
    return bracket.best.x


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
