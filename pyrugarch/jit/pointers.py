"""Calls from one kernel to another that is chosen at run time.

A solver compiled once can then serve every model, and models and distributions compile
separately, not once for each pairing.
"""

from collections.abc import Callable
from typing import Any, NewType, cast

import numba
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from pyrugarch.jit.kernels import INTERPRETED

Pointer = NewType("Pointer", int)

_pointers: dict[Callable[..., None], Pointer] = {}


def pointer_to(target: Callable[..., None], *example_arguments: Any) -> Pointer:
    """The address of the kernel `target`, compiled for arguments like these.

    `target` returns nothing, and has one signature for life. Nothing checks the arguments that
    `invoke` later passes: their types must be exactly those of the examples.
    """
    if INTERPRETED:
        return cast(Pointer, target)
    if target not in _pointers:
        dispatcher = cast(Any, target)
        signature = tuple(numba.typeof(argument) for argument in example_arguments)
        dispatcher.compile(signature)
        compiled = dispatcher.overloads[signature]
        address = compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name)
        _pointers[target] = Pointer(address)
    return _pointers[target]


def _call_directly(target: Pointer, arguments: tuple[Any, ...]) -> None:
    cast(Callable[..., None], target)(*arguments)


def _call_by_address(typing_context: Any, target: Any, arguments: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kinds = tuple(signature.args[1])
        function_type = context.call_conv.get_function_type(types.none, kinds)
        function = builder.inttoptr(values[0], function_type.as_pointer())
        unpacked = cgutils.unpack_tuple(builder, values[1])
        status, _ = context.call_conv.call_function(builder, function, types.none, kinds, unpacked)
        with cgutils.if_unlikely(builder, status.is_error):
            context.call_conv.return_status_propagate(builder, status)
        return context.get_dummy_value()

    return types.none(types.intp, arguments), generate


invoke: Callable[[Pointer, tuple[Any, ...]], None] = (
    _call_directly if INTERPRETED else intrinsic(_call_by_address)
)
"""Inside a kernel, `invoke(pointer, (a, b))` calls the kernel at `pointer` with `a` and `b`."""
