"""The `call` slot: the arguments that a user gave, kept for `update` and shown as R shows them."""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd

from pyrugarch.errors import IgnoredArgumentWarning, warn
from pyrugarch.fgarch.formulas import parse_formula
from pyrugarch.rlang.arguments import is_absent, r_function
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rlang.objects import RObject
from pyrugarch.rlang.printing import as_character
from pyrugarch.rlang.printing.text import encode

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result", bound=RObject)

_LINE_CUTOFF = 60
_LONGEST_VECTOR_SHOWN = 20
_INDENT = " " * 4


def recording_call(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Fill the `call` slot of the result, and keep the arguments among its extras.

    Data are not kept here: the result has its own copy of them.
    """
    names = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        result = function(*args, **kwargs)
        given = dict(zip(names, args, strict=False)) | kwargs
        kept = RList({name: _kept(name, given[name]) for name in names if name in given})
        text = Lazy(functools.partial(_call_text, function.__name__, kept))
        return type(result)(result._slots | {"call": text}, result._extras | {"arguments": kept})

    return call


def updated_arguments(
    function: Callable[..., Any],
    arguments: Mapping[str, Any],
    unnamed: tuple[Any, ...],
    changes: Mapping[str, Any],
) -> dict[str, Any]:
    """`arguments` with the `changes`, whose names are matched as `function` would match them."""
    if unnamed:
        first = next(iter(inspect.signature(function).parameters))
        warn(
            f"As in R, update() ignores arguments without a name. Write {first}=..., for example.",
            IgnoredArgumentWarning,
        )
    match = r_function(functools.wraps(function)(lambda **named: named))
    return {**arguments, **match(**changes)}


def _kept(name: str, value: Any) -> Any:
    if name == "data":
        return value if isinstance(value, str) else None
    if isinstance(value, Mapping | pd.Series):
        return RList({str(key): _kept("", entry) for key, entry in value.items()})
    return value if value is None or np.isscalar(value) else np.array(value)


def _call_text(function: str, arguments: RList) -> str:
    """R starts a new line at the first argument that finds the old one past the cutoff."""
    pieces = "".join(_pieces(function, arguments)).split("\0")
    lines = [pieces[0]]
    for piece in pieces[1:]:
        if len(lines[-1]) > _LINE_CUTOFF:
            lines.append(_INDENT)
        lines[-1] += piece
    return "\n".join(lines)


def _pieces(function: str, arguments: RList) -> Iterator[str]:
    """The text of a call, with a null character wherever a line may end."""
    yield f"{function}("
    for position, (name, value) in enumerate(arguments.items()):
        yield f"{', ' if position else ''}\0{name.replace('_', '.')} = "
        if isinstance(value, RList):
            yield from _pieces("list", value)
        else:
            yield _argument_text(name, value)
    yield ")"


def _argument_text(name: str, value: Any) -> str:
    if name == "formula":
        return parse_formula(value).text
    # Python does not know the name of the user's variable, so the argument's stands in for it.
    if (name == "data" and value is None) or np.ndim(value) > 1:
        return name
    if np.size(value) > _LONGEST_VECTOR_SHOWN:
        return name
    texts = [_constant_text(item) for item in np.ravel(value).tolist()]
    return texts[0] if len(texts) == 1 else f"c({', '.join(texts)})"


def _constant_text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if is_absent(value):
        return "NULL" if value is None else "NA"
    if isinstance(value, int | float):
        return as_character(float(value))
    return encode(str(value), quote=True)
