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
from pyrugarch._engine.distributions.tails import by_form, with_ends
from pyrugarch._support.jit import kernel
from pyrugarch._support.jit.lanes import broadcast, rows
from pyrugarch._support.typing import Floats

LAMBDA = -0.5

# R's unscaled Bessel function is zero beyond this, and with it rugarch's density, which at an
# extreme skew is far from negligible there.
_LARGEST_BESSEL_ARGUMENT = 705.342
_LOG_ROOT_HALF_PI = 0.5 * math.log(0.5 * math.pi)


@kernel
def _log_density(z: Floats, form: Floats, out: Floats) -> None:
    rho, zeta = rows(form)[SKEW], rows(form)[SHAPE]
    natural = standardised_lanes(rho, zeta, 1.0 / zeta, (1.0 + 1.0 / zeta) / zeta)
    log_norm = zeta - _LOG_ROOT_HALF_PI
    fill_log_density(z, out, natural, broadcast(LAMBDA), log_norm, _LARGEST_BESSEL_ARGUMENT)


def _as_ghyp(form: ShapeParameters) -> ShapeParameters:
    return form._replace(ghlambda=LAMBDA)


def _quantile(p: Floats, form: ShapeParameters) -> Floats:
    return by_form(lambda one: with_ends(ghyp.tails(one).exact_quantile), p, _as_ghyp(form))


NIG = Distribution(
    name="nig",
    parameters=("skew", "shape"),
    log_density=_log_density,
    cdf=lambda z, form: ghyp.cdf(z, _as_ghyp(form)),
    quantile=_quantile,
    draw=lambda count, form: ghyp.GHYP.draw(count, _as_ghyp(form)),
    density=density_from(_log_density),
    skewness=lambda form: 3 * form.skew / np.sqrt(form.shape),
    excess_kurtosis=lambda form: 3 * (1 + 4 * form.skew**2) / form.shape,
)
