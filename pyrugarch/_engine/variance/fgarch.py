"""Hentschel's family of GARCH models.

sigma[t]**lambda = omega + sum alpha[j] sigma[t-j]**lambda f(z[t-j])**delta
                         + sum beta[j] sigma[t-j]**lambda
f(z) = |z - eta2[j]| - eta1[j] (z - eta2[j])

A delta of 0 stands for one that equals lambda.
"""

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.summation import total
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.power_variance import (
    fast_power,
    initialize_from_power,
    sigma_from_power,
)
from pyrugarch._engine.variance.shock_moments import absolute_moment
from pyrugarch._engine.variance.terms import (
    SigmaAndInverse,
    add_garch_terms,
    intercept,
    set_persistence,
)
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, is_observed
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast, sqrt, where

# Hentschel smooths the kink of |z|. rugarch does too, except in forecasts.
_SMOOTHING = 0.001**2


@inlined
def _or_zero(block: Rows, j: int) -> Lanes:
    return block[j] if len(block) else broadcast(0.0)


@inlined
def _shock_power(c: Coefficients) -> Lanes:
    return where(c.delta[0] == 0.0, c.lambda_[0], c.delta[0])


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    persistence = total(c.beta)
    for j in range(len(c.alpha)):
        rotation, shift = _or_zero(c.eta1, j), _or_zero(c.eta2, j)
        c.kappa[j] = absolute_moment(c, s, j, rotation, shift, _shock_power(c))
        persistence += c.alpha[j] * c.kappa[j]
    if s.options.estimating:
        # A target then leaves omega at 0, where the other models have no likelihood.
        persistence = where(persistence != persistence, 1.0, persistence)
    set_persistence(c, persistence)
    c.stationary[0] = where(persistence < 1.0, 1.0, 0.0)


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    return initialize_from_power(c, s, c.lambda_[0])


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    h = add_garch_terms(intercept(c, s, t), c, s, t)
    for j in range(len(c.alpha)):
        lagged, effect = t - 1 - j, c.kappa[j]
        if is_observed(s, lagged):
            # For an eta that a submodel lacks, rugarch's later lags read on into the next rows.
            rotation, shift = c.from_eta1[j], c.from_eta1[max(len(c.eta1), 1) + j]
            z = s.z[lagged] - shift
            size = sqrt(_SMOOTHING + z * z) if is_observed(s, t) else abs(z)
            effect = fast_power(size - rotation * z, _shock_power(c))
        h += c.alpha[j] * s.h[lagged] * effect
    return h


@inlined
def sigma_from_h(c: Coefficients, s: Series, t: int) -> SigmaAndInverse:
    sigma, inverse = sigma_from_power(s.h[t], c.lambda_[0])
    return (sigma, inverse) if s.options.projecting else (abs(sigma), abs(inverse))


@inlined
def h_from_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return fast_power(s.sigma[t], c.lambda_[0])


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return (mean_intercept / (1 - persistence)) ** (2 / parameters.first("lambda"))


FGARCH = VarianceModel(precompute, initialize, step, sigma_from_h, h_from_sigma, long_run=_long_run)
