"""The generalized hyperbolic distribution: `skew` is rho, and `shape` is zeta."""

import math
from collections.abc import Callable

import numpy as np

from pyrugarch._engine.distributions.base import (
    GHLAMBDA,
    SHAPE,
    SKEW,
    Distribution,
    ShapeParameters,
    Values,
    log_density_at,
)
from pyrugarch._engine.distributions.bessel import log_bessel
from pyrugarch._engine.distributions.hyperbolic import (
    GHParameters,
    fill_log_density,
    standardised,
    standardised_lanes,
)
from pyrugarch._engine.distributions.mixture import draw_mixture
from pyrugarch._engine.distributions.special import compact_exp, compact_log
from pyrugarch._engine.distributions.tails import Tails, map_by_parameters, with_limits_at_0_and_1
from pyrugarch._numerics.uniroot import uniroot_extending
from pyrugarch._support.jit import kernel
from pyrugarch._support.jit.lanes import rows, where
from pyrugarch._support.typing import Floats

# At a lambda of exactly 1 the density of rugarch's likelihood is too small by a factor exp(zeta).
NEARLY_ONE = math.nextafter(1.0, 2.0)


@kernel
def _log_density(z: Floats, pars: Floats, out: Floats) -> None:
    rho, zeta, lambda_ = rows(pars)[SKEW], rows(pars)[SHAPE], rows(pars)[GHLAMBDA]
    log_zeta = compact_log(zeta)
    orders = abs(lambda_), abs(lambda_ + 1.0), abs(lambda_ + 2.0)
    first = log_bessel(orders[0], zeta)
    second = log_bessel(orders[1], zeta)
    third = log_bessel(orders[2], zeta)
    kappa = compact_exp(second - first - (orders[1] - orders[0] + 1.0) * log_zeta)
    next_kappa = compact_exp(third - second - (orders[2] - orders[1] + 1.0) * log_zeta)
    log_norm = (lambda_ + orders[0]) * log_zeta - first + where(lambda_ == 1.0, 0.0, zeta)
    natural = standardised_lanes(rho, zeta, kappa, next_kappa)
    fill_log_density(z, out, natural, lambda_, log_norm, math.inf)


def _without_singularity(pars: ShapeParameters) -> ShapeParameters:
    return pars._replace(ghlambda=pars.ghlambda + (pars.ghlambda == 1) * (NEARLY_ONE - 1))


def kappa(zeta: Values, lambda_: Values) -> Floats:
    """`K(lambda + 1, zeta) / (zeta K(lambda, zeta))`: the mean of `W / delta**2`."""
    from scipy.special import kve

    return np.asarray(kve(lambda_ + 1, zeta) / kve(lambda_, zeta) / zeta, dtype=np.float64)


def natural_parameters(pars: ShapeParameters) -> GHParameters:
    """Alpha, beta, delta and mu."""
    rho, zeta = np.asarray(pars.skew, dtype=np.float64), np.asarray(pars.shape, dtype=np.float64)
    return standardised(rho, zeta, kappa(zeta, pars.ghlambda), kappa(zeta, pars.ghlambda + 1))


def tails(pars: ShapeParameters, scale: float = 1.0) -> Tails:
    """The tails of one member of the family."""
    return Tails(_log_density, _without_singularity(pars), scale)


def cdf(z: Floats, pars: ShapeParameters) -> Floats:
    """With the error of R's integral, up to about 1e-4."""

    def prepare(pars: ShapeParameters) -> Callable[[float], float]:
        mass = tails(pars).mass
        return lambda z: mass(z, False)

    return map_by_parameters(prepare, z, pars)


def quantile(p: Floats, pars: ShapeParameters, mean: Values = 0.0, sd: Values = 1.0) -> Floats:
    """With the error of R's search, up to about 1e-4 whatever the standard deviation."""

    def prepare(pars: ShapeParameters, mean: float, sd: float) -> Callable[[float], float]:
        mass = tails(pars, sd).mass
        return with_limits_at_0_and_1(
            lambda p: uniroot_extending(lambda x: mass((x - mean) / sd, False) - p)
        )

    return map_by_parameters(prepare, p, pars, mean, sd)


def _higher_cumulants(pars: ShapeParameters) -> tuple[Floats, Floats]:
    """The third and fourth, from those of the mixing variable."""
    _, beta, delta, _ = natural_parameters(pars)
    ratios = [delta**2 * kappa(pars.shape, pars.ghlambda + k) for k in range(4)]
    m1, m2, m3, m4 = np.cumprod(np.broadcast_arrays(*ratios), axis=0)
    k2 = m2 - m1**2
    k3 = m3 - 3 * m1 * m2 + 2 * m1**3
    k4 = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4 - 3 * k2**2
    return 3 * beta * k2 + beta**3 * k3, 3 * k2 + 6 * beta**2 * k3 + beta**4 * k4


GHYP = Distribution(
    name="ghyp",
    parameters=("skew", "shape", "ghlambda"),
    log_density=_log_density,
    cdf=cdf,
    quantile=quantile,
    draw=lambda count, pars: draw_mixture(count, natural_parameters(pars), pars.ghlambda),
    density=lambda z, pars: np.exp(log_density_at(_log_density, z, _without_singularity(pars))),
    skewness=lambda pars: _higher_cumulants(pars)[0],
    excess_kurtosis=lambda pars: _higher_cumulants(pars)[1],
)
