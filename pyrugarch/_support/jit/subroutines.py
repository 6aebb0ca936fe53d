"""Marking the functions that kernels may call."""

import linecache
import os
from collections.abc import Callable
from enum import Enum
from types import FunctionType
from typing import Any, TypeVar

from pyrugarch.errors import PyrugarchWarning, warn

Function = TypeVar("Function", bound=Callable[..., Any])


class Placement(Enum):
    """How a subroutine's code is laid out, as LLVM's attributes."""

    INLINED = ("alwaysinline",)
    FREE = ()
    APART = ("noinline", "optsize")
    RARE = ("noinline", "optsize", "cold")


_imports: dict[str, tuple[object, str]] = {}


def _text_at_import(function: Any) -> str:
    """An upgrade may change a file while we run. A reloaded module has a new `__spec__`."""
    path, spec = function.__code__.co_filename, function.__globals__.get("__spec__")
    if path not in _imports or _imports[path][0] is not spec:
        linecache.checkcache(path)
        _imports[path] = spec, "".join(linecache.getlines(path, function.__globals__))
    return _imports[path][1]


def source_of(function: Any) -> str:
    """The text of the file in which a subroutine was defined."""
    return function.source


def _mark(function: Any, placement: Placement) -> Any:
    function.source = _text_at_import(function)
    function.placement = placement
    return function


def subroutine(function: Function) -> Function:
    """A function that kernels call. The optimiser decides whether to merge it into them."""
    return _mark(function, Placement.FREE)


def linked(function: Function) -> Function:
    """A subroutine away from the inner loops: quicker to compile, a little slower to run."""
    return _mark(function, Placement.APART)


def rare(function: Function) -> Function:
    """A subroutine that an inner loop seldom calls, and so need not keep registers free for."""
    return _mark(function, Placement.RARE)


def inlined(function: Function) -> Function:
    """A small subroutine for inner loops, merged into its callers."""
    return _mark(function, Placement.INLINED)


def as_subroutine(value: object) -> FunctionType | None:
    """The Python function behind a kernel or a subroutine, or None if `value` is neither."""
    # A decorator's wrapper is not looked through, for its effect would be lost.
    function = value if isinstance(value, FunctionType) else getattr(value, "__wrapped__", None)
    if isinstance(function, FunctionType) and hasattr(function, "placement"):
        return function
    return None


def parameters_of(function: FunctionType) -> tuple[str, ...]:
    return function.__code__.co_varnames[: function.__code__.co_argcount]


def named_by(function: FunctionType) -> dict[str, object]:
    """The variables of its closure, and the globals that it may use."""
    code, known = function.__code__, function.__globals__
    cells = (cell.cell_contents for cell in function.__closure__ or ())
    names = {name: known[name] for name in sorted(code.co_names) if name in known}
    return names | dict(zip(code.co_freevars, cells, strict=True))


HAS_SOURCE = bool(_text_at_import(named_by))
_WISH = os.environ.get("PYRUGARCH_INTERPRET") or os.environ.get("NUMBA_DISABLE_JIT")

INTERPRETED = (_WISH or "0") != "0" or not HAS_SOURCE
"""Whether kernels run as the plain Python that they are."""

if not HAS_SOURCE:
    warn(
        "pyrugarch cannot compile without its source files (.py), so it will be very slow.",
        PyrugarchWarning,
    )
