"""The call that made a result, kept so that it can be written or repeated in R."""

import numbers
import os
import weakref
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._rlang.stream_state import STATE
from pyrugarch._support.inputs.conversion import as_frame

# Where the work is done or drawn has no bearing on the result.
_INCIDENTAL = ("cluster", "ax")
_LONGEST_LIST = 50
# Pickles hold the names on the right, so those can never change, wherever the code moves.
_PACKAGE_OF_FOLDER = {
    "beyond": "beyond",
    "fgarch": "fgarch",
    "interop": "interop",
    "mgarchbekk": "mgarchbekk",
    "rmgarch": "rmgarch",
    "rugarch": "rugarch",
    "tseries": "tseries",
}


class Origin(NamedTuple):
    """A call of the sub-package `package`. Arguments without a name are under "0", "1" and so on.

    The arguments are our own copies, with a spec or result replaced by its origin. `stream` is the
    random state before the call, if the call changed it.
    """

    package: str
    function: str
    arguments: dict[str, Any]
    stream: bytes | None = None


class Unrecorded(NamedTuple):
    """In place of an argument that is not data, such as a function."""

    description: str


class HasOrigin:
    """A spec or result."""

    _origin: Origin | None = None


# Series and DataFrames cannot carry an origin without passing it on to all that is made from them.
_of_tables: dict[int, Origin] = {}


def origin_of(result: object) -> Origin | None:
    return result._origin if isinstance(result, HasOrigin) else _of_tables.get(id(result))


def calls_in(origin: Origin) -> list[Origin]:
    """Every call that `origin` rests on, each once and after its own, and then `origin`.

    A loop that feeds each result into the next call makes a chain too long for recursion.
    """
    ordered, seen = [], {id(origin)}
    unfinished = [(origin, _calls_among(origin.arguments))]
    while unfinished:
        earlier = next(unfinished[-1][1], None)
        if earlier is None:
            ordered.append(unfinished.pop()[0])
        elif id(earlier) not in seen:
            seen.add(id(earlier))
            unfinished.append((earlier, _calls_among(earlier.arguments)))
    return ordered


def _calls_among(value: Any) -> Iterator[Origin]:
    if isinstance(value, Origin):
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _calls_among(item)


def map_arguments(value: Any, kind: type, replace: Callable[[Any], Any]) -> Any:
    """A call's arguments, with `replace(item)` for each item of this `kind`."""
    if isinstance(value, kind):
        return replace(value)
    if isinstance(value, Mapping):
        return {name: map_arguments(entry, kind, replace) for name, entry in value.items()}
    return (
        [map_arguments(item, kind, replace) for item in value] if isinstance(value, list) else value
    )


def record(result: object, module: str, name: str, given: dict[str, Any], before: bytes) -> None:
    """`before` is the random state that the call began with."""
    if any(result is argument for argument in given.values()):
        return
    arguments = {key: _snapshot(value) for key, value in given.items() if key not in _INCIDENTAL}
    package = _PACKAGE_OF_FOLDER[module.split(".")[1]]
    origin = Origin(package, name, arguments, None if before == STATE.tobytes() else before)
    if isinstance(result, HasOrigin):
        result.__dict__["_origin"] = origin
        return
    if id(result) not in _of_tables:
        weakref.finalize(result, _of_tables.pop, id(result), None)
    _of_tables[id(result)] = origin


def _snapshot(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float | numbers.Real | np.generic):
        return value
    if isinstance(value, HasOrigin):
        return value._origin or Unrecorded(
            f"a {type(value).__name__} that has no record of its call"
        )
    if isinstance(value, np.ndarray | pd.Series | pd.DataFrame | pd.Index):
        return value.copy()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(key): _snapshot(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple | range):
        is_long = len(value) > _LONGEST_LIST and isinstance(value[0], numbers.Real)
        return np.array(value) if is_long else [_snapshot(item) for item in value]
    return _table_snapshot(value)


def _table_snapshot(value: Any) -> Any:
    """The columns and tables of other libraries."""
    if (frame := as_frame(value)) is not None:
        return frame
    if hasattr(value, "__array__") or hasattr(value, "__len__"):
        return np.array(value)
    return Unrecorded(f"a {type(value).__name__}")
