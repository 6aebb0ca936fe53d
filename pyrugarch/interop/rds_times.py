"""R's classes of dates and times, as pandas indexes."""

from collections.abc import Collection, Mapping
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

_DAY = pd.Timedelta(days=1)
_SECONDS_A_DAY = 86_400
_PERIODS = {"yearmon": ("M", 12), "yearqtr": ("Q", 4)}
_UNIVERSAL = ("UTC", "GMT", "Etc/UTC", "Etc/GMT")
# New Zealand's summer time is the furthest ahead of UTC that any market is.
_FURTHEST_AHEAD = pd.Timedelta(hours=13)
_LARGEST_CLOCK_CHANGE = pd.Timedelta(hours=2)
_SATURDAY = 5


class TimeReader:
    """For one file. R saves local times without their zone: `tz` is that zone, if it is known."""

    def __init__(self, tz: str | None = None) -> None:
        if tz is not None and not (isinstance(tz, str) and _is_zone(tz)):
            raise ArgumentError(f'tz must name a time zone, such as "Europe/Berlin": {quoted(tz)}.')
        self._tz = tz
        self.assumed_local = False

    def times(self, values: Floats, classes: Collection[str], zone: str) -> "pd.Index[Any] | None":
        """None if `classes` are not those of times."""
        for name, (frequency, per_year) in _PERIODS.items():
            if name in classes:
                ordinals = np.round((values - 1970) * per_year).astype(np.int64)
                return pd.PeriodIndex.from_ordinals(ordinals, freq=frequency)
        if "Date" in classes or "dates" in classes:
            return _utc_times(values * _SECONDS_A_DAY)
        return self._in_zone(_utc_times(values), zone) if "POSIXct" in classes else None

    def xts_times(self, seconds: Floats, classes: Collection[str], zone: str) -> "pd.Index[Any]":
        """xts counts seconds, whatever class it shows them in."""
        times = _utc_times(seconds)
        for name, (frequency, _) in _PERIODS.items():
            if name in classes:
                return (times + _FURTHEST_AHEAD).to_period(frequency)
        return times if "Date" in classes else self._in_zone(times, zone)

    def _in_zone(self, times: pd.DatetimeIndex, zone: str) -> pd.DatetimeIndex:
        named = zone if _is_zone(zone) else self._tz
        if named is not None:
            return times if named in _UNIVERSAL else times.tz_localize("UTC").tz_convert(named)
        if (days := _days_of_midnights(times)) is not None:
            return days
        self.assumed_local = True
        local = times.tz_localize("UTC").tz_convert("tzlocal()")
        return times if local.tz_localize(None).equals(times) else local


def clock_times(fields: Mapping[str, Any], zone: str) -> pd.DatetimeIndex:
    """A POSIXlt, which holds what the clock showed."""
    months = np.atleast_1d(12 * (fields["year"] - 70) + fields["mon"]).astype("datetime64[M]")
    hours = 24 * (fields["mday"] - 1) + fields["hour"]
    seconds = 60 * (60 * hours + fields["min"]) + fields["sec"]
    times = _utc_times(months.astype("datetime64[s]").astype(np.int64) + seconds)
    if zone in _UNIVERSAL or not _is_zone(zone):
        return times
    return times.tz_localize(zone, ambiguous=np.broadcast_to(fields["isdst"] > 0, len(times)))


def _is_zone(name: str) -> bool:
    try:
        return name in _UNIVERSAL or bool(ZoneInfo(name))
    except (KeyError, ValueError, OSError):
        return False


def _utc_times(seconds: Floats) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(np.round(seconds * 1e6).astype("datetime64[us]"))


def _days_of_midnights(times: pd.DatetimeIndex) -> pd.DatetimeIndex | None:
    """The dates of times that are all midnight somewhere, which is how R holds dates from text."""
    days = (times + _FURTHEST_AHEAD).normalize()
    offsets = days - times
    if offsets.max() - offsets.min() > _LARGEST_CLOCK_CHANGE or days.nunique() < times.nunique():
        return None
    # A closing time is midnight somewhere too, but there the week would run Tuesday to Saturday.
    is_daily = pd.Series(days).diff().median() == _DAY
    is_shifted = is_daily and _has_weekends(days) and not _has_weekends(times)
    return None if is_shifted else days


def _has_weekends(times: pd.DatetimeIndex) -> bool:
    return bool((times.day_of_week >= _SATURDAY).any())
