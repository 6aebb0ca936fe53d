"""The finite-difference gradient of Stewart (1967).

Each step balances truncation against rounding error, judged from the last gradient and the
Hessian's diagonal. No step depends on another's result, so all points go in one call.
"""

import math

import numpy as np

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._optimize.nlminb.quadratics import positive_root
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
def _forward_step(slope: float, curvature: float, error: float, revised: bool) -> float:
    """Stewart's step, at which truncation and cancellation err alike, for a positive `slope`.

    It solves a cubic: start from the root that one of its terms alone gives, and take a Newton
    step. The two editions round the cube root differently.
    """
    is_flat = slope * slope <= error * curvature
    if not is_flat:
        guess = 2 * np.sqrt(error / curvature)
    elif revised:
        guess = 2 * (error * slope) ** (1 / 3) * curvature ** (-2 / 3)
    else:
        guess = 2 * (error * slope / (curvature * curvature)) ** (1 / 3)
    neglected = 2 * slope if is_flat else curvature * guess
    step: float = guess * (1 - neglected / (3 * curvature * guess + 4 * slope))
    return step


@linked
def _balanced_step(
    slope: float, curvature: float, error: float, size: float, revised: bool
) -> tuple[float, float]:
    """The step and scheme for a variable of this `size`, and this `error` in the function.

    A forward difference serves if its truncation error is small beside the slope. A central one
    takes the step over which the function changes by a thousand times its error.
    """
    floor = _SMALLEST_STEP * size
    forward = _at_least(_forward_step(abs(slope), curvature, error, revised), floor)
    central = _at_least(positive_root(curvature, abs(slope), 2000 * error), floor)
    if curvature * forward <= _FORWARD_ERROR * abs(slope):
        step, fallback, sign, scheme = forward, _ROOT_EPSILON, math.copysign(1.0, slope), _FORWARD
    else:
        step, fallback, sign, scheme = central, _CENTRAL_FALLBACK, 1.0, _CENTRAL
    return sign * (fallback * size if step >= _LARGEST_STEP * size else step), scheme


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
    """The first stencil that fits between the bounds: as chosen, or on one side, or on the other.

    The step is 0 if none fits.
    """
    one_sided = _FORWARD if scheme == _FORWARD else _ONE_SIDED
    for h, second in ((step, scheme), (step, one_sided), (-step, one_sided)):
        if lower <= x + h <= upper and lower <= x + second * h <= upper:
            return h, second
    return 0.0, one_sided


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
