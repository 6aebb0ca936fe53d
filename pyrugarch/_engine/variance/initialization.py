"""How a variance recursion starts: its presample values, and omega under variance targeting."""

import math
from collections.abc import Callable

from pyrugarch._engine.summation import BLOCK
from pyrugarch._engine.variance.terms import intercept
from pyrugarch._engine.workspace import Coefficients, Series, Workspace
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast, sqrt, where
from pyrugarch._support.typing import EPSILON


def initial_mean(size: Callable[[Lanes, Lanes], Lanes]) -> Callable[[Series, Rows, Lanes], Lanes]:
    """A subroutine for the mean of `size(x[t], exponent)` over the first times, or its backcast."""

    def mean(s: Series, x: Rows, exponent: Lanes) -> Lanes:
        length, decay = s.options.backcast_length, s.options.backcast_decay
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

    mean.__qualname__ = f"backcast_{size.__name__}"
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
def set_omega(c: Coefficients, s: Series, long_run_h: Lanes) -> None:
    """For a model whose `h` must stay positive."""
    if s.options.targeting:
        target_omega(c, s, long_run_h * (1.0 - c.persistence[0]))
    else:
        c.omega[0] = where(c.omega[0] < EPSILON, EPSILON, c.omega[0])


@inlined
def set_initial_h(s: Series, h: Lanes) -> None:
    for t in range(s.options.lags):
        s.h[t] = h


@inlined
def initialize_from_variance(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    variance = initial_variance(s, s.preliminary_eps)
    set_omega(c, s, target_or(s, variance))
    set_initial_h(s, variance)
    return sqrt(variance)
