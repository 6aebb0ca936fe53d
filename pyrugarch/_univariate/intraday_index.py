"""Times of day and daily variances, for models of returns within the day."""

from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._support.inputs import read_table
from pyrugarch._support.inputs.dates import find_dates
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import Bools, Floats, Ints
from pyrugarch.errors import DataError

_DAY = pd.Timedelta(days=1)
_SATURDAY = 5


def as_times(index: "pd.Index[Any] | None", what: str) -> pd.DatetimeIndex:
    """The labels as the local clock shows them."""
    dates = None if index is None else find_dates(index)
    if dates is None or dates.wall.hasnans:
        raise DataError(f"mcsGARCH needs {what} on an index of dates and times.")
    if dates.rival:
        raise DataError(
            f"The dates of {what} may have the day or the month first. Convert them with "
            "pd.to_datetime(..., dayfirst=True) or dayfirst=False."
        )
    return dates.wall


class IntradayIndex:
    """The times of day at which a sample has observations."""

    def __init__(self, index: "pd.Index[Any]") -> None:
        self._times = times = as_times(index, "data")
        self._times_of_day = (times - times.normalize()).unique().sort_values()

    @property
    def labels(self) -> list[str]:
        return list((pd.Timestamp(0) + self._times_of_day).strftime("%H:%M:%S"))

    def slots(self, index: "pd.Index[Any]") -> Ints:
        """The number of each label's time of day."""
        times = as_times(index, "data")
        slots = self._times_of_day.get_indexer(times - times.normalize())
        if (slots < 0).any():
            stranger = label_text(times[int(slots.argmin())])
            raise DataError(f"The sample has nothing at the time of day of {stranger}.")
        return slots.astype(np.int64)

    def following(self, last: pd.Timestamp, count: int) -> pd.DatetimeIndex:
        """The next times after `last` at which the sample's market is open."""
        is_open = self._week()
        days = pd.date_range(last.normalize(), periods=7 * (count // is_open.sum() + 2), freq=_DAY)
        times = self._grid(days)[is_open[days.day_of_week].ravel()]
        return times[times > last][:count]

    def _grid(self, days: pd.DatetimeIndex) -> pd.DatetimeIndex:
        times = np.add.outer(days.to_numpy(), self._times_of_day.to_numpy())
        return pd.DatetimeIndex(times.ravel())

    def _week(self) -> Bools:
        """The opening hours, by day of the week and time of day.

        They are R's, all of Monday to Friday, unless the sample usually has data at weekends.
        """
        first, last = self._times.min(), self._times.max()
        spanned = self._grid(pd.date_range(first.normalize(), last, freq=_DAY))
        chances = self._counts(spanned[(spanned >= first) & (spanned <= last)])
        is_usual = 2 * self._counts(self._times) > chances
        if not is_usual[_SATURDAY:].any():
            return np.broadcast_to(np.arange(7)[:, np.newaxis] < _SATURDAY, is_usual.shape)
        is_open = is_usual | (chances == 0)
        # A gap within a day is missing data, and no closing.
        has_opened = np.logical_or.accumulate(is_open, axis=1)
        return has_opened & np.logical_or.accumulate(is_open[:, ::-1], axis=1)[:, ::-1]

    def _counts(self, times: pd.DatetimeIndex) -> Ints:
        counts = np.zeros((7, len(self._times_of_day)), dtype=np.int64)
        np.add.at(counts, (times.day_of_week, self.slots(times)), 1)
        return counts


def daily_variances(
    times: pd.DatetimeIndex, known: "pd.Series[float] | None", given: object, paths: int = 1
) -> Floats:
    """The variance of the day of each time: from `known`, or else from `given`.

    The result has a row for each column of `given`, which may have one for each path.
    """
    days = times.normalize()
    values = np.full((1, len(days)), np.nan)
    if given is not None:
        table = read_table(given, "DailyVar")
        if table.values.shape[1] not in (1, paths):
            raise DataError(f"DailyVar has {table.values.shape[1]} columns; give {paths} or 1.")
        if table.values.min() <= 0:
            raise DataError(f"DailyVar must be above 0, and holds {table.values.min():g}.")
        values = _on_days(pd.DataFrame(table.values, as_times(table.index, "DailyVar")), days)
    if known is not None:
        earlier = _on_days(known.to_frame(), days)
        values = np.where(np.isnan(earlier), values, earlier)
    missing = days[np.isnan(values[0])].unique()
    if len(missing):
        raise DataError(
            f"DailyVar has no value for {len(missing)} day(s), from {label_text(missing[0])} to "
            f"{label_text(missing[-1])}. Give one for each."
        )
    return values


def _on_days(table: pd.DataFrame, days: pd.DatetimeIndex) -> Floats:
    by_day = table.groupby(pd.DatetimeIndex(table.index).normalize()).first()
    return by_day.reindex(days).to_numpy().T
