"""Sequential quadratic programming with BFGS (Nocedal and Wright, chapter 18), in one kernel.

Each coordinate is measured in its own width: the move that bends the function by a half. An
iteration makes two calls, for the gradient and for eight step lengths.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._optimize.global_search.quadratic import quadratic_step
from pyrugarch._support.jit import kernel, linked
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import Floats

_DIFFERENCE = 2e-6
_LENGTHS = (2.5, 1.0, 0.5, 0.2, 0.05, 1e-2, 1e-3, 1e-4)
# A curved constraint is met only in the limit, so the aim is this far inside it.
_MARGIN = 1e-9
_BEND = 1e-3


class _Walk(NamedTuple):
    """`here` has the function and the constraints at `x`, and `slopes` a row for each of them."""

    objective: Objective
    bounds: Floats
    limits: Floats
    x: Floats
    widths: Floats
    here: Floats
    slopes: Floats
    points: Floats
    values: Floats


@kernel
def sqp(
    objective: Objective,
    bounds: Floats,
    limits: Floats,
    starts: Floats,
    widths: Floats,
    iterations: int,
    tolerance: float,
) -> None:
    """Move each row of `starts` to the best feasible point on its way down.

    `widths` has a guess for each row, and gets the true ones. A descent ends after `iterations`, or
    when neither its last step nor its next is worth `tolerance`.
    """
    size, outputs = starts.shape[1], 1 + limits.shape[1]
    rows = max(LANES, 2 * size + 1)
    x, here, slopes = np.empty(size), np.empty(outputs), np.empty((outputs, size))
    points, values = np.empty((rows, size)), np.empty((rows, outputs))
    for k in range(len(starts)):
        w = _Walk(objective, bounds, limits, x, widths[k], here, slopes, points, values)
        _copy(starts[k], x)
        _measure_widths(w)
        _run(w, starts[k], iterations, tolerance)


@linked
def _copy(source: Floats, target: Floats) -> None:
    for i in range(len(target)):
        target[i] = source[i]


@linked
def _inward(w: _Walk, i: int, reach: float) -> float:
    """A move along axis `i`, to the side with more room, that can be made twice."""
    below, above = w.x[i] - w.bounds[0, i], w.bounds[1, i] - w.x[i]
    return min(reach, above / 2) if above > below else -min(reach, below / 2)


@linked
def _measure_widths(w: _Walk) -> None:
    size = len(w.x)
    for _ in range(2):
        for row in range(2 * size + 1):
            _copy(w.x, w.points[row])
        for i in range(size):
            move = _inward(w, i, math.sqrt(_BEND) * w.widths[i])
            w.points[2 * i + 1, i] += move
            w.points[2 * i + 2, i] += 2 * move
        evaluate(w.objective, w.points[: 2 * size + 1], w.values[: 2 * size + 1])
        for i in range(size):
            bend = abs(w.values[0, 0] - 2 * w.values[2 * i + 1, 0] + w.values[2 * i + 2, 0])
            move = abs(w.points[2 * i + 1, i] - w.x[i])
            width = move / math.sqrt(bend + 1e-9) if math.isfinite(bend) else move / 10
            w.widths[i] = min(width, w.bounds[1, i] - w.bounds[0, i])
    _copy(w.values[0], w.here)


@linked
def _differentiate(w: _Walk) -> None:
    size = len(w.x)
    for i in range(size):
        _copy(w.x, w.points[i])
        w.points[i, i] += _inward(w, i, _DIFFERENCE * w.widths[i])
    evaluate(w.objective, w.points[:size], w.values[:size])
    for i in range(size):
        move = (w.points[i, i] - w.x[i]) / w.widths[i]
        for j in range(len(w.here)):
            slope = (w.values[i, j] - w.here[j]) / move
            w.slopes[j, i] = slope if math.isfinite(slope) else 0.0


@linked
def _excess(w: _Walk, outputs: Floats) -> float:
    """How far the constraints are past their limits."""
    total = 0.0
    for j in range(w.limits.shape[1]):
        total += max(0.0, w.limits[0, j] - outputs[1 + j], outputs[1 + j] - w.limits[1, j])
    return total


@linked
def _propose(w: _Walk, inverse: Floats, step: Floats, forces: Floats) -> None:
    """The step within the bounds and the linearised constraints."""
    size, count = len(w.x), len(forces)
    normals, room = np.empty((count, size)), np.empty((2, count))
    for r in range(count):
        for i in range(size):
            normals[r, i] = w.slopes[1 + r - size, i] if r >= size else 1.0 if r == i else 0.0
        for side in range(2):
            if r < size:
                room[side, r] = (w.bounds[side, r] - w.x[r]) / w.widths[r]
            else:
                limit = w.limits[side, r - size] + (-_MARGIN if side else _MARGIN)
                room[side, r] = limit - w.here[1 + r - size]
    quadratic_step(inverse, w.slopes[0], normals, room, step, forces)


@linked
def _advance(w: _Walk, step: Floats, price: float) -> float:
    """Take the best length of `step`, which becomes the move made, and return the gain."""
    for k in range(LANES):
        for i in range(len(step)):
            moved = w.x[i] + _LENGTHS[k] * step[i] * w.widths[i]
            w.points[k, i] = min(max(moved, w.bounds[0, i]), w.bounds[1, i])
    evaluate(w.objective, w.points[:LANES], w.values[:LANES])
    merit, gain, chosen = w.here[0] + price * _excess(w, w.here), 0.0, -1
    for k in range(LANES):
        excess = _excess(w, w.values[k])
        # The linear model allows no more than the full step; a longer one must earn its way.
        is_allowed = math.isfinite(w.values[k, 0]) and (_LENGTHS[k] <= 1 or excess == 0)
        if is_allowed and merit - w.values[k, 0] - price * excess > gain:
            gain, chosen = merit - w.values[k, 0] - price * excess, k
    if chosen >= 0:
        for i in range(len(step)):
            step[i] = (w.points[chosen, i] - w.x[i]) / w.widths[i]
        _copy(w.points[chosen], w.x)
        _copy(w.values[chosen], w.here)
    return gain


@linked
def _lagrangian_slope(w: _Walk, forces: Floats, i: int) -> float:
    slope = w.slopes[0, i]
    for j in range(1, len(w.here)):
        slope -= forces[len(w.x) + j - 1] * w.slopes[j, i]
    return slope


@linked
def _learn(w: _Walk, inverse: Floats, move: Floats, forces: Floats) -> None:
    """Renew the slopes after `move`, and update the inverse Hessian from their change."""
    size = len(move)
    change, response = np.empty(size), np.empty(size)
    for i in range(size):
        change[i] = -_lagrangian_slope(w, forces, i)
    _differentiate(w)
    for i in range(size):
        change[i] += _lagrangian_slope(w, forces, i)
    for i in range(size):
        response[i] = dot(inverse[i], change)
    bend, expected = dot(move, change), dot(response, change)
    if bend > 1e-8 * math.sqrt(dot(move, move) * dot(change, change)):
        for i in range(size):
            for j in range(size):
                crossed = move[i] * response[j] + response[i] * move[j]
                inverse[i, j] += ((1 + expected / bend) * move[i] * move[j] - crossed) / bend
    else:
        # Along a concave stretch, the model's steps are too short.
        for i in range(size):
            for j in range(size):
                inverse[i, j] += move[i] * move[j] / max(abs(dot(move, w.slopes[0])), 1e-6)


@linked
def _forget(inverse: Floats, forces: Floats) -> None:
    for i in range(len(inverse)):
        for j in range(len(inverse)):
            inverse[i, j] = 1.0 if i == j else 0.0
    for r in range(len(forces)):
        forces[r] = 0.0


@linked
def _run(w: _Walk, best: Floats, iterations: int, tolerance: float) -> None:
    size = len(w.x)
    inverse, step = np.empty((size, size)), np.empty(size)
    forces, least, age = np.empty(size + w.limits.shape[1]), math.inf, 0
    for _ in range(iterations if math.isfinite(w.here[0]) else 0):
        if age == 0:
            _forget(inverse, forces)
            _differentiate(w)
        _propose(w, inverse, step, forces)
        promise, price = abs(dot(step, w.slopes[0])), 1.0
        for r in range(size, len(forces)):
            price += 2 * abs(forces[r])
        gain = _advance(w, step, price)
        is_feasible = _excess(w, w.here) == 0
        if is_feasible and w.here[0] < least:
            least = w.here[0]
            _copy(w.x, best)
        if (is_feasible and max(gain, promise) < tolerance) or (gain == 0 and age == 0):
            return
        age = age + 1 if gain > 0 else 0
        if age:
            _learn(w, inverse, step, forces)
        else:
            _measure_widths(w)
