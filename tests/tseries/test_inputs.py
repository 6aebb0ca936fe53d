"""What every function of tseries does with its data and its result."""

import copy
import pickle
import pickletools
from functools import partial

import numpy as np
import pandas as pd
import polars as pl
import pytest

import pyrugarch
from pyrugarch.errors import DataError

pytestmark = pytest.mark.filterwarnings(
    "ignore::pyrugarch.errors.PValueWarning", "ignore::pyrugarch.errors.StandardErrorWarning"
)

FITS = {
    "garch": partial(pyrugarch.garch, trace=False),
    "arma": partial(pyrugarch.arma, order=(1, 0)),
}
TESTS = ["adf_test", "pp_test", "kpss_test", "jarque_bera_test", "Box_test"]
FUNCTIONS = FITS | {name: getattr(pyrugarch, name) for name in TESTS}

KINDS = {
    "list": list,
    "strided": lambda x: np.repeat(x, 2)[::2],
    "long_double": lambda x: x.astype(np.longdouble),
    "column": lambda x: x[:, None],
    "frame": lambda x: pd.DataFrame({"r": x}),
    "zoned": lambda x: pd.Series(x, pd.date_range("2001", periods=len(x), tz="Asia/Tokyo")),
    "periods": lambda x: pd.Series(x, pd.period_range("1800", periods=len(x), freq="M")),
    "nullable": lambda x: pd.Series(x, dtype="Float64"),
    "arrow": lambda x: pd.Series(x, dtype="float64[pyarrow]"),
    "polars": pl.Series,
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_kind_of_input_gives_the_same_result(returns, name, kind):
    assert str(FUNCTIONS[name](KINDS[kind](returns))) == str(FUNCTIONS[name](returns))


@pytest.mark.parametrize(
    ("x", "message"),
    [
        ([], "empty"),
        ([0.5] * 50, "constant"),
        ([0.1], "too short"),
        (["0,12"] * 50, "0,12"),
        (np.arange(100).reshape(50, 2), "2 columns"),
        (None, "must be a list"),
    ],
)
@pytest.mark.parametrize("name", FUNCTIONS)
def test_bad_data(name, x, message):
    with pytest.raises(DataError, match=message):
        FUNCTIONS[name](x)


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if name != "Box_test"])
def test_missing_values_are_named(returns, name):
    with pytest.raises(DataError, match=r"1 missing.*position 0.*dropna"):
        FUNCTIONS[name](pd.Series(returns).diff())


@pytest.mark.parametrize("name", ["garch", "arma", "adf_test", "pp_test"])
def test_too_few_observations(name):
    with pytest.raises(DataError, match="has 3 observations"):
        FUNCTIONS[name]([0.1, -0.3, 0.2])


@pytest.mark.parametrize(("kind", "frequency"), [("zoned", 1), ("periods", 12)])
@pytest.mark.parametrize("name", FITS)
def test_results_keep_the_index(returns, name, kind, frequency):
    x = KINDS[kind](returns)
    fit = FITS[name](x)
    assert fit.residuals.index.equals(x.index)
    assert fit.fitted().index.equals(x.index)
    assert fit.frequency == frequency


def test_times_in_years_give_the_frequency():
    x = np.log(pyrugarch.datasets.data("EuStockMarkets")["DAX"]).diff().dropna()
    assert FITS["arma"](x).frequency == 260


@pytest.mark.parametrize("name", FITS)
def test_a_result_shares_nothing_with_its_user(returns, name):
    x = returns.copy()
    fit, expected = FITS[name](x), str(FITS[name](x).summary())
    x[:] = 0
    for part in fit.coef(), fit.residuals(), fit.vcov():
        part.iloc[:] = 0
    assert str(fit.summary()) == expected


@pytest.mark.parametrize("name", FUNCTIONS)
def test_results_pickle_as_plain_data(returns, name):
    result = FUNCTIONS[name](KINDS["zoned"](returns))
    for each in [result, *([result.summary()] if name in FITS else [])]:
        saved = pickle.dumps(each, protocol=3)
        names = {text for code, text, _ in pickletools.genops(saved) if code.name == "GLOBAL"}
        assert names == {"pyrugarch.state restore"}
        assert str(pickle.loads(saved)) == str(copy.deepcopy(each)) == str(each)


def test_a_restored_fit_predicts_and_a_restored_control_fits(returns):
    control = pickle.loads(pickle.dumps(pyrugarch.garch_control(trace=False, tol=1e-9)))
    fit = pyrugarch.garch(KINDS["periods"](returns), control=control)
    restored = pickle.loads(pickle.dumps(fit))
    pd.testing.assert_frame_equal(restored.predict(genuine=True), fit.predict(genuine=True))
    assert pickle.loads(pickle.dumps(fit.logLik())) == restored.logLik()
