"""What `help()` and IPython's `?` show: R's usage line, and the whole docstring."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pyrugarch._rlang.docstrings import filled_in

Function = TypeVar("Function", bound=Callable[..., Any])

_MOST_SHOWN = 20


def with_usage(function: Function) -> Function:
    """Show `function` with no annotations, with plain defaults, and with its shared texts.

    Python prints an alias such as `ArrayLike` in full, which takes hundreds of characters. Type
    checkers read the source, and `typing.get_type_hints` still finds the annotations.
    """
    if "__signature__" in vars(function):
        return function
    shown = [
        inspect.Parameter(each.name, each.kind, default=_plain(each.default))
        for each in inspect.signature(function).parameters.values()
    ]
    vars(function)["__signature__"] = inspect.Signature(shown)
    function.__doc__ = function.__doc__ and filled_in(function.__doc__)
    return function


class _Abridged(tuple[Any, ...]):
    def __repr__(self) -> str:
        return f"({self[0]!r}, ..., {self[-1]!r})"


def _plain(default: object) -> object:
    if isinstance(default, tuple) and len(default) > _MOST_SHOWN:
        return _Abridged(default)
    return dict(default) if isinstance(default, Mapping) else default
