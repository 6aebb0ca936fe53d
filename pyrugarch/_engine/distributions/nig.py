"""The normal inverse Gaussian distribution, which is ghyp at a lambda of -1/2."""

import math

import numpy as np

from pyrugarch._engine.distributions import ghyp
from pyrugarch._engine.distributions.base import (
    SHAPE,
    SKEW,
    Distribution,
    ShapeParameters,
    density_from,
)
from pyrugarch._engine.distributions.hyperbolic import fill_log_density, standardised_lanes
from pyrugarch._engine.distributions.tails import map_by_parameters, with_limits_at_0_and_1
from pyrugarch._support.jit import kernel
from pyrugarch._support.jit.lanes import broadcast, rows
from pyrugarch._support.typing import Floats

LAMBDA = -0.5

# R's unscaled Bessel function is zero beyond this, and with it rugarch's density, which at an
# extreme skew is far from negligible there.
_LARGEST_BESSEL_ARGUMENT = 705.342
_LOG_ROOT_HALF_PI = 0.5 * math.log(0.5 * math.pi)


@kernel
def _log_density(z: Floats, pars: Floats, out: Floats) -> None:
    rho, zeta = rows(pars)[SKEW], rows(pars)[SHAPE]
    natural = standardised_lanes(rho, zeta, 1.0 / zeta, (1.0 + 1.0 / zeta) / zeta)
    log_norm = zeta - _LOG_ROOT_HALF_PI
    fill_log_density(z, out, natural, broadcast(LAMBDA), log_norm, _LARGEST_BESSEL_ARGUMENT)


def _as_ghyp(pars: ShapeParameters) -> ShapeParameters:
    return pars._replace(ghlambda=LAMBDA)


def _quantile(p: Floats, pars: ShapeParameters) -> Floats:
    return map_by_parameters(
        lambda one: with_limits_at_0_and_1(ghyp.tails(one).exact_quantile), p, _as_ghyp(pars)
    )


NIG = Distribution(
    name="nig",
    parameters=("skew", "shape"),
    log_density=_log_density,
    cdf=lambda z, pars: ghyp.cdf(z, _as_ghyp(pars)),
    quantile=_quantile,
    draw=lambda count, pars: ghyp.GHYP.draw(count, _as_ghyp(pars)),
    density=density_from(_log_density),
    skewness=lambda pars: 3 * pars.skew / np.sqrt(pars.shape),
    excess_kurtosis=lambda pars: 3 * (1 + 4 * pars.skew**2) / pars.shape,
)
