"""The generalized hyperbolic skew Student distribution (Aas and Haff 2006).

It is ghyp in the limit `alpha = |beta|`, with `lambda = -shape / 2`; `skew` is `beta delta`.
"""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from pyrugarch._engine.distributions.base import (
    SHAPE,
    SKEW,
    Distribution,
    ShapeParameters,
    Values,
    as_vector,
    log_density_at,
)
from pyrugarch._engine.distributions.hyperbolic import GHParameters, fill_log_density
from pyrugarch._engine.distributions.tails import Tails, map_by_parameters, with_limits_at_0_and_1
from pyrugarch._numerics.random import gamma, normal, stream
from pyrugarch._numerics.spline import fmm_spline
from pyrugarch._numerics.uniroot import TOLERANCE, uniroot, uniroot_extending
from pyrugarch._support.jit import allow_interrupt_at, inlined, kernel
from pyrugarch._support.jit.lane_math import LOG_2, log_gamma
from pyrugarch._support.jit.lanes import rows, sqrt, where
from pyrugarch._support.typing import Floats, Ints

# At a skew of exactly 0 the density of rugarch's likelihood is NaN.
NEARLY_ZERO = 1e-200

# R inverts a spline through this many probabilities, over the range of densities above this.
_KNOTS = 501
_LEAST_DENSITY = 1e-7
_MOST_STEPS = 2000
_NEGLIGIBLE_BETA = 1.5e-8


def _standardised(skew: Floats, nu: Floats) -> GHParameters:
    spare = nu - 2.0
    delta = sqrt(1.0 / (2.0 * skew * skew / (spare * spare * (nu - 4.0)) + 1.0 / spare))
    beta = skew / delta
    return GHParameters(abs(beta), beta, delta, -(beta * (delta * delta)) / spare)


_standardised_lanes = inlined(_standardised)


@kernel
def _log_density(z: Floats, pars: Floats, out: Floats) -> None:
    nu = rows(pars)[SHAPE]
    natural = _standardised_lanes(rows(pars)[SKEW], nu)
    log_norm = (1.0 - 0.5 * nu) * LOG_2 - log_gamma(where(nu > 0.0, 0.5 * nu, math.nan))
    fill_log_density(z, out, natural, -0.5 * nu, log_norm, math.inf)


def _without_singularity(pars: ShapeParameters) -> ShapeParameters:
    return pars._replace(skew=pars.skew + (pars.skew == 0) * NEARLY_ZERO)


def _density(z: Floats, pars: ShapeParameters) -> Floats:
    return np.exp(log_density_at(_log_density, z, _without_singularity(pars)))


