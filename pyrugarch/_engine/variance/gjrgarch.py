"""The GARCH of Glosten, Jagannathan and Runkle.

sigma[t]**2 = omega + sum (alpha[j] + gamma[j] [eps[t-j] < 0]) eps[t-j]**2
                    + sum beta[j] sigma[t-j]**2
"""

from pyrugarch._engine.summation import total
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.initialization import initialize_from_variance
from pyrugarch._engine.variance.shock_moments import prob_negative
from pyrugarch._engine.variance.terms import (
    add_garch_terms,
    intercept,
    set_persistence,
    squared_shock,
)
from pyrugarch._engine.workspace import Coefficients, Series, is_observed
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, where


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    c.kappa[0] = prob_negative(c, s)
    set_persistence(c, total(c.alpha) + total(c.beta) + total(c.gamma) * c.kappa[0])


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    h = intercept(c, s, t)
    for j in range(len(c.alpha)):
        lagged = t - 1 - j
        is_negative = where(s.eps[lagged] < 0.0, 1.0, 0.0) if is_observed(s, lagged) else c.kappa[0]
        h += (c.alpha[j] + c.gamma[j] * is_negative) * squared_shock(s, lagged)
    return add_garch_terms(h, c, s, t)


GJRGARCH = VarianceModel(precompute, initialize_from_variance, step, needs_sigma=False)
