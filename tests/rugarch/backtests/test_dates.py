import datetime

import numpy as np
import pandas as pd
import pytest

from pyrugarch import ArgumentError, KnownFaultWarning, ftseq, generatefwd, move

FRIDAY = pd.Timestamp("2024-03-08 23:00")


def test_short_steps_get_across_a_weekend():
    expected = pd.date_range("2024-03-11", periods=2, freq="h")
    assert list(generatefwd(FRIDAY, 2, "hours")) == list(expected)
    assert move(pd.date_range(end=FRIDAY, periods=5, freq="h"))[-1] == expected[0]


@pytest.mark.parametrize(
    "start",
    ["2024-03-08", datetime.date(2024, 3, 8), np.datetime64("2024-03-08"), pd.Period("2024-03-08")],
)
@pytest.mark.parametrize("by", ["day", pd.Timedelta(days=1), np.timedelta64(24, "h")])
def test_any_form_of_date_and_step(start, by):
    assert list(generatefwd(start, 6, by)) == list(pd.bdate_range("2024-03-11", periods=6))


def test_moving_further_than_one():
    with pytest.warns(KnownFaultWarning, match="adds only one"):
        assert move([1, 2, 3, 4], 2).tolist() == [3, 4, 5]


def test_weekly_times_never_meet_a_weekend():
    times = ftseq(FRIDAY, 3, "weeks", [datetime.time(23)])
    assert list(times) == list(pd.date_range(FRIDAY, periods=4, freq="7D")[1:])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: generatefwd("2024-03-09", 1, "weeks"), "fall on weekdays"),
        (lambda: generatefwd(FRIDAY, 9000, "years"), "dates are wanted"),
        (lambda: generatefwd(FRIDAY, 1, "fortnights"), "Unknown unit"),
        (lambda: generatefwd(FRIDAY, 1, 0), "must be a step"),
        (lambda: generatefwd(5), "With a number for T0"),
        (lambda: generatefwd("soon"), "one date or time"),
        (lambda: move([1, 2], 2), "limit of 1"),
        (lambda: move([]), "sequence of dates"),
        (lambda: ftseq(FRIDAY, 1, "mins", ["09:30:00"]), "23:00:00"),
        (lambda: ftseq(FRIDAY, 1, "mins", ["late"]), "09:30:00"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ArgumentError, match=words):
        call()
