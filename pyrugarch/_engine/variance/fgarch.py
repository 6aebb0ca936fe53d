"""Hentschel's family of GARCH models.

sigma[t]**lambda = omega + sum alpha[j] sigma[t-j]**lambda f(z[t-j])**delta
                         + sum beta[j] sigma[t-j]**lambda
f(z) = |z - eta2[j]| - eta1[j] (z - eta2[j])

A delta of 0 stands for one that equals lambda.
"""

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.integrals import absolute_moment
from pyrugarch._engine.variance.powers import initialize_from_power, raised, root_of
from pyrugarch._engine.variance.shared import (
    Scale,
    intercept,
    plus_past_levels,
    set_persistence,
    total,
)
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, is_known
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast, sqrt, where

# Hentschel rounds off the corner of |z|. rugarch does too, except in forecasts.
_ROUNDING = 0.001**2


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
    level = plus_past_levels(intercept(c, s, t), c, s, t)
    for j in range(len(c.alpha)):
        then, effect = t - 1 - j, c.kappa[j]
        if is_known(s, then):
            # For an eta that a submodel lacks, rugarch's later lags read on into the next rows.
            rotation, shift = c.from_eta1[j], c.from_eta1[max(len(c.eta1), 1) + j]
            z = s.z[then] - shift
            size = sqrt(_ROUNDING + z * z) if is_known(s, t) else abs(z)
            effect = raised(size - rotation * z, _shock_power(c))
        level += c.alpha[j] * s.level[then] * effect
    return level


@inlined
def sigma_at(c: Coefficients, s: Series, t: int) -> Scale:
    sigma, inverse = root_of(s.level[t], c.lambda_[0])
    return (sigma, inverse) if s.options.projecting else (abs(sigma), abs(inverse))


@inlined
def level_at(c: Coefficients, s: Series, t: int) -> Lanes:
    return raised(s.sigma[t], c.lambda_[0])


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return (mean_intercept / (1 - persistence)) ** (2 / parameters.first("lambda"))


FGARCH = VarianceModel(precompute, initialize, step, sigma_at, level_at, long_run=_long_run)
