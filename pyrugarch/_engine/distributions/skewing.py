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
    Curve,
    Distribution,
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
        skewness=lambda form: _higher_moments(family, form)[0],
        excess_kurtosis=lambda form: _higher_moments(family, form)[1] - 3,
        pooled_log_density=_pooled_log_density(family),
    )


class _Stretching(NamedTuple):
    xi: Lanes
    inverse: Lanes
    mean: Lanes
    sd: Lanes
    height: Lanes
    log_factor: Lanes


@inlined
def _stretching(xi: Lanes, m1: Lanes) -> _Stretching:
    inverse = 1.0 / xi
    sd = sqrt((1.0 - m1 * m1) * (xi * xi + inverse * inverse) + 2.0 * m1 * m1 - 1.0)
    height = 2.0 / (xi + inverse)
    return _Stretching(xi, inverse, m1 * (xi - inverse), sd, height, compact_log(height * sd))


@inlined
def _unstretched(z: Lanes, s: _Stretching) -> Lanes:
    y = z * s.sd + s.mean
    return y * where(y < 0.0, s.xi, s.inverse)


def _log_density(family: Symmetric) -> LogDensity:
    prepare, at = family.constants, family.log_density

    def log_density(z: Floats, form: Floats, out: Floats) -> None:
        constants = prepare(rows(form)[SHAPE])
        s = _stretching(rows(form)[SKEW], constants.mean_size)
        source, target = rows(z), rows(out)
        for t in range(len(source)):
            symmetric = at(_unstretched(source[t], s), constants)
            target[t] = log_of_product(symmetric, s.height, s.sd, s.log_factor)

    return specialised(log_density, at)


def _pooled_log_density(family: Symmetric) -> LogDensity | None:
    if family.log_total is None:
        return None
    prepare, log_total = family.constants, family.log_total

    def pooled_log_density(z: Floats, form: Floats, out: Floats) -> None:
        constants = prepare(rows(form)[SHAPE])
        s = _stretching(rows(form)[SKEW], constants.mean_size)
        source, target = rows(z), rows(out)
        for t in range(len(source)):
            target[t] = _unstretched(source[t], s)
        target[0] = log_total(target, constants) + len(source) * s.log_factor

    return specialised(pooled_log_density, log_total)


def _mean_and_sd(family: Symmetric, form: ShapeParameters) -> tuple[Values, Values]:
    """Of the stretched variable, before it is standardised."""
    xi, m1 = form.skew, family.absolute_moments(form.shape).first
    variance = (1 - m1 * m1) * (xi * xi + 1 / (xi * xi)) + 2 * (m1 * m1) - 1
    return m1 * (xi - 1 / xi), np.sqrt(variance)


def _stretch(left: Bools, form: ShapeParameters) -> Floats:
    return np.where(left, 1 / form.skew, form.skew)


def _height(form: ShapeParameters) -> float:
    return 2 / (form.skew + 1 / form.skew)


def _density(family: Symmetric, symmetric: Curve, z: Floats, form: ShapeParameters) -> Floats:
    mean, sd = _mean_and_sd(family, form)
    y = z * sd + mean
    return _height(form) * symmetric(y / _stretch(y < 0, form), form) * sd


def _cdf(family: Symmetric, z: Floats, form: ShapeParameters) -> Floats:
    mean, sd = _mean_and_sd(family, form)
    y = z * sd + mean
    stretch = _stretch(y < 0, form)
    tail = _height(form) * stretch * family.cdf(-np.abs(y) / stretch, form)
    return np.where(y < 0, tail, 1 - tail)


def _quantile(family: Symmetric, p: Floats, form: ShapeParameters) -> Floats:
    mean, sd = _mean_and_sd(family, form)
    left = p < 1 / (1 + form.skew * form.skew)
    stretch = _stretch(left, form)
    y = stretch * family.quantile(np.where(left, p, 1 - p) / (_height(form) * stretch), form)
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

    def draw(count: int, form: ShapeParameters) -> Floats:
        out = np.empty(count)
        with stream() as state:
            compiled_fill(state, as_vector(form.skew), as_vector(form.shape), out)
        mean, sd = _mean_and_sd(family, form)
        out *= family.variate_scale(form.shape)
        out -= mean
        out /= sd
        return out

    return draw


def _higher_moments(family: Symmetric, form: ShapeParameters) -> tuple[Values, Values]:
    """Skewness and kurtosis."""
    xi, sizes = form.skew, family.absolute_moments(form.shape)
    mean, sd = _mean_and_sd(family, form)
    second = sd * sd + mean * mean
    third = sizes.third * (xi**4 - 1 / xi**4) / (xi + 1 / xi)
    fourth = sizes.fourth * (xi**5 + 1 / xi**5) / (xi + 1 / xi)
    return (
        (third - 3 * mean * second + 2 * mean**3) / sd**3,
        (fourth - 4 * mean * third + 6 * mean**2 * second - 3 * mean**4) / sd**4,
    )
