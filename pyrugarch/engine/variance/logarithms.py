"""For the models that run on the log of the variance."""

from pyrugarch.engine.variance.shared import (
    Scale,
    aim_omega,
    open_with,
    opening_variance,
    target_or,
)
from pyrugarch.engine.workspace import Coefficients, Series
from pyrugarch.jit import inlined
from pyrugarch.jit.lane_math import exp, scalar_log
from pyrugarch.jit.lanes import Lanes, sqrt, where

# Under targeting, rugarch takes the persistence to be at least this far below 1.
_LEAST_GAP = 0.001


@inlined
def sigma_from_log(c: Coefficients, s: Series, t: int) -> Scale:
    inverse = exp(-0.5 * s.level[t])
    return 1.0 / inverse, inverse


@inlined
def log_of_variance(c: Coefficients, s: Series, t: int) -> Lanes:
    return scalar_log(s.sigma[t] * s.sigma[t])


@inlined
def begin_from_log(c: Coefficients, s: Series, keeps_gap: bool) -> Lanes:
    variance = opening_variance(s, s.plain_eps)
    if s.options.targeting:
        gap = 1.0 - c.persistence[0]
        gap = where(gap < _LEAST_GAP, _LEAST_GAP, gap) if keeps_gap else gap
        aim_omega(c, s, scalar_log(target_or(s, variance)) * gap)
    open_with(s, scalar_log(variance))
    return sqrt(variance)
