"""R's `nlm` without derivatives: secant steps with a backtracking line search.

Dennis and Schnabel (1983), Numerical Methods for Unconstrained Optimization and Nonlinear
Equations: algorithms A5.6.3, A5.6.4, A6.3.1, A7.2.1 and A9.4.1.
"""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyrugarch._support.typing import EPSILON, Floats

FLAT, SETTLED, STUCK, AT_LIMIT, UNBOUNDED = range(1, 6)

_SUFFICIENT_DECREASE = 1e-4
_MOST_LONG_STEPS = 5
_NO_VALUE = sys.float_info.max


class NlmPoint(NamedTuple):
    x: Floats
    value: float
    gradient: Floats


@dataclass(frozen=True)
class Nlm:
    """A function, and R's controls."""

    function: Callable[[Floats], float]
    typsize: Floats
    fscale: float
    ndigit: int
    gradtol: float
    stepmax: float
    steptol: float
    iterlim: int

    def minimise(self, start: Floats) -> tuple[NlmPoint, int, int]:
        """The last point, R's code for the stop, and the number of iterations."""
        with np.errstate(all="ignore"):
            return self._iterate(self._point(start, self._value(start), central=False))

    def hessian(self, at: NlmPoint) -> Floats:
        """By forward differences of values."""
        steps = np.maximum(at.x, self.typsize) * 10 ** (-self.ndigit / 3)
        moves = np.diag((at.x + steps) - at.x)
        once = np.array([self._value(at.x + move) for move in moves])
        twice = np.array([[self._value(at.x + a + b) for a in moves] for b in moves])
        return (twice - once + (at.value - once[:, np.newaxis])) / np.outer(steps, steps)

    def _iterate(self, point: NlmPoint) -> tuple[NlmPoint, int, int]:
        if self._has_small_gradient(point):
            return point, FLAT, 0
        # The book sizes this guess by the function's value too, and R does not.
        hessian = np.diag(1 / self.typsize**2)
        central, is_guess, long_steps, iteration = False, True, 0, 0
        while True:
            step = np.asarray(np.linalg.solve(hessian, -point.gradient), dtype=np.float64)
            found = self._line_search(point, step)
            if found is None and not central:
                central, point = True, self._point(point.x, point.value, central=True)
                continue
            iteration += 1
            if found is None:
                return point, STUCK, iteration
            before, point = point, self._point(found[0], found[1], central)
            long_steps = long_steps + 1 if found[2] else 0
            if code := self._termination_code(before, point, iteration, long_steps):
                return point, code, iteration
            hessian, is_guess = self._updated(hessian, is_guess, before, point)

    @property
    def _noise(self) -> float:
        return max(10.0**-self.ndigit, EPSILON)

    def _value(self, x: Floats) -> float:
        value = self.function(x)
        return value if math.isfinite(value) else _NO_VALUE

    def _sizes(self, x: Floats) -> Floats:
        return np.maximum(np.abs(x), self.typsize)

    def _point(self, x: Floats, value: float, central: bool) -> NlmPoint:
        steps = self._sizes(x) * self._noise ** (1 / 3 if central else 1 / 2)
        up = np.array([self._value(x + move) for move in np.diag(steps)])
        if not central:
            return NlmPoint(x, value, (up - value) / steps)
        down = np.array([self._value(x - move) for move in np.diag(steps)])
        return NlmPoint(x, value, (up - down) / (2 * steps))

    def _has_small_gradient(self, point: NlmPoint) -> bool:
        slope = np.abs(point.gradient * self._sizes(point.x)).max()
        return bool(slope <= self.gradtol * max(abs(point.value), self.fscale))

    def _termination_code(
        self, before: NlmPoint, point: NlmPoint, iteration: int, long_steps: int
    ) -> int:
        if self._has_small_gradient(point):
            return FLAT
        if np.abs((point.x - before.x) / self._sizes(point.x)).max() <= self.steptol:
            return SETTLED
        if iteration >= self.iterlim:
            return AT_LIMIT
        return UNBOUNDED if long_steps >= _MOST_LONG_STEPS else 0

    def _line_search(self, point: NlmPoint, step: Floats) -> tuple[Floats, float, bool] | None:
        """A lower point along `step`, its value, and whether the step was the longest allowed."""
        length = float(np.linalg.norm(step / self.typsize))
        step = step * min(1.0, self.stepmax / length) if length else step
        slope = np.float64(np.dot(point.gradient, step))
        shortest = self.steptol / np.abs(step / self._sizes(point.x)).max()
        share, earlier = 1.0, None
        while True:
            x = point.x + share * step
            value = self._value(x)
            if value <= point.value + _SUFFICIENT_DECREASE * slope * share:
                return x, value, share == 1 and length > 0.99 * self.stepmax
            if not share >= shortest:
                return None
            if value == _NO_VALUE:
                share, earlier = 0.1 * share, None
                continue
            latest = share, (value - point.value - share * slope) / share**2
            share, earlier = max(0.1 * share, _interpolated(slope, latest, earlier)), latest

    def _updated(
        self, hessian: Floats, is_guess: bool, before: NlmPoint, point: NlmPoint
    ) -> tuple[Floats, bool]:
        """The BFGS update. The first also sizes the guess that the Hessian began as."""
        step, change = point.x - before.x, point.gradient - before.gradient
        curvature = step @ change
        if not curvature >= math.sqrt(EPSILON) * np.linalg.norm(step) * np.linalg.norm(change):
            return hessian, is_guess
        if is_guess:
            hessian = hessian * curvature / (step @ hessian @ step)
        image = hessian @ step
        noise = math.sqrt(self._noise) * np.maximum(np.abs(before.gradient), np.abs(point.gradient))
        if (np.abs(change - image) < noise).all():
            return hessian, False
        gain = np.outer(change, change) / curvature - np.outer(image, image) / (step @ image)
        return hessian + gain, False


def _interpolated(
    slope: float, latest: tuple[float, float], earlier: tuple[float, float] | None
) -> float:
    """The minimum of a parabola or a cubic. A trial is a share of the step, and its bend."""
    share, bend = latest
    if earlier is None:
        # R's parabola takes the trial for a full step, even if it was cut back to find a value.
        rise = bend * share**2 + slope * share
        return -share * slope / (2 * (rise - slope))
    cubic = (bend - earlier[1]) / (share - earlier[0])
    square = bend - cubic * share
    root = np.sqrt(square * square - 3 * cubic * slope)
    return min(0.5 * share, (root - square) / (3 * cubic))
