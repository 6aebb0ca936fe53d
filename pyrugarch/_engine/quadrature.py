"""Expectations over a standardised shock, as weighted sums that reach the heaviest tails."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions import Distribution, ShapeParameters
from pyrugarch._support.typing import Floats

# Simpson's rule in `s`, where the distance from the edge is `sinh(s)`.
_REACH, _STEPS = 36.0, 9000


class Quadrature(NamedTuple):
    """`weights @ g(z)` is the expectation of `g`."""

    z: Floats
    weights: Floats


def tail_quadrature(
    distribution: Distribution, pars: ShapeParameters, edge: float, side: float
) -> Quadrature:
    """For the shocks below `edge` if `side` is -1, and above it if 1."""
    s, step = np.linspace(0, _REACH, _STEPS + 1, retstep=True)
    z = edge + side * np.sinh(s)
    with np.errstate(all="ignore"):
        density = np.nan_to_num(distribution.density(z, pars), posinf=0.0)
    simpson = np.concatenate([[1.0], np.resize([4.0, 2.0], _STEPS)]) * step / 3
    # What is left at the far end is rugarch's floor under a density that has underflowed.
    kept = density > density[-1]
    return Quadrature(z[kept], (density * np.cosh(s) * simpson)[kept])


def full_quadrature(distribution: Distribution, pars: ShapeParameters) -> Quadrature:
    halves = (tail_quadrature(distribution, pars, 0.0, side) for side in (-1.0, 1.0))
    z, weights = map(np.concatenate, zip(*halves, strict=True))
    return Quadrature(z, weights / weights.sum())


def moment_limit(distribution: Distribution, pars: ShapeParameters) -> float:
    """Absolute moments exist below this order."""
    if distribution.name == "ghst":
        return pars.shape / 2 if pars.skew else pars.shape
    return pars.shape if distribution.name in ("std", "sstd") else math.inf


def has_light_tails(distribution: Distribution, pars: ShapeParameters) -> bool:
    """Whether they fall at least as fast as some exponential."""
    if distribution.name in ("ged", "sged"):
        return pars.shape >= 1
    return distribution.name != "jsu" and moment_limit(distribution, pars) == math.inf
