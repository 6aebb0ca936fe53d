"""Eight numbers that a kernel treats as one.

A recursion cannot be vectorised over time, but it can over parameter vectors or simulated paths,
and gradients, Hessians and line searches all need many of those. Kernels written with `Lanes` read
like scalar code and run eight cases at about the cost of one.

`Lanes` have `+ - * /`, `abs` and comparisons, with each other and with numbers. A comparison gives
a `Mask`, which has `& | ~`. In the interpreter both are NumPy vectors.
"""

import math
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types

from pyrugarch._support.jit import vectors
from pyrugarch._support.jit.vectors import (
    DOUBLES,
    INTEGERS,
    bits_of,
    call_llvm,
    lanes,
    lowered,
    mask,
)
from pyrugarch._support.typing import Bools, Floats

LANES = vectors.LANES

Lanes: TypeAlias = Floats
Mask: TypeAlias = Bools

_FRACTION_BITS = 52
_EXPONENT_BIAS = 1023
# Whole numbers added to this sit in the low bits of the sum, which spares a conversion.
_INTEGER_CARRIER = 2.0**_FRACTION_BITS


class Rows:
    """A matrix of `LANES` columns, read and written a row at a time, without bounds checks.

    It does not keep its matrix alive: make it from an array that the kernel's caller holds.
    """

    def __init__(self, matrix: Floats, length: int) -> None:
        self._matrix, self._length = matrix, length

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: int) -> Lanes:
        if index < 0:
            raise IndexError(f"Row {index} is outside the matrix.")
        return self._matrix[index].copy()

    def __setitem__(self, index: int, value: Lanes | float) -> None:
        self._matrix[index] = value


def lane_array(*shape: int) -> Floats:
    """A zeroed array with a last axis of `LANES`, each row on a cache line of its own."""
    size = math.prod(shape) * LANES
    if not size:
        return np.empty((*shape, LANES))
    memory = np.zeros(size + LANES)
    skip = -memory.ctypes.data % (LANES * memory.itemsize) // memory.itemsize
    return memory[skip : skip + size].reshape(*shape, LANES)


def _emit_rows(builder: Any, array: Any) -> Any:
    return vectors.make_rows(
        builder, array.data, builder.sdiv(array.nitems, array.nitems.type(LANES))
    )


@lowered(vectors.rows, types.Array, emit=_emit_rows)
def rows(array: Floats) -> Rows:
    """A C-contiguous array of floats whose last axis is `LANES`, as rows."""
    return Rows(array.reshape(-1, LANES), array.size // LANES)


def _emit_section(builder: Any, table: Any, start: Any, length: Any) -> Any:
    return vectors.make_rows(builder, vectors.row_address(builder, table, start), length)


@lowered(vectors.rows, vectors.rows, types.intp, types.intp, emit=_emit_section)
def section(table: Rows, start: int, length: int) -> Rows:
    """`length` rows of `table`, from `start`. Of an empty section, row 0 can still be read."""
    return Rows(table._matrix[start : start + max(length, 1)], length)


@lowered(lanes, lanes, emit=lambda builder, x: x)
def broadcast(x: float) -> Lanes:
    """The same number in every lane."""
    return np.full(LANES, x, dtype=np.float64)


@lowered(types.float64, lanes, types.intp, emit=lambda builder, x, k: builder.extract_element(x, k))
def lane(x: Lanes, k: int) -> float:
    """The number in lane `k`."""
    return x[k]


def _emit_with_lane(builder: Any, x: Any, k: Any, value: Any) -> Any:
    return builder.insert_element(x, value, k)


@lowered(lanes, lanes, types.intp, types.float64, emit=_emit_with_lane)
def with_lane(x: Lanes, k: int, value: float) -> Lanes:
    """`x` with `value` in lane `k`."""
    return np.where(np.arange(LANES) == k, value, x)


def _emit_where(builder: Any, condition: Any, a: Any, b: Any) -> Any:
    return builder.select(bits_of(builder, condition), a, b)


@lowered(lanes, mask, lanes, lanes, emit=_emit_where)
def where(condition: Mask, a: Lanes | float, b: Lanes | float) -> Lanes:
    """`a` in the lanes where `condition` holds, and `b` in the others."""
    return np.where(condition, a, b)


def _emit_any(builder: Any, condition: Any) -> Any:
    packed = builder.bitcast(bits_of(builder, condition), ir.IntType(LANES))
    return builder.icmp_unsigned("!=", packed, packed.type(0))


@lowered(types.boolean, mask, emit=_emit_any)
def any_lane(condition: Mask) -> bool:
    """Whether `condition` holds in some lane."""
    return bool(condition.any())


@lowered(lanes, lanes, lanes, emit=lambda builder, x, y: builder.fmul(x, y))
def product(x: Lanes | float, y: Lanes) -> Lanes:
    """`x * y`, rounded as in scalar code: the operator may be fused with a sum that follows."""
    return x * y


@lowered(lanes, lanes, emit=call_llvm("llvm.sqrt"))
def sqrt(x: Lanes) -> Lanes:
    return np.sqrt(x)


def _as_bits(value: float) -> Any:
    return INTEGERS([int(np.float64(value).view(np.int64))] * LANES)


def _emit_power_of_two(builder: Any, k: Any) -> Any:
    carried = builder.fadd(k, DOUBLES([_INTEGER_CARRIER + _EXPONENT_BIAS] * LANES))
    shifted = builder.shl(builder.bitcast(carried, INTEGERS), INTEGERS([_FRACTION_BITS] * LANES))
    return builder.bitcast(shifted, DOUBLES)


@lowered(lanes, lanes, emit=_emit_power_of_two)
def power_of_two(k: Lanes) -> Lanes:
    """2 to a whole power from -1022 to 1023."""
    return np.exp2(k)


def _emit_exponent(builder: Any, x: Any) -> Any:
    biased = builder.lshr(builder.bitcast(x, INTEGERS), INTEGERS([_FRACTION_BITS] * LANES))
    carried = builder.bitcast(builder.or_(biased, _as_bits(_INTEGER_CARRIER)), DOUBLES)
    return builder.fsub(carried, DOUBLES([_INTEGER_CARRIER + _EXPONENT_BIAS] * LANES))


@lowered(lanes, lanes, emit=_emit_exponent)
def exponent(x: Lanes) -> Lanes:
    """The whole `e` of `x = m * 2**e` with `1 <= m < 2`, for positive normal numbers."""
    return np.frexp(x)[1] - 1.0


def _emit_inverse_power_of_two(builder: Any, x: Any) -> Any:
    power = builder.and_(builder.bitcast(x, INTEGERS), _as_bits(math.inf))
    return builder.bitcast(builder.sub(_as_bits(2.0**_EXPONENT_BIAS), power), DOUBLES)


@lowered(lanes, lanes, emit=_emit_inverse_power_of_two)
def inverse_power_of_two(x: Lanes) -> Lanes:
    """`2 ** -exponent(x)`."""
    return np.exp2(-exponent(x))


def _emit_mantissa(builder: Any, x: Any) -> Any:
    fraction = builder.and_(builder.bitcast(x, INTEGERS), INTEGERS([2**_FRACTION_BITS - 1] * LANES))
    return builder.bitcast(builder.or_(fraction, _as_bits(1.0)), DOUBLES)


@lowered(lanes, lanes, emit=_emit_mantissa)
def mantissa(x: Lanes) -> Lanes:
    """The `m` that goes with `exponent`."""
    return 2.0 * np.frexp(x)[0]
