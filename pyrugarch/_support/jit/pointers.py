"""Calls from a kernel to a kernel, or to a Python function, that is chosen at run time.

A solver compiled once can then serve every model, and models and distributions compile
separately, not once for each pairing.
"""

import ctypes
from collections.abc import Callable
from typing import Any, NewType

import numba
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from pyrugarch._support.jit.internals import CAN_CALL_BY_ADDRESS, INTERPRETED
from pyrugarch._support.jit.symbols import ADDRESS, INT64, call, declared, export, holding_the_gil

Pointer = NewType("Pointer", int)

_pointers: dict[Callable[..., None], Pointer] = {}


def pointer_to(target: Callable[..., None], *example_arguments: Any) -> Pointer:
    """The address of the kernel `target`, compiled for arguments like these.

    `target` returns nothing, and has one signature for life. Nothing checks the arguments that
    `invoke` later passes: their types must be exactly those of the examples.
    """
    if target not in _pointers:
        _pointers[target] = (
            _address(target, example_arguments) if CAN_CALL_BY_ADDRESS else handle_of(target)
        )
    return _pointers[target]


def handle_of(function: Callable[..., None]) -> Pointer:
    """What `call_python` takes. It is good for as long as the caller keeps `function` alive."""
    return Pointer(id(function))


def _address(dispatcher: Any, example_arguments: tuple[Any, ...]) -> Pointer:
    signature = tuple(numba.typeof(argument) for argument in example_arguments)
    dispatcher.compile(signature)
    compiled = dispatcher.overloads[signature]
    return Pointer(compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name))


def _call_by_address(typing_context: Any, target: Any, arguments: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kinds = tuple(signature.args[1])
        function_type = context.call_conv.get_function_type(types.none, kinds)
        function = builder.inttoptr(values[0], function_type.as_pointer())
        unpacked = [builder.extract_value(values[1], k) for k in range(len(kinds))]
        status, _ = context.call_conv.call_function(builder, function, types.none, kinds, unpacked)
        with builder.if_then(status.is_error, likely=False):
            context.call_conv.return_status_propagate(builder, status)
        return context.get_dummy_value()

    return types.none(types.intp, arguments), generate


def _call_by_c_api(typing_context: Any, target: Any, arguments: Any) -> Any:
    """Not by a callback of ctypes, which would swallow a `KeyboardInterrupt` on its way in."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        numbers = [
            context.cast(builder, builder.extract_value(values[1], k), kind, types.int64)
            for k, kind in enumerate(signature.args[1])
        ]
        letters = bytearray(b"L" * len(numbers) + b"\0")
        text = ir.ArrayType(ir.IntType(8), len(letters))(letters)
        with builder.goto_entry_block():
            layout = builder.alloca(text.type)
        builder.store(text, layout)
        operands = builder.inttoptr(values[0], ADDRESS), builder.bitcast(layout, ADDRESS)
        function = declared(builder, "PyObject_CallFunction", ADDRESS, [ADDRESS] * 2, var_arg=True)
        with holding_the_gil(builder):
            result = builder.call(function, [*operands, *numbers])
            call(builder, "Py_DecRef", ir.VoidType(), result)
        has_raised = builder.icmp_unsigned("==", builder.ptrtoint(result, INT64), INT64(0))
        with builder.if_then(has_raised, likely=False):
            context.call_conv.return_exc(builder)
        return context.get_dummy_value()

    return types.none(types.intp, arguments), generate


def _call_by_handle(target: Pointer, arguments: tuple[Any, ...]) -> None:
    ctypes.cast(target, ctypes.py_object).value(*arguments)


def _call_in_object_mode(target: Pointer, arguments: tuple[Any, ...]) -> None:
    with numba.objmode():
        _call_by_handle(target, arguments)


invoke: Callable[[Pointer, tuple[Any, ...]], None]
"""Inside a kernel, `invoke(pointer, (a, b))` calls the kernel at `pointer` with `a` and `b`."""

call_python: Callable[[Pointer, tuple[int, ...]], None]
"""The same for the `handle_of` a Python function of integers. What it raises leaves the kernel."""

if CAN_CALL_BY_ADDRESS:
    export("PyObject_CallFunction", "Py_DecRef")
    invoke, call_python = intrinsic(_call_by_address), intrinsic(_call_by_c_api)
else:
    invoke = call_python = _call_by_handle if INTERPRETED else numba.njit(_call_in_object_mode)
