import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyrugarch import garchFit
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning

KINDS = {
    "list": list,
    "strided": lambda x: np.repeat(x, 2)[::2],
    "column": lambda x: x[:, np.newaxis],
    "frame": lambda x: pd.DataFrame({"r": x}),
    "dict": lambda x: {"r": x},
    "zoned": lambda x: pd.Series(x, pd.date_range("2001", periods=len(x), tz="Asia/Tokyo")),
    "periods": lambda x: pd.Series(x, pd.period_range("2001", periods=len(x), freq="D")),
    "nullable": lambda x: pd.Series(x, dtype="Float64"),
    "arrow": lambda x: pd.Series(x, dtype="float64[pyarrow]"),
    "polars": pl.Series,
    "polars frame": lambda x: pl.DataFrame({"r": x}),
    "name": lambda x: "dem2gbp",
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_input_gives_the_same_fit(fit, returns, kind):
    assert_array_equal(garchFit(data=KINDS[kind](returns), trace=False).coef(), fit.coef())


def test_input_is_neither_changed_nor_kept(returns):
    given = returns.copy()
    fit = garchFit(data=given, trace=False)
    assert_array_equal(given, returns)
    given[:] = 0
    assert_array_equal(fit.data, returns)


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, dict])
def test_the_left_hand_side_picks_a_column(fit, returns, make):
    table = make({"a b": returns * 2, "r": returns, "note": ["text"] * len(returns)})
    for left in ("r", "`a b` - r", "I(`a b`/2)"):
        picked = garchFit(f"{left} ~ garch(1, 1)", table, trace=False)
        assert_allclose(picked.coef(), fit.coef())
        assert picked.formula == f"{left} ~ garch(1, 1)"


def test_one_column_drops_the_left_hand_side(fit, returns):
    with pytest.warns(IgnoredArgumentWarning, match="left-hand side"):
        dropped = garchFit("100 * r ~ garch(1, 1)", returns, trace=False)
    assert_array_equal(dropped.coef(), fit.coef())


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("~ garch(p, q)", "whole numbers"),
        ("~ grach(1, 1)", "nearest valid name is 'garch'"),
        ("~ ar(1) + garch(1, 1)", r"arma\(p, 0\)"),
        ("~ garch(1, 1) + arma(1, 1)", "mean term, then one variance term"),
        ("~ arma(1, 1)", "variance term"),
        ("~ garch(0, 1)", "ARCH order"),
        ("~ garch(1.5, 1)", "whole number"),
        ("~ garch(1, 1000)", "limit of 50"),
        ("garch(1, 1)", "expected '~'"),
        ("~ garch(1, 1", r"expected '\)'"),
        ("~" + "(" * 1000, "limit of 200"),
        ("~ garch(1, 1)", "must name one on its left"),
        ("c ~ garch(1, 1)", "Unknown column 'c'"),
        ("open(a) ~ garch(1, 1)", "Unknown function"),
        ([0.1, 0.2], "second argument"),
    ],
)
def test_bad_formulas(returns, formula, message):
    with pytest.raises(ArgumentError, match=message):
        garchFit(formula, {"a": returns, "b": returns})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cond_dist": "t"}, "Unknown cond_dist 't'"),
        ({"algorithm": "sqp"}, "Unknown algorithm"),
        ({"hessian": "exact"}, "Unknown hessian"),
        ({"delta": 0}, "delta must be above 0"),
        ({"cond_dist": "std", "shape": 2}, "shape must be a number above 2"),
        ({"cond_dist": "snig", "include_skew": False}, "skew must be a number between -1 and 1"),
        ({"cond_dist": "snig", "control": {"llh": "internal"}}, "no snig"),
        ({"control": {"tol1": 1e-3}}, "tol1"),
        ({"control": 3}, "must be a dict"),
        ({"leverage": "yes"}, "True or False"),
        ({"data": None}, "needs data"),
    ],
)
def test_bad_arguments(returns, options, message):
    with pytest.raises(ArgumentError, match=message):
        garchFit(**{"data": returns, **options})


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([np.nan, 1, -2, 3] * 10, "10 missing.*position 0"),
        (["0,12", "0,3"] * 20, "'0,12'"),
        ([0.5] * 50, "constant"),
        ([], "empty"),
        ([0.1, -0.2, 0.3, 0.1], "4 observations.*at least 10"),
    ],
)
def test_bad_data(values, message):
    with pytest.raises(DataError, match=message):
        garchFit(data=values)