class _SkewHyperbolic:
    """One distribution, treated as R's package SkewHyperbolic treats it at this scale."""

    def __init__(self, pars: ShapeParameters, scale: float) -> None:
        self._pars, self._scale = pars, scale
        self._tails = Tails(_log_density, _without_singularity(pars), scale)
        self._delta = float(_standardised(np.array(pars.skew), np.array(pars.shape)).delta)

    @cached_property
    def _mode(self) -> float:
        # A single mode lies within sqrt(3) standard deviations of the mean.
        centre, offsets = 0.0, np.linspace(-2, 2, 65)
        for _ in range(4):
            centre += offsets[_density(centre + offsets, self._pars).argmax()]
            offsets /= 32
        return centre

    def cdf(self, z: float) -> float:
        return 1 - self._tails.mass(z, True) if z > self._mode else self._tails.mass(z, False)

    def _end_of_range(self, side: int) -> float:
        """By R's steps and R's rough search, whose error moves every knot."""

        def excess(z: float) -> float:
            return self._tails.density(z) / self._scale - _LEAST_DENSITY

        end, steps = self._mode + side * self._delta, 0
        while (height := excess(end)) > 0:
            # At a skew near 0, R takes millions of steps.
            stride = self._stride(side, height) if steps < _MOST_STEPS else abs(end - self._mode)
            end, steps = end + side * stride, steps + 1
        lower, upper = sorted((self._mode, end))
        return uniroot(excess, lower, upper, TOLERANCE / self._scale)

    def _stride(self, side: int, height: float) -> float:
        skew, nu, _ = self._pars
        if abs(skew) < _NEGLIGIBLE_BETA * self._delta * self._scale:
            return math.exp(min(height / nu, 1.0)) / self._scale
        return (
            abs(skew) * (nu * height) ** (-2 / nu) / self._scale if side * skew > 0 else self._delta
        )

    @cached_property
    def _table(self) -> tuple[Floats, Floats]:
        knots = np.linspace(self._end_of_range(-1), self._end_of_range(1), _KNOTS)
        below = self._tails.masses(knots[knots <= self._mode][::-1], above=False)
        above = self._tails.masses(knots[knots > self._mode], above=True)
        return knots, np.concatenate([below[::-1], 1 - above])

    @cached_property
    def _spline(self) -> Callable[[Values], Floats]:
        return fmm_spline(*self._table)

    def quantile(self, p: float) -> float:
        if not self._tails.density(self._mode) > _LEAST_DENSITY * self._scale:
            return self._tails.exact_quantile(p)
        (knots, probabilities), tolerance = self._table, TOLERANCE / self._scale
        if probabilities[0] < p < probabilities[-1]:
            return uniroot(lambda z: float(self._spline(z)) - p, knots[0], knots[-1], tolerance)
        return uniroot_extending(lambda z: self.cdf(z) - p, min(tolerance, 1e-8))


def cdf(z: Floats, pars: ShapeParameters, scale: Values = 1.0) -> Floats:
    """With the error of R's integral for a standard deviation of `scale`."""
    return map_by_parameters(lambda one, sd: _SkewHyperbolic(one, sd).cdf, z, pars, scale)


def quantile(p: Floats, pars: ShapeParameters, scale: Values = 1.0) -> Floats:
    """With the errors of R's spline and search for a standard deviation of `scale`."""
    return map_by_parameters(
        lambda one, sd: with_limits_at_0_and_1(_SkewHyperbolic(one, sd).quantile), p, pars, scale
    )


@kernel
def _fill(state: Ints, nus: Floats, gammas: Floats, normals: Floats) -> None:
    for i in range(gammas.size):
        allow_interrupt_at(i, 1)
        gammas[i] = gamma(state, 0.5 * nus[i if nus.size > 1 else 0], 1.0)
        normals[i] = normal(state)


def _draw(count: int, pars: ShapeParameters) -> Floats:
    nu = as_vector(pars.shape)
    _, beta, delta, mu = _standardised(as_vector(pars.skew), nu)
    gammas, normals = np.empty(count), np.empty(count)
    with stream() as state:
        _fill(state, nu, gammas, normals)
    mixing = 0.5 * delta * delta / gammas
    return mu + beta * mixing + np.sqrt(mixing) * normals


def _skewness(pars: ShapeParameters) -> Floats:
    skew, nu = pars.skew, np.where(pars.shape >= 6, pars.shape, np.nan)
    spread_squared = 2 * skew**2 + (nu - 2) * (nu - 4)
    return (
        2 * np.sqrt(nu - 4) * skew * (3 * (nu - 2) + 8 * skew**2 / (nu - 6)) / spread_squared**1.5
    )


def _excess_kurtosis(pars: ShapeParameters) -> Floats:
    square, nu = pars.skew**2, np.where(pars.shape >= 8, pars.shape, np.nan)
    base = (nu - 2) * (nu - 4)
    from_skew = 8 * square / (nu - 6) * (2 * base + square * (5 * nu - 22) / (nu - 8))
    return 6 * ((nu - 2) * base + from_skew) / (2 * square + base) ** 2


GHST = Distribution(
    name="ghst",
    parameters=("skew", "shape"),
    log_density=_log_density,
    cdf=cdf,
    quantile=quantile,
    draw=_draw,
    density=_density,
    skewness=_skewness,
    excess_kurtosis=_excess_kurtosis,
)
