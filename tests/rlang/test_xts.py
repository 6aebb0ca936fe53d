"""Results combine with a one-column frame as in R, and are otherwise plain pandas objects."""

import copy
import operator
import pickle

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal, assert_series_equal

import pyrugarch as p

DAYS = pd.bdate_range("2018-11-01", periods=300)
X = p.data("dem2gbp")[:300].set_axis(DAYS)
SPEC = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
OPERATORS = operator.truediv, operator.sub, operator.mul, operator.lt, operator.ge, operator.eq
RESULTS = {
    "sigma": p.sigma,
    "fitted": p.fitted,
    "residuals": p.residuals,
    "pit": p.pit,
    "VaR": p.VaR,
    "quantile": lambda fit: p.quantile(fit, 0.01),
    "a quantile's column": lambda fit: p.quantile(fit)["q[0.05]"],
    "a column of its table": lambda fit: fit.as_data_frame()["sigma"],
    "a band": lambda fit: p.fitted(fit) - 2 * np.sqrt(p.sigma(fit) ** 2),
    "qdist": lambda fit: p.qdist("norm", 0.01, p.fitted(fit), p.sigma(fit)),
    "tseries": lambda _: p.residuals(p.garch(X, trace=False)),
    "a slot of tseries": lambda _: p.garch(X, trace=False).residuals,
    "fGarch": lambda _: p.volatility(p.garchFit("~ garch(1, 1)", X, trace=False)),
    "fGarch's mean": lambda _: p.fitted(p.garchFit("~ garch(1, 1)", X, trace=False)),
}


@pytest.fixture(scope="module")
def fit():
    return p.ugarchfit(SPEC, X)


def plain(value):
    values = value.to_numpy().copy()
    if value.ndim == 1:
        return pd.Series(values, value.index, name=value.name)
    return pd.DataFrame(values, value.index, value.columns)


@pytest.mark.parametrize("name", RESULTS)
def test_a_frame_and_a_result_combine_in_either_order(fit, name):
    result = RESULTS[name](fit)
    column = result.to_numpy().reshape(-1, 1)
    for apply in OPERATORS:
        assert_frame_equal(apply(X, result), apply(X, column))
        assert_frame_equal(apply(result, X), apply(pd.DataFrame(column, DAYS, X.columns), X))


def test_expressions_of_r_scripts(fit):
    z = (100 * X - 100 * p.fitted(fit)) / (100 * p.sigma(fit))
    np.testing.assert_allclose(z["DEM2GBP"], p.residuals(fit, standardize=True))
    quantiles = p.quantile(fit)
    hits = X.to_numpy() < quantiles.to_numpy()
    assert np.array_equal(quantiles > X, hits)
    assert np.array_equal(X["DEM2GBP"] < quantiles, hits)
    assert np.array_equal((p.quantile(fit, 0.01) > X) & (p.sigma(fit) > 0), hits[:, :1])


def test_only_shared_rows_combine_as_in_xts():
    sigma = p.sigma(p.ugarchfit(SPEC, X, out_sample=20))
    assert_frame_equal(X / sigma, X[:280].div(plain(sigma), axis=0))
    assert_frame_equal(X[10:] < sigma[:50], X[10:50].lt(plain(sigma)[10:50], axis=0))


def test_dates_as_text_combine_with_the_same_dates(fit):
    as_text = X.set_axis(DAYS.strftime("%m/%d/%Y"))
    np.testing.assert_array_equal(as_text / p.sigma(fit), X / p.sigma(fit))


def test_undated_rows_combine_by_position(fit):
    undated = pd.DataFrame(X.to_numpy())
    expected = X.to_numpy() / p.sigma(fit).to_numpy()[:, np.newaxis]
    assert np.array_equal(undated / p.sigma(fit), expected)
    assert np.array_equal(undated[0] / p.sigma(fit), expected[:, 0])
    assert np.array_equal(undated / p.sigma(p.ugarchfit(SPEC, undated)), expected)


@pytest.mark.parametrize("name", ["sigma", "quantile"])
def test_results_pass_for_plain(fit, name):
    result = RESULTS[name](fit)
    same, expected = assert_series_equal if result.ndim == 1 else assert_frame_equal, plain(result)
    for change in (copy.deepcopy, lambda x: 100 * x[5:], lambda x: pd.concat([x, x]), np.abs):
        same(change(result), change(expected))
        same(change(expected), change(result))
    assert repr(result) == repr(expected)
    assert b"pyrugarch" not in pickle.dumps(result)
    same(pickle.loads(pickle.dumps(result)), expected)


def test_what_pandas_matches_stays_matched(fit):
    sigma, quantiles, returns = p.sigma(fit), p.quantile(fit), X["DEM2GBP"].rename_axis("day")
    assert_series_equal(returns[5:] / sigma, returns[5:] / plain(sigma))
    assert_frame_equal(X.T / sigma, X.T / plain(sigma))
    assert_frame_equal(quantiles - quantiles.mean(), plain(quantiles) - plain(quantiles).mean())
    for start in (returns, X.T):
        changed = start.copy()
        changed /= sigma
        assert np.array_equal(changed, start / plain(sigma))


def test_a_frame_cannot_be_changed_in_place(fit):
    frame = X.copy()
    with pytest.raises(p.ArgumentError, match="X = X / series"):
        frame /= p.sigma(fit)


def test_results_of_a_roll():
    roll = p.ugarchroll(SPEC, X, forecast_length=10)
    for result in (p.quantile(roll, 0.01), p.pit(roll), roll.as_data_frame()["Sigma"]):
        assert_frame_equal(X - result, X[-10:] - result.to_numpy().reshape(-1, 1))


def test_results_of_several_series():
    pair = X.assign(other=X.to_numpy()[::-1])
    specs = p.multispec([SPEC] * 2)
    for model in (p.multifit(specs, pair), p.dccfit(p.dccspec(specs), pair)):
        sigma = p.sigma(model)["other"]
        assert_frame_equal(X / sigma, X.div(plain(sigma), axis=0))
