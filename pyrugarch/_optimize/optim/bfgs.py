"""The method "BFGS" of R's `optim`, with its central-difference gradient.

This is the variable-metric algorithm of Nash, Compact Numerical Methods for Computers (1990):
a backtracking search along the quasi-Newton direction, and a restart from steepest descent whenever
that stops paying. It ends when steepest descent does not pay either.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._support.jit import kernel, linked
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import EPSILON, Floats

CONVERGED, ITERATION_LIMIT, NOT_FINITE = 0, 1, 2

_STEP_REDUCTION = 0.2
_LENGTHS = _STEP_REDUCTION ** np.arange(1, LANES + 1)
_SUFFICIENT_DECREASE = 1e-4
# A move that vanishes when added to this many units of `parscale` is no move.
_REFERENCE_SIZE = 10.0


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
    # R looks at the limit only after the first step.
    limit = 2 if maxit == 1 else maxit
    x = np.array(start, dtype=np.float64)
    size = len(x)
    stencil = np.empty((2 * size + 1, size)), np.empty((2 * size + 1, 1))
    search = _Search(objective, x, np.full(size, parscale, dtype=np.float64), ndeps, *stencil)
    with np.errstate(all="ignore"):
        code, value, evaluations, gradients = _minimise(search, int(limit), reltol)
    return Optimum(x, float(value), (evaluations, gradients), code)


class _Search(NamedTuple):
    """It works in the parameters' own units, with the scale in the first inverse Hessian.

    `stencil` and `around` are the points of a gradient, with their centre last, and their values.
    """

    objective: Objective
    x: Floats
    scale: Floats
    ndeps: float
    stencil: Floats
    around: Floats


@kernel
def _minimise(search: _Search, limit: int, reltol: float) -> tuple[int, float, int, int]:
    """Move `search.x`. Returns the code, the value, and the counts of values and of gradients."""
    size = len(search.x)
    inverse, descent, step = np.empty((size, size)), np.empty(size), np.empty(size)
    value = _evaluate_stencil(search, search.x)
    _read_descent(search, descent)
    evaluations, gradients, updates = 1, 1, 0
    while gradients < limit:
        for i in range(size):
            for j in range(0 if updates else size):
                inverse[i, j] = search.scale[i] * search.scale[i] if i == j else 0.0
            step[i] = dot(inverse[i], descent)
        slope, before, has_moved = -dot(step, descent), value, False
        if not (math.isfinite(before) and (updates or math.isfinite(slope))):
            return NOT_FINITE, value, evaluations, gradients
        if -math.inf < slope < 0.0:
            has_moved, value, trials = _backtrack(search, step, before, slope)
            evaluations += trials
        if has_moved and abs(value - before) > reltol * (abs(before) + reltol):
            gradients += 1
            if _update(search, inverse, descent, step) and updates < 2 * size:
                updates += 1
                continue
        elif updates == 0:
            return CONVERGED, value, evaluations, gradients
        updates = 0
    return ITERATION_LIMIT, value, evaluations, gradients


@linked
def _evaluate_stencil(search: _Search, centre: Floats) -> float:
    """A point's value and gradient take one call, as the first trial of a step is usually kept."""
    size, stencil = len(centre), search.stencil
    for i in range(size):
        for row in range(len(stencil)):
            stencil[row, i] = centre[i]
        stencil[i, i] += search.ndeps * search.scale[i]
        stencil[size + i, i] -= search.ndeps * search.scale[i]
    evaluate(search.objective, stencil, search.around)
    return search.around[-1, 0]


@linked
def _read_descent(search: _Search, descent: Floats) -> None:
    """Minus the gradient at the centre of the last stencil."""
    for i in range(len(descent)):
        fall = search.around[len(descent) + i, 0] - search.around[i, 0]
        descent[i] = fall / (2.0 * search.ndeps * search.scale[i])


@linked
def _backtrack(
    search: _Search, step: Floats, value: float, slope: float
) -> tuple[bool, float, int]:
    """Shorten `step` until it gains enough, and take it, unless it vanishes first.

    Returns whether it did, the value at `search.x`, and the number of trials.
    """
    x, trials = search.x, 1
    points, along = np.empty((LANES, len(x))), np.empty((LANES, 1))
    for i in range(len(x)):
        points[0, i] = x[i] + step[i]
    tried = _evaluate_stencil(search, points[0])
    if _gains(tried, value, slope):
        _take(x, step, 1.0)
        return True, tried, trials
    while True:
        for row in range(LANES):
            for i in range(len(x)):
                points[row, i] = x[i] + _LENGTHS[row] * step[i]
        evaluate(search.objective, points, along)
        for row in range(LANES):
            if _vanishes(search, step, _LENGTHS[row]):
                return False, value, trials
            slope, trials = slope * _STEP_REDUCTION, trials + 1
            if _gains(along[row, 0], value, slope):
                _take(x, step, _LENGTHS[row])
                _evaluate_stencil(search, x)
                return True, along[row, 0], trials
        for i in range(len(x)):
            step[i] *= _LENGTHS[-1]


@linked
def _gains(tried: float, value: float, slope: float) -> bool:
    """Whether a trial gains a fair part of what the slope promised."""
    return -math.inf < tried <= value + slope * _SUFFICIENT_DECREASE


@linked
def _take(x: Floats, step: Floats, length: float) -> None:
    for i in range(len(x)):
        step[i] *= length
        x[i] += step[i]


@linked
def _vanishes(search: _Search, step: Floats, length: float) -> bool:
    for i in range(len(step)):
        mark = _REFERENCE_SIZE * search.scale[i] + search.x[i]
        if mark + length * step[i] != mark:
            return False
    return True


@linked
def _update(search: _Search, inverse: Floats, descent: Floats, step: Floats) -> bool:
    """Renew the gradient, and make the BFGS update if the curvature is positive."""
    size = len(step)
    change, image = np.empty(size), np.empty(size)
    _read_descent(search, image)
    for i in range(size):
        change[i], descent[i] = descent[i] - image[i], image[i]
    curvature = dot(step, change)
    if not curvature > 0.0:
        return False
    for i in range(size):
        image[i] = dot(inverse[i], change)
    stretch = 1.0 + dot(image, change) / curvature
    for i in range(size):
        image[i] = (0.5 * stretch * step[i] - image[i]) / curvature
    for i in range(size):
        for j in range(size):
            inverse[i, j] += step[i] * image[j] + step[j] * image[i]
    return True
