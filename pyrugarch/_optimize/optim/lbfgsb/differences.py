"""A value and its gradient by central differences, which `optim` cuts off at the bounds."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._numerics.penalty import penalise
from pyrugarch._support.jit import kernel, linked
from pyrugarch._support.typing import Floats


class Point(NamedTuple):
    x: Floats
    value: float
    gradient: Floats


class CentralGradient(NamedTuple):
    """The function of `par / parscale`, divided by `fnscale`. `bounds` are on that scale too."""

    objective: Objective
    bounds: Floats
    parscale: Floats
    ndeps: Floats
    fnscale: float
    penalises: bool
    last_finite: Floats

    def at(self, x: Floats) -> tuple[Point, int]:
        """And the place of the first difference that is not finite, counted from 1, or 0."""
        gradient = np.empty(len(x))
        value, fault = _differentiate(self, x, gradient)
        return Point(x, float(value), gradient), fault


@kernel
def _differentiate(function: CentralGradient, x: Floats, gradient: Floats) -> tuple[float, int]:
    count, fault = 2 * len(x) + 1, 0
    points, values = np.empty((count, len(x))), np.empty((count, 1))
    _place(x, function.bounds, function.parscale, function.ndeps, points, gradient)
    evaluate(function.objective, points, values)
    if function.penalises:
        penalise(values, function.last_finite)
    for i in range(len(x) - 1, -1, -1):
        rise = values[2 * i + 1, 0] / function.fnscale - values[2 * i + 2, 0] / function.fnscale
        gradient[i] = rise / gradient[i]
        fault = fault if math.isfinite(gradient[i]) else i + 1
    return values[0, 0] / function.fnscale, fault


@kernel
def largest_free_slope(point: Point, bounds: Floats) -> float:
    """The size of the gradient, with each part cut short where it would cross a bound."""
    x, largest = point.x, 0.0
    for i in range(len(x)):
        projected = max(x[i] - bounds[1, i], min(x[i] - bounds[0, i], point.gradient[i]))
        largest = max(largest, abs(projected))
    return largest


@linked
def _place(
    x: Floats, bounds: Floats, parscale: Floats, ndeps: Floats, points: Floats, spans: Floats
) -> None:
    """Fill `points` with `x` and a pair for each parameter, and `spans` with their distances."""
    for i in range(len(x)):
        for row in range(len(points)):
            points[row, i] = x[i] * parscale[i]
        above, below = x[i] + ndeps[i], x[i] - ndeps[i]
        up = down = ndeps[i]
        if above > bounds[1, i]:
            above, up = bounds[1, i], bounds[1, i] - x[i]
        if below < bounds[0, i]:
            below, down = bounds[0, i], x[i] - bounds[0, i]
        points[2 * i + 1, i], points[2 * i + 2, i] = above * parscale[i], below * parscale[i]
        spans[i] = up + down
