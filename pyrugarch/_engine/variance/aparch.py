"""The asymmetric power ARCH of Ding, Granger and Engle.

sigma[t]**delta = omega + sum alpha[j] (|eps[t-j]| - gamma[j] eps[t-j])**delta
                        + sum beta[j] sigma[t-j]**delta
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
from pyrugarch._support.jit.lanes import Lanes, broadcast


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    persistence = total(c.beta)
    for j in range(len(c.alpha)):
        c.kappa[j] = absolute_moment(c, s, j, c.gamma[j], broadcast(0.0), c.delta[0])
        persistence += c.alpha[j] * c.kappa[j]
    set_persistence(c, persistence)


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    return initialize_from_power(c, s, c.delta[0])


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    h = intercept(c, s, t)
    for j in range(len(c.alpha)):
        lagged = t - 1 - j
        if is_observed(s, lagged):
            h += c.alpha[j] * fast_power(
                abs(s.eps[lagged]) - c.gamma[j] * s.eps[lagged], c.delta[0]
            )
        else:
            h += c.alpha[j] * c.kappa[j] * s.h[lagged]
    return add_garch_terms(h, c, s, t)


@inlined
def sigma_from_h(c: Coefficients, s: Series, t: int) -> SigmaAndInverse:
    sigma, inverse = sigma_from_power(s.h[t], c.delta[0])
    return abs(sigma), abs(inverse)


@inlined
def h_from_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return fast_power(s.sigma[t], c.delta[0])


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return (mean_intercept / (1 - persistence)) ** (2 / parameters.first("delta"))


APARCH = VarianceModel(precompute, initialize, step, sigma_from_h, h_from_sigma, long_run=_long_run)
