"""Where R's number misleads, it comes with a warning that names a remedy."""

import warnings

import numpy as np
import pandas as pd
import pytest

import pyrugarch
from parity.examples import DATED, RETURNS, fixed_spec, regressors, sample_for
from pyrugarch import (
    BoundaryWarning,
    ConvergenceWarning,
    DataWarning,
    IgnoredArgumentWarning,
    KnownFaultWarning,
    MissingRegressorWarning,
    PyrugarchWarning,
    StandardErrorWarning,
    StationarityWarning,
    coef,
    getspec,
    setbounds,
    setfixed,
    ugarchfilter,
    ugarchfit,
    ugarchforecast,
    ugarchpath,
    ugarchsim,
    ugarchspec,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}
SPEC = ugarchspec(mean_model=FLAT)


@pytest.fixture(scope="module")
def fit():
    return ugarchfit(SPEC, RETURNS)


def test_ordinary_work_is_silent():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        # With ARMA terms, R's errors for eGARCH are far off here, and printing them says so.
        for model, lags in (("sGARCH", 1), ("eGARCH", 0), ("iGARCH", 1)):
            chosen = ugarchspec({"model": model}, {"armaOrder": (lags, lags)})
            fit = ugarchfit(chosen, DATED, out_sample=2)
            spec = setfixed(getspec(fit), coef(fit))
            results = fit, ugarchforecast(fit), ugarchsim(fit), ugarchfilter(spec, DATED)
            assert all("GARCH Model" in str(each) for each in (*results, ugarchpath(spec)))


def test_a_warning_points_at_the_users_line():
    with pytest.warns(IgnoredArgumentWarning) as caught:
        ugarchspec(fixed_pars={"alpha": 0.1})
    assert caught[0].filename == __file__


def test_a_hessian_step_larger_than_omega_and_its_remedy(fit):
    with pytest.warns(StandardErrorWarning, match="times omega.*percent.*hess_zero_tol=1e-20"):
        rough = ugarchfit(SPEC, RETURNS / 100)
    mended = ugarchfit(SPEC, RETURNS / 100, numderiv_control={"hess_zero_tol": 1e-20})
    right = fit.fit.robust_se_coef[2]
    assert abs(rough.fit.robust_se_coef[2] / right - 1) > 0.3
    assert mended.fit.robust_se_coef[2] == pytest.approx(right, rel=0.1)


def test_a_variance_regressor_that_stays_at_its_start():
    lagged = np.append(0, RETURNS[:-1] ** 2)
    spec = ugarchspec({"garchOrder": (0, 1), "external_regressors": lagged}, FLAT)
    with pytest.warns(BoundaryWarning, match="vxreg1 .* start of 1e-08.*start_pars"):
        stuck = ugarchfit(spec, RETURNS)
    freed = ugarchfit(spec.setstart({"vxreg1": 0.05}), RETURNS)
    assert freed.likelihood() > stuck.likelihood() + 100


def test_an_estimate_on_a_bound():
    with pytest.warns(BoundaryWarning, match=r"alpha1 \(0.1\).*setbounds"):
        ugarchfit(setbounds(SPEC, {"alpha1": (0, 0.1)}), RETURNS)


def test_bounds_that_r_ignores_and_their_remedy():
    spec = ugarchspec({"model": "fGARCH", "submodel": "NGARCH"}, FLAT)
    spec = setbounds(spec, {"lambda": (1.9, 3)})
    with pytest.warns(IgnoredArgumentWarning, match='setbounds for lambda.*solver="global"'):
        assert ugarchfit(spec, RETURNS).coef()["lambda"] < 1.5
    assert ugarchfit(spec, RETURNS, solver="global").coef()["lambda"] == pytest.approx(1.9, 1e-4)


def test_a_persistence_on_its_limit():
    with pytest.warns(BoundaryWarning, match="stationarity=0"):
        fit = ugarchfit(ugarchspec(None, FLAT, "std"), RETURNS)
    assert fit.persistence() == pytest.approx(0.999)


