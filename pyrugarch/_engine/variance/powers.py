"""For the models that run on a power of sigma."""

import math

from pyrugarch._engine.variance.shared import (
    Scale,
    initial_mean,
    set_initial_levels,
    set_omega,
    target_or,
)
from pyrugarch._engine.workspace import Coefficients, Series
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.jit.lane_math import power
from pyrugarch._support.jit.lane_power import is_moderate, moderate_power
from pyrugarch._support.jit.lanes import LANES, Lanes, any_lane, lane, sqrt, with_lane


@inlined
def raised(x: Lanes, y: Lanes) -> Lanes:
    """C's `pow`."""
    if not any_lane(y != 2.0):
        return x * x
    if not any_lane(y != 1.0):
        return x
    return moderate_power(x, y) if is_moderate(x, y) else _raised_to_any(x, y)


@inlined
def root_of(level: Lanes, exponent: Lanes) -> Scale:
    """The number whose power is `level`, and its inverse."""
    if not any_lane(exponent != 2.0):
        root = sqrt(level)
    elif not any_lane(exponent != 1.0):
        root = level
    elif is_moderate(level, 1.0 / exponent):
        # The next step may be waiting for the inverse, and is spared a division.
        inverse = moderate_power(level, -1.0 / exponent)
        return 1.0 / inverse, inverse
    else:
        root = _raised_to_any(level, 1.0 / exponent)
    return root, 1.0 / root


@subroutine
def _raised_to_any(x: Lanes, y: Lanes) -> Lanes:
    result = power(x, y)
    if any_lane((x < 0.0) | (y == 0.0)):
        for k in range(LANES):
            base, exponent = lane(x, k), lane(y, k)
            if exponent == 0.0 or (base < 0.0 and exponent == math.floor(exponent)):
                result = with_lane(result, k, base**exponent)
    return result


@inlined
def _power_of_size(x: Lanes, exponent: Lanes) -> Lanes:
    return raised(abs(x), exponent)


_mean_power = initial_mean(_power_of_size)


@inlined
def initialize_from_power(c: Coefficients, s: Series, exponent: Lanes) -> Lanes:
    """Start from the mean of `|eps| ** exponent`. A target is taken for a sigma, as in rugarch."""
    level = _mean_power(s, s.plain_eps, exponent)
    sigma = _raised_to_any(level, 1.0 / exponent)
    set_omega(c, s, _raised_to_any(target_or(s, sigma), exponent))
    set_initial_levels(s, level)
    return sigma
