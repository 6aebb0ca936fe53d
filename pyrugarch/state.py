"""How specs and results pickle: as one versioned tree of plain data.

A pickle names `pyrugarch.state.restore` and nothing else of ours, NumPy's or pandas', so classes
can move and libraries can change without breaking what users saved. In the tree, None, numbers,
text, bytes and lists stand for themselves, and a tuple is a tag followed by its parts.

To change what a class keeps in its slots, raise `FORMAT_VERSION` and add a migration.
"""

import datetime
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import pyrugarch
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import CLASSES, RObject
from pyrugarch._rlang.origins import Origin, Unkept, calls_in, replacing
from pyrugarch.errors import SavedStateError

FORMAT_VERSION = 1

# MIGRATIONS[n] turns a tree of version n into one of version n + 1.
MIGRATIONS: dict[int, Callable[[Any], Any]] = {}

# More calls than this are written side by side: pickle itself recurses into nested ones.
_MOST_NESTED_CALLS = 10


class _Earlier(NamedTuple):
    """In a chain of calls, an argument that is the result of the call at this position."""

    position: int


def reduce(value: RObject | RList) -> tuple[Any, ...]:
    """What `__reduce__` returns."""
    return restore, (FORMAT_VERSION, _encode(value))


def restore(version: int, tree: Any) -> Any:
    """Rebuild a pickled object. Pickles name this function: it can never move."""
    if version > FORMAT_VERSION:
        raise SavedStateError(
            f"This object was saved in format {version}, and this release of pyrugarch reads up "
            f"to format {FORMAT_VERSION}. Upgrade pyrugarch to open it."
        )
    for old_version in range(version, FORMAT_VERSION):
        tree = MIGRATIONS[old_version](tree)
    return _decode(tree)


def _encode(value: Any) -> Any:
    if isinstance(value, RObject):
        parts = value._slots, value._extras, value._origin
        return "object", value.r_class, *map(_encode, parts)
    if isinstance(value, Origin):
        return _encode_calls(calls_in(value))
    if isinstance(value, Unkept | _Earlier):
        return "unkept" if isinstance(value, Unkept) else "earlier", *value
    if isinstance(value, Mapping):
        return "list", [[name, _encode(entry)] for name, entry in value.items()]
    if isinstance(value, list):
        return [_encode(item) for item in value]
    if isinstance(value, tuple):
        return "tuple", _encode(list(value))
    if isinstance(value, range):
        return "positions", value.start, value.stop, value.step
    if isinstance(value, np.ndarray):
        return _encode_array(value)
    if isinstance(value, pd.Series | pd.DataFrame | pd.Index):
        return _encode_labelled(value)
    return _encode_scalar(value)


def _encode_calls(calls: list[Origin]) -> tuple[Any, ...]:
    if len(calls) <= _MOST_NESTED_CALLS:
        return "call", *map(_encode, calls[-1])
    places = {id(call): _Earlier(position) for position, call in enumerate(calls)}
    unlinked = [
        call._replace(arguments=replacing(call.arguments, Origin, lambda each: places[id(each)]))
        for call in calls
    ]
    return "chain", _encode(unlinked)


def _encode_scalar(value: Any) -> Any:
    if isinstance(value, pd.Timestamp | pd.Period | pd.Timedelta):
        return "label", _encode_index(pd.Index([value]))
    return value.item() if isinstance(value, np.generic) else value


def _encode_array(array: np.ndarray) -> tuple[Any, ...]:
    if array.dtype.kind == "O":
        return "objects", _encode(array.ravel().tolist()), list(array.shape)
    if array.flags.f_contiguous and not array.flags.c_contiguous:
        # The order in memory decides how a matrix product rounds.
        return "transposed", _encode_array(array.T)
    return "array", array.dtype.str, list(array.shape), array.tobytes()


def _encode_labelled(value: "pd.Series[Any] | pd.DataFrame | pd.Index[Any]") -> tuple[Any, ...]:
    if isinstance(value, pd.Index):
        return _encode_index(value)
    if isinstance(value, pd.Series):
        return "series", _encode(value.to_numpy()), _encode(value.index), _encode(value.name)
    if value.dtypes.nunique() == 1:
        return "matrix", _encode(value.to_numpy()), _encode(value.index), _encode(value.columns)
    columns = [_encode(column.to_numpy()) for _, column in value.items()]
    return "frame", columns, _encode(value.index), _encode(value.columns)


