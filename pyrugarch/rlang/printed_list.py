"""A named list that a function returns for reading, and so prints as R prints it."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch.rlang.objects import RObject
from pyrugarch.rlang.printing import format_matrix, format_vector


class PrintedList(RObject, Mapping[str, Any], r_class="list"):
    """A read-only mapping: R's `x$uc.LRp` is `x.uc_LRp` or `x["uc.LRp"]`."""

    def __iter__(self) -> Iterator[str]:  # type: ignore[override]
        return iter(self._slots)

    def __len__(self) -> int:
        return len(self._slots)

    def _show(self) -> str:
        return "\n".join(f"${name}\n{self._entry_text(name)}\n" for name in self)

    def _entry_text(self, name: str) -> str:
        value = self[name]
        if value is None:
            return "NULL"
        if isinstance(value, RObject):
            return repr(value)
        if isinstance(value, pd.DataFrame):
            return format_matrix(value.to_numpy(), value.index, value.columns)
        if isinstance(value, pd.Series):
            return format_vector(value.to_numpy(), value.index, quote=True)
        if name in self._extras.get("one_column", ()):
            return format_matrix(value[:, np.newaxis])
        return format_vector(value if np.ndim(value) else [value], quote=True)
