"""The contents of a file that R's `saveRDS` wrote, as plain data. Nothing in it is evaluated."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.calls import Call, Verbatim, deparse
from pyrugarch._rlang.lists import RList
from pyrugarch.errors import SavedStateError
from pyrugarch.interop.rds_times import TimeReader, clock_times

_VECTORS = ("LGL", "INT", "REAL")
_SPACED_OPERATORS = ("+", "-", "*", "~")
_TIGHT_OPERATORS = ("/", "^", ":", "$", "@", "::")
_LATIN_1 = 1 << 2


@dataclass(frozen=True)
class Saved:
    """An R object with a class: the slots of an S4 object, or the entries of a list."""

    r_class: str
    entries: RList = field(default_factory=RList)


def read_saved(content: bytes, origin: str, reader: TimeReader) -> Saved:
    """`origin` names the file in errors."""
    from pyrugarch.interop.rds_parser import parse

    try:
        root = _resolved(parse(content))
        attributes, value = _attributes(root), plain(root, reader)
    except ImportError as error:
        raise SavedStateError(
            f"{origin} is compressed with zstd. To open it, run: pip install backports.zstd"
        ) from error
    except Exception as error:  # A damaged file can fail anywhere in the parser.
        raise SavedStateError(
            f"{origin} is cut short, damaged, or not a file from R's saveRDS() ({error!r:.120}). "
            "A file from save() must be loaded in R and written again with saveRDS()."
        ) from error
    kind = _classes(attributes) or [_kind(root).lower()]
    return Saved(kind[0], value if isinstance(value, RList) else RList())


def _resolved(node: Any) -> Any:
    return node.referenced_object if _kind(node) == "REF" else node


def _kind(node: Any) -> str:
    return node.info.type.name


def _pairs(node: Any) -> list[tuple[str, Any]]:
    pairs = []
    while node is not None and _kind(node) in ("LIST", "LANG"):
        pairs.append((_symbol(node.tag) if node.tag else "", _resolved(node.value[0])))
        node = node.value[1]
    return pairs


def _symbol(node: Any) -> str:
    return _text(_resolved(node).value) or ""


def _text(node: Any) -> str | None:
    encoding = "latin-1" if node.info.gp & _LATIN_1 else "utf-8"
    return None if node.value is None else node.value.decode(encoding, "replace")


def _attributes(node: Any) -> dict[str, Any]:
    return dict(_pairs(node.attributes))


def _classes(attributes: dict[str, Any]) -> list[str]:
    return _strings(attributes.get("class")) or []


def _strings(node: Any) -> list[str] | None:
    if node is None or _kind(_resolved(node)) != "STR":
        return None
    return [_text(item) or "" for item in _resolved(node).value]


def plain(node: Any, reader: TimeReader) -> Any:
    """By the package's own rule from R to Python. Code becomes text, and functions None."""
    node = _resolved(node)
    kind, attributes = _kind(node), _attributes(node)
    if kind == "S4":
        slots = {name: plain(slot, reader) for name, slot in attributes.items() if name != "class"}
        return slots["Data"] if "timeDate" in _classes(attributes) else RList(slots)
    if kind == "VEC":
        return _list([plain(item, reader) for item in node.value], attributes)
    if kind == "STR":
        texts = _strings(node) or []
        return texts[0] if len(texts) == 1 else texts or None
    if kind == "LANG":
        return deparse(_code(node))
    if kind == "SYM":
        # An S4 slot that holds NULL has a special symbol.
        return None if _symbol(node).startswith("\x01") else _symbol(node)
    return _numbers(node, attributes, reader) if kind in _VECTORS else None


def _list(items: list[Any], attributes: dict[str, Any]) -> Any:
    names = _strings(attributes.get("names"))
    if not names:
        return items or None
    entries = RList(dict(zip(names, items, strict=True)))
    return clock_times(entries, _zone(attributes)) if "POSIXlt" in _classes(attributes) else entries


def _numbers(node: Any, attributes: dict[str, Any], reader: TimeReader) -> Any:
    values = node.value
    values = np.ma.filled(values.astype(float), np.nan) if np.ma.is_masked(values) else values
    values = np.array(values, dtype={"i": np.int64, "f": np.float64, "b": bool}[values.dtype.kind])
    if (times := reader.times(values, _classes(attributes), _zone(attributes))) is not None:
        return times
    names = _strings(attributes.get("names"))
    if "dim" in attributes:
        shape = _resolved(attributes["dim"]).value
        return _matrix(values.reshape(shape, order="F"), attributes, reader)
    if "tsp" in attributes:
        return pd.Series(values, _ts_times(attributes, len(values)))
    if names:
        return pd.Series(values, names)
    return values.item() if len(values) == 1 else values if len(values) else None


def _matrix(values: np.ndarray, attributes: dict[str, Any], reader: TimeReader) -> Any:
    if values.ndim != 2:
        return values
    has_names = "dimnames" in attributes
    rows, columns = map(_strings, attributes["dimnames"].value) if has_names else (None, None)
    index: Any = rows
    if "xts" in _classes(attributes):
        seconds = attributes["index"]
        marks = _attributes(seconds)
        classes = _strings(marks.get("tclass")) or []
        index = reader.xts_times(np.asarray(seconds.value, dtype=float), classes, _zone(marks))
    elif "tsp" in attributes:
        index = _ts_times(attributes, len(values))
    elif not has_names:
        return np.ascontiguousarray(values)
    return pd.DataFrame(values, index, columns)


def _ts_times(attributes: dict[str, Any], length: int) -> np.ndarray | None:
    first, last, frequency = attributes["tsp"].value
    return None if first == frequency == 1 else np.linspace(first, last, length)


def _zone(attributes: dict[str, Any]) -> str:
    return (_strings(attributes.get("tzone")) or [""])[0]


def _code(node: Any) -> Any:
    if _kind(node) != "LANG":
        value = plain(node, TimeReader())
        return Verbatim(value or "") if _kind(node) == "SYM" else value
    (_, head), *pairs = _pairs(node)
    name, arguments = deparse(_code(head)), [(key, _code(item)) for key, item in pairs]
    operands = [deparse(item) for _, item in arguments]
    if name in (*_SPACED_OPERATORS, *_TIGHT_OPERATORS):
        joint = name if name in _TIGHT_OPERATORS else f" {name} "
        return Verbatim(joint.join(operands) if len(operands) == 2 else name + operands[0])
    if name in ("[", "[["):
        closing = "]" * len(name)
        return Verbatim(f"{operands[0]}{name}{', '.join(operands[1:])}{closing}")
    return Call("" if name == "(" else name, arguments)
