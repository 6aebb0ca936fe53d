"""Engle and Bollerslev's integrated GARCH: the last beta makes the persistence 1."""

import math
from dataclasses import replace

from pyrugarch.engine.variance import standard
from pyrugarch.engine.variance.shared import total
from pyrugarch.engine.workspace import Coefficients, Series
from pyrugarch.jit import inlined

_derive_standard = standard.derive


@inlined
def derive(c: Coefficients, s: Series) -> None:
    last = len(c.beta) - 1
    c.beta[last] = 0.0
    c.beta[last] = 1.0 - total(c.alpha) - total(c.beta)
    _derive_standard(c, s)
    c.stationary[0] = 1.0


INTEGRATED = replace(standard.STANDARD, derive=derive, long_run=lambda *_: math.inf)
