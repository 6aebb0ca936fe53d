"""Indexing arrays, their records, rows of lanes and tuples. Bounds are not checked."""

import hashlib
from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir

from pyrugarch._support.jit.compiler.frame import (
    BYTES,
    WORD,
    CompileError,
    Frame,
    Value,
    element_pointer,
    known,
    llvm_type,
)
from pyrugarch._support.jit.kinds import (
    BOOL,
    INT,
    LANES,
    ROWS,
    VECTOR,
    Array,
    Kind,
    Record,
    Tuple,
    element_kind,
    words_of,
)


class Slice(NamedTuple):
    start: Value | None
    stop: Value | None


class Place(NamedTuple):
    """Something in memory that can be read or assigned to."""

    kind: Kind
    address: Any


def array_kind(array: Value) -> Array:
    if not isinstance(array.kind, Array):
        raise CompileError(f"{array.kind!r} is not an array")
    return array.kind


def data_of(frame: Frame, array: Value) -> Any:
    return frame.builder.extract_value(array.llvm, 0)


def shape_of(frame: Frame, array: Value) -> list[Any]:
    axes = range(array_kind(array).ndim)
    return [frame.builder.extract_value(array.llvm, 1 + axis) for axis in axes]


def times(frame: Frame, *factors: Any) -> Any:
    others = [factor for factor in factors if known(factor) != 1] or [WORD(1)]
    return reduce(lambda a, b: frame.builder.mul(a, b, flags=("nsw",)), others)


def element_words(kind: Array) -> int:
    return kind.element.dtype.itemsize // 8 if isinstance(kind.element, Record) else 1


def _strides(frame: Frame, array: Value, shape: list[Any]) -> list[Any]:
    """In words if the array is contiguous, and otherwise in bytes, as NumPy has them."""
    kind = array_kind(array)
    if kind.contiguous:
        unit = WORD(element_words(kind))
        return [times(frame, unit, *shape[axis + 1 :]) for axis in range(kind.ndim)]
    return [frame.builder.extract_value(array.llvm, 1 + kind.ndim + k) for k in range(kind.ndim)]


def _from_start(frame: Frame, index: Any, length: Any) -> Any:
    """A negative index counts from the end."""
    build, number = frame.builder, known(index)
    if number is not None and number >= 0:
        return index
    return build.select(build.icmp_signed("<", index, WORD(0)), build.add(index, length), index)


def _extent(frame: Frame, part: Slice, length: Any) -> tuple[Any, Any]:
    """The start and the length of a slice."""

    def end(given: Value | None, default: Any, least: Any) -> Any:
        if given is None:
            return default
        index = _from_start(frame, frame.integer(given), length)
        return frame.call(
            "llvm.smin.i64", WORD, frame.call("llvm.smax.i64", WORD, index, least), length
        )

    start = end(part.start, WORD(0), WORD(0))
    return start, frame.builder.sub(end(part.stop, length, start), start)


def _index_array(frame: Frame, array: Value, indices: Sequence[Value | Slice]) -> Value | Place:
    build, kind, shape = frame.builder, array_kind(array), shape_of(frame, array)
    if len(indices) > kind.ndim:
        raise CompileError(f"an array of {kind.ndim} dimensions has {len(indices)} indices")
    strides, address = _strides(frame, array, shape), data_of(frame, array)
    address = address if kind.contiguous else build.bitcast(address, BYTES)
    kept = []
    for index, length, stride in zip(indices, shape, strides, strict=False):
        if isinstance(index, Slice):
            start, count = _extent(frame, index, length)
            kept.append((count, stride))
        elif index.kind is BOOL:
            raise CompileError("an array's index cannot be a bool, which NumPy takes for a mask")
        else:
            start = _from_start(frame, frame.integer(index), length)
        address = frame.word_at(address, times(frame, start, stride))
    address = build.bitcast(address, element_pointer(kind))
    kept += list(zip(shape, strides, strict=True))[len(indices) :]
    if not kept:
        is_record = isinstance(kind.element, Record)
        return (Value if is_record else Place)(kind.element, address)
    contiguous = kind.contiguous and not any(isinstance(each, Slice) for each in indices[:-1])
    unit = WORD(8 if kind.contiguous else 1)
    new_strides = [] if contiguous else [times(frame, stride, unit) for _, stride in kept]
    view = Array(kind.element, len(kept), contiguous)
    return frame.structure(view, address, *(count for count, _ in kept), *new_strides)


def row_address(frame: Frame, table: Value, index: Value) -> Any:
    return frame.word_at(data_of(frame, table), times(frame, frame.integer(index), WORD(LANES)))


def _index_tuple(frame: Frame, value: Value, kind: Tuple, index: Any) -> Value:
    if (place := known(index)) is not None:
        if not -len(kind.items) <= place < len(kind.items):
            raise CompileError(f"the tuple has no item {place}")
        return frame.item(value, place)
    if len(set(kind.items)) != 1:
        raise CompileError("a tuple with items of several kinds needs a constant index")
    index = _from_start(frame, index, WORD(len(kind.items)))
    offset = times(frame, index, WORD(words_of(kind.items[0])))
    return frame.load(kind.items[0], frame.word_at(value.llvm, offset))


def subscript(frame: Frame, value: Value, indices: Sequence[Value | Slice]) -> Value | Place:
    if isinstance(value.kind, Array):
        return _index_array(frame, value, indices)
    if len(indices) == 1 and isinstance(index := indices[0], Value):
        if value.kind is ROWS:
            return Place(VECTOR, row_address(frame, value, index))
        if isinstance(value.kind, Tuple):
            return _index_tuple(frame, value, value.kind, frame.integer(index))
    raise CompileError(f"{value.kind!r} cannot be indexed in this way")


def attribute(frame: Frame, value: Value, name: str) -> Value | Place:
    kind = value.kind
    if isinstance(kind, Tuple) and name in kind.names:
        return frame.item(value, kind.names.index(name))
    if isinstance(kind, Record) and kind.dtype.fields and name in kind.dtype.fields:
        dtype, offset = kind.dtype.fields[name][:2]
        element, address = element_kind(dtype.base), frame.word_at(value.llvm, offset // 8)
        if not dtype.shape:
            return Place(element, address)
        return array_at(frame, Array(element, dtype.ndim), address, [*map(WORD, dtype.shape)])
    if isinstance(kind, Array) and name == "shape":
        return frame.new_tuple([Value(INT, length) for length in shape_of(frame, value)])
    if isinstance(kind, Array) and name == "size":
        return Value(INT, times(frame, *shape_of(frame, value)))
    raise CompileError(f"{kind} has no attribute {name}")


def array_at(frame: Frame, kind: Array, address: Any, shape: Sequence[Any]) -> Value:
    return frame.structure(kind, frame.builder.bitcast(address, element_pointer(kind)), *shape)


def constant_array(frame: Frame, array: "np.ndarray[Any, Any]") -> Value:
    kind = Array(element_kind(array.dtype), array.ndim)
    name = f"table_{hashlib.sha256(array.dtype.char.encode() + array.tobytes()).hexdigest()[:16]}"
    if name not in frame.module.globals:
        content = ir.ArrayType(llvm_type(kind.element), array.size)(array.ravel().tolist())
        table = ir.GlobalVariable(frame.module, content.type, name)
        table.initializer, table.global_constant, table.linkage = content, True, "internal"
    return array_at(frame, kind, frame.module.globals[name], [*map(WORD, array.shape)])
