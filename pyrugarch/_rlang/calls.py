"""The text of a call, as R's `deparse` writes it."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._rlang.printing import as_character
from pyrugarch._rlang.printing.text import encode

_LINE_CUTOFF = 60
_INDENT = " " * 4


class Verbatim(NamedTuple):
    """R code, such as the name of a variable, to be shown as it is."""

    text: str


class Call(NamedTuple):
    """A function, and its arguments as pairs of a name, which may be empty, and a value."""

    function: str
    arguments: list[tuple[str, Any]]


def deparse(value: object) -> str:
    """`value` as R code, with dicts as `list(...)`, sequences as `c(...)` and dots in names."""
    lines = [""]
    _write(value, lines, 0)
    return "\n".join(lines)


def _write(value: object, lines: list[str], depth: int) -> None:
    """R starts a new line at the first argument that finds the old one past the cutoff."""
    code = _as_code(value)
    if isinstance(code, Verbatim):
        lines[-1] += code.text
        return
    lines[-1] += f"{code.function}("
    inner_depth = depth
    for position, (name, argument) in enumerate(code.arguments):
        if position:
            lines[-1] += ", "
            if len(lines[-1]) > _LINE_CUTOFF:
                inner_depth = depth + 1
                lines.append(_INDENT * inner_depth)
        lines[-1] += f"{name.replace('_', '.')} = " if name else ""
        _write(argument, lines, inner_depth)
    lines[-1] += ")"


def _as_code(value: Any) -> Call | Verbatim:
    if isinstance(value, Call | Verbatim):
        return value
    if isinstance(value, Mapping):
        return Call("list", list(value.items()))
    items = np.ravel(value).tolist()
    if len(items) == 1:
        return Verbatim(_constant(items[0]))
    return Call("c", [("", item) for item in items])


def _constant(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return "NULL" if value is None else str(value).upper()
    if isinstance(value, int | float):
        return "NA" if math.isnan(value) else as_character(float(value))
    return encode(str(value), quote=True)
