"""Expectations over the shock, integrated once for as long as their arguments stay the same."""

from pyrugarch._engine.moments import probability_below_zero, shock_moment
from pyrugarch._engine.workspace import Coefficients, Series
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import LANES, Lanes, any_lane, broadcast, lane, with_lane

# A row of the memo holds the arguments, then a 1 that tells it from a blank row, then the result.
_RESULT = LANES - 1


@inlined
def _key(c: Coefficients, k: int, rotation: Lanes, shift: Lanes, power: Lanes) -> Lanes:
    key, arguments = broadcast(1.0), (c.skew[0], c.shape[0], c.ghlambda[0], rotation, shift, power)
    for place in range(len(arguments)):
        key = with_lane(key, place, lane(arguments[place], k))
    return key


@inlined
def _is_new(key: Lanes, remembered: Lanes) -> bool:
    return any_lane(key != with_lane(remembered, _RESULT, 1.0))


@inlined
def absolute_moment(
    c: Coefficients, s: Series, lag: int, rotation: Lanes, shift: Lanes, power: Lanes
) -> Lanes:
    """`E[(|z - shift| - rotation (z - shift)) ** power]`."""
    result = broadcast(0.0)
    for k in range(LANES):
        key = _key(c, k, rotation, shift, power)
        if _is_new(key, c.memo[lag]):
            pars = lane(c.skew[0], k), lane(c.shape[0], k), lane(c.ghlambda[0], k)
            term = lane(rotation, k), lane(shift, k), lane(power, k)
            c.memo[lag] = with_lane(key, _RESULT, shock_moment(s.options.density, *pars, *term))
        result = with_lane(result, k, lane(c.memo[lag], _RESULT))
    return result


@inlined
def prob_negative(c: Coefficients, s: Series) -> Lanes:
    """`P(z < 0)`."""
    result = unused = broadcast(0.0)
    for k in range(LANES):
        key = _key(c, k, unused, unused, unused)
        if _is_new(key, c.memo[0]):
            pars = lane(c.skew[0], k), lane(c.shape[0], k), lane(c.ghlambda[0], k)
            c.memo[0] = with_lane(key, _RESULT, probability_below_zero(s.options.density, *pars))
        result = with_lane(result, k, lane(c.memo[0], _RESULT))
    return result
