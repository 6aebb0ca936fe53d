"""SOLNP's minor iterations: BFGS on the merit function of one subproblem."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.solnp.line_search import bisect, interpolate
from pyrugarch._optimize.solnp.merit import Merit, merit_at
from pyrugarch._optimize.solnp.step import interior_step, update_hessian
from pyrugarch._support.jit import (
    allow_interrupt,
    invoke,
    kernel,
    linked,
)
from pyrugarch._support.typing import Floats


class Iterate(NamedTuple):
    """What the iterations change in place. `bounds` has the lower and the upper row of `v`."""

    v: Floats
    gradient: Floats
    hessian: Floats
    multipliers: Floats
    bounds: Floats


class Limits(NamedTuple):
    iterations: int
    delta: float
    tol: float
    lookahead: int


@linked
def _differentiate(
    objective: Objective, merit: Merit, v: Floats, at_v: float, delta: float, gradient: Floats
) -> None:
    """Forward differences. The merit does not depend on the slacks."""
    slacks = len(merit.offset)
    size = len(v) - slacks
    points, values = np.empty((size, size)), np.empty((size, 1 + slacks))
    for i in range(size):
        for k in range(size):
            points[i, k] = v[slacks + k] + (delta if k == i else 0.0)
    allow_interrupt()
    invoke(objective.function, (objective.context, points, values))
    for i in range(size):
        unmoved, v[slacks + i] = v[slacks + i], points[i, i]
        gradient[slacks + i] = (merit_at(merit, v, values[i]) - at_v) / delta
        v[slacks + i] = unmoved


@kernel
def minimise_merit(
    objective: Objective,
    merit: Merit,
    iterate: Iterate,
    values: Floats,
    has_gradient: bool,
    damping: float,
    limits: Limits,
) -> tuple[float, float, int]:
    """Iterate from a point where the objective has `values`.

    Returns the damping (NaN on failure), the last relative reduction and the evaluations used.
    """
    v, gradient, hessian, multipliers, bounds = iterate
    size = len(v)
    step, change, proposal = np.empty(size), np.empty(size), np.empty(size)
    current = merit_at(merit, v, values)
    evaluations, reduction = 0, 0.0
    for iteration in range(limits.iterations):
        if iteration > 0 or not has_gradient:
            _differentiate(objective, merit, v, current, limits.delta, gradient)
            evaluations += size - len(multipliers)
        if iteration > 0:
            for k in range(size):
                change[k] += gradient[k]
            update_hessian(hessian, step, change)
        damping = interior_step(
            v, gradient, hessian, merit.jacobian, bounds, damping, proposal, multipliers
        )
        if math.isnan(damping):
            break
        slope = dot(gradient, proposal) - dot(gradient, v)
        fraction, best, used = bisect(
            objective, merit, v, proposal, current, slope, limits.tol, limits.lookahead
        )
        evaluations += used
        if math.isnan(best):
            return math.nan, reduction, evaluations
        interpolate(v, proposal, fraction, proposal)
        for k in range(size):
            step[k], change[k], v[k] = proposal[k] - v[k], -gradient[k], proposal[k]
        reduction = (current - best) / (1 + abs(current))
        current = best
        if reduction < limits.tol or reduction <= 0:
            break
    return damping, reduction, evaluations
