"""For the models that run on a power of sigma."""

import math

from pyrugarch._engine.variance.initialization import (
    initial_mean,
    set_initial_h,
    set_omega,
    target_or,
)
from pyrugarch._engine.variance.terms import SigmaAndInverse
from pyrugarch._engine.workspace import Coefficients, Series
from pyrugarch._support.jit import inlined, rare
from pyrugarch._support.jit.lane_math import power
from pyrugarch._support.jit.lane_power import is_moderate, moderate_power
from pyrugarch._support.jit.lanes import LANES, Lanes, any_lane, lane, sqrt, with_lane


@inlined
def fast_power(x: Lanes, y: Lanes) -> Lanes:
    """C's `pow`."""
    if not any_lane(y != 2.0):
        return x * x
    if not any_lane(y != 1.0):
        return x
    return moderate_power(x, y) if is_moderate(x, y) else _general_power(x, y)


@inlined
def sigma_from_power(h: Lanes, exponent: Lanes) -> SigmaAndInverse:
    """The number whose power is `h`, and its inverse."""
    if not any_lane(exponent != 2.0):
        root = sqrt(h)
    elif not any_lane(exponent != 1.0):
        root = h
    elif is_moderate(h, 1.0 / exponent):
        # The next step may be waiting for the inverse, and is spared a division.
        inverse = moderate_power(h, -1.0 / exponent)
        return 1.0 / inverse, inverse
    else:
        root = _general_power(h, 1.0 / exponent)
    return root, 1.0 / root


@rare
def _general_power(x: Lanes, y: Lanes) -> Lanes:
    result = power(x, y)
    if any_lane((x < 0.0) | (y == 0.0)):
        for k in range(LANES):
            base, exponent = lane(x, k), lane(y, k)
            if exponent == 0.0 or (base < 0.0 and exponent == math.floor(exponent)):
                result = with_lane(result, k, base**exponent)
    return result


@inlined
def _absolute_power(x: Lanes, exponent: Lanes) -> Lanes:
    return fast_power(abs(x), exponent)


_mean_power = initial_mean(_absolute_power)


@inlined
def initialize_from_power(c: Coefficients, s: Series, exponent: Lanes) -> Lanes:
    """Start from the mean of `|eps| ** exponent`. A target is taken for a sigma, as in rugarch."""
    h = _mean_power(s, s.preliminary_eps, exponent)
    sigma = _general_power(h, 1.0 / exponent)
    set_omega(c, s, _general_power(target_or(s, sigma), exponent))
    set_initial_h(s, h)
    return sigma
