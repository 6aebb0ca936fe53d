"""Labels as dates, in any of the forms that reading a file leaves them in."""

import datetime
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._support.inputs.date_text import DateFields, parse_date_fields
from pyrugarch._support.typing import Ints

# Labels are dates if no more than one, or this share, of them are something else.
_STRAY_SHARE = 0.05
# Whole numbers in these ranges may be 20190131 and 201901.
_COMPACT_DATES = ((1800_01_01, 2199_12_31), (1800_01, 2199_12))
# Days are in bursts if their longest gap is this many times the usual one.
_BURST = 20
# Text such as 013119 and 01312019, and how many must be dates for it to count.
_UNMARKED, _LEAST_UNMARKED = r"(\d\d)(\d\d)(\d{4}|\d\d)", 40
_NO_DATE = DateFields(0, 0, 0, False)


@dataclass(frozen=True)
class Dates:
    """The date of each label, and NaT for a stray one such as "Total".

    `wall` is what the local clock shows. `instants` is the same less any offset from UTC, and so
    gives the order. Neither has a zone. If the labels cannot tell 01/02/2019 from 02/01/2019,
    `rival` is the other reading.
    """

    wall: pd.DatetimeIndex
    instants: pd.DatetimeIndex
    is_day_first: bool = False
    rival: "Dates | None" = None
    is_year_first: bool = False

    @property
    def is_certain(self) -> bool:
        """Whether every label is a date, and can be read in one way only."""
        return self.rival is None and not self.wall.hasnans

    @property
    def readings(self) -> list[pd.DatetimeIndex]:
        """All the times that the labels may mean."""
        return [self.wall, self.instants, *(self.rival.readings if self.rival else [])]


