"""The contents of a file that R's `saveRDS` wrote, as plain data. Nothing in it is evaluated."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch.errors import SavedStateError
from pyrugarch.rlang.calls import Call, Verbatim, deparse
from pyrugarch.rlang.lists import RList

_VECTORS = ("LGL", "INT", "REAL")
_SPACED_OPERATORS = ("+", "-", "*", "~")
_TIGHT_OPERATORS = ("/", "^", ":", "$", "@", "::")
_LATIN_1 = 1 << 2


@dataclass(frozen=True)
class Saved:
    """An R object with a class: the slots of an S4 object, or the entries of a list."""

    r_class: str
    entries: RList = field(default_factory=RList)


def read_saved(content: bytes, origin: str) -> Saved:
    """`origin` names the file in errors."""
    from pyrugarch.interop.rds_parser import parse

    try:
        root = _resolved(parse(content))
        attributes, value = _attributes(root), plain(root)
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


def plain(node: Any) -> Any:
    """By the package's own rule from R to Python. Code becomes text, and functions None."""
    node = _resolved(node)
    kind, attributes = _kind(node), _attributes(node)
    if kind == "S4":
        return RList({name: plain(slot) for name, slot in attributes.items() if name != "class"})
    if kind == "VEC":
        names, items = _strings(attributes.get("names")), [plain(item) for item in node.value]
        return RList(dict(zip(names, items, strict=True))) if names else items or None
    if kind == "STR":
        texts = _strings(node) or []
        return texts[0] if len(texts) == 1 else texts or None
    if kind == "LANG":
        return deparse(_code(node))
    if kind == "SYM":
        # An S4 slot that holds NULL has a special symbol.
        return None if _symbol(node).startswith("\x01") else _symbol(node)
    return _numbers(node, attributes) if kind in _VECTORS else None


def _numbers(node: Any, attributes: dict[str, Any]) -> Any:
    values = node.value
    values = np.ma.filled(values.astype(float), np.nan) if np.ma.is_masked(values) else values
    values = np.array(values, dtype={"i": np.int64, "f": np.float64, "b": bool}[values.dtype.kind])
    if "POSIXct" in _classes(attributes) or "Date" in _classes(attributes):
        return _times(values, attributes)
    names = _strings(attributes.get("names"))
    if "dim" in attributes:
        return _matrix(values.reshape(_resolved(attributes["dim"]).value, order="F"), attributes)
    if "tsp" in attributes:
        first, last, frequency = attributes["tsp"].value
        is_counted = first == frequency == 1
        return pd.Series(values, None if is_counted else np.linspace(first, last, len(values)))
    if names:
        return pd.Series(values, names)
    return values.item() if len(values) == 1 else values if len(values) else None


def _matrix(values: np.ndarray, attributes: dict[str, Any]) -> Any:
    if values.ndim != 2:
        return values
    has_names = "dimnames" in attributes
    rows, columns = map(_strings, attributes["dimnames"].value) if has_names else (None, None)
    index: Any = rows
    if "xts" in _classes(attributes):
        times = attributes["index"]
        index = _times(np.asarray(times.value, dtype=float), _attributes(times))
    elif not has_names:
        return np.ascontiguousarray(values)
    return pd.DataFrame(values, index, columns)


def _times(values: np.ndarray, attributes: dict[str, Any]) -> pd.DatetimeIndex:
    seconds = values * 86_400 if "Date" in _classes(attributes) else values
    times = pd.DatetimeIndex(np.round(seconds * 1e6).astype("datetime64[us]"))
    zone = (_strings(attributes.get("tzone")) or [""])[0]
    return times if zone in ("", "UTC", "GMT") else times.tz_localize("UTC").tz_convert(zone)


def _code(node: Any) -> Any:
    if _kind(node) != "LANG":
        value = plain(node)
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
