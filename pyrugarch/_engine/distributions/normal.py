"""The normal distribution, and its skewed version."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import ShapeParameters
from pyrugarch._engine.distributions.skewing import skewed
from pyrugarch._engine.distributions.special import LOG_ROOT_2_PI, LOG_UNDERFLOW
from pyrugarch._engine.distributions.symmetric import AbsoluteMoments, Symmetric, unskewed
from pyrugarch._numerics.random import normal, rnorm
from pyrugarch._support.jit import inlined, rare
from pyrugarch._support.jit.lanes import LANES, Lanes, any_lane, lane, with_lane
from pyrugarch._support.typing import Floats, Ints

# What rugarch's likelihood takes for a normal density that underflows to zero.
LOG_FLOOR = math.log(2.22507e-24)

_ROOT_2_PI = math.sqrt(2 * math.pi)
_ABS_MEAN = 2 / _ROOT_2_PI


class _NormalConstants(NamedTuple):
    abs_mean: float


@inlined
def _constants(shape: Lanes) -> _NormalConstants:
    return _NormalConstants(_ABS_MEAN)


@inlined
def _log_density(z: Lanes, constants: _NormalConstants) -> Lanes:
    return normal_log_density(z)


@inlined
def normal_log_density(z: Lanes) -> Lanes:
    """With the rounding and the floor of rugarch's likelihood."""
    exponent = -0.5 * z * z
    value = exponent - LOG_ROOT_2_PI
    return _with_underflow(exponent, value) if any_lane(value < LOG_UNDERFLOW) else value


@rare
def _with_underflow(exponent: Lanes, value: Lanes) -> Lanes:
    # Lane by lane, which spares a normal fit the compiling of the vector exp and log.
    for k in range(LANES):
        if lane(value, k) < LOG_UNDERFLOW:
            density = math.exp(lane(exponent, k)) / _ROOT_2_PI
            value = with_lane(value, k, math.log(density) if density > 0.0 else LOG_FLOOR)
    return value


@inlined
def _variate(state: Ints, shape: float) -> float:
    return normal(state)


def _density(z: Floats, pars: ShapeParameters) -> Floats:
    return np.exp(-0.5 * z * z) / _ROOT_2_PI


def _cdf(z: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import ndtr

    return ndtr(z)


def _quantile(p: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import ndtri

    return ndtri(p)


_FAMILY = Symmetric(
    name="norm",
    parameters=(),
    constants=_constants,
    log_density=_log_density,
    cdf=_cdf,
    quantile=_quantile,
    variate=_variate,
    variate_scale=lambda shape: 1.0,
    absolute_moments=lambda shape: AbsoluteMoments(_ABS_MEAN, 2 * _ABS_MEAN, 3.0),
)

# R shows users the floor of the skewed density only.
NORMAL = replace(unskewed(_FAMILY), density=_density, draw=lambda count, pars: rnorm(count))
SKEWED_NORMAL = skewed(_FAMILY)