def find_dates(labels: "pd.Index[Any]") -> Dates | None:
    """None unless all the labels, or all but a few, are dates."""
    if isinstance(labels, pd.PeriodIndex):
        labels = labels.to_timestamp()
    if labels.dtype.kind == "M":
        times = labels if isinstance(labels, pd.DatetimeIndex) else pd.DatetimeIndex(list(labels))
        if times.tz is None:
            return Dates(times, times)
        return Dates(times.tz_localize(None), times.tz_convert(None))
    if isinstance(labels, pd.MultiIndex) or not len(labels):
        return None
    if labels.dtype.kind in "iuf":
        return _compact_dates(labels)
    some = [_text(labels[i]) for i in (0, len(labels) // 2, -1)]
    is_unmarked = all(re.fullmatch(_UNMARKED, text) for text in some)
    if not (is_unmarked or any(map(parse_date_fields, some))):
        return None
    texts = tuple(map(_text, labels.tolist()))
    if (dates := _written_dates(texts)) is not None or not is_unmarked:
        return dates
    # Other numbers, such as a serial one, may pass for dates now and then, but not throughout.
    dates = _written_dates(tuple(re.sub(_UNMARKED, r"\1/\2/\3", text) for text in texts))
    is_sure = dates is not None and not dates.wall.hasnans and len(texts) >= _LEAST_UNMARKED
    return dates if is_sure else None


def read_dates(labels: "pd.Index[Any]") -> Dates | None:
    """None unless every label is a date that can be read in one way only."""
    dates = find_dates(labels)
    return dates if dates is not None and dates.is_certain else None


def holds_dates(labels: "pd.Index[Any]") -> bool:
    """Whether `read_dates` can read them."""
    return isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex) or read_dates(labels) is not None


def _text(label: object) -> str:
    if isinstance(label, str):
        return label
    if isinstance(label, pd.Period):
        label = label.to_timestamp()
    return str(label) if isinstance(label, datetime.date | np.datetime64 | int) else ""


def _compact_dates(labels: "pd.Index[Any]") -> Dates | None:
    if labels.hasnans or not any(low <= labels[0] <= high for low, high in _COMPACT_DATES):
        return None
    numbers = labels.to_numpy(dtype=float)
    fits = [low <= numbers.min() and numbers.max() <= high for low, high in _COMPACT_DATES]
    if not any(fits) or (numbers % 1).any():
        return None
    days = (numbers if fits[0] else 100 * numbers + 1).astype(np.int64)
    times = pd.DatetimeIndex(_days(days // 10_000, days // 100 % 100, days % 100))
    return None if times.hasnans else Dates(times, times)


# A fit, its printed text and its plots all ask about the same labels.
@lru_cache(maxsize=4)
def _written_dates(texts: tuple[str, ...]) -> Dates | None:
    if (times := _iso_dates(texts)) is not None:
        return Dates(times, times)
    fields = np.array([parse_date_fields(text) or _NO_DATE for text in texts]).T
    readings = [_reading(fields, is_day_first=False)]
    if fields[3].any():
        # Those who write dots put the day first.
        readings.insert(0 if "." in texts[0][:3] else 1, _reading(fields, is_day_first=True))
    dates = _likeliest(readings)
    if fields[3].any() and fields[0].max() <= 31:
        # The rarest order, as in 19/01/31, if it is likelier than the others or more compact.
        year_first = replace(_reading(fields[[1, 2, 0, 3, 4, 5]], False), is_year_first=True)
        dates = min(dates, year_first, key=lambda each: (_implausibility(each), _span(each)))
    strays = len(texts) - len(dates.wall.dropna())
    return dates if strays <= max(len(texts) > 2, _STRAY_SHARE * len(texts)) else None


def _iso_dates(texts: tuple[str, ...]) -> pd.DatetimeIndex | None:
    """The commonest spelling, which pandas reads many times faster."""
    is_iso = re.fullmatch(r"\d{4}-\d\d-\d\d([ T][\d:.]+)?", texts[0])
    if not is_iso or len(set(map(len, texts))) > 1:
        return None
    times = pd.to_datetime(list(texts), format="ISO8601", errors="coerce", utc=True)
    return None if times.hasnans else times.tz_localize(None)


def _reading(fields: np.ndarray, is_day_first: bool) -> Dates:
    year, month, day, is_swappable = fields[:4].astype(np.int64)
    if is_day_first:
        month, day = np.where(is_swappable, [day, month], [month, day])
    seconds, offset = np.round(1e6 * fields[4:]).astype("timedelta64[us]")
    wall = _days(_full_years(year, month > 0), month, day) + seconds
    return Dates(pd.DatetimeIndex(wall), pd.DatetimeIndex(wall - offset), is_day_first)


def _full_years(years: Ints, is_date: np.ndarray) -> Ints:
    """Years of two digits are from 1969 to 2068, unless they run on from 68 to 69."""
    seen, first = set(years[is_date].tolist()), 69
    while first in seen and first - 1 in seen and first > 1:
        first -= 1
    return np.where(years < 100, years + np.where(years < first, 2000, 1900), years)


def _days(year: Ints, month: Ints, day: Ints) -> np.ndarray:
    """NaT where the calendar has no such day."""
    months = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    days = months + (day - 1).astype("timedelta64[D]")
    exists = (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    return np.where(exists, days, np.datetime64("NaT", "D")).astype("datetime64[us]")


def _likeliest(readings: list[Dates]) -> Dates:
    if len(readings) == 1 or readings[0].wall.equals(readings[1].wall):
        return readings[0]
    first, second = map(_implausibility, readings)
    if first == second:
        return replace(readings[0], rival=readings[1])
    return readings[second < first]


def _span(dates: Dates) -> pd.Timedelta:
    return dates.wall.max() - dates.wall.min()


def _implausibility(dates: Dates) -> tuple[int, bool, bool]:
    """What speaks against a reading, the weightiest first.

    The first days of the months, read the wrong way round, are twelve days of each January.
    """
    times = dates.instants.dropna()
    is_ordered = times.is_monotonic_increasing or times.is_monotonic_decreasing
    gaps = np.diff(np.unique(times.to_numpy().astype("datetime64[D]"))).astype(np.int64)
    in_bursts = len(gaps) > 0 and bool(gaps.max() > _BURST * np.median(gaps))
    return len(dates.wall) - len(times), not is_ordered, in_bursts
