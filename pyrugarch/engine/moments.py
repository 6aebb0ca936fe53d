"""Expectations over a standardised shock, with the errors and failures of rugarch's integrals."""

import math

import numpy as np

from pyrugarch.engine.distributions.base import GHLAMBDA, SHAPE, SKEW
from pyrugarch.engine.distributions.normal import LOG_FLOOR
from pyrugarch.jit import Pointer, invoke, kernel
from pyrugarch.jit.lane_math import exp, log
from pyrugarch.jit.lanes import LANES, rows, where
from pyrugarch.solvers.quadrature import MOST_ROWS, OK, TOLERANCE, WORK, begin, refine

_NEARLY_ZERO = 1e-200
_NEARLY_ONE = math.nextafter(1.0, 2.0)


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
    return _integral(log_density, skew, shape, ghlambda, rotation, shift, power, math.inf)


@kernel
def probability_below_zero(
    log_density: Pointer, skew: float, shape: float, ghlambda: float
) -> float:
    """`P(z < 0)`, or NaN if the integration fails."""
    return _integral(log_density, skew, shape, ghlambda, 0.0, 0.0, 0.0, 0.0)


@kernel
def _integral(
    log_density: Pointer,
    skew: float,
    shape: float,
    ghlambda: float,
    rotation: float,
    shift: float,
    power: float,
    upper: float,
) -> float:
    work, memory = np.empty(1, WORK), np.empty((2 * MOST_ROWS + 3, LANES))
    points, logs, form = memory[:MOST_ROWS], memory[MOST_ROWS:-3], memory[-3:]
    # R integrates the density for users, which lacks three faults of the likelihood's: the gap of
    # ghst at a skew of 0, the wrong constant of ghyp at a lambda of 1, and the normal's floor.
    rows(form)[SKEW] = skew if skew != 0.0 else _NEARLY_ZERO
    rows(form)[SHAPE] = shape
    rows(form)[GHLAMBDA] = ghlambda if ghlambda != 1.0 else _NEARLY_ONE
    odd = power % 2.0
    power_of_minus_one = 1.0 if odd == 0.0 else -1.0 if odd == 1.0 else math.nan
    count = begin(work, points, -math.inf, upper, TOLERANCE, TOLERANCE)
    while count:
        invoke(log_density, (points[:count], form, logs[:count]))
        for r in range(count):
            z, log_f = rows(points)[r] - shift, rows(logs)[r]
            log_f = where(log_f == LOG_FLOOR, -math.inf, log_f)
            factor = abs(z) - rotation * z
            if power != 1.0:
                if power != 0.0:
                    log_f = log_f + power * log(abs(factor))
                factor = where(factor < 0.0, power_of_minus_one, 1.0)
            rows(points)[r] = factor * exp(log_f)
        count = refine(work, points)
    return work[0]["value"] if work[0]["status"] == OK else math.nan
