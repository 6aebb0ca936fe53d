"""Tables that have no index, whose column of dates stands in for one."""

import re
from typing import Any

import pandas as pd

from pyrugarch._support.inputs.dates import find_dates, read_dates

# Numbers such as 20190131 may also be data. They are dates under one of these names, or if so many
# of them run in order.
_DATE_NAMES = ("date", "dates", "datetime", "timestamp")
_LEAST_NUMERIC_DATES = 12
_FIRST_NUMERIC_DATE = 1800_01


def indexed_by_dates(frame: pd.DataFrame) -> pd.DataFrame:
    """`frame` with its first column of dates as the index, if it had only row numbers."""
    if frame.shape[1] < 2 or frame.empty:
        return frame
    for place, (name, dtype) in enumerate(frame.dtypes.items()):
        # Most columns are returns, which their first value shows.
        if dtype.kind in "fb" and not is_date_name(name) and not _is_large(frame.iat[0, place]):
            continue
        dates = _as_dates(pd.Index(frame.iloc[:, place], name=name))
        if dates is not None and (_is_row_numbers(frame.index) or dates.equals(frame.index)):
            others = [i for i in range(frame.shape[1]) if i != place]
            return _with_times(frame.iloc[:, others].set_axis(dates), place)
    return frame


def is_date_name(name: object) -> bool:
    return str(name).strip().lower() in _DATE_NAMES


def _is_large(value: Any) -> bool:
    return pd.notna(value) and value >= _FIRST_NUMERIC_DATE


def _with_times(frame: pd.DataFrame, place: int) -> pd.DataFrame:
    """Files of data within the day often have the time in the column after the date."""
    if not (place < frame.shape[1] > 1 and re.match(r"\d\d?:\d\d", str(frame.iat[0, place]))):
        return frame
    times = frame.iloc[:, place]
    texts = [f"{day} {time}" for day, time in zip(frame.index.astype(str), times, strict=True)]
    if (dates := read_dates(pd.Index(texts))) is None:
        return frame
    others = [i for i in range(frame.shape[1]) if i != place]
    return frame.iloc[:, others].set_axis(dates.wall.rename(frame.index.name))


def _is_row_numbers(index: "pd.Index[Any]") -> bool:
    """They have gaps after `dropna`, and another order after `sort_values`."""
    return index.dtype.kind in "iu" and find_dates(index) is None


def _as_dates(column: "pd.Index[Any]") -> "pd.Index[Any] | None":
    if column.dtype.kind in "iuf":
        is_ordered = column.is_monotonic_increasing or column.is_monotonic_decreasing
        if is_date_name(column.name):
            return column if is_ordered or find_dates(column) else None
        is_telling = is_ordered and column.nunique() >= _LEAST_NUMERIC_DATES
        return column if is_telling and find_dates(column) else None
    if (dates := find_dates(column)) is None:
        return None
    if column.inferred_type == "date" and not dates.wall.hasnans:
        return dates.wall.rename(column.name)
    return column
