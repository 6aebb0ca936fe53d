"""A negative variance is NaN wherever it occurs, and a warning gives its date and a remedy."""

import warnings

import numpy as np
import pandas as pd
import pytest

import pyrugarch as p
from pyrugarch import BoundaryWarning, NegativeVarianceWarning

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}
GJR = p.ugarchspec({"model": "gjrGARCH"}, FLAT)
PARS = {"mu": 0, "omega": 0.3, "alpha1": 0.2, "beta1": 0.7, "gamma1": -0.25}
FIXED = GJR.setfixed(PARS)
CRASH, HELD_OUT = 3020, 50


@pytest.fixture(scope="module")
def returns():
    """Falls lower the variance a little, and then comes one that is far larger than any before."""
    x = p.ugarchpath(FIXED, n_sim=3000 + HELD_OUT, rseed=1).fitted().to_numpy().ravel().copy()
    x[CRASH] = -20
    return pd.Series(x, pd.bdate_range("2000-01-03", periods=len(x)))


@pytest.fixture(scope="module")
def fit(returns):
    return p.ugarchfit(GJR, returns, out_sample=HELD_OUT)


def day(returns, position):
    return f"{returns.index[position]:%Y-%m-%d}"


def plain_variances(x, pars):
    h = np.full(len(x), np.mean(x**2))
    for t in range(1, len(x)):
        weight = pars["alpha1"] + pars["gamma1"] * (x[t - 1] < 0)
        h[t] = pars["omega"] + weight * x[t - 1] ** 2 + pars["beta1"] * h[t - 1]
    return h


def test_the_fit_says_that_its_estimates_allow_it(returns):
    with pytest.warns(NegativeVarianceWarning, match=r"allow.*a fall.*gamma1=\(0, 1\)"):
        p.ugarchfit(GJR, returns, out_sample=HELD_OUT)


@pytest.mark.parametrize(
    "spec", [GJR.setbounds({"gamma1": (0, 1)}), p.ugarchspec({"model": "eGARCH"}, FLAT)]
)
def test_the_remedies_work(returns, spec):
    with warnings.catch_warnings():
        warnings.simplefilter("error", NegativeVarianceWarning)
        fit = p.ugarchfit(spec, returns, out_sample=HELD_OUT)
        assert p.ugarchforecast(fit, n_roll=HELD_OUT).sigma().notna().all(axis=None)


def test_a_filter_has_nan_just_where_the_variance_is_negative(returns):
    with pytest.warns(NegativeVarianceWarning, match=f"negative at {day(returns, CRASH + 1)}"):
        filtered = p.ugarchfilter(FIXED, returns)
    h = plain_variances(returns.to_numpy(), PARS)
    np.testing.assert_allclose(filtered.sigma(), np.sqrt(np.where(h < 0, np.nan, h)))
    assert "GARCH Model Filter" in repr(filtered)


def test_a_roll_and_a_forecast_agree(returns, fit):
    with pytest.warns(NegativeVarianceWarning, match=f"forecast from {day(returns, CRASH)}"):
        ahead = p.ugarchforecast(fit, n_ahead=1, n_roll=HELD_OUT - 1).sigma().to_numpy().ravel()
    with pytest.warns(NegativeVarianceWarning, match=f"negative at {day(returns, CRASH + 1)}"):
        roll = p.ugarchroll(GJR, returns, forecast_length=HELD_OUT, refit_every=HELD_OUT)
    assert np.isnan(ahead[CRASH + 1 - 3000])
    # A forecast starts from sigma, and so has one NaN more, as the variance comes back.
    sigma = roll.as_data_frame()["Sigma"].to_numpy()
    assert np.isnan(ahead).sum() - np.isnan(sigma).sum() in (0, 1)
    np.testing.assert_allclose(sigma[~np.isnan(ahead)], ahead[~np.isnan(ahead)])
    for table in (roll.as_data_frame(which="VaR").iloc[:, 0], roll.pit()):
        np.testing.assert_array_equal(table.isna(), np.isnan(sigma))


