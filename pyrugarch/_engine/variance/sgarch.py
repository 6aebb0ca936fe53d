"""Bollerslev's GARCH.

sigma[t]**2 = omega + sum alpha[j] eps[t-j]**2 + sum beta[j] sigma[t-j]**2
"""

from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.shared import (
    initialize_from_variance,
    intercept,
    plus_past_levels,
    set_persistence,
    squared_shock,
    total,
)
from pyrugarch._engine.workspace import Coefficients, Series
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    c.kappa[0] = 1.0
    set_persistence(c, total(c.alpha) + total(c.beta))


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    level = intercept(c, s, t)
    for j in range(len(c.alpha)):
        level += c.alpha[j] * squared_shock(s, t - 1 - j)
    return plus_past_levels(level, c, s, t)


SGARCH = VarianceModel(precompute, initialize_from_variance, step, needs_sigma=False)
