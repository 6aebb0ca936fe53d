"""The check that dated rows run from the oldest to the newest."""

from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._support.inputs.dates import Dates, find_dates
from pyrugarch._support.inputs.frames import is_date_name
from pyrugarch._support.inputs.tables import label_text
from pyrugarch.errors import DataWarning, warn


def check_date_order(index: "pd.Index[Any] | None", what: str) -> None:
    """Warn of dates that repeat or fall, and of a row among them that has no date."""
    if index is None or (isinstance(index, pd.DatetimeIndex) and _rises(index)):
        return
    labels = _varying_level(index)
    if (dates := find_dates(labels) or _numeric_dates(labels)) is None:
        return
    is_dated = np.asarray(dates.instants.notna())
    if not is_dated.all():
        place = int(is_dated.argmin())
        warn(
            f"The row of {what} at position {place} has the label {labels[place]!r}, which is no "
            "date. It is used like the others. Drop it, unless it is an observation.",
            DataWarning,
        )
    times, labels = dates.instants[is_dated], labels[is_dated]
    if _rises(times):
        return
    if times.is_monotonic_increasing:
        problem = f"repeat, first at {label_text(labels[times.duplicated()][0])}"
        remedy = "Drop the duplicates"
    else:
        fall = int((np.diff(times.to_numpy()) < np.timedelta64(0, "s")).argmax())
        first, second = map(label_text, labels[fall : fall + 2])
        problem = f"run backwards or out of order: {second} comes after {first}"
        remedy = _sorting_advice(labels, dates)
    warn(f"The dates of {what} {problem}. Rows are used in the order given. {remedy}.", DataWarning)


def _rises(times: pd.DatetimeIndex) -> bool:
    return times.is_monotonic_increasing and times.is_unique


def _numeric_dates(labels: "pd.Index[Any]") -> Dates | None:
    """Stand-ins, in the same order, for dates that count seconds or days from some origin."""
    if labels.dtype.kind not in "iuf" or not is_date_name(labels.name):
        return None
    ranks = np.unique(labels.to_numpy(), return_inverse=True)[1]
    times = pd.DatetimeIndex(ranks.astype("datetime64[s]"))
    return Dates(times, times)


def _varying_level(index: "pd.Index[Any]") -> "pd.Index[Any]":
    """The dates of one asset, taken from a table of many, keep its name as a level."""
    if not isinstance(index, pd.MultiIndex):
        return index
    levels = map(index.get_level_values, range(index.nlevels))
    varying = [level for level in levels if level.nunique() > 1]
    return varying[0] if len(varying) == 1 else index


def _sorting_advice(labels: "pd.Index[Any]", dates: Dates) -> str:
    """`sort_index` alone would put text in the order of the alphabet."""
    is_text = isinstance(labels[0], str)
    if dates.instants.dropna().is_monotonic_decreasing:
        return "Reverse them with [::-1]" + ", or .sort_index() if they are the index" * (
            not is_text
        )
    order = "yearfirst=True" if dates.is_year_first else f"dayfirst={dates.is_day_first}"
    options = f'format="mixed", {order}, utc=True'
    key = f"key=lambda text: pd.to_datetime(text, {options})" * is_text
    return f"With the dates as the index, sort them with .sort_index({key})"