def test_a_constraint_that_falls_on_the_skew_and_its_remedy():
    spec = ugarchspec({"model": "eGARCH"}, FLAT, "snorm", fixed_pars={"mu": 0, "alpha1": 0})
    with pytest.warns(KnownFaultWarning, match='fell on skew.*distorted.*solver="global"'):
        assert ugarchfit(spec, -RETURNS).coef()["skew"] == pytest.approx(1, abs=1e-4)
    assert ugarchfit(spec, -RETURNS, solver="global").coef()["skew"] > 1.05


def test_a_constraint_that_misses_the_betas_and_its_remedy():
    spec = ugarchspec({"model": "eGARCH", "garchOrder": (1, 2)}, FLAT, fixed_pars={"mu": 0})
    fading = RETURNS[:600] * np.exp(-3 * np.linspace(0, 1, 600) ** 4)
    with pytest.warns(KnownFaultWarning, match="fell on beta2, gamma1.*explosive"):
        ugarchfit(spec, fading)
    betas = ugarchfit(spec, fading, solver="global").coef()[["beta2", "beta1"]]
    assert np.abs(np.roots([*-betas, 1])).min() >= 1 - 1e-6


def test_a_misplaced_constraint_that_does_no_harm_is_silent():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        fit = ugarchfit(ugarchspec({"model": "eGARCH"}, FLAT, fixed_pars={"mu": 0}), RETURNS)
    assert fit.convergence() == 0


def test_a_failure_to_converge():
    with pytest.warns(ConvergenceWarning, match='solver="hybrid"'):
        ugarchfit(SPEC, RETURNS, solver_control={"outer_iter": 1})


def test_a_start_without_a_likelihood_and_its_remedy():
    crashed, spec = np.r_[RETURNS[:500], -25, RETURNS[500:900]], ugarchspec(None, FLAT, "ged")
    with pytest.warns(ConvergenceWarning, match="density of 0.*smaller shape"):
        assert ugarchfit(spec, crashed, keep_false_maximum=True).coef()["shape"] == 2
    assert ugarchfit(spec, crashed).coef()["shape"] < 1
    assert ugarchfit(spec.setstart({"shape": 1}), crashed).coef()["shape"] < 1


def test_missing_future_regressors_are_zero():
    mean = FLAT | {"external_regressors": regressors(200, 1)}
    spec = fixed_spec(pyrugarch, "sGARCH", mean=mean, pars={"mu": 0.25, "mxreg1": 3})
    with pytest.warns(MissingRegressorWarning, match="mregfor of external_forecasts"):
        assert (ugarchforecast(spec, RETURNS[:200]).fitted() == 0.25).all(axis=None)
    with pytest.warns(MissingRegressorWarning, match="mexsimdata"):
        ugarchpath(spec, 3)


DROPPED = [
    (lambda f: ugarchspec(fixed_pars={"alpha": 0.1}), "drops 'alpha'.*'alpha1'"),
    (lambda f: ugarchforecast(f, n_head=5), "no argument 'n_head'.*'n_ahead'"),
    (lambda f: ugarchspec(mean_model={"armaOrder": (1, 0, 2)}), r"gives \(1, 0\)"),
    (lambda f: ugarchspec(mean_model={"armaorder": (1, 0)}), "'armaorder'.*'armaOrder'"),
    (lambda f: ugarchspec({"submodel": "TGARCH"}), "only fGARCH has submodels"),
    (lambda f: ugarchspec({"model": "csGARCH", "variance_targeting": True}), "ignores variance_t"),
    (lambda f: ugarchspec({"variance_targeting": True}, fixed_pars={"omega": 1}), "targeting sets"),
    (lambda f: ugarchspec({"model": "iGARCH"}, fixed_pars={"beta1": 0.94}), "1 less the other"),
    (lambda f: ugarchfit(SPEC, np.column_stack([RETURNS, -RETURNS])), "2 columns"),
    (lambda f: ugarchfit(SPEC, RETURNS, solver_control={"maxit": 5}), "no option 'maxit'"),
    (lambda f: ugarchfit(SPEC, RETURNS, fit_control={"rec_init": "first"}), '"all" is used'),
    (lambda f: ugarchfit(SPEC.setfixed({"mu": 0}), RETURNS, fit_control={"scale": 1}), "no effect"),
    (
        lambda f: ugarchfit(ugarchspec({"model": "iGARCH"}), RETURNS, numderiv_control={"r": 6}),
        "ignores numd",
    ),
    (lambda f: ugarchfit(SPEC, RETURNS, realizedVol=RETURNS**2), "no use for realizedVol"),
    (lambda f: ugarchforecast(f, data=RETURNS[:500]), "fit's own data"),
    (lambda f: ugarchforecast(f, external_forecasts={"mregfor": [1] * 10}), "no regressors"),
    (lambda f: ugarchsim(f, 5, m_sim=3, rseed=[1, 2]), "only the first is used"),
    (lambda f: ugarchsim(f, 5, presigma=[1, 2]), "only the first 1"),
    (lambda f: ugarchsim(f, 5, custom_dist={"name": "sample"}), "both name and distfit"),
]


