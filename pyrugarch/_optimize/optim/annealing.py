"""The method "SANN" of R's `optim`: Bélisle's (1992) simulated annealing, on R's random stream."""

import math

import numpy as np

from pyrugarch._numerics.numderiv import Evaluate
from pyrugarch._numerics.random import rnorm, runif
from pyrugarch._optimize.optim.bfgs import CONVERGED, Optimum
from pyrugarch._support.typing import Floats

_FIRST_TEMPERATURE = 10.0
_TRIALS_A_TEMPERATURE = 10
_IN_PLACE_OF_INFINITY = 1e35
# R's own rounding of e - 1.
_OFFSET = 1.7182818


def annealing(evaluate: Evaluate, start: Floats, maxit: int = 10_000) -> Optimum:
    """The best of `maxit` points. There is no test of convergence."""

    def value_at(point: Floats) -> float:
        value = float(evaluate(point[np.newaxis])[0])
        return value if math.isfinite(value) else _IN_PLACE_OF_INFINITY

    x, value = best, lowest = start, value_at(start)
    for trial in range(maxit - 1):
        cooling = 1 / math.log(trial - trial % _TRIALS_A_TEMPERATURE + 1 + _OFFSET)
        proposal = x + cooling * rnorm(len(x))
        rise = (proposed := value_at(proposal)) - value
        if rise <= 0 or runif(1)[0] < math.exp(-rise / (_FIRST_TEMPERATURE * cooling)):
            x, value = proposal, proposed
            if value <= lowest:
                best, lowest = x, value
    return Optimum(best, lowest, (maxit, 0), CONVERGED)
