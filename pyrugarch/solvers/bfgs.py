"""The method "BFGS" of R's `optim`, with its central-difference gradient.

This is the variable-metric algorithm of Nash, Compact Numerical Methods for Computers (1990):
a backtracking search along the quasi-Newton direction, and a restart from steepest descent whenever
that stops paying. It ends when steepest descent does not pay either.
"""

import math
from dataclasses import dataclass

import numpy as np

from pyrugarch.arrays import EPSILON, Floats
from pyrugarch.jit import invoke, kernel, subroutine
from pyrugarch.jit.lanes import LANES
from pyrugarch.solvers.objective import Objective

CONVERGED, ITERATION_LIMIT, NOT_FINITE = 0, 1, 2

_STEP_REDUCTION = 0.2
_SUFFICIENT_DECREASE = 1e-4
# A move that vanishes when added to this is no move.
_YARDSTICK = 10.0


@dataclass(frozen=True)
class Optimum:
    """What `optim` returns."""

    par: Floats
    value: float
    counts: tuple[int, int]
    """The values and the gradients that the method used."""
    convergence: int
    message: str | None = None


def bfgs(
    objective: Objective,
    start: Floats,
    *,
    parscale: Floats | float = 1.0,
    ndeps: float = 1e-3,
    maxit: int = 100,
    reltol: float = math.sqrt(EPSILON),
) -> Optimum:
    """Minimise over `par / parscale`, with differences of `ndeps` on that scale.

    Where R stops with an error, at a start or a gradient that is not finite, this returns the point
    reached with the code `NOT_FINITE`.
    """
    size = len(start)
    vectors = np.zeros((6, size))
    vectors[0], vectors[1] = start / parscale, parscale
    batch = max(2 * size + 1, LANES)
    scratch = np.empty((size, size)), np.empty((batch, size)), np.empty((batch, 1))
    # Only interpreted kernels would warn of the infinities that the search rejects.
    with np.errstate(all="ignore"):
        value, values, gradients, code = _descend(
            objective, vectors, *scratch, float(ndeps), int(maxit), float(reltol)
        )
    return Optimum(vectors[0] * parscale, value, (values, gradients), code)


@kernel
def _descend(
    objective: Objective,
    vectors: Floats,
    inverse: Floats,
    points: Floats,
    values: Floats,
    ndeps: float,
    maxit: int,
    reltol: float,
) -> tuple[float, int, int, int]:
    x, scale, gradient = vectors[0], vectors[1], vectors[2]
    step, change, image = vectors[3], vectors[4], vectors[5]
    finite = _differentiate(objective, x, scale, ndeps, points, values, gradient, change)
    value = values[2 * len(x), 0]
    evaluations = gradients = 1
    updates = 0
    while finite and gradients < maxit:
        slope = _choose_direction(inverse, updates == 0, gradient, step)
        progress = False
        if slope < 0.0:
            found, trials, accepted = _search(
                objective, x, scale, step, value, slope, points, values
            )
            evaluations += trials
            settled = abs(found - value) <= reltol * (abs(value) + reltol)
            progress = accepted and not settled
            value = found if accepted or settled else value
        if progress:
            finite = _differentiate(objective, x, scale, ndeps, points, values, gradient, change)
            gradients += 1
            usable = _update(inverse, step, change, image) and updates < 2 * len(x)
            updates = updates + 1 if usable else 0
        elif updates == 0:
            return value, evaluations, gradients, CONVERGED
        else:
            updates = 0
    return value, evaluations, gradients, ITERATION_LIMIT if finite else NOT_FINITE


@subroutine
def _differentiate(
    objective: Objective,
    x: Floats,
    scale: Floats,
    ndeps: float,
    points: Floats,
    values: Floats,
    gradient: Floats,
    change: Floats,
) -> bool:
    """Renew `gradient` and note its `change`. The value at `x` follows the pairs in `values`."""
    size = len(x)
    count = 2 * size + 1
    for i in range(size):
        for row in range(count):
            points[row, i] = x[i] * scale[i]
        points[2 * i, i] = (x[i] + ndeps) * scale[i]
        points[2 * i + 1, i] = (x[i] - ndeps) * scale[i]
    invoke(objective.function, (objective.context, points[:count], values[:count]))
    finite = math.isfinite(values[2 * size, 0])
    for i in range(size):
        derivative = (values[2 * i, 0] - values[2 * i + 1, 0]) / (2.0 * ndeps)
        change[i] = derivative - gradient[i]
        gradient[i] = derivative
        finite &= math.isfinite(derivative)
    return finite


@subroutine
def _choose_direction(inverse: Floats, restart: bool, gradient: Floats, step: Floats) -> float:
    """Fill `step` with the quasi-Newton step, and return the slope along it."""
    slope = 0.0
    for i in range(len(step)):
        step[i] = 0.0
        for j in range(len(step)):
            if restart:
                inverse[i, j] = i == j
            step[i] -= inverse[i, j] * gradient[j]
        slope += step[i] * gradient[i]
    return slope


@subroutine
def _search(
    objective: Objective,
    x: Floats,
    scale: Floats,
    step: Floats,
    value: float,
    slope: float,
    points: Floats,
    values: Floats,
) -> tuple[float, int, bool]:
    """Shorten `step` until it gains enough or vanishes, and take it.

    Returns the last value tried, the number of trials, and whether the last was accepted.
    """
    length, found, trials, accepted = 1.0, value, 0, False
    while not accepted:
        moves = False
        for i in range(len(x)):
            moves |= _YARDSTICK + x[i] != _YARDSTICK + (x[i] + length * step[i])
        if not (moves and length > 0.0):
            break
        if trials % LANES == 0:
            ahead = length
            for row in range(LANES):
                for i in range(len(x)):
                    points[row, i] = (x[i] + ahead * step[i]) * scale[i]
                ahead *= _STEP_REDUCTION
            invoke(objective.function, (objective.context, points[:LANES], values[:LANES]))
        found = values[trials % LANES, 0]
        trials += 1
        accepted = -math.inf < found <= value + slope * length * _SUFFICIENT_DECREASE
        length *= 1.0 if accepted else _STEP_REDUCTION
    for i in range(len(x)):
        step[i] *= length
        x[i] += step[i]
    return found, trials, accepted


@subroutine
def _update(inverse: Floats, step: Floats, change: Floats, image: Floats) -> bool:
    """The BFGS update of the inverse Hessian, which is usable if the curvature is positive."""
    curvature = weighted = 0.0
    for i in range(len(step)):
        image[i] = 0.0
        for j in range(len(step)):
            image[i] += inverse[i, j] * change[j]
        curvature += step[i] * change[i]
        weighted += image[i] * change[i]
    stretch = 1.0 + weighted / curvature
    for i in range(len(step)):
        for j in range(i + 1):
            gain = stretch * step[i] * step[j] - image[i] * step[j] - step[i] * image[j]
            inverse[j, i] = inverse[i, j] = inverse[i, j] + gain / curvature
    return curvature > 0.0