@pytest.mark.parametrize(("call", "message"), DROPPED)
def test_what_is_dropped_is_named(fit, call, message):
    with pytest.warns(IgnoredArgumentWarning, match=message):
        call(fit)


DOUBTFUL = {
    "looks like prices": 100 * np.exp(np.cumsum(RETURNS[:300] / 100)),
    "run backwards": DATED[:300][::-1],
    "repeat, first at 1984-01-03": pd.Series(RETURNS[:300], DATED.index[:150].repeat(2)),
    "fewer than 100": RETURNS[:80],
}


@pytest.mark.parametrize("message", DOUBTFUL)
def test_doubtful_data(message):
    with pytest.warns(DataWarning, match=message):
        ugarchfit(SPEC, DOUBTFUL[message])


def test_a_spec_with_nothing_to_estimate_gives_a_filter():
    with pytest.warns(PyrugarchWarning, match="fixed_se=1"):
        assert ugarchfit(fixed_spec(pyrugarch, "sGARCH"), RETURNS).r_class == "uGARCHfilter"


def test_parameters_that_are_not_stationary():
    with pytest.warns(StationarityWarning, match="persistence is 1.1"):
        ugarchpath(fixed_spec(pyrugarch, "sGARCH", pars={"alpha1": 0.3}), 5, presigma=1)
    with pytest.warns(StationarityWarning, match="keep the variance positive"):
        ugarchfilter(fixed_spec(pyrugarch, "fiGARCH", pars={"beta1": 0.9}), RETURNS[:50])


def test_the_later_lags_of_a_submodel_without_etas_and_their_remedy():
    with pytest.warns(KnownFaultWarning, match='submodel="ALLGARCH"'):
        faulty = fixed_spec(pyrugarch, "GARCH", order=(2, 1))
    zeros = dict.fromkeys(["eta11", "eta12", "eta21", "eta22"], 0) | {"lambda": 2}
    mended = fixed_spec(pyrugarch, "ALLGARCH", order=(2, 1), pars=zeros)
    right = ugarchfilter(fixed_spec(pyrugarch, "sGARCH", order=(2, 1)), RETURNS).likelihood()
    assert abs(ugarchfilter(faulty, RETURNS).likelihood() - right) > 10
    assert ugarchfilter(mended, RETURNS).likelihood() == pytest.approx(right, abs=0.01)


def test_the_scale_that_igarch_forgets():
    with pytest.warns(KnownFaultWarning, match="scale=0"):
        ugarchfit(ugarchspec({"model": "iGARCH"}), RETURNS, fit_control={"scale": 1})


def test_the_first_step_of_a_realgarch_forecast():
    returns, own = sample_for("realGARCH", 100)
    with pytest.warns(KnownFaultWarning, match="ugarchsim"):
        ugarchforecast(fixed_spec(pyrugarch, "realGARCH"), returns, **own)


def test_arfima_paths_with_ma_terms_keep_their_burn_in():
    mean, pars = {"armaOrder": (0, 1), "arfima": True}, {"mu": 0, "ma1": 0.2, "arfima": 0.1}
    with pytest.warns(KnownFaultWarning, match="do not line up"):
        ugarchpath(fixed_spec(pyrugarch, "sGARCH", mean=mean, pars=pars), 20, 5)
