"""A variance that never moves, for a model of the mean alone.

    sigma[t] = omega

What must be stationary is then the mean, so the constraint is on the roots of its AR polynomial.
"""

import math

import numpy as np

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.initialization import set_initial_h
from pyrugarch._engine.variance.terms import SigmaAndInverse
from pyrugarch._engine.workspace import Coefficients, Series, Workspace
from pyrugarch._numerics.complex_numbers import is_zero, minus, over, plus, times
from pyrugarch._support.jit import inlined, linked
from pyrugarch._support.jit.lanes import LANES, Lanes, Rows, broadcast, lane, with_lane
from pyrugarch._support.typing import Floats

# rugarch bars a smallest root beyond this, too.
FURTHEST_ROOT = 100.0
# Its stand-in for the root, when the mean is fractionally differenced.
_UNCHECKED_ROOT = 2.0
_MOST_SWEEPS = 100
_ROOT_TOLERANCE = 1e-12


@linked
def _smallest_root(ar: Rows, k: int) -> float:
    """The least modulus at which `1 - ar(z)` is zero in lane `k`, by Aberth's (1973) iteration."""
    order = len(ar)
    while order and lane(ar[order - 1], k) == 0.0:
        order -= 1
    if order < 2:
        return 1.0 / abs(lane(ar[0], k)) if order else math.inf
    radius, inverses = 0.0, np.empty((order, 2))
    for j in range(order):
        radius = max(radius, abs(lane(ar[j], k)) ** (1.0 / (j + 1)))
    for j in range(order):
        angle = 0.4 + 2 * math.pi * j / order
        inverses[j, 0], inverses[j, 1] = radius * math.cos(angle), radius * math.sin(angle)
    for _ in range(_MOST_SWEEPS):
        if _aberth_step(ar, k, inverses) <= _ROOT_TOLERANCE * radius:
            break
    largest = 0.0
    for j in range(order):
        largest = max(largest, math.hypot(inverses[j, 0], inverses[j, 1]))
    return 1.0 / largest


@linked
def _aberth_step(ar: Rows, k: int, inverses: Floats) -> float:
    """Improve each inverse root in turn, and return the longest step."""
    longest = 0.0
    for i in range(len(inverses)):
        z = inverses[i, 0], inverses[i, 1]
        value, slope, repulsion = (1.0, 0.0), (0.0, 0.0), (0.0, 0.0)
        for j in range(len(inverses)):
            slope = plus(times(slope, z), value)
            value = minus(times(value, z), (lane(ar[j], k), 0.0))
            gap = minus(z, (inverses[j, 0], inverses[j, 1]))
            if not is_zero(gap):
                repulsion = plus(repulsion, over((1.0, 0.0), gap))
        divisor = minus(slope, times(value, repulsion))
        if not is_zero(divisor):
            step = over(value, divisor)
            inverses[i, 0], inverses[i, 1] = minus(z, step)
            longest = max(longest, math.hypot(*step))
    return longest


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    roots, stationary = broadcast(_UNCHECKED_ROOT), broadcast(1.0)
    for k in range(LANES if len(c.ar) and not len(c.arfima) else 0):
        root = _smallest_root(c.ar, k)
        roots = with_lane(roots, k, root)
        stationary = with_lane(stationary, k, 1.0 if 1.0 <= root <= FURTHEST_ROOT else 0.0)
    c.persistence[0] = 0.0
    c.constraints[0] = roots
    c.stationary[0] = stationary


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    set_initial_h(s, abs(c.omega[0]))
    return abs(c.omega[0])


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    return abs(c.omega[0])


@inlined
def sigma_from_h(c: Coefficients, s: Series, t: int) -> SigmaAndInverse:
    return s.h[t], 1.0 / s.h[t]


@inlined
def h_from_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return s.sigma[t]


def long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return mean_intercept**2


CONSTANT = VarianceModel(
    precompute, initialize, step, sigma_from_h, h_from_sigma, long_run=long_run
)
