"""A finite stand-in for function values that are not."""

import math

from pyrugarch._support.jit import kernel
from pyrugarch._support.typing import Floats

_FIXED_PENALTY = 1e24


@kernel
def finite_or_penalty(value: float, last_finite: Floats) -> float:
    """`value` if it is finite, and otherwise something worse.

    `last_finite` holds one number, which is kept up to date, and the penalty is a tenth above it.
    If it is empty the penalty is fixed and huge.
    """
    remembers = len(last_finite) > 0
    if not math.isfinite(value):
        return last_finite[0] + 0.1 * abs(last_finite[0]) if remembers else _FIXED_PENALTY
    if remembers:
        last_finite[0] = value
    return value


@kernel
def penalise(values: Floats, last_finite: Floats) -> None:
    """Put the first column of `values` through `finite_or_penalty`, from the top down."""
    for row in range(len(values)):
        values[row, 0] = finite_or_penalty(values[row, 0], last_finite)