def _encode_index(index: "pd.Index[Any]") -> tuple[Any, ...]:
    if isinstance(index, pd.MultiIndex):
        return "levels", [_encode_index(index.get_level_values(i)) for i in range(index.nlevels)]
    name = _encode(index.name)
    if isinstance(index, pd.RangeIndex):
        return "range", index.start, index.stop, index.step, name
    if isinstance(index, pd.PeriodIndex):
        return "periods", _encode(index.asi8), index.freqstr, name
    if isinstance(index, pd.DatetimeIndex):
        universal = index if index.tz is None else index.tz_convert(None)
        return "dates", _encode(universal.to_numpy()), _zone(index.tz), index.freqstr, name
    return "index", _encode(index.to_numpy()), name


def _zone(zone: datetime.tzinfo | None) -> str | datetime.tzinfo | None:
    return getattr(zone, "key", None) or getattr(zone, "zone", None) or zone


def _decode(tree: Any) -> Any:
    if isinstance(tree, list):
        return [_decode(item) for item in tree]
    if not isinstance(tree, tuple):
        return tree
    tag, *parts = tree
    return _DECODERS[tag](*map(_decode, parts))


def _decode_object(r_class: str, slots: RList, extras: RList, origin: Origin | None) -> RObject:
    if r_class not in CLASSES:
        pyrugarch._load_everything()
    if r_class not in CLASSES:
        raise SavedStateError(f"This release of pyrugarch has no class {r_class!r}. Upgrade it.")
    return CLASSES[r_class](slots, extras)._with_cached(_origin=origin)


def _decode_chain(unlinked: list[Origin]) -> Origin:
    calls: list[Origin] = []
    for call in unlinked:
        arguments = replacing(call.arguments, _Earlier, lambda each: calls[each.position])
        calls.append(call._replace(arguments=arguments))
    return calls[-1]


def _decode_objects(items: list[Any], shape: list[int]) -> np.ndarray:
    return np.fromiter(items, dtype=object, count=len(items)).reshape(shape)


def _decode_frame(columns: list[np.ndarray], index: Any, names: Any) -> pd.DataFrame:
    return pd.DataFrame(dict(enumerate(columns)), index=index).set_axis(names, axis="columns")


def _decode_dates(values: np.ndarray, zone: Any, frequency: Any, name: Any) -> pd.DatetimeIndex:
    dates = pd.DatetimeIndex(values, name=name)
    if zone is not None:
        dates = dates.tz_localize("UTC").tz_convert(zone)
    try:
        return pd.DatetimeIndex(dates, freq=frequency)
    except ValueError:
        # A custom calendar has no name that rebuilds it; the dates themselves are whole.
        return dates


_DECODERS: dict[str, Callable[..., Any]] = {
    "object": _decode_object,
    "call": lambda package, name, given, stream: Origin(package, name, dict(given), stream),
    "chain": _decode_chain,
    "earlier": _Earlier,
    "unkept": Unkept,
    "list": lambda entries: RList(dict(entries)),
    "tuple": tuple,
    "positions": range,
    "array": lambda dtype, shape, raw: np.frombuffer(raw, dtype).reshape(shape).copy(),
    "transposed": np.transpose,
    "objects": _decode_objects,
    "series": lambda values, index, name: pd.Series(values, index=index, name=name),
    "matrix": lambda values, index, names: pd.DataFrame(values, index=index, columns=names),
    "frame": _decode_frame,
    "label": lambda index: index[0],
    "levels": pd.MultiIndex.from_arrays,
    "range": lambda start, stop, step, name: pd.RangeIndex(start, stop, step, name=name),
    "periods": lambda ordinals, freq, name: pd.PeriodIndex.from_ordinals(
        ordinals, freq=freq, name=name
    ),
    "dates": _decode_dates,
    "index": lambda values, name: pd.Index(values, name=name, tupleize_cols=False),
}
