"""R's named list, read-only."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import python_name
from pyrugarch._rlang.pickling import reduce
from pyrugarch._rlang.printing import printable
from pyrugarch._support.advice import attribute_advice
from pyrugarch._support.advice.quoting import quoted


class Lazy:
    """An entry that is computed when it is first read."""

    __slots__ = ("compute",)

    def __init__(self, compute: Callable[[], Any]) -> None:
        self.compute = compute


class RList(Mapping[str, Any]):
    """A named list: `x$se.coef` is `x.se_coef`, `x["se.coef"]` or `x["se_coef"]`.

    As with R's `$`, a unique prefix works as an attribute. Nothing read from the list can change
    it: arrays are read-only, and pandas objects and lists are handed out as copies.
    """

    __slots__ = ("_entries",)
    _entries: dict[str, Any]

    def __init__(self, entries: Mapping[str, Any] | None = None, /, **more: Any) -> None:
        known = entries._entries if isinstance(entries, RList) else entries or {}
        object.__setattr__(self, "_entries", {**known, **more})

    def __getitem__(self, name: str) -> Any:
        key = self._key(name)
        if key is None:
            raise KeyError(self._no_such(name))
        value = self._entries[key]
        if isinstance(value, Lazy):
            with np.errstate(all="ignore"):
                value = self._entries[key] = value.compute()
        return _protected(value)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        key = self._key(name) or self._completed(name)
        if key is None:
            raise AttributeError(self._no_such(name))
        return self[key]

    @property
    def values(self) -> Any:
        """The entry of this name, which a solver's list has, or else the method of a mapping."""
        return self["values"] if "values" in self._entries else super().values

    def get(self, name: str, default: Any = None) -> Any:
        return default if self._key(name) is None else self[name]

    def __contains__(self, name: object) -> bool:
        return self._key(name) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(python_name, self._entries)]

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"Cannot set {name!r}: specs and results are immutable.")

    def __or__(self, changes: Mapping[str, Any]) -> "RList":
        return RList(self._entries | RList(changes)._entries)

    def __repr__(self) -> str:
        return printable(repr(dict(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce(self)

    def _key(self, name: object) -> str | None:
        if not isinstance(name, str):
            return None
        if name in self._entries:
            return name
        wanted = python_name(name)
        return next((key for key in self._entries if python_name(key) == wanted), None)

    def _completed(self, prefix: str) -> str | None:
        begun = [key for key in self._entries if python_name(key).startswith(prefix)]
        return begun[0] if len(begun) == 1 else None

    def _no_such(self, name: object) -> str:
        return f"There is no entry {quoted(name)}.{self._advice(name)}"

    def _advice(self, name: object, methods: Iterable[str] = ()) -> str:
        if not isinstance(name, str):
            return ""
        inner = {
            python_name(key): [*map(python_name, entry)]
            for key, entry in self._entries.items()
            if isinstance(entry, RList)
        }
        own = [*map(python_name, self._entries), *methods]
        return attribute_advice(python_name(name), own, inner)


def _protected(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        view = value.view()
        view.flags.writeable = False
        return view
    if isinstance(value, list):
        return [_protected(item) for item in value]
    return value.copy() if isinstance(value, pd.Series | pd.DataFrame) else value
