"""The modified Bessel function K of real order, on lanes.

Everything here is about `G(x) = log(x**order * exp(x) * K(order, x))`, for an order of 0 or more,
which is of moderate size from 0 to infinity.
"""

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.engine.distributions.special import compact_exp, compact_log
from pyrugarch.jit import inlined, subroutine
from pyrugarch.jit.lane_math import exp
from pyrugarch.jit.lanes import Lanes, Rows, any_lane, rows, spread, sqrt, where

# G is analytic in a strip around the axis of log x, so that this many Chebyshev terms give it to
# rounding error over this much of the axis, wherever that stretch begins.
TERMS = 40
LOG_REACH = 4.0

_ODD_NUMBERS = 2 * np.arange(TERMS) + 1
# Row k has the k-th Chebyshev polynomial at the nodes.
_COSINES = np.cos(np.outer(np.arange(TERMS), _ODD_NUMBERS) % (4 * TERMS) * (np.pi / (2 * TERMS)))

# Too small to change a sum of 1 or more, so a lane gains nothing by waiting for its neighbours.
_NEGLIGIBLE = 1e-17
# Beyond this the step would be lost to rounding, and G to any x that it is added to.
_LARGEST_ARGUMENT = 1e24


@subroutine
def log_bessel(order: Lanes, x: Lanes) -> Lanes:
    """`G(x)`, by the trapezoidal rule on `2 K = integral of exp(order t - x cosh t)`.

    The rule converges geometrically. Its nodes run outwards from the peak of the integrand.
    """
    x = where(x > _LARGEST_ARGUMENT, _LARGEST_ARGUMENT, x)
    curvature = sqrt(x * x + order * order)
    excess = x * x / (curvature + order)
    growth = 1.0 + 1.0 / sqrt(14.0 + 2.0 * curvature)
    step, up, down = compact_log(growth), growth - 1.0, (1.0 - growth) / growth
    # At a distance s from the peak, `right` is exp(s) - 1 and `left` is exp(-s) - 1.
    right = left = spread(0.0)
    total, steps = spread(1.0), 0.0
    while True:
        right, left, steps = right + up * (1.0 + right), left + down * (1.0 + left), steps + 1.0
        shared, distance = 0.5 * excess * right * left, steps * step
        pair = exp(shared - order * (right - distance)) + exp(shared - order * (left + distance))
        counts = pair > _NEGLIGIBLE
        if not any_lane(counts):
            break
        total = total + where(counts, pair, 0.0)
    log_peak = order * (compact_log(order + curvature) - order / (curvature + x))
    return log_peak + compact_log(0.5 * step * total)


@subroutine
def fit_log_bessel(order: Lanes, start: Lanes, table: Floats) -> None:
    """Put the Chebyshev series of `G` from `start` on in `table`, which has `2 * TERMS` rows."""
    series = rows(table)
    level = log_bessel(order, start)
    for j in range(TERMS):
        x = start * compact_exp(spread(0.5 * LOG_REACH * (1.0 + _COSINES[1, j])))
        series[TERMS + j] = log_bessel(order, x) - level
    for k in range(TERMS):
        total = spread(0.0)
        for j in range(TERMS):
            total = total + _COSINES[k, j] * series[TERMS + j]
        series[k] = total * (2.0 / TERMS) if k else total * (1.0 / TERMS) + level


@inlined
def fitted_log_bessel(series: Rows, log_ratio: Lanes) -> Lanes:
    """`G(start * exp(log_ratio))`, for `log_ratio` from 0 to `LOG_REACH`."""
    # Clenshaw's recurrence, on the even and the odd terms side by side.
    y = log_ratio * (2.0 / LOG_REACH) - 1.0
    factor = 4.0 * y * y - 2.0
    even = odd = last_even = last_odd = spread(0.0)
    for k in range(TERMS - 2, -1, -2):
        even, last_even = (series[k] - last_even) + factor * even, even
        odd, last_odd = (series[k + 1] - last_odd) + factor * odd, odd
    return (even - 0.5 * factor * last_even) + y * (odd - last_odd)
