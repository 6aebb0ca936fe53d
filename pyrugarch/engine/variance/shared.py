"""The pieces that several variance models are built from."""

import math

from pyrugarch.arrays import EPSILON
from pyrugarch.engine.parameters import Parameters
from pyrugarch.engine.workspace import Coefficients, Series, Workspace, regressors_at
from pyrugarch.jit import inlined, subroutine
from pyrugarch.jit.lanes import Lanes, Rows, spread, sqrt, where

# Long sums go by blocks: the blocks overlap in the processor, and the rounding error is far less.
BLOCK = 32


@inlined
def total(x: Rows) -> Lanes:
    result = spread(0.0)
    for k in range(len(x)):
        result += x[k]
    return result


@inlined
def intercept(c: Coefficients, s: Series, t: int) -> Lanes:
    """Omega and the regressors."""
    value, x = c.omega[0], regressors_at(c, s, t)
    for k in range(len(c.vxreg)):
        value += c.vxreg[k] * x[k]
    return value


@inlined
def plus_past_levels(value: Lanes, c: Coefficients, s: Series, t: int) -> Lanes:
    # The newest level comes last: all else can be worked out while it is awaited.
    for j in range(len(c.beta) - 1, -1, -1):
        value += c.beta[j] * s.level[t - 1 - j]
    return value


@inlined
def squared_shock(s: Series, t: int) -> Lanes:
    """The squared residual, or the variance that is expected in its place."""
    return s.eps[t] * s.eps[t] if t < s.options.known else s.level[t]


@inlined
def root_of_level(c: Coefficients, s: Series, t: int) -> Lanes:
    # rugarch's likelihood carries on through a negative variance; its projections do not.
    return sqrt(s.level[t] if s.options.projecting else abs(s.level[t]))


@inlined
def square_of_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return s.sigma[t] * s.sigma[t]


@inlined
def nothing_to_settle(c: Coefficients, s: Series, t: int) -> None:
    """For a model whose level is all that it remembers."""


@inlined
def set_persistence(c: Coefficients, persistence: Lanes) -> None:
    """For a model that is stationary below 1. An integral that failed puts it on that edge."""
    c.persistence[0] = persistence
    c.constraints[0] = where(abs(persistence) < math.inf, persistence, 1.0)
    c.stationary[0] = where(persistence >= 1.0, 0.0, 1.0)


@subroutine
def opening_square(x: Rows, length: int, decay: float) -> Lanes:
    """The mean square of the first `length` of `x`, or with a `decay` their backcast."""
    squares = spread(0.0)
    for first in range(0, length, BLOCK):
        block = spread(0.0)
        for t in range(first, min(first + BLOCK, length)):
            block += x[t] * x[t]
        squares += block
    value = squares / length
    if decay > 0.0:
        for t in range(length - 1, -1, -1):
            value = decay * value + (1.0 - decay) * x[t] * x[t]
    return value


@inlined
def opening_variance(s: Series, x: Rows) -> Lanes:
    return opening_square(x, s.options.opening_length, s.options.opening_decay)


@inlined
def target_or(s: Series, estimate: Lanes) -> Lanes:
    return estimate if math.isnan(s.options.target) else spread(s.options.target)


@inlined
def aim_omega(c: Coefficients, s: Series, mean_intercept: Lanes) -> None:
    """Set omega so that the intercept has this mean over the sample."""
    regressed = spread(0.0)
    for t in range(len(s.eps) if len(c.vxreg) else 0):
        regressed += intercept(c, s, t) - c.omega[0]
    c.omega[0] = mean_intercept - regressed / len(s.eps)


@inlined
def settle_omega(c: Coefficients, s: Series, long_run_level: Lanes) -> None:
    """For a model whose level must stay positive."""
    if s.options.targeting:
        aim_omega(c, s, long_run_level * (1.0 - c.persistence[0]))
    else:
        c.omega[0] = where(c.omega[0] < EPSILON, EPSILON, c.omega[0])


@inlined
def open_with(s: Series, level: Lanes) -> None:
    for t in range(s.options.lags):
        s.level[t] = level


@inlined
def begin_from_variance(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    variance = opening_variance(s, s.plain_eps)
    settle_omega(c, s, target_or(s, variance))
    open_with(s, variance)
    return sqrt(variance)


def linear_long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return mean_intercept / (1 - persistence)
