"""For the models that run on the log of the variance."""

from pyrugarch._engine.variance.initialization import (
    initial_variance,
    set_initial_h,
    target_omega,
    target_or,
)
from pyrugarch._engine.variance.terms import SigmaAndInverse
from pyrugarch._engine.workspace import Coefficients, Series
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lane_math import exp, scalar_log
from pyrugarch._support.jit.lanes import Lanes, sqrt, where

# Under targeting, rugarch takes the persistence to be at least this far below 1.
_LEAST_GAP = 0.001


@inlined
def sigma_from_log_variance(c: Coefficients, s: Series, t: int) -> SigmaAndInverse:
    inverse = exp(-0.5 * s.h[t])
    return 1.0 / inverse, inverse


@inlined
def log_variance_from_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return scalar_log(s.sigma[t] * s.sigma[t])


@inlined
def initialize_from_log(c: Coefficients, s: Series, keeps_gap: bool) -> Lanes:
    variance = initial_variance(s, s.preliminary_eps)
    if s.options.targeting:
        gap = 1.0 - c.persistence[0]
        gap = where(gap < _LEAST_GAP, _LEAST_GAP, gap) if keeps_gap else gap
        target_omega(c, s, scalar_log(target_or(s, variance)) * gap)
    set_initial_h(s, scalar_log(variance))
    return sqrt(variance)
