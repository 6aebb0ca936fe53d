"""Calling machine code from Python.

One compiled routine lays out the arguments of every kernel. It follows a plan, which has a row for
each argument and for each item of a tuple, and it checks that they are of the classes planned for.
"""

import ctypes
import math
import struct
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from pyrugarch._support.jit import kinds
from pyrugarch._support.jit.foreign import (
    ERRORS,
    address_of,
    floats_at,
    free_arrays,
    python_api,
    run_at,
    words_at,
)
from pyrugarch._support.jit.kinds import INT, Array, Kind, Tuple, words_of
from pyrugarch._support.jit.loading import MachineCode, machine_code
from pyrugarch._support.jit.subroutines import inlined, linked
from pyrugarch._support.typing import Ints

ONLY_CHECK = -1
"""As the address of a `KernelCall`'s code: check the arguments, and run nothing."""

# The columns of a plan. `_LENGTH` is that of a tuple, or of an array's shape.
_PARENT, _PLACE, _CLASS, _ACTION, _OFFSET, _LENGTH, _DTYPE, _LAYOUT, _COLUMNS = range(9)
_SKIP, _TUPLE, _BOOL, _INT, _FLOAT, _PACKED, _CONTIGUOUS, _STRIDED = range(8)
_ACTIONS: dict[Kind, int] = {
    kinds.NONE: _SKIP,
    kinds.BOOL: _BOOL,
    kinds.INT: _INT,
    kinds.FLOAT: _FLOAT,
    kinds.PACKED: _PACKED,
}
_LETTERS: dict[Kind, str] = {kinds.NONE: "", kinds.BOOL: "?7x", kinds.INT: "q", kinds.FLOAT: "d"}

# An object's header ends in its class. NumPy's C interface fixes what follows in an array.
_HEADER = object.__basicsize__ // 8
_DATA, _NDIM, _SHAPE, _STRIDES, _BASE, _DESCRIPTOR, _FLAGS, _END = range(_HEADER, _HEADER + 8)
_IS_CONTIGUOUS, _IS_ALIGNED, _LOW_HALF, _EQUALS = 0x1, 0x100, 0xFFFFFFFF, 2

_item = python_api("PyTuple_GetItem")
_length = python_api("PyTuple_Size")
_is_true = python_api("PyObject_IsTrue", ctypes.c_int32)
_as_integer = python_api("PyLong_AsLongLong")
_as_float = python_api("PyFloat_AsDouble", ctypes.c_double)
_compare = python_api("PyObject_RichCompareBool", ctypes.c_int32)
_exception = python_api("PyErr_Occurred")
_new_bytes = python_api("PyBytes_FromStringAndSize")
_release_gil = python_api("PyEval_SaveThread")
_restore_gil = python_api("PyEval_RestoreThread")


@inlined
def _lay_out_array(row: Ints, array: Ints, out: Ints) -> bool:
    ndim, layout = row[_LENGTH], array[_FLAGS] & (_IS_CONTIGUOUS | _IS_ALIGNED)
    if array[_NDIM] & _LOW_HALF != ndim or layout != row[_LAYOUT]:
        return False
    out[0] = array[_DATA]
    for axis in range(ndim):
        out[1 + axis] = words_at(array[_SHAPE], ndim)[axis]
        if row[_ACTION] == _STRIDED:
            out[1 + ndim + axis] = words_at(array[_STRIDES], ndim)[axis]
    return _compare(array[_DESCRIPTOR], row[_DTYPE], _EQUALS) == 1


@inlined
def _lay_out(row: Ints, value: int, out: Ints) -> bool:
    """False if the object at `value` is not what `row` expects."""
    action, fields = row[_ACTION], words_at(value, _END)
    if fields[_HEADER - 1] != row[_CLASS]:
        return False
    if action == _TUPLE:
        return _length(value) == row[_LENGTH]
    if action >= _CONTIGUOUS:
        return _lay_out_array(row, fields, out)
    if action == _FLOAT:
        floats_at(address_of(out), 1)[0] = _as_float(value)
    elif action == _INT:
        out[0] = _as_integer(value)
    elif action == _BOOL:
        out[0] = _is_true(value)
    elif action == _PACKED:
        out[0] = fields[_DATA]
    return True


