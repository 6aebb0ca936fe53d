"""R stops or gives NA here, and an answer exists."""

import numpy as np
import pytest

import pyrugarch
from parity.examples import RETURNS, fixed_spec, later_days, regressors, sample_for
from pyrugarch import (
    StandardErrorWarning,
    set_seed,
    ugarchfilter,
    ugarchfit,
    ugarchforecast,
    ugarchpath,
    ugarchsim,
    ugarchspec,
)
from pyrugarch.interop.ulp_perturbation import nudged

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}


def fixed_fit(spec, returns, **more):
    return ugarchfit(spec, returns, fit_control={"fixed_se": 1}, **more)


def test_a_solver_that_fails_by_rounding_alone_is_run_again():
    """R converges on 7 of these 13 copies of the data, which differ in the last place."""
    fits = [ugarchfit(ugarchspec(None, FLAT), nudged(RETURNS / 100, way)) for way in range(13)]
    assert [fit.likelihood() for fit in fits] == pytest.approx([7983.9965] * 13, abs=0.01)


def test_a_family_forecast_with_two_shock_lags_goes_on():
    variance = {"model": "fGARCH", "submodel": "GARCH", "garchOrder": (2, 1)}
    spec = ugarchspec(variance, {"armaOrder": (1, 0)}, "std", fixed_pars={"alpha1": 0})
    sigma = ugarchforecast(ugarchfit(spec, RETURNS), n_ahead=5).sigma().to_numpy().ravel()
    # R gives the first two, and then NA.
    assert sigma[:2] == pytest.approx([0.3794, 0.3662], abs=1e-4)
    assert np.isfinite(sigma).all()


def test_a_singular_hessian_keeps_the_estimates():
    twice = np.tile(regressors(500, 1), 2) * [1, 0]
    with pytest.warns(StandardErrorWarning, match="cannot be inverted"):
        fit = ugarchfit(ugarchspec(None, FLAT | {"external_regressors": twice}), RETURNS[:500])
    assert np.isfinite(fit.coef()).all()
    assert np.isnan([fit.fit.se_coef, fit.fit.robust_se_coef]).all()
    assert "failed to invert hessian" in str(fit)
    assert np.isfinite(ugarchforecast(fit).sigma()).all(axis=None)


def test_figarch_paths_where_garch_has_no_long_run():
    spec = fixed_spec(pyrugarch, "fiGARCH", pars={"alpha1": 0.45, "beta1": 0.65})
    assert (ugarchpath(spec, n_sim=20, n_start=5).path.sigmaSim > 0).all()


def test_a_figarch_forecast_from_fewer_observations_than_lags():
    spec = fixed_spec(pyrugarch, "fiGARCH")
    forecast = ugarchforecast(spec, RETURNS[:201], n_ahead=1, out_sample=1)
    filtered = ugarchfilter(spec, RETURNS[:201], n_old=200)
    assert forecast.sigma().iloc[0, 0] == pytest.approx(filtered.sigma().iloc[-1], rel=1e-12)


def test_arfima_paths_without_ma_terms_follow_their_residuals():
    mean, pars = {"armaOrder": (1, 0), "arfima": True}, {"mu": 0.5, "ar1": 0.3, "arfima": 1e-9}
    path = ugarchpath(fixed_spec(pyrugarch, "sGARCH", mean=mean, pars=pars), 20, 5).path
    deviations = path.seriesSim - 0.5
    assert deviations[1:] - 0.3 * deviations[:-1] == pytest.approx(path.residSim[1:], abs=1e-7)


def test_a_premium_for_risk_without_a_constant():
    mean = FLAT | {"include_mean": False, "archm": True}
    spec = fixed_spec(pyrugarch, "sGARCH", mean=mean, pars={"archm": 0.3})
    returns = ugarchpath(spec, 3000, rseed=1).path.seriesSim
    assert ugarchfit(ugarchspec(None, mean), returns).coef()["archm"] == pytest.approx(
        0.3, abs=0.06
    )


def test_a_premium_for_risk_in_realgarch():
    returns, own = sample_for("realGARCH", 400)
    fits = [
        ugarchfit(ugarchspec({"model": "realGARCH"}, FLAT | {"archm": on}), returns, **own)
        for on in (False, True)
    ]
    assert fits[1].likelihood() >= fits[0].likelihood() - 0.01


