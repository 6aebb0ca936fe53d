"""The terms that variance equations share, and the defaults of a `VarianceModel`."""

import math
from typing import TypeAlias

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.workspace import Coefficients, Series, is_observed, regressors_at
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, sqrt, where

# Sigma and 1 over it: some models have a quicker way to the second than dividing.
SigmaAndInverse: TypeAlias = tuple[Lanes, Lanes]


@inlined
def intercept(c: Coefficients, s: Series, t: int) -> Lanes:
    """Omega and the regressors."""
    value, x = c.omega[0], regressors_at(c, s, t)
    for k in range(len(c.vxreg)):
        value += c.vxreg[k] * x[k]
    return value


@inlined
def add_garch_terms(value: Lanes, c: Coefficients, s: Series, t: int) -> Lanes:
    # The newest h comes last: all else can be worked out while it is awaited.
    for j in range(len(c.beta) - 1, -1, -1):
        value += c.beta[j] * s.h[t - 1 - j]
    return value


@inlined
def squared_shock(s: Series, t: int) -> Lanes:
    """The squared residual, or the variance that is expected in its place."""
    return s.eps[t] * s.eps[t] if is_observed(s, t) else s.h[t]


@inlined
def sigma_from_variance(c: Coefficients, s: Series, t: int) -> SigmaAndInverse:
    # rugarch's likelihood carries on through a negative variance; its projections do not.
    sigma = sqrt(s.h[t] if s.options.projecting else abs(s.h[t]))
    return sigma, 1.0 / sigma


@inlined
def variance_from_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return s.sigma[t] * s.sigma[t]


@inlined
def no_state(c: Coefficients, s: Series, t: int) -> None:
    """For a model whose `h` is all that it remembers."""


@inlined
def set_persistence(c: Coefficients, persistence: Lanes) -> None:
    """For a model that is stationary below 1. An integral that failed puts it on that edge."""
    c.persistence[0] = persistence
    c.constraints[0] = where(abs(persistence) < math.inf, persistence, 1.0)
    c.stationary[0] = where(persistence >= 1.0, 0.0, 1.0)


def linear_long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return mean_intercept / (1 - persistence)
