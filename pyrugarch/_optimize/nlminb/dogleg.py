"""The double-dogleg step of Dennis and Mei (1979).

The path runs down the scaled gradient to the Cauchy point, bends to a shortened Newton step, and
follows that to its end. The step is where the path leaves the trust region.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._optimize.nlminb.cholesky import norm, solve, transposed_solve, transposed_times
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


class Leg(NamedTuple):
    """A step, as weights on the steepest and Newton directions."""

    of_steepest: float
    of_newton: float
    damping: float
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
def predicted_gain(path: DoglegPath, of_steepest: float, of_newton: float) -> float:
    """The fall in the quadratic model along a step with these weights."""
    bent = path.curvature * of_steepest
    return (
        -(of_steepest * path.gradient_norm) * ((of_newton + 1) * path.gradient_norm)
        - (of_newton * path.unit) * (1 + 0.5 * of_newton) * path.descent
        - 0.5 * (bent * bent)
    )


@linked
def dogleg_step(path: DoglegPath, radius: float) -> Leg:
    """The step along `path` within `radius`."""
    newton_length, gradient_norm, curvature, descent, unit = path
    share = radius / newton_length if newton_length > 0 else 1.0
    if not share < 1:
        return Leg(0.0, -1.0, 0.0, Step(newton_length, -descent * unit, 0.5 * descent * unit))
    cauchy = (gradient_norm / curvature) * (gradient_norm / curvature)
    cauchy_length = gradient_norm * cauchy
    relaxed = 1 - _NEWTON_BIAS * (1 - gradient_norm / unit * cauchy_length / descent)
    if not share < relaxed:
        gain = share * (1 - 0.5 * share) * descent * unit
        damping = 1 - (share - relaxed) / (1 - relaxed)
        return Leg(0.0, -share, damping, Step(radius, -share * descent * unit, gain))
    if cauchy_length < radius:
        return _on_the_bend(path, radius, cauchy, relaxed)
    steepness = curvature / gradient_norm
    gain = radius * (gradient_norm - 0.5 * radius * (steepness * steepness))
    step = Step(radius, -radius * gradient_norm, gain)
    return Leg(-radius / gradient_norm, 0.0, 1 + cauchy_length / radius, step)


@linked
def _on_the_bend(path: DoglegPath, radius: float, cauchy: float, relaxed: float) -> Leg:
    """The step between the Cauchy point and the relaxed Newton point, given by their weights."""
    newton_length, gradient_norm, _, descent, unit = path
    # The terms of a quadratic in the share of the bend, divided through against overflow.
    cauchy_squared = gradient_norm / unit * (cauchy * cauchy)
    overlap = cauchy * relaxed * descent / gradient_norm
    linear = overlap - cauchy_squared
    room = (radius / unit) * (radius / gradient_norm) - cauchy_squared
    reach = relaxed * newton_length
    bend_squared = (reach / gradient_norm) * (reach / unit) - overlap - linear
    share = room / (linear + np.sqrt(linear * linear + bend_squared * room))
    of_steepest, of_newton = (share - 1) * cauchy, -share * relaxed
    slope = unit * (of_steepest * (gradient_norm * (gradient_norm / unit)) + of_newton * descent)
    step = Step(radius, slope, predicted_gain(path, of_steepest, of_newton))
    return Leg(of_steepest, of_newton, 2 - share, step)


@linked
def combine(leg: Leg, steepest: Floats, newton: Floats, move: Floats) -> None:
    """Write the step of `leg` to the front of `move`."""
    for i in range(len(newton)):
        move[i] = leg.of_newton * newton[i] if leg.of_newton != 0 else 0.0
        if leg.of_newton == 0 or leg.of_steepest != 0:
            move[i] += leg.of_steepest * steepest[i]


@linked
def free_step(
    model: QuadraticModel, radius: float, known_gain: float, revised: bool, move: Floats
) -> tuple[Step, PredictedReductions]:
    """Fill `move` with a step that knows no bounds.

    `known_gain` is the last `PredictedReductions.newton_gain` of this iteration, or NaN. PORT
    builds on it even after a singularity probe has overwritten it.
    """
    steepest, newton, path = dogleg_path(model.factor, model.gradient, model.scale)
    descent, unit = path.descent if math.isnan(known_gain) else 2 * known_gain, 1.0
    if not revised:
        descent, unit = 0.0, path.gradient_norm
        for i in range(len(newton)):
            descent += model.gradient[i] / unit * newton[i]
    leg = dogleg_step(
        DoglegPath(path.newton_length, path.gradient_norm, path.curvature, descent, unit), radius
    )
    combine(leg, steepest, newton, move)
    return leg.step, PredictedReductions(leg.damping, path.newton_length, 0.5 * descent * unit)
