"""The ARMA recursion for several parameter vectors at once, and its conditional sum of squares.

A parameter vector holds the AR terms, the MA terms, and a coefficient for each column of the
design. The recursion runs on the level, which is the series less its regression.
"""

from typing import NamedTuple

import numpy as np

from pyrugarch._support.jit import allow_interrupt_at, inlined, kernel, linked
from pyrugarch._support.jit.lanes import LANES, Lanes, Rows, broadcast, lane, rows
from pyrugarch._support.typing import Floats

# The tables of `ArmaWorkspace.scratch`. Lags past an order, and the last row of a state, stay zero.
TABLES = 7
AR, MA, SLOPES, STATE, KALMAN_STATE, GAIN, GAIN_CHANGE = range(TABLES)


class ArmaWorkspace(NamedTuple):
    series: Floats
    design: Floats
    ar_order: int
    ma_order: int
    lags: int
    """The larger order."""
    scratch: Floats
    """Tables of lanes, each longer than twice the lags and than the design is wide."""


@linked
def load(problem: ArmaWorkspace, points: Floats, first: int) -> None:
    """Put the points from `first` on into the lanes, and clear the state."""
    scratch, p, q = problem.scratch, problem.ar_order, problem.ma_order
    for k in range(LANES):
        row = first + k if first + k < len(points) else first
        for j in range(points.shape[1]):
            if j < p:
                scratch[AR, j, k] = points[row, j]
            elif j < p + q:
                scratch[MA, j - p, k] = points[row, j]
            else:
                scratch[SLOPES, j - p - q, k] = points[row, j]
        for j in range(problem.lags):
            scratch[STATE, j, k] = 0.0


@inlined
def mean_at(series: Floats, design: Floats, slopes: Rows, t: int) -> Lanes:
    level = broadcast(series[t])
    for j in range(design.shape[1]):
        level -= slopes[j] * design[t, j]
    return level


@inlined
def advance(ar: Rows, ma: Rows, state: Rows, lags: int, level: Lanes, residual: Lanes) -> Lanes:
    """Take in one observation, and predict the next level.

    Row j of `state` is what the past contributes to the level j steps after that.
    """
    prediction = state[1] + ar[0] * level + ma[0] * residual
    for j in range(1, lags):
        state[j] = state[j + 1] + ar[j] * level + ma[j] * residual
    return prediction


@kernel
def conditional_objective(problem: ArmaWorkspace, points: Floats, values: Floats) -> None:
    """Half the log of the mean squared residual, given the first `ar_order` observations."""
    series, design, given, _, lags, scratch = problem
    ar, ma = rows(scratch[AR]), rows(scratch[MA])
    slopes, state = rows(scratch[SLOPES]), rows(scratch[STATE])
    for first in range(0, len(points), LANES):
        allow_interrupt_at(first // LANES, len(series) * (lags + 1))
        load(problem, points, first)
        zero = prediction = squares = broadcast(0.0)
        for t in range(len(series)):
            level = mean_at(series, design, slopes, t)
            residual = level - prediction if t >= given else zero
            squares = squares + residual * residual
            prediction = advance(ar, ma, state, lags, level, residual)
        for k in range(LANES):
            if first + k < len(points):
                values[first + k, 0] = 0.5 * np.log(lane(squares, k) / (len(series) - given))
