import pandas as pd
import pytest

from pyrugarch.datasets import data
from pyrugarch.errors import ArgumentError


@pytest.mark.parametrize(
    ("name", "column", "rows"), [("dem2gbp", "DEM2GBP", 1974), ("sp500dge", "SP500", 17055)]
)
def test_returns_have_one_column_and_a_default_index(name, column, rows):
    frame = data(name)
    assert frame.dtypes.to_dict() == {column: "float64"}
    pd.testing.assert_index_equal(frame.index, pd.RangeIndex(rows), exact=True)


def test_prices_are_on_a_time_index():
    frame = data("EuStockMarkets")
    assert list(frame) == ["DAX", "SMI", "CAC", "FTSE"]
    assert frame.index[1] == 1991.5


def test_each_call_gives_a_fresh_copy():
    changed = data("dem2gbp")
    changed.iloc[0, 0] = 99.0
    assert data("dem2gbp").iloc[0, 0] != 99


def test_an_unknown_name_gets_the_choices_and_the_nearest():
    with pytest.raises(ArgumentError, match=r"'dem2gpb'.*'dji30retw'.*nearest.*'dem2gbp'"):
        data("dem2gpb")
