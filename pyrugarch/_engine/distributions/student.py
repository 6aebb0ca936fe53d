"""Student's t with `shape` degrees of freedom, scaled to variance 1, and its skewed version."""

import math
import sys
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import ShapeParameters, Values
from pyrugarch._engine.distributions.skewing import skewed
from pyrugarch._engine.distributions.special import compact_log, gamma
from pyrugarch._engine.distributions.symmetric import AbsoluteMoments, Symmetric, plain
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


class _Constants(NamedTuple):
    mean_size: Lanes
    nu: Lanes
    precision: Lanes
    power: Lanes
    log_peak: Lanes
    largest_fall: Lanes


@inlined
def _constants(nu: Lanes) -> _Constants:
    power = 0.5 * (nu + 1.0)
    half_gamma = gamma(0.5 * nu)
    ratio = gamma(power) / (half_gamma * math.sqrt(math.pi))
    root = sqrt(nu - 2.0)
    # rugarch divides by half_gamma * exp(fall), which overflows long before the density underflows.
    largest_fall = where(nu <= 2.0, -math.inf, _LOG_LARGEST - compact_log(half_gamma))
    mean_size = 2.0 * ratio * root / (nu - 1.0)
    return _Constants(
        mean_size, nu, 1.0 / (nu - 2.0), power, compact_log(ratio / root), largest_fall
    )


@inlined
def _log_density(z: Lanes, constants: _Constants) -> Lanes:
    fall = constants.power * log(1.0 + z * z * constants.precision)
    value = constants.log_peak - fall
    if any_lane(~(fall <= constants.largest_fall)):
        value = where(fall > constants.largest_fall, constants.log_peak - math.inf, value)
        return where(constants.nu <= 2.0, _LOG_DENSITY_WITHOUT_VARIANCE, value)
    return value


@inlined
def _log_total(z: Rows, constants: _Constants) -> Lanes:
    """One log of a product, whose exponent is kept apart, in place of a log for each row."""
    product, doublings = broadcast(1.0), broadcast(0.0)
    largest = squares = broadcast(0.0)
    for t in range(len(z)):
        square = z[t] * z[t]
        product = product * (1.0 + square * constants.precision)
        product, doublings = mantissa(product), doublings + exponent(product)
        largest, squares = where(square > largest, square, largest), squares + square
    fall = constants.power * (doublings * LOG_2 + compact_log(product))
    total = where(squares >= 0.0, len(z) * constants.log_peak - fall, math.nan)
    steepest = constants.power * compact_log(1.0 + largest * constants.precision)
    total = where(steepest > constants.largest_fall, total - math.inf, total)
    return where(constants.nu <= 2.0, len(z) * _LOG_DENSITY_WITHOUT_VARIANCE, total)


@inlined
def _variate(state: Ints, nu: float) -> float:
    return student_t(state, nu) if nu > 2.0 else 0.0


def _scale(nu: float) -> Values:
    return np.sqrt(1 - 2 / np.asarray(nu))


def _peak(nu: float) -> Values:
    from scipy.special import poch

    return poch(nu / 2, 0.5) / np.sqrt(np.pi * (nu - 2))


def _density(z: Floats, form: ShapeParameters) -> Floats:
    """Unlike the kernel, good for any number of degrees of freedom."""
    nu = form.shape
    fall = 0.5 * (nu + 1) * np.log1p(z * z / (nu - 2))
    return np.asarray(_peak(nu) * np.exp(-fall), dtype=np.float64)


def _cdf(z: Floats, form: ShapeParameters) -> Floats:
    from scipy.special import stdtr

    return np.asarray(stdtr(form.shape, z / _scale(form.shape)), dtype=np.float64)


def _quantile(p: Floats, form: ShapeParameters) -> Floats:
    from scipy.special import stdtrit

    t = np.where(p == 0, -np.inf, np.where(p == 1, np.inf, stdtrit(form.shape, p)))
    return t * _scale(form.shape)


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

STUDENT = plain(_FAMILY)
SKEWED_STUDENT = skewed(_FAMILY)
