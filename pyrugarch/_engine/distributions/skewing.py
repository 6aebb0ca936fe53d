"""The skewed version of a symmetric family (Fernandez and Steel 1998).

The right half is stretched by the skew `xi` and the left half by `1 / xi`; the result is then
moved and scaled to mean 0 and variance 1.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import (
    SHAPE,
    SKEW,
    Distribution,
    DistributionFunction,
    LogDensity,
    ShapeParameters,
    Values,
    as_vector,
    density_from,
)
from pyrugarch._engine.distributions.special import compact_log, log_of_product
from pyrugarch._engine.distributions.symmetric import Symmetric
from pyrugarch._numerics.random import stream, uniform
from pyrugarch._support.jit import allow_interrupt_at, inlined, specialised
from pyrugarch._support.jit.lanes import Lanes, rows, sqrt, where
from pyrugarch._support.typing import Bools, Floats, Ints


def skewed(family: Symmetric) -> Distribution:
    """The family with a `skew` above 0, which at 1 changes nothing."""
    log_density = _log_density(family)
    exact = family.density
    return Distribution(
        name=f"s{family.name}",
        parameters=("skew", *family.parameters),
        log_density=log_density,
        cdf=partial(_cdf, family),
        quantile=partial(_quantile, family),
        draw=_draw(family),
        density=partial(_density, family, exact) if exact else density_from(log_density),
        skewness=lambda pars: _higher_moments(family, pars)[0],
        excess_kurtosis=lambda pars: _higher_moments(family, pars)[1] - 3,
        summed_log_density=_summed_log_density(family),
    )


class _SkewConstants(NamedTuple):
    xi: Lanes
    inverse: Lanes
    mean: Lanes
    sd: Lanes
    height: Lanes
    log_factor: Lanes


@inlined
def _skew_constants(xi: Lanes, m1: Lanes) -> _SkewConstants:
    inverse = 1.0 / xi
    sd = sqrt((1.0 - m1 * m1) * (xi * xi + inverse * inverse) + 2.0 * m1 * m1 - 1.0)
    height = 2.0 / (xi + inverse)
    return _SkewConstants(xi, inverse, m1 * (xi - inverse), sd, height, compact_log(height * sd))


@inlined
def _to_symmetric(z: Lanes, s: _SkewConstants) -> Lanes:
    y = z * s.sd + s.mean
    return y * where(y < 0.0, s.xi, s.inverse)


def _log_density(family: Symmetric) -> LogDensity:
    prepare, at = family.constants, family.log_density

    def log_density(z: Floats, pars: Floats, out: Floats) -> None:
        constants = prepare(rows(pars)[SHAPE])
        s = _skew_constants(rows(pars)[SKEW], constants.abs_mean)
        source, target = rows(z), rows(out)
        for t in range(len(source)):
            symmetric = at(_to_symmetric(source[t], s), constants)
            target[t] = log_of_product(symmetric, s.height, s.sd, s.log_factor)

    return specialised(log_density, at)


def _summed_log_density(family: Symmetric) -> LogDensity | None:
    if family.log_total is None:
        return None
    prepare, log_total = family.constants, family.log_total

    def summed_log_density(z: Floats, pars: Floats, out: Floats) -> None:
        constants = prepare(rows(pars)[SHAPE])
        s = _skew_constants(rows(pars)[SKEW], constants.abs_mean)
        source, target = rows(z), rows(out)
        for t in range(len(source)):
            target[t] = _to_symmetric(source[t], s)
        target[0] = log_total(target, constants) + len(source) * s.log_factor

    return specialised(summed_log_density, log_total)


def _mean_and_sd(family: Symmetric, pars: ShapeParameters) -> tuple[Values, Values]:
    """Of the stretched variable, before it is standardised."""
    xi, m1 = pars.skew, family.absolute_moments(pars.shape).first
    variance = (1 - m1 * m1) * (xi * xi + 1 / (xi * xi)) + 2 * (m1 * m1) - 1
    return m1 * (xi - 1 / xi), np.sqrt(variance)


def _stretch(left: Bools, pars: ShapeParameters) -> Floats:
    return np.where(left, 1 / pars.skew, pars.skew)


def _height(pars: ShapeParameters) -> float:
    return 2 / (pars.skew + 1 / pars.skew)


def _density(
    family: Symmetric, symmetric: DistributionFunction, z: Floats, pars: ShapeParameters
) -> Floats:
    mean, sd = _mean_and_sd(family, pars)
    y = z * sd + mean
    return _height(pars) * symmetric(y / _stretch(y < 0, pars), pars) * sd


def _cdf(family: Symmetric, z: Floats, pars: ShapeParameters) -> Floats:
    mean, sd = _mean_and_sd(family, pars)
    y = z * sd + mean
    stretch = _stretch(y < 0, pars)
    tail = _height(pars) * stretch * family.cdf(-np.abs(y) / stretch, pars)
    return np.where(y < 0, tail, 1 - tail)


def _quantile(family: Symmetric, p: Floats, pars: ShapeParameters) -> Floats:
    mean, sd = _mean_and_sd(family, pars)
    left = p < 1 / (1 + pars.skew * pars.skew)
    stretch = _stretch(left, pars)
    y = stretch * family.quantile(np.where(left, p, 1 - p) / (_height(pars) * stretch), pars)
    return (np.where(left, y, -y) - mean) / sd


def _draw(family: Symmetric) -> Callable[[int, ShapeParameters], Floats]:
    variate = family.variate

    def fill(state: Ints, skews: Floats, shapes: Floats, out: Floats) -> None:
        skew_step, shape_step = 1 if skews.size > 1 else 0, 1 if shapes.size > 1 else 0
        for i in range(out.size):
            allow_interrupt_at(i, 1)
            xi = skews[i * skew_step]
            stretch = xi if uniform(state) < xi / (xi + 1.0 / xi) else -1.0 / xi
            out[i] = stretch * abs(variate(state, shapes[i * shape_step]))

    compiled_fill = specialised(fill, variate)

    def draw(count: int, pars: ShapeParameters) -> Floats:
        out = np.empty(count)
        with stream() as state:
            compiled_fill(state, as_vector(pars.skew), as_vector(pars.shape), out)
        mean, sd = _mean_and_sd(family, pars)
        out *= family.variate_scale(pars.shape)
        out -= mean
        out /= sd
        return out

    return draw


def _higher_moments(family: Symmetric, pars: ShapeParameters) -> tuple[Values, Values]:
    """Skewness and kurtosis."""
    xi, sizes = pars.skew, family.absolute_moments(pars.shape)
    mean, sd = _mean_and_sd(family, pars)
    second = sd * sd + mean * mean
    third = sizes.third * (xi**4 - 1 / xi**4) / (xi + 1 / xi)
    fourth = sizes.fourth * (xi**5 + 1 / xi**5) / (xi + 1 / xi)
    return (
        (third - 3 * mean * second + 2 * mean**3) / sd**3,
        (fourth - 4 * mean * third + 6 * mean**2 * second - 3 * mean**4) / sd**4,
    )
