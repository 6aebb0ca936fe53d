"""Engle and Bollerslev's integrated GARCH: the last beta makes the persistence 1."""

import math
from dataclasses import replace

from pyrugarch._engine.summation import total
from pyrugarch._engine.variance import sgarch
from pyrugarch._engine.workspace import Coefficients, Series
from pyrugarch._support.jit import inlined

_precompute_sgarch = sgarch.precompute


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    last = len(c.beta) - 1
    c.beta[last] = 0.0
    c.beta[last] = 1.0 - total(c.alpha) - total(c.beta)
    _precompute_sgarch(c, s)
    c.stationary[0] = 1.0


IGARCH = replace(sgarch.SGARCH, precompute=precompute, long_run=lambda *_: math.inf)
