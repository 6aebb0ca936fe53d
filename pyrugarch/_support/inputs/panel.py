"""Several series on one index, and the checks that they can carry a joint model."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._support.inputs import read_table, require_length
from pyrugarch._support.inputs.labels import in_order_of, with_columns
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError

# A column is collinear if those before it leave less than this share of its standard deviation.
_COLLINEAR = 1e-7


@dataclass(frozen=True)
class Panel:
    """A row for each time and a column for each series."""

    values: Floats
    index: "pd.Index[Any]"
    names: list[str]

    def __len__(self) -> int:
        return len(self.values)

    def rows(self, times: slice) -> "Panel":
        return Panel(self.values[times], self.index[times], self.names)

    def frame(self, values: Floats | None = None) -> pd.DataFrame:
        """The panel, or else `values` for its first rows."""
        shown = self.values if values is None else values
        return pd.DataFrame(shown, self.index[: len(shown)], self.names, copy=True)


def panel_of(frame: pd.DataFrame) -> Panel:
    return Panel(frame.to_numpy(), frame.index, list(frame.columns))


def read_panel(data: Any, what: str = "data", prefix: str = "Asset_", least: int = 2) -> Panel:
    """Columns without names are called `prefix` and their number."""
    table = read_table(_joined(data, what), what)
    length, width = table.values.shape
    if width < least:
        raise DataError(f"{what} has one column, and needs one for each of two or more series.")
    given = table.columns
    names = [f"{prefix}{i + 1}" for i in range(width)] if given is None else list(map(str, given))
    return Panel(table.values, pd.RangeIndex(length) if table.index is None else table.index, names)


def _joined(data: Any, what: str) -> Any:
    """A dict of columns as a frame, once they are known to be of one length."""
    if not isinstance(data, Mapping):
        return data
    lengths = {name: np.size(column) for name, column in data.items()}
    for name, length in lengths.items():
        if length != (usual := max(lengths.values())):
            raise DataError(
                f"Column {name!r} of {what} has {length} values, and the longest has {usual}. "
                "Keep the times that all share: pd.DataFrame(columns).dropna()."
            )
    return pd.DataFrame(dict(data))


def require_full_rank(panel: Panel, what: str = "data") -> None:
    """Refuse columns whose covariance matrix would be singular."""
    length, width = panel.values.shape
    require_length(length, width + 1, f"a covariance matrix of {width} columns", what)
    for name, column in zip(panel.names, panel.values.T, strict=True):
        require_variation(column, f"Column {name!r} of {what}")
    centred = panel.values - panel.values.mean(axis=0)
    triangle = np.asarray(np.linalg.qr(centred / np.linalg.norm(centred, axis=0), mode="r"))
    for k in np.flatnonzero(np.abs(np.diag(triangle)) < _COLLINEAR)[:1]:
        weights = np.linalg.solve(triangle[:k, :k], triangle[:k, k])
        others = [repr(panel.names[i]) for i in np.flatnonzero(np.abs(weights) > 1e-4)]
        raise DataError(
            f"Column {panel.names[k]!r} of {what} is collinear with {', '.join(others)}, so the "
            "covariance matrix is singular. Drop one of them."
        )


def read_matrix(
    given: Any, what: str, width: int, least_rows: int = 1, names: list[str] | None = None
) -> Floats:
    """Numbers for each of `width` series, by their `names` if both have some.

    A lone vector of that length is one row.
    """
    table = read_table(in_order_of(names, given, what, "the series"), what)
    if np.ndim(given) == 1 and width > 1:
        values = table.values.T
    else:
        values = with_columns(table, names, what, "the series").values
    if values.shape[1] != width or len(values) < least_rows:
        raise DataError(
            f"{what} has shape {values.shape}, and needs {width} column{'s' * (width != 1)} and at "
            f"least {least_rows} row{'s' * (least_rows != 1)}."
        )
    return values
