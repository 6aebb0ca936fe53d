"""The dates that forecasts fall on."""

import datetime
import numbers
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import as_count, as_flag, as_number, elements, r_function
from pyrugarch._rlang.slot_types import Rarely
from pyrugarch._support import limits
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs import read_series
from pyrugarch._support.inputs.dates import read_dates
from pyrugarch._support.typing import Bools, Floats
from pyrugarch.errors import ArgumentError, KnownFaultWarning, warn
from pyrugarch.rugarch.backtests.steps import TimeStep, is_day, read_step, read_time

_SATURDAY = 5


@r_function
def move(index: Any, by: int = 1) -> pd.DatetimeIndex | Rarely:
    """Shift dates one step on, as from the origins of forecasts to the dates that they are for.

    The first date is dropped, and the one after the last is added. The step is the median gap
    between the dates, and weekends are passed over.

    Parameters
    ----------
    index : sequence of dates, times or numbers
        The labels, in rising order.
    by : int
        How many of the first labels to drop. As in R, only one is added even if more are
        dropped, which gives a warning. 0 changes nothing.

    Returns
    -------
    DatetimeIndex or ndarray
        The shifted dates, or numbers.

    Examples
    --------
    {examples: import}
    >>> move(["2024-03-07", "2024-03-08"]).strftime("%a %d").tolist()
    ['Fri 08', 'Mon 11']
    """
    labels = _read_index(index)
    count = as_count(by, "by", limit=len(labels) - 1)
    if count > 1:
        warn(
            f"As in R, move() drops {count} values and adds only one. To keep the length, apply "
            f"move(index) {count} times.",
            KnownFaultWarning,
        )
    if not count:
        return labels
    following = generatefwd(labels[-1], 1, pd.Series(labels).diff().median())
    if isinstance(labels, pd.DatetimeIndex):
        return pd.DatetimeIndex(labels[count:].append(pd.Index(following)))
    return np.append(labels[count:], following)


def _read_index(index: Any) -> pd.DatetimeIndex | Floats:
    if np.ndim(index) != 1 or not len(index):
        raise ArgumentError(f"index must be a sequence of dates or numbers, not {quoted(index)}.")
    labels = pd.Index(index)
    if labels.dtype.kind in "iuf":
        return read_series(labels, "index").values
    if isinstance(labels, pd.DatetimeIndex) and not labels.hasnans:
        return labels
    # Only the labels together tell 01/02/2019 from 02/01/2019.
    is_text = labels.inferred_type == "string"
    if is_text and not re.match(r"\d{4}-", labels[0]) and (dates := read_dates(labels)):
        return dates.wall
    return pd.DatetimeIndex([read_time(each, "Each of index") for each in labels])


@r_function
def generatefwd(T0: Any, length_out: int = 1, by: Any = "days") -> pd.DatetimeIndex | Rarely:
    """The dates that follow a given one, without weekends.

    Parameters
    ----------
    T0 : date, time, str or float
        The last known date. If it is a number, `by` must be a number too. If it is a
        `datetime.date`, a number as `by` counts days.
    length_out : int
        How many dates to give.
    {backtest: by}

    Returns
    -------
    DatetimeIndex or ndarray
        The dates, or numbers. Holidays are not known.

    Examples
    --------
    {examples: import}
    >>> generatefwd("2024-03-07", 3).strftime("%a %d").tolist()
    ['Fri 08', 'Mon 11', 'Tue 12']
    """
    count = as_count(length_out, "length_out", least=1, limit=limits.HORIZON)
    if isinstance(T0, numbers.Real):
        step = as_number(by, "With a number for T0, by")
        return as_number(T0, "T0") + step * np.arange(1.0, count + 1)
    return _first_kept(read_time(T0, "T0"), read_step(by, is_day(T0)), count, _are_weekdays)


@r_function
def ftseq(
    T0: Any,
    length_out: int,
    by: Any,
    interval: Sequence[str] | Sequence[datetime.time],
    exclude_weekends: bool = True,
) -> pd.DatetimeIndex:
    """The times that follow a given one, within the hours of trading.

    Parameters
    ----------
    T0 : time or str
        The last known time. Its time of day must be in `interval`.
    length_out : int
        How many times to give.
    {backtest: by}
    interval : sequence of str or datetime.time
        Every time of day to keep, such as "09:30:00".
    exclude_weekends : bool
        Whether to leave out Saturdays and Sundays.

    Returns
    -------
    DatetimeIndex
        The times.

    Examples
    --------
    {examples: import}
    >>> hours = ["10:00:00", "11:00:00"]
    >>> ftseq("2024-03-08 10:00", 2, "hours", hours).strftime("%a %H:%M").tolist()
    ['Fri 11:00', 'Mon 10:00']
    """
    count = as_count(length_out, "length_out", least=1, limit=limits.HORIZON)
    start, open_at = read_time(T0, "T0"), _read_times_of_day(interval)
    takes_weekends = not as_flag(exclude_weekends, "exclude_weekends")
    if _second_of_day(start) not in open_at:
        raise ArgumentError(f"The time of day of T0, {start:%H:%M:%S}, must be one of interval.")

    def are_open(times: pd.DatetimeIndex) -> Bools:
        return np.isin(_second_of_day(times), open_at) & (_are_weekdays(times) | takes_weekends)

    return _first_kept(start, read_step(by, counts_days=False), count, are_open)


def _read_times_of_day(interval: Any) -> list[int]:
    return [_read_time_of_day(time) for time in elements(interval)]


def _read_time_of_day(time: object) -> int:
    try:
        return _second_of_day(datetime.time.fromisoformat(str(time)))
    except ValueError:
        raise ArgumentError(
            f'interval must hold times such as "09:30:00", not {quoted(time)}.'
        ) from None


def _second_of_day(time: Any) -> Any:
    return 3600 * time.hour + 60 * time.minute + time.second


def _are_weekdays(times: pd.DatetimeIndex) -> Bools:
    return np.asarray(times.day_of_week < _SATURDAY)


def _first_kept(
    start: pd.Timestamp, step: TimeStep, count: int, keep: Callable[[pd.DatetimeIndex], Bools]
) -> pd.DatetimeIndex:
    """Take steps in growing batches, since nothing says beforehand how many will be kept."""
    most, taken = min(step.most_from(start), limits.CELLS), 0
    found = step.taken_from(start, np.arange(0))
    while len(found) < count:
        batch = min(2 * count + taken, limits.HORIZON, most - taken)
        if batch <= 0:
            raise ArgumentError(
                f"{count:,} dates are wanted, and only {len(found):,} of the {taken:,} steps that "
                f"can be taken from {start} fall on weekdays or in the interval. Change T0 or by."
            )
        times = step.taken_from(start, np.arange(taken + 1, taken + batch + 1))
        found, taken = pd.DatetimeIndex(found.append(times[keep(times)])), taken + batch
    return found[:count]
