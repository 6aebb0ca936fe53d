"""Dates as people's files spell them."""

import numpy as np
import pandas as pd
import pytest

from pyrugarch._support.inputs.dates import find_dates, holds_dates, read_dates

DAYS = pd.bdate_range("2018-11-01", periods=300)
MONTHS = pd.date_range("1995-01-01", periods=300, freq="MS")
HOURS = pd.date_range("2019-01-05", periods=300, freq="5h")
DAY_FORMATS = [
    "%Y-%m-%d",
    "%m/%d/%Y",
    "%d/%m/%Y",
    "%d.%m.%Y",
    "%d.%m.%y",
    "%m/%d/%y",
    "%d-%m-%Y",
    "%d-%b-%y",
    "%d%b%Y",
    "%b %d, %Y",
    "%d %B %Y",
    "%A, %B %d, %Y",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%Y%m%d",
    "%Y-%b-%d",
    "X%Y.%m.%d",
    " %m/%d/%Y ",
    "%y/%m/%d",
    "%d %b '%y",
    "%y%m%d",
    "%m%d%Y",
    "%d%m%y",
]
MONTH_FORMATS = "%Y-%m|%Y%m|%YM%m|%m/%Y|%b %Y|%b-%y|%Y %b|%m/%d/%Y|%d/%m/%Y".split("|")  # noqa: SIM905
HOUR_FORMATS = [
    "%Y-%m-%d %H:%M:%S",
    "%Y-%m-%dT%H:%M:%SZ",
    "%m/%d/%Y %I:%M %p",
    "%d.%m.%Y %H:%M",
    "%Y%m%d %H%M%S",
    "%Y%m%d%H%M",
    "%Y%m%d%H%M%S",
    "%a %b %d %H:%M:%S %Y",
    "%d.%m.%Y %H.%M",
    "%b %d, %Y, %I:%M:%S %p",
    "%Y-%m-%d %H:%M:%S.%f UTC",
]
SPELLINGS = [
    *((DAYS, each) for each in DAY_FORMATS),
    *((MONTHS, each) for each in MONTH_FORMATS),
    *((HOURS, each) for each in HOUR_FORMATS),
]


@pytest.mark.parametrize(("dates", "layout"), SPELLINGS, ids=[each for _, each in SPELLINGS])
@pytest.mark.parametrize("step", [1, -1])
def test_text_is_read(dates, layout, step):
    assert list(read_dates(dates[::step].strftime(layout)).wall) == list(dates[::step])


@pytest.mark.parametrize(
    ("text", "date"),
    [
        ("2019Q2", "2019-04-01"),
        ("1987-W11", "1987-03-09"),
        ("Q4 2019", "2019-10-01"),
        ("1/31/2019", "2019-01-31"),
        ("Sept. 3rd, 2019", "2019-09-03"),
        ("3. März 2019", "2019-03-03"),
        ("3 juil. 2019", "2019-07-03"),
        ("2019年1月31日", "2019-01-31"),
    ],
)
def test_one_label(text, date):
    assert read_dates(pd.Index([text])).wall[0] == pd.Timestamp(date)


@pytest.mark.parametrize(
    "labels",
    [
        pd.Index(DAYS.date),
        DAYS.to_period("D"),
        DAYS.strftime("%Y%m%d").astype(int),
        pd.CategoricalIndex(DAYS.strftime("%m/%d/%Y")),
        DAYS.tz_localize("Asia/Tokyo"),
    ],
)
def test_other_types_of_label(labels):
    assert list(read_dates(labels).wall) == list(DAYS)


@pytest.mark.parametrize("convert", [str, pd.Timestamp.to_pydatetime])
def test_offsets_order_the_hour_that_repeats(convert):
    times = pd.date_range("2019-10-27", periods=12, freq="30min", tz="Europe/Berlin")
    dates = read_dates(pd.Index([convert(time) for time in times], dtype=object))
    assert list(dates.wall) == list(times.tz_localize(None))
    assert list(dates.instants) == list(times.tz_convert(None))


def test_short_years_run_through_1969():
    months = pd.date_range("1950-01-01", "2019-01-01", freq="MS")
    assert list(read_dates(months.strftime("%d-%b-%y")).wall) == list(months)


def test_day_or_month_first_is_not_guessed():
    labels = pd.Index(["01/03/2019", "02/03/2019", "03/03/2019"])
    dates = find_dates(labels)
    assert not holds_dates(labels)
    assert (list(dates.wall.month), list(dates.rival.wall.day)) == ([1, 2, 3], [1, 2, 3])


def test_a_stray_label_has_no_date():
    labels = pd.Index([*DAYS.strftime("%Y-%m-%d"), "Total"])
    assert not holds_dates(labels)
    assert list(find_dates(labels).wall[:-1]) == list(DAYS)


@pytest.mark.parametrize(
    "labels",
    [
        pd.RangeIndex(5),
        pd.RangeIndex(200_001, 200_100),
        pd.Index(np.linspace(1991.5, 1998.6, 9)),
        pd.Index(["T+1", "T+2"]),
        pd.Index(["1", "2", "3"]),
        pd.Index(["day 10", "day 11"]),
        pd.Index(["2019-13-45"]),
        pd.Index([], dtype=object),
        pd.MultiIndex.from_product([["a"], DAYS]),
    ],
)
def test_other_labels_are_not_dates(labels):
    assert find_dates(labels) is None
