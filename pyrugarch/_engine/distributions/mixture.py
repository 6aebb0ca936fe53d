"""Draws of `mu + beta W + sqrt(W) Z`, with `W` generalized inverse Gaussian and `Z` normal.

`W` comes from Dagpunar's (1989) ratio of uniforms about the mode.
"""

import math
from functools import lru_cache

import numpy as np

from pyrugarch._engine.distributions.base import Values
from pyrugarch._engine.distributions.hyperbolic import GHParameters
from pyrugarch._numerics.random import normal_quantile, stream, uniform
from pyrugarch._numerics.uniroot import uniroot
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.typing import EPSILON, Floats, Ints

_ROOT_TOLERANCE = math.sqrt(EPSILON)


def draw_mixture(count: int, natural: GHParameters, lambda_: Values) -> Floats:
    """Generalized hyperbolic draws, or NaN where the parameters are invalid."""
    alpha, beta, delta, mu = natural
    chi, psi = delta * delta, alpha * alpha - beta * beta
    envelopes = np.array([_envelope(*each) for each in np.broadcast(lambda_, chi * psi)])
    if not (count and np.isfinite(envelopes).all()):
        return np.full(count, np.nan)
    mixing, normals = np.empty(count), np.empty(count)
    with stream() as state:
        _fill(state, envelopes, mixing, normals)
    mixing /= np.sqrt(psi / chi)
    return mu + mixing * beta + np.sqrt(mixing) * normals


@lru_cache(maxsize=64)
def _envelope(lambda_: float, zeta_squared: float) -> tuple[float, ...]:
    """For the density `y**(lambda - 1) exp(-zeta (y + 1/y) / 2)`, the fields that `_fill` reads."""
    power, zeta = float(lambda_) - 1, math.sqrt(zeta_squared) if zeta_squared > 0 else math.nan
    mode = (power + math.sqrt(power * power + zeta * zeta)) / zeta
    if not 0 < mode < math.inf:
        return (math.nan,) * 6

    def log_root_density(y: float) -> float:
        return 0.5 * power * math.log(y) - 0.25 * zeta * (y + 1 / y)

    def turning(y: float) -> float:
        """Zero where `(y - mode) sqrt(density)` has an extreme."""
        half = 0.5 * zeta
        return ((half * y - (half * mode + power + 2)) * y + power * mode - half) * y + half * mode

    beyond = mode
    while turning(beyond) <= 0:
        beyond *= 2
    peak = log_root_density(mode)
    extremes = (
        uniroot(turning, *ends, _ROOT_TOLERANCE, _ROOT_TOLERANCE)
        for ends in ((mode, beyond), (0.0, mode))
    )
    right, left = (
        (y - mode) * math.exp(log_root_density(y) - peak) if y > 0 else -mode for y in extremes
    )
    return power, zeta, mode, peak, right, left


@kernel
def _fill(state: Ints, envelopes: Floats, mixing: Floats, normals: Floats) -> None:
    # rugarch reloads the stream after each normal draw, so that the two uniforms of that draw are
    # also the first candidate of the next.
    u, v = uniform(state), uniform(state)
    for i in range(mixing.size):
        allow_interrupt_at(i, 1)
        e = i if len(envelopes) > 1 else 0
        power, zeta, mode = envelopes[e, 0], envelopes[e, 1], envelopes[e, 2]
        peak, right, left = envelopes[e, 3], envelopes[e, 4], envelopes[e, 5]
        accepted = False
        while not accepted:
            mixing[i] = y = mode + right * v / u + left * (1.0 - v) / u
            accepted = y > 0.0 and (
                math.log(u) + peak <= 0.5 * power * math.log(y) - 0.25 * zeta * (y + 1.0 / y)
            )
            u, v = uniform(state), uniform(state)
        normals[i] = normal_quantile((int(2.0**27 * u) + v) * 2.0**-27)
