"""Functions from outside a kernel, as its machine code names them.

Code in the cache holds names and no addresses, so it serves every process.
"""

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from llvmlite import binding, ir

INT = ir.IntType(32)
INT64 = ir.IntType(64)
ADDRESS = ir.IntType(8).as_pointer()


def declared(
    builder: Any, name: str, result: Any, arguments: Sequence[Any], var_arg: bool = False
) -> Any:
    """The function `name`, which is declared in the builder's module if it is not yet."""
    if name in builder.module.globals:
        return builder.module.globals[name]
    return ir.Function(builder.module, ir.FunctionType(result, arguments, var_arg), name)


def export(*names: str) -> None:
    """Make sure that LLVM finds these functions of Python's C API, however Python is linked."""
    for name in names:
        binding.add_symbol(name, ctypes.cast(ctypes.pythonapi[name], ctypes.c_void_p).value)


def call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    return builder.call(declared(builder, name, result, [value.type for value in values]), values)


@contextmanager
def holding_the_gil(builder: Any) -> Iterator[None]:
    state = call(builder, "PyGILState_Ensure", INT)
    yield
    call(builder, "PyGILState_Release", ir.VoidType(), state)


export("PyGILState_Ensure", "PyGILState_Release")
