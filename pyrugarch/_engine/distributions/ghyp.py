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
from pyrugarch._engine.distributions.tails import Tails, by_form, with_ends
from pyrugarch._numerics.uniroot import uniroot_extending
from pyrugarch._support.jit import kernel
from pyrugarch._support.jit.lanes import rows, where
from pyrugarch._support.typing import Floats

# At a lambda of exactly 1 the density of rugarch's likelihood is too small by a factor exp(zeta).
NEARLY_ONE = math.nextafter(1.0, 2.0)


@kernel
def _log_density(z: Floats, form: Floats, out: Floats) -> None:
    rho, zeta, lambda_ = rows(form)[SKEW], rows(form)[SHAPE], rows(form)[GHLAMBDA]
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


def _for_users(form: ShapeParameters) -> ShapeParameters:
    return form._replace(ghlambda=form.ghlambda + (form.ghlambda == 1) * (NEARLY_ONE - 1))


def kappa(zeta: Values, lambda_: Values) -> Floats:
    """`K(lambda + 1, zeta) / (zeta K(lambda, zeta))`: the mean of `W / delta**2`."""
    from scipy.special import kve

    return np.asarray(kve(lambda_ + 1, zeta) / kve(lambda_, zeta) / zeta, dtype=np.float64)


def natural_parameters(form: ShapeParameters) -> GHParameters:
    """Alpha, beta, delta and mu."""
    rho, zeta = np.asarray(form.skew, dtype=np.float64), np.asarray(form.shape, dtype=np.float64)
    return standardised(rho, zeta, kappa(zeta, form.ghlambda), kappa(zeta, form.ghlambda + 1))


def tails(form: ShapeParameters, scale: float = 1.0) -> Tails:
    """The tails of one member of the family."""
    return Tails(_log_density, _for_users(form), scale)


def cdf(z: Floats, form: ShapeParameters) -> Floats:
    """With the error of R's integral, up to about 1e-4."""

    def prepare(form: ShapeParameters) -> Callable[[float], float]:
        rough = tails(form).rough
        return lambda z: rough(z, False)

    return by_form(prepare, z, form)


def quantile(p: Floats, form: ShapeParameters, mean: Values = 0.0, sd: Values = 1.0) -> Floats:
    """With the error of R's search, up to about 1e-4 whatever the standard deviation."""

    def prepare(form: ShapeParameters, mean: float, sd: float) -> Callable[[float], float]:
        rough = tails(form, sd).rough
        return with_ends(lambda p: uniroot_extending(lambda x: rough((x - mean) / sd, False) - p))

    return by_form(prepare, p, form, mean, sd)


def _higher_cumulants(form: ShapeParameters) -> tuple[Floats, Floats]:
    """The third and fourth, from those of the mixing variable."""
    _, beta, delta, _ = natural_parameters(form)
    ratios = [delta**2 * kappa(form.shape, form.ghlambda + k) for k in range(4)]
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
    draw=lambda count, form: draw_mixture(count, natural_parameters(form), form.ghlambda),
    density=lambda z, form: np.exp(log_density_at(_log_density, z, _for_users(form))),
    skewness=lambda form: _higher_cumulants(form)[0],
    excess_kurtosis=lambda form: _higher_cumulants(form)[1],
)
