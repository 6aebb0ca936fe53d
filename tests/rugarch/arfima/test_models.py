import pickle

import numpy as np
import pytest

from parity.examples import RETURNS, regressors
from pyrugarch import (
    ArgumentError,
    BoundaryWarning,
    IgnoredArgumentWarning,
    KnownFaultWarning,
    PyrugarchWarning,
    StationarityWarning,
    arfimafilter,
    arfimafit,
    arfimaforecast,
    arfimapath,
    arfimasim,
    arfimaspec,
    ugarchfilter,
    ugarchspec,
)

AR, FLAT = {"armaOrder": (1, 0)}, {"armaOrder": (0, 0)}
PARS = {"mu": 1, "ar1": 0.5, "sigma": 0.5}


def test_every_class_pickles_whole(series):
    spec, fit = arfimaspec(AR, fixed_pars=PARS), arfimafit(arfimaspec(AR, "std"), series, 5)
    results = (
        arfimafilter(spec, series),
        arfimaforecast(fit),
        arfimasim(fit, 9),
        arfimapath(spec, 9),
    )
    for result in (fit, *results):
        copy = pickle.loads(pickle.dumps(result))
        assert (type(copy), repr(copy)) == (type(result), repr(result))
        assert copy.fitted().equals(result.fitted())
    assert pickle.loads(pickle.dumps(spec)).uncmean() == 1
    assert repr(arfimaforecast(pickle.loads(pickle.dumps(fit)))) == repr(results[1])


def test_it_is_garch_of_no_order(series):
    mean, pars = (
        {"armaOrder": (1, 1), "arfima": True},
        {"mu": 1, "ar1": 0.3, "ma1": 0.1, "arfima": 0.2},
    )
    ours = arfimafilter(arfimaspec(mean, fixed_pars=pars | {"sigma": 0.5}), series)
    garch = ugarchspec({"garchOrder": (0, 0)}, mean, fixed_pars=pars | {"omega": 0.25})
    np.testing.assert_allclose(ours.filter.z[1:], ugarchfilter(garch, series).filter.z[1:])


@pytest.mark.parametrize("order", [1, 2, 3, 7, 30])
def test_the_constraint_is_the_smallest_root(order):
    rng = np.random.default_rng(order)
    for _ in range(30):
        ar = rng.normal(size=order) * (rng.random(order) < 0.7) * 10 ** rng.uniform(-3, 0.5)
        pars = {f"ar{lag}": value for lag, value in enumerate(ar, 1)} | {"mu": 0, "sigma": 1}
        found = arfimaspec({"armaOrder": (order, 0)}, fixed_pars=pars)._fixed_model.derived
        roots = np.abs(np.roots([*-ar[::-1], 1]))
        assert found.constraints[0] == pytest.approx(roots.min(initial=np.inf), rel=1e-9)


def test_the_methods_of_garch_fits_hold(series):
    fit = arfimafit(arfimaspec(AR), series)
    sigma = fit.coef()["sigma"]
    assert (fit.sigma() == sigma).all()
    assert (fit.uncvariance(), fit.persistence()) == (sigma**2, 0)
    np.testing.assert_allclose(fit.quantile(0.5).iloc[:, 0], fit.fitted())
    np.testing.assert_allclose(fit.newsimpact().zy, sigma**2)


def test_positive_and_short_series_are_welcome():
    prices = np.linspace(5, 6, 40)
    fit = arfimafit(arfimaspec(FLAT, start_pars={"mu": 5}), prices)
    assert fit.coef()["mu"] == pytest.approx(5.5, 1e-4)
    with pytest.warns(PyrugarchWarning) as caught:
        arfimafit(arfimaspec(FLAT), prices, keep_false_maximum=True)
    assert any("give mu in start_pars" in str(each.message) for each in caught)


def test_sigma_alone_keeps_its_name():
    fit = arfimafit(arfimaspec(FLAT | {"include_mean": False}), RETURNS)
    assert fit.coef().to_dict() == {"sigma": pytest.approx(np.sqrt(np.mean(RETURNS**2)), 1e-5)}
    assert "NaN" not in repr(fit)


def test_an_ar_term_fixed_at_zero(series):
    with pytest.warns(BoundaryWarning, match="never leave their start"):
        fit = arfimafit(arfimaspec(fixed_pars={"ar1": 0}), series)
    plain = arfimafit(arfimaspec({"armaOrder": (0, 1)}), series)
    assert fit.likelihood() == pytest.approx(plain.likelihood(), abs=0.01)


