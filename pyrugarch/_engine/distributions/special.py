"""What several densities need on lanes."""

import math

import numpy as np

from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.jit.lane_math import exp, log
from pyrugarch._support.jit.lanes import LANES, Lanes, any_lane, lane, where, with_lane

LOG_ROOT_2_PI = 0.5 * math.log(2 * math.pi)
# Densities with a log below this are near the subnormal numbers, which have few digits.
LOG_UNDERFLOW = -700.0

_LARGEST_GAMMA_ARGUMENT = 171.61447887182298


@subroutine
def gamma(x: Lanes) -> Lanes:
    """The gamma function, infinite where R's is. For constants, outside inner loops.

    A ratio of these is far smoother than a difference of their logs.
    """
    previous = value = math.nan
    for k in range(LANES):
        argument = lane(x, k)
        if argument != previous:
            previous = argument
            if 1e-300 < argument <= _LARGEST_GAMMA_ARGUMENT:
                value = math.gamma(argument)
            else:
                value = math.inf if argument > 0.0 else math.nan
        x = with_lane(x, k, value)
    return x


@subroutine
def compact_log(x: Lanes) -> Lanes:
    """`log` as a call: outside inner loops, a copy in each place would only cost compile time."""
    return log(x)


@subroutine
def compact_exp(x: Lanes) -> Lanes:
    """`exp` as a call."""
    return exp(x)


@subroutine
def rounded_by_division(log_density: Lanes, scale: Lanes) -> Lanes:
    """rugarch divides a density by its scale before it takes the log, and so rounds once more.

    That shows only where either has all but underflowed, but it steers a poor start.
    """
    for k in range(LANES):
        value, divisor = lane(log_density, k), lane(scale, k)
        if value < LOG_UNDERFLOW / 2 and min(value, value - np.log(divisor)) < LOG_UNDERFLOW:
            rounded = np.log(math.exp(value) / divisor) + np.log(divisor)
            log_density = with_lane(log_density, k, rounded)
    return log_density


@inlined
def log_of_product(
    exponent: Lanes, a: Lanes | float, b: Lanes | float, log_ab: Lanes | float
) -> Lanes:
    """`log(exp(exponent) * a * b)`, underflowing as it does when computed in that order."""
    total = exponent + log_ab
    underflows = (exponent < LOG_UNDERFLOW) | (total < LOG_UNDERFLOW)
    if any_lane(underflows):
        return where(underflows, compact_log(compact_exp(exponent) * a * b), total)
    return total
