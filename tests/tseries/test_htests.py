import numpy as np
import pandas as pd
import pytest

from pyrugarch import Box_test, adf_test, garch, kpss_test, pp_test
from pyrugarch.errors import ArgumentError, DataError, PValueWarning


@pytest.mark.parametrize(
    ("test", "side", "end"),
    [
        (adf_test, "smaller", 0.01),
        (pp_test, "smaller", 0.01),
        (kpss_test, "greater", 0.1),
        (lambda x: adf_test(x, "explosive"), "greater", 0.99),
    ],
)
def test_a_statistic_off_the_table_warns(returns, test, side, end):
    with pytest.warns(PValueWarning, match=f"p-value {side} than printed"):
        assert test(np.diff(returns)).p_value == end


@pytest.mark.parametrize("test", [adf_test, pp_test, kpss_test])
@pytest.mark.filterwarnings("ignore::pyrugarch.errors.PValueWarning")
def test_origin_and_unit_do_not_matter(returns, test):
    walk = returns.cumsum()
    np.testing.assert_allclose(test(1e5 + 3 * walk).statistic, test(walk).statistic, rtol=1e-8)


@pytest.mark.parametrize("test", [adf_test, pp_test, lambda x: kpss_test(x, "Trend")])
def test_a_straight_line_is_refused(test):
    with pytest.raises(DataError, match="no randomness"):
        test(np.arange(50) / 7)


def test_box_test_takes_the_residuals_of_a_fit_as_they_are(returns):
    squares = garch(returns, trace=False).residuals() ** 2
    expected = Box_test(squares.dropna(), 5, "Ljung").p_value
    for x in squares, squares.astype("Float64"), [None, *squares[1:]]:
        assert Box_test(x, 5, "Ljung").p_value == pytest.approx(expected, rel=1e-12)


def test_box_test_without_degrees_of_freedom_warns(returns):
    with pytest.warns(PValueWarning, match="no degrees of freedom"):
        Box_test(returns, lag=2, fitdf=2)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda x: adf_test(x, k=-1), ArgumentError, "0 or more"),
        (lambda x: adf_test(x, k=2.5), ArgumentError, "whole number"),
        (lambda x: adf_test(x[:20], k=8), DataError, "at least 21"),
        (lambda x: adf_test(x, "stationery"), ArgumentError, "'stationary'"),
        (lambda x: pp_test(x, type="Z"), ArgumentError, "choices"),
        (lambda x: kpss_test(x, "level"), ArgumentError, "'Level'"),
        (lambda x: Box_test(x, 0), ArgumentError, "1 or more"),
        (lambda x: Box_test(x, 1, fitdf=2), ArgumentError, "above fitdf"),
        (lambda x: Box_test(x[:5], 7), DataError, "at least 8"),
        (lambda x: Box_test([1, np.nan, 2, np.nan, 4]), DataError, "gaps"),
        (lambda x: Box_test([1, np.inf, 2, 4]), DataError, "infinite"),
        (lambda x: Box_test(pd.Series([np.nan] * 4)), DataError, "too short"),
    ],
)
def test_bad_arguments(returns, call, error, message):
    with pytest.raises(error, match=message):
        call(returns)
