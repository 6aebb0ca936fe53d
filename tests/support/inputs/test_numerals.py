"""Following the advice for numbers that are text gives the numbers."""

import io
import re

import pandas as pd
import pytest

from pyrugarch import DataError
from pyrugarch._support.inputs import read_series

COLUMNS = [
    (["84,381.2", "912.5"], [84381.2, 912.5]),
    (["1,234", "1,234,567", "12"], [1234, 1234567, 12]),
    (["1,23,456.5", "7"], [123456.5, 7]),
    (["0,12", "-1,5"], [0.12, -1.5]),
    (["1,234", "0,567"], [1.234, 0.567]),
    (["84.381,2", "912,5"], [84381.2, 912.5]),
    (["84.381", "912,5"], [84381, 912.5]),
    (["84\N{NO-BREAK SPACE}381,2", "1 000"], [84381.2, 1000]),
    (["84'381.2", "5"], [84381.2, 5]),
    (["-0.39%", "+1.2%"], [-0.39, 1.2]),
    (["-0,39 %", "1,2 %"], [-0.39, 1.2]),
    (["$1,200.50", "($3.25)", "-$4"], [1200.5, -3.25, -4]),
    (["\N{MINUS SIGN}0.5", "0.25"], [-0.5, 0.25]),
    (["1.5", ".", "2.5"], [1.5, 2.5]),
    (["1,234.5", ".", "ND", "2.5"], [1234.5, 2.5]),
    (["1.5%", "-", "-2.5%"], [1.5, -2.5]),
    (["1,5", ".", "2,5"], [1.5, 2.5]),
    (["1.5", "2.5"], [1.5, 2.5]),
]


def advice_for(data):
    with pytest.raises(DataError, match="must be numbers") as caught:
        read_series(data)
    return str(caught.value)


def follow(x):
    code = re.search(r"Series x, use (.*?\))\.( |$)", advice_for(x))[1]
    return read_series(eval(code, {"x": x, "pd": pd})).values.tolist()


@pytest.mark.parametrize(("texts", "numbers"), COLUMNS, ids=[each[0][0] for each in COLUMNS])
@pytest.mark.parametrize("dtype", [None, object, "category"])
def test_converting_the_column(texts, numbers, dtype):
    assert follow(pd.Series(texts, dtype=dtype)) == numbers


def test_numbers_among_the_text_are_kept():
    assert follow(pd.Series([1.5, "1.234,5", "."])) == [1.5, 1234.5]


@pytest.mark.parametrize(("texts", "numbers"), [*COLUMNS[:7], *COLUMNS[13:15], COLUMNS[16]])
def test_reading_the_file_again(texts, numbers):
    file = pd.Series(texts).to_csv(index=False)
    code = re.search(r"pd\.read_csv.*\)", advice_for(pd.read_csv(io.StringIO(file))))[0]
    table = eval(code.replace("...", "file"), {"file": io.StringIO(file), "pd": pd})
    assert read_series(table).values.tolist() == numbers


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        (["IBM", "IBM"], "only the columns that hold numbers"),
        (["01/30/2019", "01/31/2019"], "These are dates"),
        (["1.2M", "5"], "No rule reads '1.2M'"),
        (["1%", "2%"], "in percent"),
    ],
)
def test_other_advice(texts, words):
    assert words in advice_for(texts)
