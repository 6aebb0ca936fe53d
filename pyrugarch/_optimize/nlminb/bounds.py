"""Simple bounds by an active set (Gay 1984).

A step is a chain of dogleg steps. Each runs until a variable meets its bound, and the next goes on
without that variable.
"""

import math

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._optimize.nlminb.cholesky import move_last, norm, times, transposed_times
from pyrugarch._optimize.nlminb.dogleg import (
    DoglegPath,
    combine,
    dogleg_path,
    dogleg_step,
    predicted_gain,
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
def _hold(model: QuadraticModel, position: int, size: int) -> None:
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
            _hold(model, position, free)
            free -= 1
            if position < free:
                # PORT reorders L in the storage of the old gradient, which the next update then
                # reads. R's iterates depend on it.
                for j in range(free + 1):
                    old_gradient[j] = model.factor[free, j]
        elif position >= were_free:
            released = True
    return free, released


@linked
def _first_bound(
    model: QuadraticModel, taken: Floats, move: Floats, size: int
) -> tuple[float, int, float]:
    """The share of `move` that is feasible, the position that limits it or -1, and its side."""
    share, position, side = 1.0, -1, 0.0
    for k in range(size):
        i = model.order[k]
        start = model.centre[i] + taken[i] / model.scale[i]
        below = start + move[k] < model.lower[i]
        if below or not start + move[k] <= model.upper[i]:
            reach = ((model.lower[i] if below else model.upper[i]) - start) / move[k]
            if not share <= reach:
                share, position, side = reach, k, -1.0 if below else 1.0
    return share, position, side


@linked
def _unscale(model: QuadraticModel, taken: Floats, sides: Floats, move: Floats) -> None:
    """Fill `move`, overshooting each bound that was met so that rounding cannot leave a gap."""
    for i in range(len(move)):
        move[i] = taken[i] / model.scale[i]
        if sides[i] != 0:
            size = max(abs(model.centre[i] + move[i]), abs(model.centre[i]))
            move[i] += sides[i] * 2 * EPSILON * size


@linked
def bounded_step(
    model: QuadraticModel, free: int, radius: float, known_gain: float, move: Floats
) -> tuple[Step, PredictedReductions]:
    """Fill `move` with a feasible step in the `free` variables; `known_gain` as in `free_step`."""
    order, count = model.order, len(move)
    taken, sides, gradient = np.empty(count), np.empty(count), np.empty(count)
    for i in range(count):
        taken[i], sides[i], gradient[i] = 0.0, 0.0, model.gradient[i]
    link = np.empty(free)
    length = predicted = damping = newton_length = newton_gain = 0.0
    for size in range(free, 0, -1):
        scale = in_order(model.scale, order, size)
        steepest, newton, path = dogleg_path(model.factor, in_order(gradient, order, size), scale)
        if size == free:
            newton_length, newton_gain = path.newton_length, 0.5 * path.descent
        if radius - length <= 0 or path.gradient_norm <= 0:
            break
        # PORT's Newton length also counts what earlier links left at the end of this vector.
        for k in range(size):
            link[k] = newton[k] * scale[k]
        path = DoglegPath(norm(link), path.gradient_norm, path.curvature, path.descent, path.unit)
        leg = dogleg_step(path, radius - length)
        combine(leg, steepest, newton, link)
        share, position, side = _first_bound(model, taken, link, size)
        for k in range(size):
            link[k] *= scale[k]
            taken[order[k]] += share * link[k]
        length, damping = norm(in_order(taken, order, free)), leg.damping
        of_steepest, of_newton = share * leg.of_steepest, share * leg.of_newton
        predicted += predicted_gain(path, of_steepest, of_newton)
        if position < 0:
            break
        curved = times(model.factor, transposed_times(model.factor, steepest))
        for k in range(size):
            gradient[order[k]] = (1 - of_newton) * gradient[order[k]] - of_steepest * curved[k]
        sides[order[position]] = side
        _hold(model, position, size)
    _unscale(model, taken, sides, move)
    outlook = PredictedReductions(
        damping, newton_length, newton_gain if math.isnan(known_gain) else known_gain
    )
    return Step(length, dot(move, model.gradient), predicted), outlook
