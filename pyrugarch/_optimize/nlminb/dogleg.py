"""The double-dogleg step of Dennis and Mei (1979).

The path runs down the scaled gradient to the Cauchy point, bends to a shortened Newton step, and
follows that to its end. The step is where the path leaves the trust region.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._optimize.nlminb.cholesky import norm, solve, transposed_solve, transposed_times
from pyrugarch._optimize.nlminb.quadratics import positive_root
from pyrugarch._optimize.nlminb.records import PredictedReductions, QuadraticModel, Step
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats

_NEWTON_BIAS = 0.8


class DoglegPath(NamedTuple):
    """The measures of a dogleg path, for gradient g, Hessian H and scale D."""

    newton_length: float
    gradient_norm: float
    curvature: float
    """The square root of s' H s, for the steepest direction s = D^-2 g."""
    descent: float
    """g' H^-1 g, in multiples of `unit`."""
    unit: float
    """1 in PORT, and the gradient's norm in TOMS 611. It changes only the rounding."""


class DoglegStep(NamedTuple):
    """A step, as weights on the steepest and Newton directions."""

    steepest_weight: float
    newton_weight: float
    step_parameter: float
    step: Step


@linked
def dogleg_path(
    factor: Floats, gradient: Floats, scale: Floats
) -> tuple[Floats, Floats, DoglegPath]:
    """The steepest and Newton directions, both uphill, and the path that they span."""
    halfway = solve(factor, gradient)
    newton = transposed_solve(factor, halfway)
    steepest, scaled_newton = np.empty(len(gradient)), np.empty(len(gradient))
    for i in range(len(gradient)):
        steepest[i], scaled_newton[i] = gradient[i] / scale[i], newton[i] * scale[i]
    gradient_norm = norm(steepest)
    for i in range(len(gradient)):
        steepest[i] /= scale[i]
    curvature = norm(transposed_times(factor, steepest))
    path = DoglegPath(norm(scaled_newton), gradient_norm, curvature, dot(halfway, halfway), 1.0)
    return steepest, newton, path


@linked
def predicted_reduction(path: DoglegPath, steepest_weight: float, newton_weight: float) -> float:
    """The fall in the quadratic model along a step with these weights."""
    bent = path.curvature * steepest_weight
    return (
        -(steepest_weight * path.gradient_norm) * ((newton_weight + 1) * path.gradient_norm)
        - (newton_weight * path.unit) * (1 + 0.5 * newton_weight) * path.descent
        - 0.5 * (bent * bent)
    )


@linked
def dogleg_step(path: DoglegPath, radius: float) -> DoglegStep:
    """The end of `path`, or its point on the boundary of the trust region."""
    reach = radius / path.newton_length if path.newton_length > 0 else 1.0
    if not reach < 1:
        return _along_newton(path, 1.0, path.newton_length, 0.0)
    cauchy, eta = _corners(path)
    if reach < eta and path.gradient_norm * cauchy < radius:
        return _between_corners(path, radius, cauchy, eta)
    if reach < eta:
        return _along_gradient(path, radius, cauchy)
    return _along_newton(path, reach, radius, 1 - (reach - eta) / (1 - eta))


@linked
def _corners(path: DoglegPath) -> tuple[float, float]:
    """Where the path bends, as multiples of the steepest step and of the Newton step.

    The first is the Cauchy point. The second is Dennis and Mei's eta.
    """
    ratio = path.gradient_norm / path.curvature
    cauchy = ratio * ratio
    gamma = path.gradient_norm / path.unit * (path.gradient_norm * cauchy) / path.descent
    return cauchy, 1 - _NEWTON_BIAS * (1 - gamma)


@linked
def _along_newton(
    path: DoglegPath, fraction: float, length: float, step_parameter: float
) -> DoglegStep:
    slope = -fraction * path.descent * path.unit
    reduction = fraction * (1 - 0.5 * fraction) * path.descent * path.unit
    return DoglegStep(0.0, -fraction, step_parameter, Step(length, slope, reduction))


@linked
def _along_gradient(path: DoglegPath, radius: float, cauchy: float) -> DoglegStep:
    size, ratio = path.gradient_norm, path.curvature / path.gradient_norm
    step = Step(radius, -radius * size, radius * (size - 0.5 * radius * (ratio * ratio)))
    return DoglegStep(-radius / size, 0.0, 1 + size * cauchy / radius, step)


@linked
def _between_corners(path: DoglegPath, radius: float, cauchy: float, eta: float) -> DoglegStep:
    """The point c + t (n - c) of length `radius`, for the corners c and n.

    The inner products of c and n are divided through by the gradient's size, against overflow.
    """
    size, unit = path.gradient_norm, path.unit
    cc = size / unit * (cauchy * cauchy)
    cn = cauchy * eta * path.descent / size
    nn = _scaled_square(path, eta * path.newton_length)
    t = positive_root(nn - cn - (cn - cc), cn - cc, _scaled_square(path, radius) - cc)
    steepest_weight, newton_weight = (t - 1) * cauchy, -t * eta
    slope = unit * (steepest_weight * (size * (size / unit)) + newton_weight * path.descent)
    step = Step(radius, slope, predicted_reduction(path, steepest_weight, newton_weight))
    return DoglegStep(steepest_weight, newton_weight, 2 - t, step)


@linked
def _scaled_square(path: DoglegPath, length: float) -> float:
    return (length / path.gradient_norm) * (length / path.unit)


@linked
def fill_step(dogleg: DoglegStep, steepest: Floats, newton: Floats, move: Floats) -> None:
    """Write the step of `dogleg` to the front of `move`."""
    for i in range(len(newton)):
        move[i] = dogleg.newton_weight * newton[i] if dogleg.newton_weight != 0 else 0.0
        if dogleg.newton_weight == 0 or dogleg.steepest_weight != 0:
            move[i] += dogleg.steepest_weight * steepest[i]


@linked
def free_step(
    model: QuadraticModel, radius: float, known_reduction: float, revised: bool, move: Floats
) -> tuple[Step, PredictedReductions]:
    """Fill `move` with a step that knows no bounds.

    `known_reduction` is the last `newton_reduction` of this iteration, or NaN. PORT builds on it
    even after a singularity probe has overwritten it.
    """
    steepest, newton, path = dogleg_path(model.factor, model.gradient, model.scale)
    descent, unit = path.descent if math.isnan(known_reduction) else 2 * known_reduction, 1.0
    if not revised:
        descent, unit = 0.0, path.gradient_norm
        for i in range(len(newton)):
            descent += model.gradient[i] / unit * newton[i]
    dogleg = dogleg_step(
        DoglegPath(path.newton_length, path.gradient_norm, path.curvature, descent, unit), radius
    )
    fill_step(dogleg, steepest, newton, move)
    return dogleg.step, PredictedReductions(
        dogleg.step_parameter, path.newton_length, 0.5 * descent * unit
    )
