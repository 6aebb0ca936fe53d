"""Sequential quadratic programming with BFGS (Nocedal and Wright, chapter 18), in one kernel.

Each coordinate has its own scale: the move over which the function's second difference is 1. An
iteration makes two calls, for the gradient and for eight step lengths.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._optimize.global_search.quadratic_program import quadratic_step
from pyrugarch._support.jit import kernel, linked
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import Floats

_DIFFERENCE_STEP = 2e-6
_STEP_LENGTHS = (2.5, 1.0, 0.5, 0.2, 0.05, 1e-2, 1e-3, 1e-4)
# A curved constraint is met only in the limit, so the aim is this far inside it.
_MARGIN = 1e-9
_PROBE_CURVATURE = 1e-3


class _State(NamedTuple):
    """`outputs_at_x` has the function and the constraints, and `jacobian` a row for each."""

    objective: Objective
    bounds: Floats
    limits: Floats
    x: Floats
    scales: Floats
    outputs_at_x: Floats
    jacobian: Floats
    points: Floats
    values: Floats


@kernel
def sqp(
    objective: Objective,
    bounds: Floats,
    limits: Floats,
    starts: Floats,
    scales: Floats,
    iterations: int,
    tolerance: float,
) -> None:
    """Move each row of `starts` to the best feasible point on its way down.

    `scales` has a guess for each row, and gets the true ones. A descent ends after `iterations`, or
    when neither its last step nor its next is worth `tolerance`.
    """
    size, outputs = starts.shape[1], 1 + limits.shape[1]
    rows = max(LANES, 2 * size + 1)
    x, outputs_at_x, jacobian = np.empty(size), np.empty(outputs), np.empty((outputs, size))
    points, values = np.empty((rows, size)), np.empty((rows, outputs))
    for k in range(len(starts)):
        w = _State(objective, bounds, limits, x, scales[k], outputs_at_x, jacobian, points, values)
        _copy(starts[k], x)
        _estimate_scales(w)
        _run(w, starts[k], iterations, tolerance)


@linked
def _copy(source: Floats, target: Floats) -> None:
    for i in range(len(target)):
        target[i] = source[i]


@linked
def _inward_step(w: _State, i: int, reach: float) -> float:
    """A move along axis `i`, to the side with more room, that can be made twice."""
    below, above = w.x[i] - w.bounds[0, i], w.bounds[1, i] - w.x[i]
    return min(reach, above / 2) if above > below else -min(reach, below / 2)


@linked
def _estimate_scales(w: _State) -> None:
    size = len(w.x)
    for _ in range(2):
        for row in range(2 * size + 1):
            _copy(w.x, w.points[row])
        for i in range(size):
            move = _inward_step(w, i, math.sqrt(_PROBE_CURVATURE) * w.scales[i])
            w.points[2 * i + 1, i] += move
            w.points[2 * i + 2, i] += 2 * move
        evaluate(w.objective, w.points[: 2 * size + 1], w.values[: 2 * size + 1])
        for i in range(size):
            curvature = abs(w.values[0, 0] - 2 * w.values[2 * i + 1, 0] + w.values[2 * i + 2, 0])
            move = abs(w.points[2 * i + 1, i] - w.x[i])
            scale = move / math.sqrt(curvature + 1e-9) if math.isfinite(curvature) else move / 10
            w.scales[i] = min(scale, w.bounds[1, i] - w.bounds[0, i])
    _copy(w.values[0], w.outputs_at_x)


@linked
def _fill_jacobian(w: _State) -> None:
    size = len(w.x)
    for i in range(size):
        _copy(w.x, w.points[i])
        w.points[i, i] += _inward_step(w, i, _DIFFERENCE_STEP * w.scales[i])
    evaluate(w.objective, w.points[:size], w.values[:size])
    for i in range(size):
        move = (w.points[i, i] - w.x[i]) / w.scales[i]
        for j in range(len(w.outputs_at_x)):
            slope = (w.values[i, j] - w.outputs_at_x[j]) / move
            w.jacobian[j, i] = slope if math.isfinite(slope) else 0.0


@linked
def _violation(w: _State, outputs: Floats) -> float:
    """How far the constraints are past their limits."""
    total = 0.0
    for j in range(w.limits.shape[1]):
        total += max(0.0, w.limits[0, j] - outputs[1 + j], outputs[1 + j] - w.limits[1, j])
    return total


@linked
def _solve_subproblem(w: _State, inverse: Floats, step: Floats, multipliers: Floats) -> None:
    """The step within the bounds and the linearised constraints."""
    size, count = len(w.x), len(multipliers)
    normals, slack = np.empty((count, size)), np.empty((2, count))
    for r in range(count):
        for i in range(size):
            normals[r, i] = w.jacobian[1 + r - size, i] if r >= size else 1.0 if r == i else 0.0
        for side in range(2):
            if r < size:
                slack[side, r] = (w.bounds[side, r] - w.x[r]) / w.scales[r]
            else:
                limit = w.limits[side, r - size] + (-_MARGIN if side else _MARGIN)
                slack[side, r] = limit - w.outputs_at_x[1 + r - size]
    quadratic_step(inverse, w.jacobian[0], normals, slack, step, multipliers)


@linked
def _line_search(w: _State, step: Floats, penalty: float) -> float:
    """Take the best length of `step`, which becomes the move made, and return the gain."""
    for k in range(LANES):
        for i in range(len(step)):
            moved = w.x[i] + _STEP_LENGTHS[k] * step[i] * w.scales[i]
            w.points[k, i] = min(max(moved, w.bounds[0, i]), w.bounds[1, i])
    evaluate(w.objective, w.points[:LANES], w.values[:LANES])
    merit, gain, chosen = w.outputs_at_x[0] + penalty * _violation(w, w.outputs_at_x), 0.0, -1
    for k in range(LANES):
        violation = _violation(w, w.values[k])
        # The linear model allows no more than the full step; a longer one must earn its way.
        is_allowed = math.isfinite(w.values[k, 0]) and (_STEP_LENGTHS[k] <= 1 or violation == 0)
        if is_allowed and merit - w.values[k, 0] - penalty * violation > gain:
            gain, chosen = merit - w.values[k, 0] - penalty * violation, k
    if chosen >= 0:
        for i in range(len(step)):
            step[i] = (w.points[chosen, i] - w.x[i]) / w.scales[i]
        _copy(w.points[chosen], w.x)
        _copy(w.values[chosen], w.outputs_at_x)
    return gain


@linked
def _lagrangian_derivative(w: _State, multipliers: Floats, i: int) -> float:
    slope = w.jacobian[0, i]
    for j in range(1, len(w.outputs_at_x)):
        slope -= multipliers[len(w.x) + j - 1] * w.jacobian[j, i]
    return slope


@linked
def _bfgs_update(w: _State, inverse: Floats, move: Floats, multipliers: Floats) -> None:
    """Renew the Jacobian after `move`, and update the inverse Hessian from its change."""
    size = len(move)
    change, response = np.empty(size), np.empty(size)
    for i in range(size):
        change[i] = -_lagrangian_derivative(w, multipliers, i)
    _fill_jacobian(w)
    for i in range(size):
        change[i] += _lagrangian_derivative(w, multipliers, i)
    for i in range(size):
        response[i] = dot(inverse[i], change)
    curvature, expected = dot(move, change), dot(response, change)
    if curvature > 1e-8 * math.sqrt(dot(move, move) * dot(change, change)):
        for i in range(size):
            for j in range(size):
                crossed = move[i] * response[j] + response[i] * move[j]
                inverse[i, j] += (
                    (1 + expected / curvature) * move[i] * move[j] - crossed
                ) / curvature
    else:
        # Along a concave stretch, the model's steps are too short.
        for i in range(size):
            for j in range(size):
                inverse[i, j] += move[i] * move[j] / max(abs(dot(move, w.jacobian[0])), 1e-6)


@linked
def _reset_hessian(inverse: Floats, multipliers: Floats) -> None:
    for i in range(len(inverse)):
        for j in range(len(inverse)):
            inverse[i, j] = 1.0 if i == j else 0.0
    for r in range(len(multipliers)):
        multipliers[r] = 0.0


@linked
def _run(w: _State, best: Floats, iterations: int, tolerance: float) -> None:
    size = len(w.x)
    inverse, step = np.empty((size, size)), np.empty(size)
    multipliers, least, age = np.empty(size + w.limits.shape[1]), math.inf, 0
    for _ in range(iterations if math.isfinite(w.outputs_at_x[0]) else 0):
        if age == 0:
            _reset_hessian(inverse, multipliers)
            _fill_jacobian(w)
        _solve_subproblem(w, inverse, step, multipliers)
        predicted_gain, penalty = abs(dot(step, w.jacobian[0])), 1.0
        for r in range(size, len(multipliers)):
            penalty += 2 * abs(multipliers[r])
        gain = _line_search(w, step, penalty)
        is_feasible = _violation(w, w.outputs_at_x) == 0
        if is_feasible and w.outputs_at_x[0] < least:
            least = w.outputs_at_x[0]
            _copy(w.x, best)
        if (is_feasible and max(gain, predicted_gain) < tolerance) or (gain == 0 and age == 0):
            return
        age = age + 1 if gain > 0 else 0
        if age:
            _bfgs_update(w, inverse, step, multipliers)
        else:
            _estimate_scales(w)
