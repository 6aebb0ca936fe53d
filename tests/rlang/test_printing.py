"""Expected texts are from R 4.2.2; the parity suite has many more."""

import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyrugarch._rlang.missing import NA, is_na
from pyrugarch._rlang.printing import (
    as_character,
    format_coefmat,
    format_data_frame,
    format_matrix,
    format_number,
    format_numbers,
    format_vector,
    r_round,
    signif,
)
from pyrugarch.errors import ArgumentError

quick = settings(max_examples=200, derandomize=True, deadline=None)


def test_na_is_a_nan_that_can_be_told_from_others():
    assert np.isnan(NA)
    assert is_na(NA) is True
    others = [np.nan, np.inf, np.uint64(1954).view(np.float64)]
    assert is_na([[NA, *others]]).tolist() == [[True, False, False, False]]
    assert format_numbers([1, NA, np.nan]) == ["  1", " NA", "NaN"]


@pytest.mark.parametrize("change", [r_round, signif, lambda x: pickle.loads(pickle.dumps(x))])
def test_na_survives(change):
    assert is_na(change(NA))
    assert is_na(change(np.array([NA, np.nan, 1.5]))).tolist() == [True, False, False]


def test_rounding_picks_the_closer_double():
    assert r_round([0.15, 0.25, 0.35, 2.5, -1.005], 1).tolist() == [0.1, 0.2, 0.3, 2.5, -1]


@pytest.mark.parametrize("rounded", [r_round, signif])
def test_rounding_keeps_the_shape_and_the_input(rounded):
    values = np.full((2, 3), 1 / 3)
    assert rounded(values, 2).tolist() == [[0.33] * 3] * 2
    assert (values == 1 / 3).all()
    assert type(rounded(np.float64(1.5), 2)) is float
    assert rounded([], 2).shape == (0,)


@quick
@given(st.floats(-1e307, 1e307), st.integers(-330, 330))
def test_rounding_is_symmetric_and_never_fails(x, digits):
    assert r_round(-x, digits) == -r_round(x, digits)
    assert signif(-x, digits) == -signif(x, digits)


@quick
@given(st.lists(st.floats(-1e300, 1e300), min_size=1, max_size=6), st.integers(1, 14))
def test_every_number_is_shown_to_the_digits_asked(values, digits):
    read_back = [float(text) for text in format_numbers(values, digits)]
    assert read_back == pytest.approx(values, rel=10.0 ** (1 - digits), abs=1e-320)


def test_integers_and_booleans_are_not_doubles():
    assert (format_number(100000), format_number(100000.0)) == ("100000", "1e+05")
    assert format_vector([100000, 2]) == "[1] 100000      2"
    assert format_vector([True, False]) == "[1]  TRUE FALSE"


def test_paste_drops_trailing_zeros():
    values = [0.1 + 0.2, 1e5, 100000.1, 1200.0, 123456789012345678.0]
    expected = ["0.3", "1e+05", "100000.1", "1200", "123456789012345680"]
    assert list(map(as_character, values)) == expected


def test_fixed_notation_can_be_forced():
    assert format_numbers([2.5, 97.5, 1e-5], 3, fixed=True) == [" 2.50000", "97.50000", " 0.00001"]


def test_numbers_among_strings_become_strings():
    assert format_vector(["a", 1e5, NA], quote=True) == '[1] "a"     "1e+05" NA     '


def test_none_is_na():
    assert format_vector([1.5, None]) == "[1] 1.5  NA"
    assert format_vector(["a", None, "ccc"]) == "[1] a    <NA> ccc "


def test_wide_characters_take_two_columns():
    assert format_vector(["é", None], ["日本", "b"]) == "日本    b \n   é <NA> "


def test_a_data_frame_can_repeat_a_name():
    text = format_data_frame([("a", [1.5, NA]), ("a", ["x", None]), ("n", [100000, 1])])
    assert text == "    a    a      n\n1 1.5    x 100000\n2  NA <NA>      1"


def test_empty_things():
    assert format_numbers([]) == []
    assert format_vector([]) == "numeric(0)"
    assert format_vector([], []) == "named numeric(0)"
    assert format_data_frame({}) == "data frame with 0 columns and 0 rows"
    assert format_data_frame({"a": [], "b": []}) == "[1] a b\n<0 rows> (or 0-length row.names)"


def test_stars_and_legend_can_be_left_out():
    row = [[1.5, NA, np.nan, 0.01]]
    text = format_coefmat(row, signif_legend=False, na_print="-")
    assert text.splitlines()[1:] == ["[1,]      1.5          -     NaN     0.01 **"]
    assert "*" not in format_coefmat(row, signif_stars=False)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: format_numbers([1.0], 0), "digits must be from 1 to 22"),
        (lambda: format_vector([1, 2], ["a"]), "names has 1 labels, but 2"),
        (lambda: format_matrix([1, 2]), "two dimensions"),
        (lambda: format_matrix([[1, 2]], None, ["a"]), "column_names has 1 labels"),
        (lambda: format_data_frame({"a": [1], "b": [1, 2]}), "differ in length"),
        (lambda: format_coefmat([[1, 2]]), "four columns"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()
