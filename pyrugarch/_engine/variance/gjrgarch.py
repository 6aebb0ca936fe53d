"""The GARCH of Glosten, Jagannathan and Runkle.

sigma[t]**2 = omega + sum (alpha[j] + gamma[j] [eps[t-j] < 0]) eps[t-j]**2
                    + sum beta[j] sigma[t-j]**2
"""

from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.integrals import prob_negative
from pyrugarch._engine.variance.shared import (
    initialize_from_variance,
    intercept,
    plus_past_levels,
    set_persistence,
    squared_shock,
    total,
)
from pyrugarch._engine.workspace import Coefficients, Series, is_known
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, where


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    c.kappa[0] = prob_negative(c, s)
    set_persistence(c, total(c.alpha) + total(c.beta) + total(c.gamma) * c.kappa[0])


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    level = intercept(c, s, t)
    for j in range(len(c.alpha)):
        then = t - 1 - j
        fell = where(s.eps[then] < 0.0, 1.0, 0.0) if is_known(s, then) else c.kappa[0]
        level += (c.alpha[j] + c.gamma[j] * fell) * squared_shock(s, then)
    return plus_past_levels(level, c, s, t)


GJRGARCH = VarianceModel(precompute, initialize_from_variance, step, needs_sigma=False)
