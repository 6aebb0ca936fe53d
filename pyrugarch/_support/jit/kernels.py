"""The decorators that turn a function into machine code."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from pyrugarch._support.jit.internals import CAN_CACHE, CAN_LINK_ONLY, known_options
from pyrugarch._support.jit.notice import listen_to_compiler

Function = TypeVar("Function", bound=Callable[..., Any])

# IEEE results (inf, NaN) in place of exceptions, as in R.
_KERNEL = {"nogil": True, "error_model": "numpy", **known_options(no_cfunc_wrapper=True)}
_SUBROUTINE = _KERNEL | known_options(no_cpython_wrapper=True)
_LINKED = dict(_SUBROUTINE)
if CAN_LINK_ONLY:
    from pyrugarch._support.jit.linking import LinkOnlyCompiler

    _LINKED["pipeline_class"] = LinkOnlyCompiler
_INLINED = _LINKED | known_options(forceinline=True)

if CAN_CACHE:
    from pyrugarch._support.jit.overloads import KernelCache

listen_to_compiler()


def kernel(function: Function) -> Function:
    """Compile `function` on its first call, and keep the machine code on disk."""
    compiled = numba.njit(**_KERNEL)(function)
    if CAN_CACHE:
        compiled._cache = KernelCache(function)
    return cast(Function, compiled)


def subroutine(function: Function) -> Function:
    """A kernel that only other kernels call; it compiles faster without a Python entry point."""
    return cast(Function, numba.njit(**_SUBROUTINE)(function))


def linked(function: Function) -> Function:
    """A subroutine away from the inner loops: much quicker to compile, a little slower to run."""
    return cast(Function, numba.njit(**_LINKED)(function))


def inlined(function: Function) -> Function:
    """A small subroutine for inner loops, merged into its callers."""
    return cast(Function, numba.njit(**_INLINED)(function))


def specialised(function: Function, *parts: Callable[..., Any]) -> Function:
    """A kernel for a closure over the subroutines `parts`, cached under their names."""
    suffix = "_".join(f"{part.__module__.rpartition('.')[2]}_{part.__name__}" for part in parts)
    function.__qualname__ = f"{function.__name__}_{suffix}"
    return kernel(function)
