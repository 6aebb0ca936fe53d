"""Moré and Thuente (1994), Line search algorithms with guaranteed sufficient decrease."""

import math
from collections.abc import Callable
from typing import NamedTuple

_DECREASE, _CURVATURE, _NARROWEST = 1e-3, 0.9, 0.1
_LEAST_GROWTH, _MOST_GROWTH = 1.1, 4.0
_SHRINKAGE = 0.66
_MOST_TRIALS = 20


class LineSearchPoint(NamedTuple):
    """The function and its derivative at one length of step."""

    length: float
    value: float
    slope: float

    def auxiliary(self, slope: float) -> "LineSearchPoint":
        """The same point of the paper's auxiliary function: ours, less a line of this `slope`."""
        return LineSearchPoint(self.length, self.value - self.length * slope, self.slope - slope)


def line_search(
    attempt: Callable[[float], LineSearchPoint],
    origin: LineSearchPoint,
    length: float,
    longest: float,
) -> LineSearchPoint | None:
    """The last trial, if it meets Wolfe's conditions or none can do better; else None."""
    if not origin.slope < 0.0:
        return None
    required = _DECREASE * origin.slope
    interval = _IntervalOfUncertainty(origin, length, longest)
    is_second_stage = False
    for _ in range(_MOST_TRIALS):
        trial = attempt(length)
        decreases = trial.value <= origin.value + length * required
        meets_curvature = abs(trial.slope) <= _CURVATURE * -origin.slope
        is_cut_short = length == longest and trial.slope <= required
        if (
            (decreases and (meets_curvature or is_cut_short))
            or length == 0.0
            or interval.is_exhausted(length)
        ):
            return trial
        is_second_stage = is_second_stage or (decreases and trial.slope >= 0.0)
        # Until then, a lower value that is not low enough is judged against the required gain.
        uses_auxiliary = not (is_second_stage or decreases) and trial.value <= interval.best.value
        length = interval.update(trial, required if uses_auxiliary else 0.0)
    return None


class _IntervalOfUncertainty:
    """The best trial so far and the other end, which bracket a minimum once one is found."""

    def __init__(self, origin: LineSearchPoint, length: float, longest: float) -> None:
        self.best = self.other = origin
        self.brackets = False
        self.longest = longest
        self.low, self.high = 0.0, length + _MOST_GROWTH * length
        self.widths = 2.0 * longest, longest

    def is_exhausted(self, length: float) -> bool:
        is_narrow = self.high - self.low <= _NARROWEST * self.high
        return self.brackets and (is_narrow or not self.low < length < self.high)

    def update(self, trial: LineSearchPoint, required_slope: float) -> float:
        """Take in a trial, and return the next length."""
        best, other, last = (
            end.auxiliary(required_slope) for end in (self.best, self.other, trial)
        )
        try:
            length = self._interpolate(best, other, last)
        except ZeroDivisionError:
            length = best.length
        if last.value > best.value:
            self.brackets, self.other = True, trial
        elif _slopes_differ_in_sign(best, last):
            self.brackets, self.other, self.best = True, self.best, trial
        else:
            self.best = trial
        length = min(max(self._safeguard(length), 0.0), self.longest)
        return self.best.length if self.is_exhausted(length) else length

    def _safeguard(self, length: float) -> float:
        """Set the limits of the next length, and bisect if two trials have narrowed too little."""
        near, far = self.best.length, self.other.length
        if not self.brackets:
            self.low = length + _LEAST_GROWTH * (length - near)
            self.high = length + _MOST_GROWTH * (length - near)
            return length
        is_slow = abs(far - near) >= _SHRINKAGE * self.widths[0]
        self.widths = self.widths[1], abs(far - near)
        self.low, self.high = min(near, far), max(near, far)
        return near + 0.5 * (far - near) if is_slow else length

    def _interpolate(
        self, best: LineSearchPoint, other: LineSearchPoint, last: LineSearchPoint
    ) -> float:
        """The four cases of the paper's section 4."""
        if last.value > best.value:
            cubic, quadratic = _cubic(best, last), _quadratic(best, last)
            is_nearer = abs(cubic - best.length) < abs(quadratic - best.length)
            return cubic if is_nearer else cubic + (quadratic - cubic) / 2.0
        if _slopes_differ_in_sign(best, last):
            cubic, secant = _cubic(last, best), _secant(last, best)
            return cubic if abs(cubic - last.length) > abs(secant - last.length) else secant
        limit = self.high if last.length > best.length else self.low
        if abs(last.slope) < abs(best.slope):
            return self._extrapolate(best, other, last, limit)
        return _cubic(last, other) if self.brackets else limit

    def _extrapolate(
        self, best: LineSearchPoint, other: LineSearchPoint, last: LineSearchPoint, limit: float
    ) -> float:
        """Go on past a trial that is lower and flatter."""
        cubic, secant = _cubic(last, best), _secant(last, best)
        if not (cubic - last.length) * (best.length - last.length) < 0.0:
            cubic = limit
        nearer, further = sorted((secant, cubic), key=lambda length: abs(length - last.length))
        if not self.brackets:
            return max(self.low, min(self.high, further))
        furthest = last.length + _SHRINKAGE * (other.length - last.length)
        return min(furthest, nearer) if last.length > best.length else max(furthest, nearer)


def _slopes_differ_in_sign(a: LineSearchPoint, b: LineSearchPoint) -> bool:
    return b.slope * math.copysign(1.0, a.slope) < 0.0


def _cubic(a: LineSearchPoint, b: LineSearchPoint) -> float:
    """The minimum of the cubic through both trials; NaN if it has none."""
    span = b.length - a.length
    theta = 3.0 * (a.value - b.value) / span + a.slope + b.slope
    size = max(abs(theta), abs(a.slope), abs(b.slope))
    discriminant = (theta / size) ** 2 - (a.slope / size) * (b.slope / size)
    if not discriminant > 0.0:
        return math.nan
    root = math.copysign(size * math.sqrt(discriminant), span)
    return a.length + (root - a.slope + theta) / (root - a.slope + root + b.slope) * span


def _quadratic(a: LineSearchPoint, b: LineSearchPoint) -> float:
    """The minimum of the parabola with both values and the slope of `a`."""
    span = b.length - a.length
    return a.length + a.slope / ((a.value - b.value) / span + a.slope) / 2.0 * span


def _secant(a: LineSearchPoint, b: LineSearchPoint) -> float:
    return a.length + a.slope / (a.slope - b.slope) * (b.length - a.length)
