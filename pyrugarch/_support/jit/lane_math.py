"""Elementary functions of `Lanes`, good to about one unit in the last place."""

import math

import numpy as np

from pyrugarch._support.jit.lanes import (
    LANES,
    Lanes,
    Mask,
    any_lane,
    exponent,
    lane,
    mantissa,
    power_of_two,
    where,
    with_lane,
)
from pyrugarch._support.jit.subroutines import inlined, rare, subroutine

LOG_2 = math.log(2)
# log 2 in two parts, the first short enough that its product with an exponent is exact.
_LOG_2_HIGH = 0.693147180369123816490
_LOG_2_LOW = 1.90821492927058770002e-10
# Adding and subtracting this rounds to a whole number.
ROUNDER = 1.5 * 2.0**52
_SMALLEST_NORMAL = 2.0**-1022
_SQRT_2 = math.sqrt(2)


@inlined
def is_finite(x: Lanes) -> Mask:
    return abs(x) < math.inf


@inlined
def clip(x: Lanes, low: float, high: float) -> Lanes:
    """`x` moved into the range; NaN stays NaN."""
    return where(x < low, low, where(x > high, high, x))


@inlined
def exp(x: Lanes) -> Lanes:
    if any_lane(~(abs(x) < 700.0)):
        return _exp_of_any(x)
    series, k = _exp_in_parts(x)
    return series * power_of_two(k)


@rare
def _exp_of_any(x: Lanes) -> Lanes:
    series, k = _exp_in_parts(clip(x, -750.0, 710.0))
    # Two factors, so that overflow and gradual underflow happen as in libm.
    half = (k * 0.5 + ROUNDER) - ROUNDER
    return series * power_of_two(half) * power_of_two(k - half)


@inlined
def _exp_in_parts(x: Lanes) -> tuple[Lanes, Lanes]:
    # exp x = 2**k exp r with |r| <= log(2)/2. The series is summed in pairs, for a short chain.
    k = (x * (1 / LOG_2) + ROUNDER) - ROUNDER
    r = (x - k * _LOG_2_HIGH) - k * _LOG_2_LOW
    r2 = r * r
    r4 = r2 * r2
    low = (1 / 2 + r * (1 / 6)) + r2 * (1 / 24 + r * (1 / 120))
    middle = (1 / 720 + r * (1 / 5040)) + r2 * (1 / 40320 + r * (1 / 362880))
    high = (1 / 3628800 + r * (1 / 39916800)) + r2 * (1 / 479001600 + r * (1 / 6227020800))
    return 1.0 + (r + r2 * (low + r4 * (middle + r4 * high))), k


@inlined
def log(x: Lanes) -> Lanes:
    # At the exact limits of the normal numbers, LLVM would make ten instructions of this test.
    if any_lane(~((x > 1e-300) & (x < 1e300))):
        return _log_of_any(x)
    return _log_of_normal(x)


@inlined
def _log_of_normal(x: Lanes) -> Lanes:
    # x = 2**e (1 + f), and log(1 + f) = 2 atanh s with s = f / (2 + f).
    m = mantissa(x)
    above = m > _SQRT_2
    e = exponent(x) + where(above, 1.0, 0.0)
    f = where(above, 0.5 * m, m) - 1.0
    s = f / (2.0 + f)
    u = s * s
    u2 = u * u
    u4 = u2 * u2
    low = (2 / 3 + u * (2 / 5)) + u2 * (2 / 7 + u * (2 / 9))
    middle = (2 / 11 + u * (2 / 13)) + u2 * (2 / 15 + u * (2 / 17))
    tail = u * (low + u4 * (middle + u4 * (2 / 19 + u * (2 / 21))))
    return e * _LOG_2_HIGH + (f - (s * (f - tail) - e * _LOG_2_LOW))


@rare
def _log_of_any(x: Lanes) -> Lanes:
    # Ordinary lanes take the usual route, so that no lane's result depends on its neighbours.
    tiny = x < _SMALLEST_NORMAL
    result = _log_of_normal(where(tiny, x * 2.0**54, x)) - where(tiny, 54 * LOG_2, 0.0)
    special = where(x == 0.0, -math.inf, where(x > 0.0, x, math.nan))
    return where((x > 0.0) & (x < math.inf), result, special)


@inlined
def power(x: Lanes, y: Lanes | float) -> Lanes:
    """`x ** y` for `x >= 0` and `y != 0`."""
    return exp(y * log(x))


@subroutine
def log_gamma(x: Lanes) -> Lanes:
    """Not vectorised: for constants, outside inner loops."""
    for k in range(LANES):
        x = with_lane(x, k, math.lgamma(lane(x, k)))
    return x


@subroutine
def scalar_log(x: Lanes) -> Lanes:
    """Not vectorised, but quick to compile: for use outside inner loops."""
    for k in range(LANES):
        x = with_lane(x, k, np.log(lane(x, k)))
    return x
