"""The finite-difference gradient of Stewart (1967).

Each step balances truncation against rounding error, judged from the last gradient and the
Hessian's diagonal. No step depends on another's result, so all points go in one call.
"""

import math

import numpy as np

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._optimize.nlminb.records import QuadraticModel, Settings
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import EPSILON, Floats

_ROOT_EPSILON = math.sqrt(EPSILON)
_CENTRAL_FALLBACK = _ROOT_EPSILON ** (2 / 3)
_SMALLEST_STEP, _LARGEST_STEP = 50 * EPSILON, 0.02
_FORWARD_ERROR = 0.002

# A scheme is the multiple of the step at which a second point lies.
_FORWARD, _CENTRAL, _ONE_SIDED = 0.0, -1.0, 2.0


@linked
def evaluate_all(objective: Objective, points: Floats, revised: bool) -> Floats:
    """The objective at each point, as a column. R hands PORT infinity in place of NaN."""
    values = np.empty((len(points), 1))
    evaluate(objective, points, values)
    for row in range(len(values)):
        if revised and math.isnan(values[row, 0]):
            values[row, 0] = math.inf
    return values


@linked
def _at_least(step: float, floor: float) -> float:
    return step if step > floor else floor


@linked
def _balanced_step(
    slope: float, curvature: float, error: float, size: float, revised: bool
) -> tuple[float, float]:
    """The step and scheme for a variable of this `size`, and this `error` in the function."""
    steep = abs(slope)
    if not slope * slope <= error * curvature:
        step = 2 * np.sqrt(error / curvature)
        step *= 1 - curvature * step / (3 * curvature * step + 4 * steep)
    else:
        if revised:
            step = 2 * (error * steep) ** (1 / 3) * curvature ** (-2 / 3)
        else:
            step = 2 * (error * steep / (curvature * curvature)) ** (1 / 3)
        step *= 1 - 2 * steep / (3 * curvature * step + 4 * steep)
    step = _at_least(step, _SMALLEST_STEP * size)
    if curvature * step <= _FORWARD_ERROR * steep:
        step = _ROOT_EPSILON * size if step >= _LARGEST_STEP * size else step
        return -step if slope < 0 else step, _FORWARD
    allowed = 2000 * error
    step = allowed / (steep + np.sqrt(slope * slope + curvature * allowed))
    step = _at_least(step, _SMALLEST_STEP * size)
    return size * _CENTRAL_FALLBACK if step >= _LARGEST_STEP * size else step, _CENTRAL


@linked
def _choose_step(
    model: QuadraticModel, settings: Settings, position: int, value: float, first: bool
) -> tuple[float, float]:
    """The step and scheme for the variable at `position`, were there no bounds."""
    i = model.order[position]
    x, slope, curvature = abs(model.centre[i]), model.gradient[i], 0.0
    for j in range(position + 1):
        curvature += model.factor[position, j] * model.factor[position, j]
    size = _at_least(x, 1 / model.scale[i])
    if curvature == 0:
        return size, _FORWARD
    # Gay tests the latest function value, which is the centre's only for the first variable.
    if slope == 0 or (value == 0 and first):
        return _ROOT_EPSILON * size, _FORWARD
    noise = settings.noise
    if value != 0:
        noise = _at_least(abs(slope) * x * EPSILON / abs(value), noise)
    return _balanced_step(slope, curvature, abs(value) * noise, size, settings.revised)


@linked
def _keep_inside(
    x: float, lower: float, upper: float, step: float, scheme: float
) -> tuple[float, float]:
    """The step and scheme turned away from the bounds. The step is 0 if there is no room."""
    if scheme == _CENTRAL:
        if x - step < lower:
            return 0.0 if x + 2 * step > upper else step, _ONE_SIDED
        if x + step <= upper:
            return step, _CENTRAL
        return 0.0 if x - 2 * step < lower else -step, _ONE_SIDED
    if lower <= x + step <= upper:
        return step, _FORWARD
    return -step if lower <= x - step <= upper else 0.0, _FORWARD


@linked
def _plan(
    model: QuadraticModel, settings: Settings, value: float, plan: Floats
) -> tuple[int, bool]:
    """Fill each variable's row with its step and scheme; count the points, and say if all fit."""
    count = 0
    for i in range(len(plan)):
        plan[i, 0], plan[i, 1] = 0.0, _FORWARD
        if model.lower[i] >= model.upper[i]:
            continue
        position = 0
        while model.order[position] != i:
            position += 1
        step, scheme = _choose_step(model, settings, position, value, count == 0)
        if settings.bounded:
            step, scheme = _keep_inside(
                model.centre[i], model.lower[i], model.upper[i], step, scheme
            )
            if step == 0:
                return count, False
        plan[i, 0], plan[i, 1] = step, scheme
        count += 1 if scheme == _FORWARD else 2
    return count, True


@linked
def _points(centre: Floats, plan: Floats, count: int) -> Floats:
    points = np.empty((count, len(centre)))
    for row in range(count):
        for i in range(len(centre)):
            points[row, i] = centre[i]
    row = 0
    for i in range(len(centre)):
        step, scheme = plan[i, 0], plan[i, 1]
        if step != 0:
            points[row, i] += step
            row += 1
        if scheme != _FORWARD:
            points[row, i] += scheme * step
            row += 1
    return points


@linked
def _differentiate(value: float, values: Floats, plan: Floats, gradient: Floats) -> None:
    row = 0
    for i in range(len(gradient)):
        step, scheme = plan[i, 0], plan[i, 1]
        if step == 0:
            gradient[i] = 0.0
            continue
        if scheme == _FORWARD:
            gradient[i] = (values[row, 0] - value) / step
        elif scheme == _CENTRAL:
            gradient[i] = (values[row, 0] - values[row + 1, 0]) / (2 * step)
        else:
            gradient[i] = (4 * values[row, 0] - values[row + 1, 0] - 3 * value) / (2 * step)
        row += 1 if scheme == _FORWARD else 2


@linked
def difference_gradient(
    objective: Objective, model: QuadraticModel, settings: Settings, value: float
) -> tuple[int, bool]:
    """Renew the model's gradient. Returns the number of points, and whether they had room."""
    plan = np.empty((len(model.centre), 2))
    count, possible = _plan(model, settings, value, plan)
    if possible and count > 0:
        values = evaluate_all(objective, _points(model.centre, plan, count), settings.revised)
        _differentiate(value, values, plan, model.gradient)
    return count, possible
