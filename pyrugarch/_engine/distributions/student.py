"""Student's t with `shape` degrees of freedom, scaled to variance 1, and its skewed version."""

import math
import sys
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import ShapeParameters, Values
from pyrugarch._engine.distributions.skewing import skewed
from pyrugarch._engine.distributions.special import compact_log, gamma
from pyrugarch._engine.distributions.symmetric import AbsoluteMoments, Symmetric, unskewed
from pyrugarch._numerics.random import student_t
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lane_math import LOG_2, log
from pyrugarch._support.jit.lanes import (
    Lanes,
    Rows,
    any_lane,
    broadcast,
    exponent,
    mantissa,
    sqrt,
    where,
)
from pyrugarch._support.typing import Floats, Ints

# What rugarch's likelihood takes for the density when there is no variance.
_LOG_DENSITY_WITHOUT_VARIANCE = math.log(999)
_LOG_LARGEST = math.log(sys.float_info.max)


class _StudentConstants(NamedTuple):
    abs_mean: Lanes
    nu: Lanes
    precision: Lanes
    power: Lanes
    log_peak: Lanes
    largest_decay: Lanes


@inlined
def _constants(nu: Lanes) -> _StudentConstants:
    power = 0.5 * (nu + 1.0)
    half_gamma = gamma(0.5 * nu)
    ratio = gamma(power) / (half_gamma * math.sqrt(math.pi))
    root = sqrt(nu - 2.0)
    # rugarch divides by half_gamma * exp(fall), which overflows long before the density underflows.
    largest_decay = where(nu <= 2.0, -math.inf, _LOG_LARGEST - compact_log(half_gamma))
    abs_mean = 2.0 * ratio * root / (nu - 1.0)
    return _StudentConstants(
        abs_mean, nu, 1.0 / (nu - 2.0), power, compact_log(ratio / root), largest_decay
    )


@inlined
def _log_density(z: Lanes, constants: _StudentConstants) -> Lanes:
    decay = constants.power * log(1.0 + z * z * constants.precision)
    value = constants.log_peak - decay
    if any_lane(~(decay <= constants.largest_decay)):
        value = where(decay > constants.largest_decay, constants.log_peak - math.inf, value)
        return where(constants.nu <= 2.0, _LOG_DENSITY_WITHOUT_VARIANCE, value)
    return value


@inlined
def _log_total(z: Rows, constants: _StudentConstants) -> Lanes:
    """One log of a product, whose exponent is kept apart, in place of a log for each row."""
    product, binary_exponent = broadcast(1.0), broadcast(0.0)
    largest = squares = broadcast(0.0)
    for t in range(len(z)):
        square = z[t] * z[t]
        product = product * (1.0 + square * constants.precision)
        product, binary_exponent = mantissa(product), binary_exponent + exponent(product)
        largest, squares = where(square > largest, square, largest), squares + square
    decay = constants.power * (binary_exponent * LOG_2 + compact_log(product))
    total = where(squares >= 0.0, len(z) * constants.log_peak - decay, math.nan)
    steepest = constants.power * compact_log(1.0 + largest * constants.precision)
    total = where(steepest > constants.largest_decay, total - math.inf, total)
    return where(constants.nu <= 2.0, len(z) * _LOG_DENSITY_WITHOUT_VARIANCE, total)


@inlined
def _variate(state: Ints, nu: float) -> float:
    return student_t(state, nu) if nu > 2.0 else 0.0


def _scale(nu: float) -> Values:
    return np.sqrt(1 - 2 / np.asarray(nu))


def _peak(nu: float) -> Values:
    from scipy.special import poch

    return poch(nu / 2, 0.5) / np.sqrt(np.pi * (nu - 2))


def _density(z: Floats, pars: ShapeParameters) -> Floats:
    """Unlike the kernel, good for any number of degrees of freedom."""
    nu = pars.shape
    decay = 0.5 * (nu + 1) * np.log1p(z * z / (nu - 2))
    return np.asarray(_peak(nu) * np.exp(-decay), dtype=np.float64)


def _cdf(z: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import stdtr

    return np.asarray(stdtr(pars.shape, z / _scale(pars.shape)), dtype=np.float64)


def _quantile(p: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import stdtrit

    t = np.where(p == 0, -np.inf, np.where(p == 1, np.inf, stdtrit(pars.shape, p)))
    return t * _scale(pars.shape)


def _absolute_moments(nu: float) -> AbsoluteMoments:
    """Below 3 degrees of freedom, the third is the formula's value, as in R."""
    first = 2 * _peak(nu) * (nu - 2) / (nu - 1)
    with np.errstate(divide="ignore"):
        third = first * np.divide(2 * (nu - 2), nu - 3)
        fourth = np.where(nu > 4, np.divide(3 * (nu - 2), nu - 4), np.nan)
    return AbsoluteMoments(first, third, fourth)


_FAMILY = Symmetric(
    name="std",
    parameters=("shape",),
    constants=_constants,
    log_density=_log_density,
    cdf=_cdf,
    quantile=_quantile,
    variate=_variate,
    variate_scale=lambda nu: _scale(np.maximum(nu, 2)),
    absolute_moments=_absolute_moments,
    density=_density,
    log_total=_log_total,
)

STUDENT = unskewed(_FAMILY)
SKEWED_STUDENT = skewed(_FAMILY)
