"""From whatever a user passes to a matrix of finite floats."""

import numbers
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs.conversion import as_frame
from pyrugarch._support.inputs.dates import find_dates
from pyrugarch._support.inputs.frames import indexed_by_dates
from pyrugarch._support.inputs.numerals import conversion_advice, reads_as_number
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError

_CATEGORY = "category "


@dataclass(frozen=True)
class Table:
    """Our own copy of the values, a row an observation, and their labels if they had any."""

    values: Floats
    index: "pd.Index[Any] | None"
    columns: "pd.Index[Any] | None"


def read_table(data: object, what: str) -> Table:
    """Read a vector or matrix of numbers; `what` names it in errors."""
    return checked(unchecked_table(data, what), what)


def unchecked_table(data: object, what: str) -> Table:
    """`data` in rows and columns, with values of any type."""
    if isinstance(data, pd.Series):
        columns = None if data.name is None else pd.Index([data.name])
        return Table(_pandas_values(data)[:, np.newaxis], data.index, columns)
    if (frame := as_frame(data)) is not None:
        frame = indexed_by_dates(frame)
        values = [_pandas_values(column) for _, column in frame.items()]
        if len({column.dtype for column in values}) > 1:
            values = [_as_objects(column) for column in values]
        matrix = np.column_stack(values) if values else np.empty((0, 0))
        return Table(matrix, frame.index, frame.columns)
    return Table(_array_values(data, what), None, None)


def _pandas_values(column: "pd.Series[Any]") -> np.ndarray:
    if isinstance(column.dtype, pd.CategoricalDtype):
        return np.array([f"{_CATEGORY}{value}" for value in column], dtype=object)
    return column.to_numpy()


def _as_objects(values: np.ndarray) -> np.ndarray:
    # NumPy would turn nanosecond dates into integers.
    return (values.astype(str) if values.dtype.kind in "mM" else values).astype(object)


def _array_values(data: Any, what: str) -> np.ndarray:
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(np.ma.getmaskarray(data), np.nan, data.data)
    try:
        values = np.asarray(data)
    except ValueError:
        raise DataError(f"The rows of {what} are not all of one length.") from None
    if values.dtype.kind in "US":
        # Keep the numbers of a mixed list as numbers, to name the real culprit.
        values = np.asarray(data, dtype=object)
    if values.ndim not in (1, 2):
        found = f"{values.ndim} dimensions" if values.ndim else f"{quoted(data)}"
        raise DataError(f"{what} must be a list, array, Series or DataFrame; it is {found}.")
    return values if values.ndim == 2 else values[:, np.newaxis]


def checked(table: Table, what: str) -> Table:
    """`table` with a float copy of its values, all finite."""
    if table.values.size == 0:
        raise DataError(f"{what} is empty: its shape is {table.values.shape}.")
    if table.values.dtype.kind in "fiub":
        values = np.array(table.values, dtype=np.float64, order="C")
    else:
        values = _objects_to_floats(table, what)
    finite = np.isfinite(values)
    if not finite.all():
        count = finite.size - int(finite.sum())
        raise DataError(
            f"{what} has {count} missing or infinite value{'s' * (count > 1)} (NaN or inf), the "
            f"first at {_place(table, int(finite.argmin()))}. Drop or fill them: for example "
            ".dropna() after .pct_change() or .diff(), or x[np.isfinite(x)]."
        )
    return Table(values, table.index, table.columns)


def _objects_to_floats(table: Table, what: str) -> Floats:
    items = _as_objects(table.values).ravel()
    strangers = [i for i, item in enumerate(items) if not _is_number_or_gap(item)]
    if strangers:
        # One bad cell turns a whole column of a file into text: name that cell.
        first = next((i for i in strangers if not reads_as_number(items[i])), strangers[0])
        width = table.values.shape[1]
        raise DataError(
            f"{what} must be numbers, but holds {quoted(items[first])} at {_place(table, first)}. "
            + _advice(items[first % width :: width])
        )
    try:
        floats = [np.nan if item is None or item is pd.NA else float(item) for item in items]
    except OverflowError:
        raise DataError(f"{what} holds an integer that is too large for a float.") from None
    return np.array(floats).reshape(table.values.shape)


def _is_number_or_gap(item: object) -> bool:
    return item is None or item is pd.NA or isinstance(item, numbers.Real | Decimal | np.bool_)


def _advice(column: np.ndarray) -> str:
    strangers = [item for item in column if not _is_number_or_gap(item)]
    if not all(isinstance(item, str) for item in strangers):
        return "Pass only real numbers, with any dates as the index."
    texts = [text.removeprefix(_CATEGORY) for text in strangers]
    if not all(map(reads_as_number, texts)) and find_dates(pd.Index(column)):
        return "These are dates: make them the index, and pass the column of numbers."
    subject = "x" if texts == strangers else "x.astype(object)"
    return conversion_advice(texts, len(texts) < pd.notna(column).sum(), subject)


def _place(table: Table, flat_position: int) -> str:
    row, column = divmod(flat_position, table.values.shape[1])
    place = f"position {row}"
    if table.index is not None and not is_positional(table.index):
        place = f"{label_text(table.index[row])} ({place})"
    if table.values.shape[1] > 1:
        place += f" of column {column if table.columns is None else table.columns[column]!r}"
    return place


def is_positional(index: "pd.Index[Any]") -> bool:
    """Whether `index` is the 0, 1, 2, ... that pandas gives to unlabelled data."""
    return isinstance(index, pd.RangeIndex) and index.start == 0 and index.step == 1


def label_text(label: object) -> str:
    """A label as R would show it: a date at midnight has no time, and no date has a zone."""
    if isinstance(label, pd.Timestamp):
        return label.strftime("%Y-%m-%d" if label == label.normalize() else "%Y-%m-%d %H:%M:%S")
    return str(label)