@pytest.mark.parametrize("backtest", [p.report, lambda r: p.basel_traffic_light(r, window=10)])
def test_a_backtest_of_such_a_roll_names_the_cause(returns, backtest):
    roll = p.ugarchroll(GJR, returns, forecast_length=HELD_OUT, refit_every=HELD_OUT)
    with pytest.raises(p.DataError, match=f"negative variance.*{day(returns, CRASH + 1)}"):
        backtest(roll)


def test_dcc_names_the_series(returns):
    other = p.ugarchpath(FIXED.setfixed(PARS | {"gamma1": 0}), n_sim=len(returns), rseed=3).fitted()
    pair = pd.DataFrame({"calm": other.to_numpy().ravel(), "crashed": returns})
    spec = p.dccspec(p.multispec([GJR] * 2))
    with pytest.warns(NegativeVarianceWarning) as caught:
        roll = p.dccroll(spec, pair, forecast_length=HELD_OUT, refit_every=HELD_OUT)
    dated = [str(w.message) for w in caught if day(returns, CRASH) in str(w.message)]
    assert "crashed" in dated[0]
    assert roll.sigma()["crashed"].iloc[: CRASH + 1 - 3000].notna().all()
    assert roll.sigma()["crashed"].iloc[CRASH + 1 - 3000 :][:3].isna().all()


def test_paths_say_how_many_are_lost():
    spec = p.ugarchspec({"model": "gjrGARCH"}, FLAT, "std", fixed_pars=PARS | {"shape": 3})
    with pytest.warns(NegativeVarianceWarning, match="negative in") as caught:
        sigma = p.ugarchpath(spec, n_sim=2000, m_sim=10, rseed=1).sigma()
    assert f"{sigma.isna().any().sum()} of 10 paths" in str(caught[0].message)


BASE = {"mu": 0, "omega": 0.1}
RISKY = {
    "gjrGARCH": ({}, PARS),
    "sGARCH": ({"garchOrder": (2, 1)}, BASE | {"alpha1": 0.1, "alpha2": -0.09, "beta1": 0.8}),
    "fiGARCH": ({}, BASE | {"alpha1": 0.1, "beta1": 0.7, "delta": 0.4}),
    "csGARCH": ({}, BASE | {"alpha1": 0.3, "beta1": 0.05, "eta11": 0.5, "eta21": 0.9}),
}


@pytest.mark.parametrize("model", RISKY)
def test_stationarity_is_not_claimed(model):
    options, pars = RISKY[model]
    spec = p.ugarchspec({"model": model} | options, FLAT, fixed_pars=pars)
    with pytest.warns(NegativeVarianceWarning, match="allow a negative variance"):
        found = p.garch_stationarity(spec, n_sim=1000)
    assert (found.positive, found.weak, found.strict) == (False, None, None)
    assert "negative" in repr(found)


def test_a_negative_parameter_need_not_allow_it():
    pars = BASE | {"alpha1": 0.1, "alpha2": -0.05, "beta1": 0.8}
    spec = p.ugarchspec({"garchOrder": (2, 1)}, FLAT, fixed_pars=pars)
    assert p.garch_stationarity(spec, n_sim=1000).positive


def test_a_variance_regressor_can_do_it():
    x, calm = p.data("dem2gbp").to_numpy().ravel(), np.zeros(1974)
    calm[100] = 1
    pars = BASE | {"alpha1": 0.1, "beta1": 0.5, "vxreg1": -5}
    spec = p.ugarchspec({"external_regressors": calm}, FLAT, fixed_pars=pars)
    with pytest.warns(NegativeVarianceWarning, match="position 100.*regressors"):
        assert np.isnan(p.ugarchfilter(spec, x).sigma().iloc[100])


def test_no_advice_to_let_a_weight_below_zero():
    with pytest.warns(BoundaryWarning, match="alpha2") as caught:
        p.ugarchfit(p.ugarchspec({"garchOrder": (2, 1)}, FLAT), p.data("dem2gbp"))
    assert not any("Widen" in str(each.message) for each in caught)
