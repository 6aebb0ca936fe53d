"""The asymmetric power ARCH of Ding, Granger and Engle.

sigma[t]**delta = omega + sum alpha[j] (|eps[t-j]| - gamma[j] eps[t-j])**delta
                        + sum beta[j] sigma[t-j]**delta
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
    level = intercept(c, s, t)
    for j in range(len(c.alpha)):
        then = t - 1 - j
        if is_known(s, then):
            level += c.alpha[j] * raised(abs(s.eps[then]) - c.gamma[j] * s.eps[then], c.delta[0])
        else:
            level += c.alpha[j] * c.kappa[j] * s.level[then]
    return plus_past_levels(level, c, s, t)


@inlined
def sigma_at(c: Coefficients, s: Series, t: int) -> Scale:
    sigma, inverse = root_of(s.level[t], c.delta[0])
    return abs(sigma), abs(inverse)


@inlined
def level_at(c: Coefficients, s: Series, t: int) -> Lanes:
    return raised(s.sigma[t], c.delta[0])


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return (mean_intercept / (1 - persistence)) ** (2 / parameters.first("delta"))


APARCH = VarianceModel(precompute, initialize, step, sigma_at, level_at, long_run=_long_run)
