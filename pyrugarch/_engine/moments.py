"""Expectations over a standardised shock, with the errors and failures of rugarch's integrals."""

import math

import numpy as np

from pyrugarch._engine.distributions.base import GHLAMBDA, SHAPE, SKEW
from pyrugarch._engine.distributions.ghst import NEARLY_ZERO
from pyrugarch._engine.distributions.ghyp import NEARLY_ONE
from pyrugarch._engine.distributions.normal import LOG_FLOOR
from pyrugarch._numerics.integrate import MOST_ROWS, OK, TOLERANCE, WORK, Work, begin, refine
from pyrugarch._support.jit import Pointer, inlined, invoke, kernel, subroutine
from pyrugarch._support.jit.lane_math import exp, log
from pyrugarch._support.jit.lanes import LANES, rows, where
from pyrugarch._support.typing import Floats


@kernel
def shock_moment(
    log_density: Pointer,
    skew: float,
    shape: float,
    ghlambda: float,
    rotation: float,
    shift: float,
    power: float,
) -> float:
    """`E[(|z - shift| - rotation (z - shift)) ** power]`, or NaN if the integration fails."""
    work, memory = _begin(skew, shape, ghlambda, math.inf)
    points, logs, pars = memory[:MOST_ROWS], memory[MOST_ROWS:-3], memory[-3:]
    odd = power % 2.0
    power_of_minus_one = 1.0 if odd == 0.0 else -1.0 if odd == 1.0 else math.nan
    while True:
        count = refine(work, points)
        if not count:
            return _result(work)
        invoke(log_density, (points[:count], pars, logs[:count]))
        for r in range(count):
            z, log_f = rows(points)[r] - shift, rows(logs)[r]
            # Far out, a high power would make something of the normal's floor.
            log_f = where(log_f == LOG_FLOOR, -math.inf, log_f)
            factor = abs(z) - rotation * z
            if power != 1.0:
                log_f = log_f + power * log(abs(factor)) if power != 0.0 else log_f
                factor = where(factor < 0.0, power_of_minus_one, 1.0)
            rows(points)[r] = factor * exp(log_f)


@kernel
def probability_below_zero(
    log_density: Pointer, skew: float, shape: float, ghlambda: float
) -> float:
    """`P(z < 0)`, or NaN if the integration fails."""
    work, memory = _begin(skew, shape, ghlambda, 0.0)
    points, pars = memory[:MOST_ROWS], memory[-3:]
    while True:
        count = refine(work, points)
        if not count:
            return _result(work)
        invoke(log_density, (points[:count], pars, points[:count]))
        for r in range(count):
            rows(points)[r] = exp(rows(points)[r])


@subroutine
def _begin(skew: float, shape: float, ghlambda: float, upper: float) -> tuple[Work, Floats]:
    """The work of an integral up to `upper`, and room for points, logs and shape parameters."""
    work, memory = np.empty(1, WORK), np.empty((2 * MOST_ROWS + 3, LANES))
    begin(work, -math.inf, upper, TOLERANCE, TOLERANCE)
    # R integrates the density for users, which lacks two faults of the likelihood's: the gap of
    # ghst at a skew of 0, and the wrong constant of ghyp at a lambda of 1.
    rows(memory)[2 * MOST_ROWS + SKEW] = skew if skew != 0.0 else NEARLY_ZERO
    rows(memory)[2 * MOST_ROWS + SHAPE] = shape
    rows(memory)[2 * MOST_ROWS + GHLAMBDA] = ghlambda if ghlambda != 1.0 else NEARLY_ONE
    return work, memory


@inlined
def _result(work: Work) -> float:
    return work[0].value if work[0].status == OK else math.nan
