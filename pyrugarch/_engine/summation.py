"""Sums on lanes: plain, and with Kahan's compensation for rounding."""

from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast, section

# Long sums go by blocks: the blocks overlap in the processor, and the rounding error is far less.
BLOCK = 32


@inlined
def total(x: Rows) -> Lanes:
    result = broadcast(0.0)
    for k in range(len(x)):
        result += x[k]
    return result


@inlined
def add_compensated(sums: Lanes, term: Lanes) -> tuple[Lanes, Lanes]:
    """The new sums, and what rounding lost of `term`."""
    return sums + term, term - ((sums + term) - sums)


@inlined
def compensated_total(x: Rows) -> Lanes:
    result = compensation = broadcast(0.0)
    for first in range(0, len(x), BLOCK):
        block = total(section(x, first, min(BLOCK, len(x) - first)))
        result, compensation = add_compensated(result, block + compensation)
    return result
