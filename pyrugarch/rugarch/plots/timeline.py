"""The times after the end of the data, at which forecasts and simulations are drawn."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._plotting.panels import time_axis
from pyrugarch._univariate.intraday_index import IntradayIndex

_DAY = pd.Timedelta(days=1)
_MONTH = _DAY * 365.25 / 12
_SATURDAY = 5
# Matplotlib's dates end with the year 9999, and the axis needs a margin.
_LATEST = np.datetime64("9000-01-01", "us")


def extended(index: pd.Index[Any], length: int) -> pd.Index[Any]:
    """`length` times: those of `index`, and then more in the same rhythm.

    They are positions if the labels do not rise, or would run past the calendar.
    """
    times: pd.Index[Any] = pd.Index(time_axis(index))
    if length <= len(times):
        return times[:length]
    if len(times) < 2 or not times.is_monotonic_increasing or not times.is_unique:
        return pd.RangeIndex(length)
    if not isinstance(times, pd.DatetimeIndex):
        step = np.median(np.diff(times))
        return times.append(pd.Index(times[-1] + step * np.arange(1, length - len(times) + 1)))
    dates = times.as_unit("us")
    if (_LATEST - dates.to_numpy()[0]) / np.diff(dates).mean() < length:
        return pd.RangeIndex(length)
    return dates.append(_later_dates(dates, length - len(dates)))


def _later_dates(dates: pd.DatetimeIndex, count: int) -> pd.DatetimeIndex:
    last, gap = dates[-1], pd.Series(dates).diff().median()
    rhythm: Any = gap
    months = round(gap / _MONTH)
    if months and abs(gap - months * _MONTH) < 2 * _DAY:
        rhythm = pd.offsets.MonthEnd(months) if last.is_month_end else pd.DateOffset(months=months)
    elif _has_trading_hours(dates):
        return IntradayIndex(dates).following(last, count)
    elif dates.day_of_week.max() < _SATURDAY and round(gap / _DAY) == 1:
        rhythm = pd.offsets.BDay()
    return pd.date_range(last, periods=count + 1, freq=rhythm, unit="us")[1:]


def _has_trading_hours(dates: pd.DatetimeIndex) -> bool:
    is_intraday = len(dates) > 1.5 * dates.normalize().nunique()
    return is_intraday and len(dates) >= 2 * len(IntradayIndex(dates).labels)
