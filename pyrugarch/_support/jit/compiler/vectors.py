"""The compiled meaning of `lanes`. LLVM splits a vector over as many registers as it needs."""

import math
import struct
from collections.abc import Callable
from typing import Any

from llvmlite import ir

from pyrugarch._support.jit import lanes
from pyrugarch._support.jit.compiler.arrays import data_of, row_address, shape_of, times
from pyrugarch._support.jit.compiler.frame import (
    DOUBLES,
    INTEGERS,
    WORD,
    CompileError,
    Frame,
    Value,
)
from pyrugarch._support.jit.kinds import BOOL, FLOAT, LANES, MASK, ROWS, VECTOR, Array

_FRACTION_BITS = 52
_EXPONENT_BIAS = 1023
# Whole numbers added to this sit in the low bits of the sum, which spares a conversion.
_INTEGER_CARRIER = 2.0**_FRACTION_BITS
_BIASED_CARRIER = DOUBLES([_INTEGER_CARRIER + _EXPONENT_BIAS] * LANES)
_FRACTION_WIDTH = INTEGERS([_FRACTION_BITS] * LANES)


def _vector(frame: Frame, x: Value) -> Any:
    return frame.convert(x, VECTOR).llvm


def _rows(frame: Frame, array: Value) -> Value:
    if array.kind != Array(FLOAT, len(shape := shape_of(frame, array))):
        raise CompileError("rows() needs a contiguous array of floats")
    count = frame.builder.udiv(times(frame, *shape), WORD(LANES))
    return frame.structure(ROWS, data_of(frame, array), count)


def _section(frame: Frame, table: Value, start: Value, length: Value) -> Value:
    address = row_address(frame, frame.convert(table, ROWS), start)
    return frame.structure(ROWS, address, frame.integer(length))


def _lane(frame: Frame, x: Value, k: Value) -> Value:
    return Value(FLOAT, frame.builder.extract_element(_vector(frame, x), frame.integer(k)))


def _with_lane(frame: Frame, x: Value, k: Value, value: Value) -> Value:
    operands = _vector(frame, x), frame.real(value), frame.integer(k)
    return Value(VECTOR, frame.builder.insert_element(*operands))


def _holds(frame: Frame, condition: Value) -> Any:
    """One bit for each lane of a mask."""
    return frame.builder.icmp_signed("<", frame.convert(condition, MASK).llvm, INTEGERS(None))


def _where(frame: Frame, condition: Value, a: Value, b: Value) -> Value:
    operands = _holds(frame, condition), _vector(frame, a), _vector(frame, b)
    return Value(VECTOR, frame.builder.select(*operands))


def _any_lane(frame: Frame, condition: Value) -> Value:
    bits = frame.builder.bitcast(_holds(frame, condition), ir.IntType(LANES))
    return Value(BOOL, frame.builder.icmp_unsigned("!=", bits, bits.type(0)))


def _sqrt(frame: Frame, x: Value) -> Value:
    return Value(VECTOR, frame.call(f"llvm.sqrt.v{LANES}f64", DOUBLES, _vector(frame, x)))


def _on_vectors(emit: Callable[..., Any]) -> Callable[..., Value]:
    def translate(frame: Frame, *values: Value) -> Value:
        result = emit(frame.builder, *(_vector(frame, value) for value in values))
        return Value(VECTOR, frame.builder.bitcast(result, DOUBLES))

    return translate


def _bits_of(number: float) -> Any:
    return INTEGERS(list(struct.unpack("q", struct.pack("d", number))) * LANES)


def _power_of_two(build: Any, k: Any) -> Any:
    return build.shl(build.bitcast(build.fadd(k, _BIASED_CARRIER), INTEGERS), _FRACTION_WIDTH)


def _exponent(build: Any, x: Any) -> Any:
    biased = build.lshr(build.bitcast(x, INTEGERS), _FRACTION_WIDTH)
    carried = build.bitcast(build.or_(biased, _bits_of(_INTEGER_CARRIER)), DOUBLES)
    return build.fsub(carried, _BIASED_CARRIER)


def _inverse_power_of_two(build: Any, x: Any) -> Any:
    power = build.and_(build.bitcast(x, INTEGERS), _bits_of(math.inf))
    return build.sub(_bits_of(2.0**_EXPONENT_BIAS), power)


def _mantissa(build: Any, x: Any) -> Any:
    fraction = build.and_(build.bitcast(x, INTEGERS), INTEGERS([2**_FRACTION_BITS - 1] * LANES))
    return build.or_(fraction, _bits_of(1.0))


FUNCTIONS: dict[Any, Callable[..., Value]] = {
    lanes.rows: _rows,
    lanes.section: _section,
    lanes.broadcast: lambda frame, x: frame.convert(x, VECTOR),
    lanes.lane: _lane,
    lanes.with_lane: _with_lane,
    lanes.where: _where,
    lanes.any_lane: _any_lane,
    lanes.sqrt: _sqrt,
    lanes.product: _on_vectors(lambda build, x, y: build.fmul(x, y)),
    lanes.power_of_two: _on_vectors(_power_of_two),
    lanes.exponent: _on_vectors(_exponent),
    lanes.inverse_power_of_two: _on_vectors(_inverse_power_of_two),
    lanes.mantissa: _on_vectors(_mantissa),
}
