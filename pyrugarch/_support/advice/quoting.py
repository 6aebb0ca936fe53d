"""A value as a message quotes it: on one short line, whatever it is."""

import itertools
import math
from collections.abc import Collection, Mapping

import numpy as np

_LONGEST = 80
_MOST_ITEMS = 6
_MOST_NAMES = 40


def quoted(value: object) -> str:
    """The `repr` of a small value, and a description of any other. No result is ever printed."""
    return _cut(_text(value, depth=2))


def listed(names: Collection[object], most: int = _MOST_NAMES) -> str:
    """The first of `names`, and a count of the others."""
    shown = ", ".join(_cut(str(name)) for name in itertools.islice(names, most))
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 3]}..."


def _text(value: object, depth: int) -> str:
    if isinstance(value, np.number | np.bool_ | np.str_):
        value = value.item()
    if isinstance(value, int) and abs(value) >= 10**20:
        return f"an integer of about {math.floor(math.log10(abs(value))) + 1:,} digits"
    if value is None or isinstance(value, str | bytes | int | float | complex | range):
        return repr(value)
    if isinstance(value, list | tuple | dict) and depth:
        return _collection(value, depth - 1)
    return _described(value)


def _collection(value: Collection[object], depth: int) -> str:
    if isinstance(value, Mapping):
        items = (f"{_text(key, 0)}: {_text(item, depth)}" for key, item in value.items())
    else:
        items = (_text(item, depth) for item in value)
    body = ", ".join([*itertools.islice(items, _MOST_ITEMS), *["..."] * (len(value) > _MOST_ITEMS)])
    if isinstance(value, tuple):
        return f"({body}{',' * (len(value) == 1)})"
    return f"{{{body}}}" if isinstance(value, Mapping) else f"[{body}]"


def _described(value: object) -> str:
    kind = type(value)
    name = "array" if isinstance(value, np.ndarray) else kind.__name__
    if hasattr(kind, "isoformat") or name == "NAType":
        return str(value)
    article = "an" if name[0] in "aeioAEIO" else "a"
    shape = getattr(value, "shape", None) if hasattr(kind, "shape") else None
    if not isinstance(shape, tuple) or not shape:
        return f"{article} {name}"
    if isinstance(value, np.ndarray) and value.ndim == 1 and len(value) <= _MOST_ITEMS:
        return f"array({_collection(value.tolist(), 0)})"
    return f"{article} {name} of {' by '.join(f'{size:,}' for size in shape)} values"
