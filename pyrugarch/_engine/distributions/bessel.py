"""The modified Bessel function K of real order, on lanes.

Everything here is about `G(x) = log(x**order * exp(x) * K(order, x))`, for an order of 0 or more,
which is of moderate size from 0 to infinity.
"""

import numpy as np

from pyrugarch._engine.distributions.special import compact_log
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.jit.lane_math import exp
from pyrugarch._support.jit.lanes import Lanes, Rows, any_lane, broadcast, sqrt, where

# G is analytic in a strip around the axis of log x, so that a polynomial of this many terms gives
# it to rounding error over one unit of that axis, wherever the unit begins.
TERMS = 18

_ODD_NUMBERS = 2 * np.arange(TERMS) + 1
# Row k has the k-th Chebyshev polynomial: its values at the nodes, and its coefficients.
_COSINES = np.cos(np.outer(np.arange(TERMS), _ODD_NUMBERS) % (4 * TERMS) * (np.pi / (2 * TERMS)))
_POWERS = np.zeros((TERMS, TERMS))
_POWERS[0, 0] = _POWERS[1, 1] = 1
for _k in range(2, TERMS):
    _POWERS[_k] = 2 * np.roll(_POWERS[_k - 1], 1) - _POWERS[_k - 2]
_NODES = np.exp(0.5 * (1 + _COSINES[1]))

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
    right = left = broadcast(0.0)
    total, steps = broadcast(1.0), 0.0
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
def fit_log_bessel(order: Lanes, start: Lanes, polynomial: Rows, samples: Rows) -> None:
    """Fill `polynomial` for `G` from `start` to `e * start`. Both tables have `TERMS` rows."""
    for j in range(TERMS):
        samples[j], polynomial[j] = log_bessel(order, start * _NODES[j]), 0.0
    level = samples[TERMS // 2]
    # By way of Chebyshev coefficients, whose quick fall makes the sums of powers stable.
    for k in range(TERMS - 1, -1, -1):
        total = broadcast(0.0)
        for j in range(TERMS):
            total = total + _COSINES[k, j] * (samples[j] - level)
        coefficient = total * (2.0 / TERMS) if k else total * (1.0 / TERMS) + level
        for j in range(k + 1):
            polynomial[j] = polynomial[j] + _POWERS[k, j] * coefficient


@inlined
def fitted_log_bessel(polynomial: Rows, log_ratio: Lanes) -> Lanes:
    """`G(start * exp(log_ratio))`, for `log_ratio` from 0 to 1."""
    # Horner's rule, on the even and the odd terms side by side.
    y = 2.0 * log_ratio - 1.0
    square, even, odd = y * y, polynomial[TERMS - 2], polynomial[TERMS - 1]
    for k in range(TERMS - 4, -1, -2):
        even, odd = even * square + polynomial[k], odd * square + polynomial[k + 1]
    return even + y * odd