def test_errors_for_a_spec_that_is_all_fixed(series):
    fit = arfimafit(arfimaspec(AR, fixed_pars=PARS), series, fit_control={"fixed_se": 1})
    assert np.isfinite(fit.fit.se_coef).all()


def test_the_limits_on_the_root_are_reported():
    with pytest.warns(BoundaryWarning, match="kept below 100"):
        held = arfimafit(arfimaspec(AR), RETURNS)
    free = arfimafit(arfimaspec(AR), RETURNS, fit_control={"stationarity": 0})
    assert free.coef()["ar1"] < 0.0099 < held.coef()["ar1"]
    with pytest.warns(BoundaryWarning, match="edge of the stationarity"):
        arfimafit(arfimaspec(AR | {"include_mean": False}), np.cumsum(RETURNS[:900]))


def test_scaling_loses_the_slopes(series):
    spec = arfimaspec(FLAT | {"external_regressors": regressors(600)})
    with pytest.warns(PyrugarchWarning, match="mxreg|false maximum") as caught:
        arfimafit(spec, series, fit_control={"scale": 1}, keep_false_maximum=True)
    assert caught.pop(KnownFaultWarning)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda x: arfimaspec({"archm": True}), "archm"),
        (lambda x: arfimafit(arfimaspec(AR, start_pars={"sigma": 2}), x), "sigma starts"),
        (lambda x: arfimafit(arfimaspec(AR), x, fit_control={"rec_init": 0.7}), "rec_init"),
    ],
)
def test_what_has_no_effect(series, call, words):
    with pytest.warns(IgnoredArgumentWarning, match=words):
        call(series)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: arfimafit(ugarchspec(), RETURNS), "takes an ARFIMAspec, and got uGARCHspec"),
        (lambda: arfimasim(arfimaspec()), "takes an ARFIMAfit"),
        (lambda: arfimafilter(arfimaspec(AR), RETURNS), "arfimafilter needs .* mu, ar1, sigma"),
        (lambda: arfimapath(arfimaspec(AR, fixed_pars={"mu": 0})), "arfimapath needs .* ar1"),
        (lambda: arfimapath(arfimaspec(AR, fixed_pars=PARS | {"sigma": 0})), "above 0"),
        (lambda: arfimaspec(AR).setfixed({"sigma": -1}), "above 0"),
        (lambda: ugarchspec({"model": "constant"}), "Unknown model"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ArgumentError, match=words):
        call()


def test_a_simulation_takes_preresiduals_and_any_burn_in(series):
    fit = arfimafit(arfimaspec({"armaOrder": (0, 1)}), series)
    first, second = (arfimasim(fit, 3, preresiduals=e, rseed=1).fitted()[0] for e in (0, 1))
    np.testing.assert_allclose(second - first, [fit.coef()["ma1"], 0, 0], atol=1e-12)
    assert arfimasim(fit, 5, n_start=700).as_data_frame().shape == (5, 1)


def test_fractional_paths_without_ma_terms():
    spec = arfimaspec(FLAT | {"arfima": True}, fixed_pars={"mu": 0, "arfima": 0.25, "sigma": 1})
    paths = arfimapath(spec, 2, m_sim=20_000, rseed=1).path.seriesSim
    assert np.corrcoef(paths)[0, 1] == pytest.approx(0.25 / 0.75, abs=0.02)
    with pytest.warns(IgnoredArgumentWarning, match="takes no prereturns"):
        arfimapath(spec, 2, prereturns=[1])


def test_paths_of_a_plain_regression():
    x, pars = regressors(9, 1), {"mu": 1, "mxreg1": 2, "sigma": 1}
    spec = arfimaspec(FLAT | {"external_regressors": x}, fixed_pars=pars)
    path = arfimapath(spec, 9, mexsimdata=[x]).path
    np.testing.assert_allclose(path.seriesSim, 1 + 2 * x + path.residSim)


def test_paths_that_mislead():
    with pytest.warns(KnownFaultWarning, match="one step behind"):
        arfimapath(arfimaspec(FLAT, fixed_pars={"mu": 0, "sigma": 1}), 5)
    with pytest.warns(StationarityWarning, match="modulus 0.5"):
        arfimapath(arfimaspec(AR, fixed_pars=PARS | {"ar1": 2}), 5)
