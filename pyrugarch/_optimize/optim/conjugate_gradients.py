"""The method "CG" of R's `optim`: Fletcher and Reeves (1964), with the rules of Nash (1990).

A sequence of conjugate directions starts from steepest descent. It ends after one step for each
parameter, or at a step that achieves nothing. The method has converged if that is the first.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.numderiv import Evaluate, central_stencil
from pyrugarch._optimize.optim.bfgs import CONVERGED, ITERATION_LIMIT, Optimum
from pyrugarch._support.typing import EPSILON, Floats

_STEP_REDUCTION, _STEP_GROWTH = 0.2, 1.7
_SUFFICIENT_DECREASE = 1e-4
# A move that vanishes when added to this is no move.
_REFERENCE_SIZE = 10.0


class _Sequence(NamedTuple):
    """What a step hands to the next. The defaults make that one a step of steepest descent."""

    steps: int = 0
    direction: Floats | float = 0.0
    squared_gradient: float = math.inf
    first_length: float = 1.0


class _LineSearch(NamedTuple):
    """Where a search ended. `length` is that of the accepted trial, or 0 if there was none."""

    x: Floats
    value: float
    length: float
    evaluations: int


def conjugate_gradients(
    evaluate: Evaluate, start: Floats, maxit: int = 100, ndeps: Floats | float = 1e-3
) -> Optimum:
    """As in R, `par` is where the last gradient was taken, which can be a step behind `value`."""
    stencil = central_stencil(ndeps * np.eye(len(start)))
    tolerance = len(start) * math.sqrt(EPSILON) ** 1.5
    found = _LineSearch(start, _value(evaluate, start), 0.0, 1)
    par, sequence, evaluations = start, _Sequence(), 1
    for iteration in range(1, maxit + 1):
        par, around = found.x, evaluate(found.x + stencil)
        gradient = (around[::2] - around[1::2]) / (2 * ndeps)
        squared = float(gradient @ gradient)
        found = _LineSearch(par, found.value, 0.0, 0)
        if squared > tolerance:
            direction = sequence.direction * (squared / sequence.squared_gradient) - gradient
            slope = float(direction @ gradient)
            found = _backtrack(evaluate, par, found.value, direction, slope, sequence.first_length)
        evaluations += found.evaluations
        if not (found.length or sequence.steps):
            return Optimum(par, found.value, (evaluations, iteration), CONVERGED)
        if found.length and sequence.steps + 1 < len(start):
            length = min(_STEP_GROWTH * found.length, 1.0)
            sequence = _Sequence(sequence.steps + 1, direction, squared, length)
        else:
            sequence = _Sequence()
    # R counts the gradient that it did not take.
    return Optimum(par, found.value, (evaluations, maxit + 1), ITERATION_LIMIT)


def _value(evaluate: Evaluate, point: Floats) -> float:
    return float(evaluate(point[np.newaxis])[0])


def _backtrack(
    evaluate: Evaluate, origin: Floats, value: float, direction: Floats, slope: float, length: float
) -> _LineSearch:
    """The longest step that meets Armijo's condition, or half of it if that is lower still."""
    trials = 0
    while length and _is_move(origin, x := origin + length * direction):
        trials, at_x = trials + 1, _value(evaluate, x)
        if -math.inf < at_x <= value + slope * length * _SUFFICIENT_DECREASE:
            # R fits a parabola to a fall of zero, so its minimum is always halfway.
            half = origin + length / 2 * direction
            at_half = _value(evaluate, half) if slope < 0 else math.inf
            lowest = (half, at_half) if at_half < at_x else (x, at_x)
            return _LineSearch(*lowest, length, trials + (slope < 0))
        length *= _STEP_REDUCTION
    return _LineSearch(x if length else origin, value, 0.0, trials)


def _is_move(origin: Floats, point: Floats) -> bool:
    return not np.array_equal(_REFERENCE_SIZE + point, _REFERENCE_SIZE + origin)
