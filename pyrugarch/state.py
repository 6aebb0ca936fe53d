"""Opening pickles of specs and results, which hold one versioned tree of plain data.

A pickle names `pyrugarch.state.restore` and nothing else of ours, NumPy's or pandas', so classes
can move and libraries can change without breaking what users saved. `_rlang/pickling.py` writes
the tree.

To change what a class keeps in its slots, raise `FORMAT_VERSION` and add a migration.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._exports import load_everything
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import CLASSES, RObject
from pyrugarch._rlang.origins import Origin, Unrecorded, map_arguments
from pyrugarch._rlang.pickling import FORMAT_VERSION, EarlierCall
from pyrugarch.errors import SavedStateError

# MIGRATIONS[n] turns a tree of version n into one of version n + 1.
MIGRATIONS: dict[int, Callable[[Any], Any]] = {}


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


def _decode(tree: Any) -> Any:
    if isinstance(tree, list):
        return [_decode(item) for item in tree]
    if not isinstance(tree, tuple):
        return tree
    tag, *parts = tree
    return _DECODERS[tag](*map(_decode, parts))


def _decode_object(r_class: str, slots: RList, extras: RList, origin: Origin | None) -> RObject:
    if r_class not in CLASSES:
        load_everything()
    if r_class not in CLASSES:
        raise SavedStateError(f"This release of pyrugarch has no class {r_class!r}. Upgrade it.")
    return CLASSES[r_class](slots, extras)._with_cached(_origin=origin)


def _decode_chain(unlinked: list[Origin]) -> Origin:
    calls: list[Origin] = []
    for call in unlinked:
        arguments = map_arguments(call.arguments, EarlierCall, lambda each: calls[each.position])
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
    "earlier": EarlierCall,
    "unkept": Unrecorded,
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
