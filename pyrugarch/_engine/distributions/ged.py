"""The generalized error distribution, and its skewed version.

The density falls as `exp(-|z / width| ** shape)`: Laplace at a shape of 1, and normal at 2.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import ShapeParameters, Values
from pyrugarch._engine.distributions.skewing import skewed
from pyrugarch._engine.distributions.special import compact_log, gamma, log_of_product
from pyrugarch._engine.distributions.symmetric import AbsoluteMoments, Symmetric, unskewed
from pyrugarch._numerics.random import gamma as gamma_variate
from pyrugarch._numerics.random import uniform
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lane_math import power
from pyrugarch._support.jit.lanes import Lanes, sqrt
from pyrugarch._support.typing import Floats, Ints


class _GedConstants(NamedTuple):
    abs_mean: Lanes
    nu: Lanes
    inverse_width: Lanes
    peak: Lanes
    log_peak: Lanes


@inlined
def _constants(nu: Lanes) -> _GedConstants:
    first = gamma(1.0 / nu)
    inverse_width = sqrt(gamma(3.0 / nu) / first)
    peak = 0.5 * nu * inverse_width / first
    abs_mean = gamma(2.0 / nu) / (first * inverse_width)
    return _GedConstants(abs_mean, nu, inverse_width, peak, compact_log(peak))


@inlined
def _log_density(z: Lanes, constants: _GedConstants) -> Lanes:
    decay = power(abs(z) * constants.inverse_width, constants.nu)
    return log_of_product(-decay, constants.peak, 1.0, constants.log_peak)


@inlined
def _variate(state: Ints, nu: float) -> float:
    size = math.pow(gamma_variate(state, 1.0 / nu, 1.0), 1.0 / nu)
    return math.copysign(size, uniform(state) - 0.5)


def _gamma_ratio(order: int, nu: float) -> Values:
    """`E|z / width| ** order`."""
    from scipy.special import gamma

    return gamma((order + 1) / nu) / gamma(1 / nu)


def _width(nu: float) -> Values:
    return 1 / np.sqrt(_gamma_ratio(2, nu))


def _cdf(z: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import gammaincc

    nu = pars.shape
    with np.errstate(over="ignore"):
        tail = 0.5 * gammaincc(1 / nu, np.abs(z / _width(nu)) ** nu)
    return np.where(z < 0, tail, 1 - tail)


def _quantile(p: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import gammainccinv

    nu = pars.shape
    size = gammainccinv(1 / nu, 2 * np.minimum(p, 1 - p)) ** (1 / nu)
    return np.sign(p - 0.5) * _width(nu) * size


def _absolute_moments(nu: float) -> AbsoluteMoments:
    from scipy.special import poch

    first, third = (_gamma_ratio(order, nu) * _width(nu) ** order for order in (1, 3))
    # In this form the fourth is exactly 3 for the normal.
    fourth = np.asarray(poch(3 / nu, 2 / nu) / poch(1 / nu, 2 / nu), dtype=np.float64)
    return AbsoluteMoments(first, third, fourth)


_FAMILY = Symmetric(
    name="ged",
    parameters=("shape",),
    constants=_constants,
    log_density=_log_density,
    cdf=_cdf,
    quantile=_quantile,
    variate=_variate,
    variate_scale=_width,
    absolute_moments=_absolute_moments,
)

GED = unskewed(_FAMILY)
SKEWED_GED = skewed(_FAMILY)
