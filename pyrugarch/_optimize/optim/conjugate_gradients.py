"""The method "CG" of R's `optim`: Fletcher and Reeves's directions, in the form of Nash (1990)."""

import math

import numpy as np

from pyrugarch._numerics.numderiv import Evaluate, central_stencil
from pyrugarch._optimize.optim.bfgs import CONVERGED, ITERATION_LIMIT, Optimum
from pyrugarch._support.typing import EPSILON, Floats

_STEP_REDUCTION, _STEP_GROWTH = 0.2, 1.7
_SUFFICIENT_DECREASE = 1e-4
# A move that vanishes when added to this is no move.
_YARDSTICK = 10.0


def conjugate_gradients(
    evaluate: Evaluate, start: Floats, maxit: int = 100, ndeps: Floats | float = 1e-3
) -> Optimum:
    """As in R, `par` is where the last gradient was taken, which can be a step behind `value`."""
    run = _Run(evaluate, start, ndeps)
    tolerance = len(start) * math.sqrt(EPSILON) ** 1.5
    while True:
        cycles, is_stuck = run.restart(tolerance, maxit)
        if run.gradients > maxit or (is_stuck and cycles == 1):
            code = ITERATION_LIMIT if run.gradients > maxit else CONVERGED
            return Optimum(run.origin, run.value, (run.evaluations, run.gradients), code)


class _Run:
    def __init__(self, evaluate: Evaluate, start: Floats, ndeps: Floats | float) -> None:
        self.evaluate, self.ndeps = evaluate, ndeps
        self.stencil = central_stencil(ndeps * np.eye(len(start)))
        self.x = self.origin = start
        self.evaluations = self.gradients = 0
        self.value = self._value(start)

    def restart(self, tolerance: float, maxit: int) -> tuple[int, bool]:
        """Up to one step for each parameter. Gives their number, and whether the last was void."""
        direction, previous, length = np.zeros(len(self.x)), math.inf, 1.0
        for cycle in range(1, len(self.x) + 1):
            self.gradients += 1
            if self.gradients > maxit:
                break
            self.origin, around = self.x, self.evaluate(self.x + self.stencil)
            gradient = (around[::2] - around[1::2]) / (2 * self.ndeps)
            if not (square := float(gradient @ gradient)) > tolerance:
                return cycle, True
            direction, previous = direction * (square / previous) - gradient, square
            if not (length := self._search(direction, float(direction @ gradient), length)):
                return cycle, True
            length = min(_STEP_GROWTH * length, 1.0)
        return cycle, False

    def _value(self, point: Floats) -> float:
        self.evaluations += 1
        return float(self.evaluate(point[np.newaxis])[0])

    def _search(self, direction: Floats, slope: float, length: float) -> float:
        """Backtrack, then try once more. Gives the length kept, or 0 if the step vanished."""
        while True:
            self.x = self.origin + length * direction
            if np.array_equal(_YARDSTICK + self.x, _YARDSTICK + self.origin):
                return 0.0
            value = self._value(self.x)
            if -math.inf < value <= self.value + slope * length * _SUFFICIENT_DECREASE:
                break
            length *= _STEP_REDUCTION
        self.value = value
        # R's parabola takes the gain for zero, and so always tries half the step.
        if (
            slope < 0
            and (value := self._value(half := self.origin + length / 2 * direction)) < self.value
        ):
            self.x, self.value = half, value
        return length
