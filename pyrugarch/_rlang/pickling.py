"""Writing a spec or result as the tree of plain data that its pickle holds.

In the tree, None, numbers, text, bytes and lists stand for themselves, and a tuple is a tag
followed by its parts. `pyrugarch.state` reads it back.
"""

import datetime
import pkgutil
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._rlang.origins import HasOrigin, Origin, Unrecorded, calls_in, map_arguments

FORMAT_VERSION = 1
# More calls than this are written side by side: pickle itself recurses into nested ones.
_MOST_NESTED_CALLS = 10


class EarlierCall(NamedTuple):
    """In a chain of calls, an argument that is the result of the call at this position."""

    position: int


def reduce(value: object) -> tuple[Any, ...]:
    """What `__reduce__` returns. The reader needs every class, so we only know it by its name."""
    return pkgutil.resolve_name("pyrugarch.state:restore"), (FORMAT_VERSION, _encode(value))


def _encode(value: Any) -> Any:
    if isinstance(value, HasOrigin):
        return _encode_object(value)
    if isinstance(value, Origin):
        return _encode_calls(calls_in(value))
    if isinstance(value, Unrecorded | EarlierCall):
        return "unkept" if isinstance(value, Unrecorded) else "earlier", *value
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


def _encode_object(spec_or_result: Any) -> tuple[Any, ...]:
    parts = spec_or_result._slots, spec_or_result._extras, spec_or_result._origin
    return "object", spec_or_result.r_class, *map(_encode, parts)


def _encode_calls(calls: list[Origin]) -> tuple[Any, ...]:
    if len(calls) <= _MOST_NESTED_CALLS:
        return "call", *map(_encode, calls[-1])
    places = {id(call): EarlierCall(position) for position, call in enumerate(calls)}
    unlinked = [
        call._replace(
            arguments=map_arguments(call.arguments, Origin, lambda each: places[id(each)])
        )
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
