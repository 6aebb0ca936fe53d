"""For the models that run on a power of sigma."""

import math

from pyrugarch.engine.variance.shared import open_with, opening_variance, settle_omega, target_or
from pyrugarch.engine.workspace import Coefficients, Series
from pyrugarch.jit import inlined, subroutine
from pyrugarch.jit.lane_math import power
from pyrugarch.jit.lanes import LANES, Lanes, any_lane, lane, sqrt, with_lane


@inlined
def raised(x: Lanes, y: Lanes) -> Lanes:
    """C's `pow`."""
    if not any_lane(y != 2.0):
        return x * x
    if not any_lane(y != 1.0):
        return x
    return _raised_to_any(x, y)


@subroutine
def _raised_to_any(x: Lanes, y: Lanes) -> Lanes:
    if not any_lane(y != 0.5):
        return sqrt(x)
    result = power(x, y)
    if any_lane((x < 0.0) | (y == 0.0)):
        for k in range(LANES):
            base, exponent = lane(x, k), lane(y, k)
            if exponent == 0.0 or (base < 0.0 and exponent == math.floor(exponent)):
                result = with_lane(result, k, base**exponent)
    return result


@inlined
def begin_from_power(c: Coefficients, s: Series, exponent: Lanes) -> Lanes:
    """Start from the mean of `|eps| ** exponent`. A target is taken for a sigma, as in rugarch."""
    for t in range(s.options.opening_length):
        s.z[t] = sqrt(raised(abs(s.plain_eps[t]), exponent))
    level = opening_variance(s, s.z)
    sigma = raised(level, 1.0 / exponent)
    settle_omega(c, s, raised(target_or(s, sigma), exponent))
    open_with(s, level)
    return sigma
