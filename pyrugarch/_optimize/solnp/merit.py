"""The subproblem of one major iteration, and the function that it minimises.

Each constraint `c(x)` gets a slack `s` within its bounds, and the variables are `v = (s, x)`. The
subproblem keeps `v` on the linearised constraints `A v = b`; the merit function charges for what
the linearisation misses, `r = c(x) - s - (A v - b)`.
"""

from typing import NamedTuple

from pyrugarch._numerics.penalty import finite_or_penalty
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats


class Merit(NamedTuple):
    """`f(x) - multipliers . r + rho r . r`."""

    jacobian: Floats
    offset: Floats
    multipliers: Floats
    rho: float
    last_finite: Floats


@linked
def merit_at(merit: Merit, v: Floats, values: Floats) -> float:
    """`values` are the objective's at `v`."""
    total = finite_or_penalty(values[0], merit.last_finite)
    squares = 0.0
    for i in range(len(merit.offset)):
        linear = 0.0
        for k in range(len(v)):
            linear += merit.jacobian[i, k] * v[k]
        r = values[1 + i] - v[i] - linear + merit.offset[i]
        total -= merit.multipliers[i] * r
        squares += r * r
    return total + merit.rho * squares