def test_integrated_paths_with_a_premium_for_risk():
    mean, pars = {"armaOrder": (1, 0), "archm": True}, {"mu": 0, "ar1": 0.2, "archm": 0.1}
    path = ugarchpath(fixed_spec(pyrugarch, "iGARCH", mean=mean, pars=pars), 10)
    assert np.isfinite(path.path.seriesSim).all()


def test_egarch_without_betas():
    fit = ugarchfit(ugarchspec({"model": "eGARCH", "garchOrder": (1, 0)}, FLAT), RETURNS)
    assert fit.coef()["gamma1"] > 0.2


def test_a_constant_variance_prints():
    fit = ugarchfit(ugarchspec({"garchOrder": (0, 0)}, FLAT), RETURNS)
    assert fit.coef()["omega"] == pytest.approx(RETURNS.var(), rel=1e-4)
    assert "ARCH Lag[1]" in str(fit)
    assert ugarchsim(fit, 3).sigma().to_numpy() == pytest.approx(RETURNS.std(), rel=1e-4)
    assert ugarchforecast(fit).sigma().to_numpy() == pytest.approx(RETURNS.std(), rel=1e-4)


def test_a_forecast_from_a_spec_with_targeting():
    targeted = fixed_spec(pyrugarch, "sGARCH", mean=FLAT, pars={"mu": 0}, variance_targeting=True)
    distant = ugarchforecast(targeted, RETURNS, n_ahead=500).sigma().iloc[-1, 0]
    assert distant**2 == pytest.approx(np.mean(RETURNS**2))


def test_a_burn_in_longer_than_the_sample():
    fit = fixed_fit(fixed_spec(pyrugarch, "sGARCH"), RETURNS[:120])
    whole, late = (ugarchsim(fit, n, 205 - n, rseed=1).simulation.seriesSim for n in (205, 5))
    assert (late == whole[-5:]).all()


def test_realgarch_paths_without_a_seed_and_with_their_leverage():
    spec = fixed_spec(pyrugarch, "realGARCH")
    paths = []
    for _ in range(2):
        set_seed(1)
        paths.append(ugarchpath(spec, 10).path)
    z = paths[0].residSim / paths[0].sigmaSim
    assert (paths[0].realizedSim == paths[1].realizedSim).all()
    assert paths[0].tauSim == pytest.approx(-0.02 * z + 0.15 * (z**2 - 1))


def test_mcsgarch_forecasts_from_a_spec_and_simulates_with_a_burn_in():
    returns, own = sample_for("mcsGARCH", 100)
    spec, days = fixed_spec(pyrugarch, "mcsGARCH"), later_days(returns, 1)
    fit = fixed_fit(spec, returns, **own)
    every_day = own["DailyVar"].combine_first(days["DailyVar"])
    from_spec = ugarchforecast(spec, returns, DailyVar=every_day)
    assert from_spec.sigma().equals(ugarchforecast(fit, **days).sigma())
    whole, late = (ugarchsim(fit, n, 8 - n, rseed=1, **days).simulation.sigmaSim for n in (8, 3))
    assert (late == whole[-3:]).all()


def test_a_fixed_igarch_reports_the_beta_that_it_used():
    fit = fixed_fit(fixed_spec(pyrugarch, "iGARCH", order=(2, 2)), RETURNS[:200])
    assert fit.coef().filter(regex="alpha|beta").sum() == pytest.approx(1)


def test_numderiv_controls_go_by_name_in_any_order():
    orders = {"hess_eps": 1e-5, "hess_d": 0.02}, {"hess_d": 0.02, "hess_eps": 1e-5}
    first, second = (ugarchfit(ugarchspec(), RETURNS, numderiv_control=each) for each in orders)
    assert (first.fit.hessian == second.fit.hessian).all()


@pytest.mark.parametrize("distribution", ["norm", "std"])
def test_egarch_whose_constraint_falls_past_the_end_or_cannot_hold(distribution):
    spec = ugarchspec({"model": "eGARCH"}, FLAT, distribution, fixed_pars={"mu": 0, "alpha1": 0})
    best = ugarchfit(spec, RETURNS, solver="global").likelihood()
    assert ugarchfit(spec, RETURNS).likelihood() == pytest.approx(best, abs=0.01)
