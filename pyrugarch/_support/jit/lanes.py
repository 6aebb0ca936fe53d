"""Eight numbers that a kernel treats as one.

A recursion cannot be vectorised over time, but it can over parameter vectors or simulated paths,
and gradients, Hessians and line searches all need many of those. Kernels written with `Lanes` read
like scalar code and run eight cases at about the cost of one.

`Lanes` have `+ - * /`, `abs` and comparisons, with each other and with numbers. A comparison gives
a `Mask`, which has `& | ~`. In the interpreter both are NumPy vectors, and the bodies
here run; `compiler/vectors.py` has their compiled meaning.
"""

import math
from typing import TypeAlias

import numpy as np

from pyrugarch._support.jit import kinds
from pyrugarch._support.jit.foreign import address_of
from pyrugarch._support.typing import Bools, Floats

LANES = kinds.LANES

Lanes: TypeAlias = Floats
Mask: TypeAlias = Bools


def _checked(index: int, length: int) -> int:
    """In compiled code, a negative row or lane does not count from the end."""
    if not 0 <= index < length:
        raise IndexError(f"There is no row or lane {index}.")
    return index


class Rows:
    """A matrix of `LANES` columns, read and written a row at a time, without bounds checks.

    It does not keep its matrix alive: make it from an array that the kernel's caller holds.
    """

    def __init__(self, matrix: Floats, length: int) -> None:
        self._matrix, self._length = matrix, length

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: int) -> Lanes:
        return self._matrix[_checked(index, len(self._matrix))].copy()

    def __setitem__(self, index: int, value: Lanes | float) -> None:
        self._matrix[_checked(index, len(self._matrix))] = value


def lane_array(*shape: int) -> Floats:
    """A zeroed array with a last axis of `LANES`, each row on a cache line of its own."""
    size = math.prod(shape) * LANES
    if not size:
        return np.empty((*shape, LANES))
    memory = np.zeros(size + LANES)
    skip = -address_of(memory) % (LANES * memory.itemsize) // memory.itemsize
    return memory[skip : skip + size].reshape(*shape, LANES)


def rows(array: Floats) -> Rows:
    """A C-contiguous array of floats whose last axis is `LANES`, as rows."""
    return Rows(array.reshape(-1, LANES), array.size // LANES)


def section(table: Rows, start: int, length: int) -> Rows:
    """`length` rows of `table`, from `start`. Of an empty section, row 0 can still be read."""
    return Rows(table._matrix[start : start + max(length, 1)], length)


def broadcast(x: float) -> Lanes:
    """The same number in every lane."""
    return np.full(LANES, x, dtype=np.float64)


def lane(x: Lanes, k: int) -> float:
    """The number in lane `k`."""
    return x[_checked(k, LANES)]


def with_lane(x: Lanes, k: int, value: float) -> Lanes:
    """`x` with `value` in lane `k`."""
    return np.where(np.arange(LANES) == _checked(k, LANES), value, x)


def where(condition: Mask, a: Lanes | float, b: Lanes | float) -> Lanes:
    """`a` in the lanes where `condition` holds, and `b` in the others."""
    return np.where(condition, a, b)


def any_lane(condition: Mask) -> bool:
    """Whether `condition` holds in some lane."""
    return bool(condition.any())


def product(x: Lanes | float, y: Lanes) -> Lanes:
    """`x * y`, rounded as in scalar code: the operator may be fused with a sum that follows."""
    return x * y


def sqrt(x: Lanes) -> Lanes:
    return np.sqrt(x)


def power_of_two(k: Lanes) -> Lanes:
    """2 to a whole power from -1022 to 1023."""
    return np.exp2(k)


def exponent(x: Lanes) -> Lanes:
    """The whole `e` of `x = m * 2**e` with `1 <= m < 2`, for positive normal numbers."""
    return np.frexp(x)[1] - 1.0


def inverse_power_of_two(x: Lanes) -> Lanes:
    """`2 ** -exponent(x)`."""
    return np.exp2(-exponent(x))


def mantissa(x: Lanes) -> Lanes:
    """The `m` that goes with `exponent`."""
    return 2.0 * np.frexp(x)[0]
