"""Calls from a kernel to a kernel, or to a Python function, that is chosen at run time.

A solver compiled once can then serve every model, and models and distributions compile
separately, not once for each pairing.
"""

from collections.abc import Callable
from typing import Any, NewType

import numpy as np

from pyrugarch._support.jit.foreign import invoke, pass_on_exception, python_api, write_words
from pyrugarch._support.jit.interrupts import return_gil, take_gil
from pyrugarch._support.jit.kernels import Kernel, kernel
from pyrugarch._support.jit.kinds import Packed
from pyrugarch._support.jit.subroutines import INTERPRETED, linked
from pyrugarch._support.typing import Ints

Pointer = NewType("Pointer", int)

_new_tuple = python_api("PyTuple_New")
_set_item = python_api("PyTuple_SetItem")
_new_integer = python_api("PyLong_FromLongLong")
_call_object = python_api("PyObject_CallObject")
_let_go = python_api("Py_DecRef")

_kept_alive: set[Callable[..., None]] = set()


def pointer_to(target: Callable[..., None], *example_arguments: Any) -> Pointer:
    """The address of the kernel `target`, compiled for arguments like these.

    `target` returns nothing. Nothing checks the arguments that `invoke` later passes: their types
    must be exactly those of the examples, or those `packed`.
    """
    if isinstance(target, Kernel):
        return Pointer(target.address_for(example_arguments))
    _kept_alive.add(target)
    return handle_of(target)


def handle_of(function: Callable[..., None]) -> Pointer:
    """What `call_python` takes. It is good for as long as the caller keeps `function` alive."""
    return Pointer(id(function))


@linked
def call_python(handle: Pointer, numbers: tuple[int, ...]) -> None:
    """Inside a kernel, call a Python function of integers. What it raises leaves the kernel."""
    if INTERPRETED:
        invoke(handle, numbers)
        return
    gil = take_gil()
    arguments = _new_tuple(len(numbers))
    for k in range(len(numbers)):
        _set_item(arguments, k, _new_integer(numbers[k]))
    result = _call_object(handle, arguments)
    _let_go(arguments)
    _let_go(result)
    return_gil(gil)
    if not result:
        pass_on_exception()


@kernel
def _pack(value: Any, words: Ints) -> None:
    write_words(value, words)


_MOST_WORDS = 128


def packed(value: Any) -> Any:
    """`value` for a kernel that only hands it to `invoke`, and so compiles once for all types."""
    if INTERPRETED:
        return value
    words = Packed(_MOST_WORDS, np.int64)
    _pack(value, np.asarray(words))
    words.original = value
    return words
