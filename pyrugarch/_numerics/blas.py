"""Vector operations for the compiled solvers."""

from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats


@linked
def dot(a: Floats, b: Floats) -> float:
    """Summed from first to last, so that every processor rounds alike and solvers follow R's."""
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@linked
def copy_into(target: Floats, source: Floats) -> None:
    for i in range(len(source)):
        target[i] = source[i]
