"""The method "BFGS" of R's `optim`, with its central-difference gradient.

This is the variable-metric algorithm of Nash, Compact Numerical Methods for Computers (1990):
a backtracking search along the quasi-Newton direction, and a restart from steepest descent whenever
that stops paying. It ends when steepest descent does not pay either.

It is not compiled: that would add seconds to a first fit, to save a fraction of a millisecond.
"""

import math
from dataclasses import dataclass

import numpy as np

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import EPSILON, Floats

CONVERGED, ITERATION_LIMIT, NOT_FINITE = 0, 1, 2

_STEP_REDUCTION = 0.2
_LENGTHS = _STEP_REDUCTION ** np.arange(1, LANES + 1)[:, None]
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
    with np.errstate(all="ignore"):
        run = _VariableMetric(objective, np.array(start, dtype=np.float64), parscale, ndeps)
        code = run.minimise(limit, reltol)
    return Optimum(run.x, run.value, (run.evaluations, run.gradients), code)


class _VariableMetric:
    """Works in the parameters' own units, with the scale in the first inverse Hessian."""

    def __init__(
        self, objective: Objective, x: Floats, parscale: Floats | float, ndeps: float
    ) -> None:
        size, scale = len(x), np.full(len(x), parscale)
        axes = np.diag(scale)
        self.objective, self.x = objective, x
        self.first_inverse, self.reference = axes * axes, _REFERENCE_SIZE * scale
        # A point's value and gradient take one call, as the first trial of a step is usually kept.
        self.stencil = ndeps * np.concatenate((axes, -axes, np.zeros((1, size))))
        self.spans = 2.0 * ndeps * scale
        self.around, self.along = np.empty((len(self.stencil), 1)), np.empty((LANES, 1))
        self.above, self.below = self.around[:size, 0], self.around[size:-1, 0]
        self.value = self._evaluate_stencil(x)
        self.minus_gradient = (self.below - self.above) / self.spans
        self.evaluations = self.gradients = 1

    def minimise(self, limit: int, reltol: float) -> int:
        inverse, updates = self.first_inverse, 0
        while self.gradients < limit:
            direction = inverse.dot(self.minus_gradient)
            slope, before = -float(direction.dot(self.minus_gradient)), self.value
            if not (math.isfinite(before) and (updates or math.isfinite(slope))):
                return NOT_FINITE
            step = self._backtrack(direction, slope) if -math.inf < slope < 0.0 else None
            if step is not None and abs(self.value - before) > reltol * (abs(before) + reltol):
                updated = self._update(inverse, step)
                if updated is not None and updates < 2 * len(step):
                    inverse, updates = updated, updates + 1
                    continue
            elif updates == 0:
                return CONVERGED
            inverse, updates = self.first_inverse, 0
        return ITERATION_LIMIT

    def _evaluate_stencil(self, x: Floats) -> float:
        """The value at `x`. Those on either side of it go to `above` and `below`."""
        evaluate(self.objective, x + self.stencil, self.around)
        return self.around.item(-1)

    def _backtrack(self, step: Floats, slope: float) -> Floats | None:
        """Shorten `step` until it gains enough, and take it; None if it vanishes first."""
        point = self.x + step
        if self._accepts(point, self._evaluate_stencil(point), slope):
            return step
        mark = self.reference + self.x
        while True:
            steps = _LENGTHS * step
            points = self.x + steps
            evaluate(self.objective, points, self.along)
            for row, (value,) in enumerate(self.along.tolist()):
                if (mark + steps[row]).tolist() == mark.tolist():
                    return None
                slope *= _STEP_REDUCTION
                if self._accepts(points[row], value, slope):
                    self._evaluate_stencil(self.x)
                    return steps[row]
            step = steps[-1]

    def _accepts(self, point: Floats, value: float, slope: float) -> bool:
        """Count a trial, and move to it if it gains a fair part of what the slope promised."""
        self.evaluations += 1
        gains = -math.inf < value <= self.value + slope * _SUFFICIENT_DECREASE
        if gains:
            self.x, self.value = point, value
        return gains

    def _update(self, inverse: Floats, step: Floats) -> Floats | None:
        """Renew the gradient, and give the BFGS update if the curvature is positive."""
        before, self.minus_gradient = self.minus_gradient, (self.below - self.above) / self.spans
        self.gradients += 1
        change = before - self.minus_gradient
        curvature = float(step.dot(change))
        if not curvature > 0.0:
            return None
        image = inverse.dot(change)
        stretch = 1.0 + float(image.dot(change)) / curvature
        half = step[:, None] * ((0.5 * stretch * step - image) / curvature)
        return inverse + (half + half.T)
