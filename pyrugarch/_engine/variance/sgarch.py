"""Bollerslev's GARCH.

sigma[t]**2 = omega + sum alpha[j] eps[t-j]**2 + sum beta[j] sigma[t-j]**2
"""

from pyrugarch._engine.summation import total
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.initialization import initialize_from_variance
from pyrugarch._engine.variance.terms import (
    add_garch_terms,
    intercept,
    set_persistence,
    squared_shock,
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
    h = intercept(c, s, t)
    for j in range(len(c.alpha)):
        h += c.alpha[j] * squared_shock(s, t - 1 - j)
    return add_garch_terms(h, c, s, t)


SGARCH = VarianceModel(precompute, initialize_from_variance, step, needs_sigma=False)
