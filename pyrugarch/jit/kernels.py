"""The decorators that turn a function into machine code."""

import gc
import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from pyrugarch.jit.cache import KernelCache
from pyrugarch.jit.linking import LinkOnlyCompiler

Function = TypeVar("Function", bound=Callable[..., Any])

INTERPRETED = bool(numba.config.DISABLE_JIT)

# IEEE results (inf, NaN) in place of exceptions, as in R.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_LINK_ONLY = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": LinkOnlyCompiler}


def kernel(function: Function) -> Function:
    """Compile `function` on its first call, and keep the machine code on disk."""
    compiled = numba.njit(**_OPTIONS)(function)
    if not INTERPRETED:
        compiled._cache = KernelCache(function)
    return cast(Function, compiled)


def subroutine(function: Function) -> Function:
    """A kernel that only other kernels call; it compiles faster without a Python entry point."""
    return cast(Function, numba.njit(**_OPTIONS, no_cpython_wrapper=True)(function))


def linked(function: Function) -> Function:
    """A subroutine away from the inner loops: much quicker to compile, a little slower to run."""
    return cast(Function, numba.njit(**_LINK_ONLY)(function))


def inlined(function: Function) -> Function:
    """A small subroutine for inner loops, merged into its callers."""
    return cast(Function, numba.njit(**_LINK_ONLY, forceinline=True)(function))


def specialised(function: Function, *parts: Callable[..., Any]) -> Function:
    """A kernel for a closure over the subroutines `parts`, cached under their names."""
    suffix = "_".join(f"{part.__module__.rpartition('.')[2]}_{part.__name__}" for part in parts)
    function.__qualname__ = f"{function.__name__}_{suffix}"
    return kernel(function)


def _is_ours(compiling: Any) -> bool:
    return (compiling.data["dispatcher"].py_func.__module__ or "").startswith("pyrugarch.")


class _CompileNotice(event.Listener):  # type: ignore[misc]
    """Explains the pause, once a process, when one of our kernels is not in the cache."""

    shown = False

    def show(self) -> None:
        if not self.shown:
            self.shown = True
            print("pyrugarch: compiling for this machine (first use only) ...", file=sys.stderr)

    def on_start(self, started: Any) -> None:
        if _is_ours(started):
            self.show()

    def on_end(self, ended: Any) -> None:
        """Nothing to add: the notice is one line."""


class _CollectorPause(event.Listener):  # type: ignore[misc]
    """Spares a tenth of the compile time. numba's lock lets one thread compile at once."""

    paused_for: Any = None

    def on_start(self, started: Any) -> None:
        if _is_ours(started) and self.paused_for is None and gc.isenabled():
            self.paused_for = started.data
            gc.disable()

    def on_end(self, ended: Any) -> None:
        if ended.data is self.paused_for:
            self.paused_for = None
            gc.enable()


compile_notice = _CompileNotice()
event.register("numba:compile", compile_notice)
event.register("numba:compile", _CollectorPause())
