"""The compiled meaning of `foreign`."""

import ctypes
from collections.abc import Callable
from functools import partial
from typing import Any

from llvmlite import ir

from pyrugarch._support.jit import foreign
from pyrugarch._support.jit.compiler.arrays import array_at, data_of, shape_of
from pyrugarch._support.jit.compiler.frame import (
    BIT,
    DOUBLE,
    HALF,
    NOTHING,
    WORD,
    WORDS,
    CompileError,
    Frame,
    Value,
)
from pyrugarch._support.jit.compiler.heap import free_list
from pyrugarch._support.jit.kinds import FLOAT, INT, PACKED, Array, Simple, Tuple, words_of

ENTRY = ir.FunctionType(HALF, [WORDS, WORDS])
"""A kernel takes the addresses of its arguments, and room for its list of arrays and its result."""

_RETURNS: dict[Any, Any] = {ctypes.c_double: DOUBLE, ctypes.c_int32: HALF, ctypes.c_int64: WORD}


def symbol_address(frame: Frame, symbol: object) -> Value:
    if not isinstance(symbol, foreign.Symbol):
        raise CompileError(f"{symbol!r} is not a number")
    variable = frame.module.globals.get(symbol.name)
    variable = variable or ir.GlobalVariable(frame.module, ir.ArrayType(WORD, 0), symbol.name)
    return Value(INT, frame.builder.ptrtoint(variable, WORD))


def call_symbol(frame: Frame, symbol: foreign.Symbol, *words: Value) -> Value:
    result = frame.call(symbol.name, _RETURNS[symbol.returns], *map(frame.integer, words))
    if result.type == DOUBLE:
        return Value(FLOAT, result)
    return Value(INT, frame.builder.sext(result, WORD))


def _memory_at(element: Simple, frame: Frame, address: Value, count: Value) -> Value:
    start = frame.builder.inttoptr(frame.integer(address), WORDS)
    return array_at(frame, Array(element, 1), start, [frame.integer(count)])


def _address_of(frame: Frame, array: Value) -> Value:
    return Value(INT, frame.builder.ptrtoint(data_of(frame, array), WORD))


def _write_words(frame: Frame, value: Value, words: Value) -> Value:
    (room,) = shape_of(frame, words)
    frame.fail_if(frame.builder.icmp_signed("<", room, WORD(words_of(value.kind))), MemoryError)
    frame.store(value, data_of(frame, words))
    return NOTHING


def _run(frame: Frame, pointer: Value, addresses: Any, result: Any) -> Any:
    function = frame.builder.inttoptr(frame.integer(pointer), ENTRY.as_pointer())
    return frame.builder.call(function, [addresses, result])


def _run_at(frame: Frame, pointer: Value, addresses: Value, result: Value) -> Value:
    status = _run(frame, pointer, data_of(frame, addresses), data_of(frame, result))
    return Value(INT, frame.builder.zext(status, WORD))


def _invoke(frame: Frame, pointer: Value, arguments: Value) -> Value:
    def address(value: Value) -> Value:
        is_in_memory = value.kind is PACKED or isinstance(value.kind, Tuple)
        return Value(PACKED, value.llvm if is_in_memory else frame.copied(value))

    addresses = frame.new_tuple([address(value) for value in frame.items(arguments)])
    frame.check(_run(frame, pointer, addresses.llvm, WORDS(None)))
    return NOTHING


def _free_arrays(frame: Frame, first: Value) -> Value:
    free_list(frame, frame.integer(first))
    return NOTHING


def _pass_on_exception(frame: Frame) -> Value:
    frame.fail_if(BIT(1), HALF(1))
    return NOTHING


FUNCTIONS: dict[Any, Callable[..., Value]] = {
    foreign.words_at: partial(_memory_at, INT),
    foreign.floats_at: partial(_memory_at, FLOAT),
    foreign.address_of: _address_of,
    foreign.write_words: _write_words,
    foreign.run_at: _run_at,
    foreign.invoke: _invoke,
    foreign.free_arrays: _free_arrays,
    foreign.pass_on_exception: _pass_on_exception,
}
