"""Simple bounds by an active set (Gay 1984).

A step is a chain of dogleg steps. Each runs until a variable meets its bound, and the next goes on
without that variable.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._optimize.nlminb.cholesky import move_last, norm, times, transposed_times
from pyrugarch._optimize.nlminb.dogleg import (
    DoglegPath,
    dogleg_path,
    dogleg_step,
    fill_step,
    predicted_reduction,
)
from pyrugarch._optimize.nlminb.records import Free, PredictedReductions, QuadraticModel, Step
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import EPSILON, Floats, Ints


@linked
def in_order(vector: Floats, order: Ints, size: int) -> Floats:
    """The elements of `vector` at the first `size` positions in `order`."""
    picked = np.empty(size)
    for i in range(size):
        picked[i] = vector[order[i]]
    return picked


@linked
def place(model: QuadraticModel, move: Floats, point: Floats) -> None:
    """Set `point` to the model's centre plus `move`, within the bounds."""
    for i in range(len(point)):
        point[i] = model.centre[i] + move[i]
        if point[i] < model.lower[i]:
            point[i] = model.lower[i]
        if point[i] > model.upper[i]:
            point[i] = model.upper[i]


@linked
def _make_active(model: QuadraticModel, position: int, size: int) -> None:
    """Move the variable at `position` behind the rest of the first `size`."""
    move_last(model.factor, position, size)
    for i in range(position, size - 1):
        model.order[i], model.order[i + 1] = model.order[i + 1], model.order[i]


@linked
def choose_free(model: QuadraticModel, were_free: Free, old_gradient: Floats) -> tuple[Free, bool]:
    """Hold each variable that the gradient presses against a bound.

    Returns the number left free, and whether one of them was held before.
    """
    if were_free is None:
        return were_free, False
    free, released = len(model.order), False
    for position in range(free - 1, -1, -1):
        i = model.order[position]
        x, slope, lower, upper = model.centre[i], model.gradient[i], model.lower[i], model.upper[i]
        if lower >= upper or (x <= lower and slope > 0) or (x >= upper and slope < 0):
            _make_active(model, position, free)
            free -= 1
            if position < free:
                # PORT reorders L in the storage of the old gradient, which the next update then
                # reads. R's iterates depend on it.
                for j in range(free + 1):
                    old_gradient[j] = model.factor[free, j]
        elif position >= were_free:
            released = True
    return free, released


class _Chain(NamedTuple):
    """The dogleg steps taken so far, by variable. The arrays change in place."""

    scaled_sum: Floats
    gradient: Floats
    """The model's gradient at the end of the chain."""
    sides: Floats
    """-1 or 1 for a variable that has met its lower or upper bound, and otherwise 0."""


@linked
def _extend(model: QuadraticModel, chain: _Chain, link: Floats, size: int) -> tuple[float, int]:
    """Add as much of `link` as is feasible, and leave all of it in scaled units.

    Returns that fraction, and the position of the variable that meets a bound, or -1.
    """
    fraction, position, side = 1.0, -1, 0.0
    for k in range(size):
        i = model.order[k]
        start = model.centre[i] + chain.scaled_sum[i] / model.scale[i]
        below = start + link[k] < model.lower[i]
        if below or not start + link[k] <= model.upper[i]:
            reach = ((model.lower[i] if below else model.upper[i]) - start) / link[k]
            if not fraction <= reach:
                fraction, position, side = reach, k, -1.0 if below else 1.0
    for k in range(size):
        link[k] *= model.scale[model.order[k]]
        chain.scaled_sum[model.order[k]] += fraction * link[k]
    if position >= 0:
        chain.sides[model.order[position]] = side
    return fraction, position


@linked
def _move_gradient(
    model: QuadraticModel,
    chain: _Chain,
    steepest: Floats,
    steepest_weight: float,
    newton_weight: float,
) -> None:
    """Update the gradient for a link with these weights, with the signs that PORT gives them."""
    curved = times(model.factor, transposed_times(model.factor, steepest))
    for k in range(len(steepest)):
        i = model.order[k]
        chain.gradient[i] = (1 - newton_weight) * chain.gradient[i] - steepest_weight * curved[k]


@linked
def _unscale(model: QuadraticModel, chain: _Chain, move: Floats) -> None:
    """Fill `move`, overshooting each bound that was met so that rounding cannot leave a gap."""
    for i in range(len(move)):
        move[i] = chain.scaled_sum[i] / model.scale[i]
        if chain.sides[i] != 0:
            size = max(abs(model.centre[i] + move[i]), abs(model.centre[i]))
            move[i] += chain.sides[i] * 2 * EPSILON * size


@linked
def bounded_step(
    model: QuadraticModel, free: int, radius: float, known_reduction: float, move: Floats
) -> tuple[Step, PredictedReductions]:
    """Fill `move` with a feasible step in the `free` variables.

    `known_reduction` is as in `free_step`.
    """
    order, count = model.order, len(move)
    chain, link = _Chain(np.empty(count), np.empty(count), np.empty(count)), np.empty(free)
    for i in range(count):
        chain.scaled_sum[i], chain.gradient[i], chain.sides[i] = 0.0, model.gradient[i], 0.0
    length = predicted = step_parameter = newton_length = newton_reduction = 0.0
    for size in range(free, 0, -1):
        scale, gradient = in_order(model.scale, order, size), in_order(chain.gradient, order, size)
        steepest, newton, path = dogleg_path(model.factor, gradient, scale)
        if size == free:
            newton_length, newton_reduction = path.newton_length, 0.5 * path.descent
        if radius - length <= 0 or path.gradient_norm <= 0:
            break
        # PORT's Newton length also counts what earlier links left at the end of this vector.
        for k in range(size):
            link[k] = newton[k] * scale[k]
        path = DoglegPath(norm(link), path.gradient_norm, path.curvature, path.descent, path.unit)
        dogleg = dogleg_step(path, radius - length)
        fill_step(dogleg, steepest, newton, link)
        fraction, position = _extend(model, chain, link, size)
        steepest_weight, newton_weight = (
            fraction * dogleg.steepest_weight,
            fraction * dogleg.newton_weight,
        )
        length, step_parameter = (
            norm(in_order(chain.scaled_sum, order, free)),
            dogleg.step_parameter,
        )
        predicted += predicted_reduction(path, steepest_weight, newton_weight)
        if position < 0:
            break
        _move_gradient(model, chain, steepest, steepest_weight, newton_weight)
        _make_active(model, position, size)
    _unscale(model, chain, move)
    predictions = PredictedReductions(
        step_parameter,
        newton_length,
        newton_reduction if math.isnan(known_reduction) else known_reduction,
    )
    return Step(length, dot(move, model.gradient), predicted), predictions
