"""Which of numba's private parts are there.

Each use of them is a gain in speed that plain numba can do without. A release that has moved a part
loses that one gain.
"""

import importlib
import inspect
from collections.abc import Callable
from operator import attrgetter
from typing import Any

import numba

INTERPRETED = bool(numba.config.DISABLE_JIT)

_dispatcher: Any = numba.njit(lambda: None)


def _has(find: Callable[[], object], names: str) -> bool:
    try:
        attrgetter(*names.split())(find())
    except (AttributeError, ImportError, TypeError):
        return False
    return True


def _core_has(module: str, names: str) -> bool:
    return _has(lambda: importlib.import_module(f"numba.core.{module}"), names)


def _library_has(names: str) -> bool:
    return _has(lambda: type(_new_library()), names)


def _new_library() -> Any:
    return _dispatcher.targetctx.codegen().create_library("probe")


def _pipeline_takes_a_library() -> bool:
    arguments = inspect.signature(importlib.import_module("numba.core.compiler").Compiler)
    can_be_chosen = "pipeline_class" in inspect.signature(numba.jit).parameters
    return can_be_chosen and list(arguments.parameters)[2:3] == ["library"]


def known_options(**options: bool) -> dict[str, bool]:
    """Those of `njit`'s rarer options that this numba has."""
    return {
        name: value
        for name, value in options.items()
        if _has(lambda: _dispatcher.targetdescr.options, name)
    }


CAN_LINK_ONLY = (
    _core_has("codegen", "JITCodeLibrary")
    and _core_has("compiler", "Compiler")
    and _pipeline_takes_a_library()
    and _library_has("add_ir_module _optimize_final_module _finalize_final_module")
    and _has(_new_library, "_get_module_for_linking _final_module _finalized")
    and bool(known_options(no_cpython_wrapper=True))
)
"""Otherwise each subroutine becomes machine code of its own, and compiling takes longer."""

CAN_CACHE = (
    _core_has("caching", "NullCache")
    and _core_has("compiler", "CompileResult._rebuild CompileResult._reduce CompileResult.library")
    and _core_has("serialize", "dumps")
    and _has(lambda: _dispatcher, "_cache targetctx.refresh")
    and _has(lambda: _dispatcher.targetctx.codegen(), "magic_tuple")
    and _library_has("has_dynamic_globals codegen")
)
"""Otherwise each process compiles what it uses."""

CAN_CALL_BY_ADDRESS = (
    _core_has("compiler", "CompileResult.library CompileResult.fndesc")
    and _core_has("funcdesc", "FunctionDescriptor.llvm_func_name")
    and _library_has("get_pointer_to_function")
    and _has(
        lambda: _dispatcher.targetctx.call_conv,
        "get_function_type call_function return_status_propagate return_exc",
    )
)
"""Otherwise one kernel reaches another through the interpreter, and fits take longer."""

HAS_EVENTS = _core_has("event", "Listener register")
"""Otherwise compiling is not announced."""
