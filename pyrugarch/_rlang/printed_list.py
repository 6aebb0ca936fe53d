"""A named list that a function returns for reading, and so prints as R prints it."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_matrix, format_vector


class PrintedList(RObject, Mapping[str, Any], r_class="list"):
    """A read-only mapping: R's `x$uc.LRp` is `x.uc_LRp` or `x["uc.LRp"]`."""

    def __iter__(self) -> Iterator[str]:  # type: ignore[override]
        return iter(self._slots)

    def __len__(self) -> int:
        return len(self._slots)

    def _show(self) -> str:
        columns = self._extras.get("one_column", ())
        shown = {n: pd.DataFrame(v) if n in columns else v for n, v in self.items()}
        return "\n".join(_entry(f"${name}", value) for name, value in shown.items())


def _entry(tag: str, value: Any) -> str:
    if isinstance(value, list) and any(isinstance(item, RObject) for item in value):
        items = (_entry(f"{tag}[[{number}]]", item) for number, item in enumerate(value, 1))
        return "\n".join([tag, *items, ""])
    return f"{tag}\n{_text(value)}\n"


def _text(value: Any) -> str:
    if value is None or isinstance(value, RObject):
        return "NULL" if value is None else repr(value)
    if isinstance(value, pd.DataFrame):
        rows, columns = (None if isinstance(a, pd.RangeIndex) else a for a in value.axes)
        return format_matrix(value.to_numpy(), rows, columns)
    if isinstance(value, pd.Series):
        return format_vector(value.to_numpy(), value.index, quote=True)
    return format_vector(value if np.ndim(value) else [value], quote=True)