@linked
def _call(plan: int, arguments: int) -> int:
    """New `bytes`: the status, the memory to free and the result; empty if the plan is wrong."""
    head = words_at(plan, _COLUMNS)
    pointer, count, words, result_words = head[0], head[1], head[2], head[3]
    scratch = np.empty(2 * count + words + result_words, np.int64)
    objects, addresses = scratch[:count], scratch[count : 2 * count]
    memory, result = scratch[2 * count :], scratch[2 * count + words :]
    for k in range(count):
        row = words_at(plan + 8 * _COLUMNS * (k + 1), _COLUMNS)
        objects[k] = _item(objects[row[_PARENT]], row[_PLACE]) if k else arguments
        if not _lay_out(row, objects[k], memory[row[_OFFSET] :]):
            return _new_bytes(0, 0)
        if row[_PARENT] == 0:
            addresses[row[_PLACE]] = address_of(memory[row[_OFFSET] :])
    if _exception():
        return 0
    for k in range(result_words):
        result[k] = 0
    if pointer != ONLY_CHECK:
        thread = _release_gil()
        result[0] = run_at(pointer, addresses, result[1:])
        _restore_gil(thread)
    if result[0] == 1:
        free_arrays(result[1])
        return 0
    return _new_bytes(address_of(result), 8 * result_words)


@linked
def _free(first: int) -> int:
    free_arrays(first)
    return 0


@cache
def _c_function(function: Any, returns: Any, *takes: Any) -> Any:
    """ctypes keeps the GIL for it, and raises an exception that it sets."""
    code = machine_code(function, (INT,) * len(takes), for_c=True)
    return ctypes.PYFUNCTYPE(returns, *takes)(code.address)


class KernelCall:
    """`run(arguments)` runs `code`, if they are of the same classes and layouts as `examples`."""

    run: Callable[[tuple[Any, ...]], bytes]

    def __init__(self, code: MachineCode, examples: tuple[Any, ...]) -> None:
        self._result = code.result
        self._words = struct.Struct("qq" + _letters(code.result))
        self._kept_alive: list[object] = []
        self._rows: list[tuple[int, ...]] = []
        signature = Tuple(code.signature)
        self._add_rows(examples, signature, -1, 0, 0)
        head = code.address, len(self._rows), words_of(signature), 2 + words_of(code.result)
        self._plan = np.array([(*head, 0, 0, 0, 0), *self._rows], dtype=np.int64)
        call = _c_function(_call, ctypes.py_object, ctypes.c_void_p, ctypes.py_object)
        self.run = partial(call, address_of(self._plan))

    def _add_rows(self, value: Any, kind: Kind, parent: int, place: int, offset: int) -> None:
        dtype, layout = getattr(value, "dtype", None), 0
        self._kept_alive += type(value), dtype
        if isinstance(kind, Tuple):
            action, length = _TUPLE, len(value)
        elif isinstance(kind, Array):
            action, length = _CONTIGUOUS if kind.contiguous else _STRIDED, kind.ndim
            layout = _IS_ALIGNED | _IS_CONTIGUOUS * value.flags.c_contiguous
        else:
            action, length = _ACTIONS[kind], 0
        row = len(self._rows)
        self._rows.append(
            (parent, place, id(type(value)), action, offset, length, id(dtype), layout)
        )
        for k, item in enumerate(kind.items if isinstance(kind, Tuple) else ()):
            self._add_rows(value[k], item, row, k, offset)
            offset += words_of(item)

    def result(self, outcome: bytes) -> Any:
        """What the kernel returned, from what `run` did."""
        status, memory, *words = self._words.unpack(outcome)
        try:
            if error := ERRORS[status]:
                raise error("in compiled code; set PYRUGARCH_INTERPRET=1 to see where")
            return _python_value(self._result, iter(words))
        finally:
            if memory:
                _c_function(_free, ctypes.c_int64, ctypes.c_int64)(memory)


def _letters(kind: Kind) -> str:
    """How `struct` reads a result."""
    if isinstance(kind, Tuple):
        return "".join(map(_letters, kind.items))
    if isinstance(kind, Array) and kind == Array(kinds.FLOAT, kind.ndim):
        return "q" * words_of(kind)
    if kind not in _LETTERS:
        raise TypeError(f"A kernel cannot return {kind} to Python.")
    return _LETTERS[kind]


def _python_value(kind: Kind, words: Iterator[Any]) -> Any:
    if isinstance(kind, Tuple):
        return tuple([_python_value(item, words) for item in kind.items])
    if isinstance(kind, Array):
        address, shape = next(words), [next(words) for _ in range(kind.ndim)]
        memory = (ctypes.c_double * math.prod(shape)).from_address(address)
        return np.array(memory).reshape(shape)
    return None if kind is kinds.NONE else next(words)
