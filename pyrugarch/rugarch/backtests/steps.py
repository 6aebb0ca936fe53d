"""R's `seq` over dates and times: what `by` may be, and where its steps land."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import as_number, choose
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Ints
from pyrugarch.errors import ArgumentError

_DAY, _ONE_DAY = 86_400, np.timedelta64(1, "D")
# Each unit as seconds that pass, days on the calendar, and months.
_UNITS = {
    "secs": (1, 0, 0),
    "mins": (60, 0, 0),
    "hours": (3600, 0, 0),
    "days": (_DAY, 0, 0),
    "weeks": (7 * _DAY, 0, 0),
    "DSTdays": (0, 1, 0),
    "months": (0, 0, 1),
    "quarters": (0, 0, 3),
    "years": (0, 0, 12),
}
_FIRST_YEAR, _LAST_YEAR = 2, 9998


@dataclass(frozen=True)
class TimeStep:
    """One of the three is not zero."""

    seconds: float = 0
    days: int = 0
    months: int = 0

    def most_from(self, start: pd.Timestamp) -> int:
        """How many steps stay within the calendar."""
        years = (self.seconds / _DAY + self.days) / 365 + self.months / 12
        return int(((_LAST_YEAR if years > 0 else _FIRST_YEAR) - start.year) / years)

    def taken_from(self, start: pd.Timestamp, counts: Ints) -> pd.DatetimeIndex:
        start = start.as_unit("us")
        if self.seconds:
            elapsed = np.round(counts * self.seconds * 1e6).astype("timedelta64[us]")
            return start + pd.TimedeltaIndex(elapsed)
        clock = start.tz_localize(None).to_datetime64()
        month = clock.astype("datetime64[M]")
        # As in R, a month after 31 January runs over into March.
        times = month + counts * self.months + (clock - month) + counts * self.days * _ONE_DAY
        is_summer = np.ones(len(counts), dtype=bool)
        return pd.DatetimeIndex(times).tz_localize(start.tz, is_summer, "shift_forward")


def read_step(by: Any, counts_days: bool) -> TimeStep:
    """A bare number is in seconds, or in days with `counts_days`."""
    if isinstance(by, str):
        count, unit = re.fullmatch(r"(-?\d+ )?(.*)", by, re.DOTALL).groups()  # type: ignore[union-attr]
        sizes = _UNITS[choose(unit, _UNITS, "unit of by", prefix=True)]
        step = TimeStep(*(int(count or 1) * size for size in sizes))
    elif isinstance(by, datetime.timedelta | np.timedelta64):
        step = TimeStep(as_number(pd.Timedelta(by).total_seconds(), "by"))
    else:
        step = TimeStep(as_number(by, "by") * (_DAY if counts_days else 1))
    if step == TimeStep():
        raise ArgumentError(f"by must be a step forwards or backwards, not {quoted(by)}.")
    return step


def is_day(value: object) -> bool:
    """Whether `value` stands for R's Date, which has no time of day."""
    if isinstance(value, np.datetime64):
        return bool(value.dtype == np.dtype("datetime64[D]"))
    return isinstance(value, datetime.date) and not isinstance(value, datetime.datetime)


def read_time(value: Any, what: str) -> pd.Timestamp:
    if isinstance(value, pd.Period):
        return value.to_timestamp()
    if isinstance(value, str | datetime.date | np.datetime64):
        with suppress(ValueError):
            if not pd.isna(time := pd.Timestamp(value)):
                return time
    raise ArgumentError(f"{what} must be one date or time, not {quoted(value)}.")
