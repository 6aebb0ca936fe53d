"""The pieces that several variance models are built from."""

import math
from collections.abc import Callable
from typing import TypeAlias

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, is_known, regressors_at
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast, section, sqrt, where
from pyrugarch._support.typing import EPSILON

# Long sums go by blocks: the blocks overlap in the processor, and the rounding error is far less.
BLOCK = 32

# Sigma and 1 over it: some models have a quicker way to the second than dividing.
Scale: TypeAlias = tuple[Lanes, Lanes]


@inlined
def total(x: Rows) -> Lanes:
    result = broadcast(0.0)
    for k in range(len(x)):
        result += x[k]
    return result


@inlined
def add_compensated(sums: Lanes, term: Lanes) -> tuple[Lanes, Lanes]:
    """The new sums, and what rounding lost of `term`."""
    return sums + term, term - ((sums + term) - sums)


@inlined
def compensated_total(x: Rows) -> Lanes:
    result = lost = broadcast(0.0)
    for first in range(0, len(x), BLOCK):
        block = total(section(x, first, min(BLOCK, len(x) - first)))
        result, lost = add_compensated(result, block + lost)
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
    return s.eps[t] * s.eps[t] if is_known(s, t) else s.level[t]


@inlined
def root_of_level(c: Coefficients, s: Series, t: int) -> Scale:
    # rugarch's likelihood carries on through a negative variance; its projections do not.
    sigma = sqrt(s.level[t] if s.options.projecting else abs(s.level[t]))
    return sigma, 1.0 / sigma


@inlined
def square_of_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return s.sigma[t] * s.sigma[t]


@inlined
def no_state(c: Coefficients, s: Series, t: int) -> None:
    """For a model whose level is all that it remembers."""


@inlined
def set_persistence(c: Coefficients, persistence: Lanes) -> None:
    """For a model that is stationary below 1. An integral that failed puts it on that edge."""
    c.persistence[0] = persistence
    c.constraints[0] = where(abs(persistence) < math.inf, persistence, 1.0)
    c.stationary[0] = where(persistence >= 1.0, 0.0, 1.0)


def initial_mean(size: Callable[[Lanes, Lanes], Lanes]) -> Callable[[Series, Rows, Lanes], Lanes]:
    """A subroutine for the mean of `size(x[t], exponent)` over the opening, or its backcast."""

    def mean(s: Series, x: Rows, exponent: Lanes) -> Lanes:
        length, decay = s.options.opening_length, s.options.opening_decay
        sizes = broadcast(0.0)
        for first in range(0, length, BLOCK):
            block = broadcast(0.0)
            for t in range(first, min(first + BLOCK, length)):
                block += size(x[t], exponent)
            sizes += block
        value = sizes / length
        for t in range(length - 1 if decay > 0.0 else -1, -1, -1):
            value = decay * value + (1.0 - decay) * size(x[t], exponent)
        return value

    mean.__qualname__ = f"opening_mean_{size.__name__}"
    return inlined(mean)


@inlined
def _square(x: Lanes, exponent: Lanes) -> Lanes:
    return x * x


_mean_square = initial_mean(_square)


@inlined
def initial_variance(s: Series, x: Rows) -> Lanes:
    return _mean_square(s, x, broadcast(2.0))


@inlined
def target_or(s: Series, estimate: Lanes) -> Lanes:
    return estimate if math.isnan(s.options.target) else broadcast(s.options.target)


@inlined
def target_omega(c: Coefficients, s: Series, mean_intercept: Lanes) -> None:
    """Set omega so that the intercept has this mean over the sample."""
    regressed = broadcast(0.0)
    for t in range(len(s.eps) if len(c.vxreg) else 0):
        regressed += intercept(c, s, t) - c.omega[0]
    c.omega[0] = mean_intercept - regressed / len(s.eps)


@inlined
def set_omega(c: Coefficients, s: Series, long_run_level: Lanes) -> None:
    """For a model whose level must stay positive."""
    if s.options.targeting:
        target_omega(c, s, long_run_level * (1.0 - c.persistence[0]))
    else:
        c.omega[0] = where(c.omega[0] < EPSILON, EPSILON, c.omega[0])


@inlined
def set_initial_levels(s: Series, level: Lanes) -> None:
    for t in range(s.options.lags):
        s.level[t] = level


@inlined
def initialize_from_variance(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    variance = initial_variance(s, s.plain_eps)
    set_omega(c, s, target_or(s, variance))
    set_initial_levels(s, variance)
    return sqrt(variance)


def linear_long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return mean_intercept / (1 - persistence)
