"""Data that are numbers, and yet not the returns that were meant."""

import io

import pandas as pd
import pytest

from pyrugarch import DataError, DataWarning, data
from pyrugarch._support.inputs import read_returns

RETURNS = data("dem2gbp").iloc[:300, 0].set_axis(pd.bdate_range("2019-01-01", periods=300))


@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_file_that_was_split_at_its_decimal_commas(separator):
    text = RETURNS.round(2).to_csv(sep=separator, decimal=",")
    with pytest.warns(DataWarning, match='decimal=","'):
        read_returns(pd.read_csv(io.StringIO(text)).fillna(0))


def test_cumulated_returns_that_cross_zero():
    with pytest.warns(DataWarning, match="sum of returns"):
        read_returns(RETURNS.cumsum() - RETURNS.cumsum().median())


def test_a_column_that_is_only_partly_in_percent():
    with pytest.raises(DataError, match="Only some values"):
        read_returns(pd.Series(["1.5%", 0.004, "-2.1%"]))


def test_the_advice_sorts_dates_that_put_the_year_first():
    written = RETURNS.set_axis(RETURNS.index.strftime("%y/%m/%d"))
    with pytest.warns(DataWarning, match="yearfirst") as caught:
        read_returns(written.sample(frac=1, random_state=1))
    code = str(caught[0].message).partition("sort them with ")[2].rstrip(".")
    assert eval(f"written[::-1]{code}").equals(written)
