import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyrugarch import (
    coef,
    dsstd,
    fitted,
    formula,
    garchFit,
    garchFitControl,
    garchSim,
    garchSpec,
    residuals,
    summary,
    update,
    volatility,
)
from pyrugarch.errors import (
    BoundaryWarning,
    ConvergenceError,
    ConvergenceWarning,
    DataWarning,
    IgnoredArgumentWarning,
    PyrugarchWarning,
    StandardErrorWarning,
    StationarityWarning,
)


def quiet_fit(*args, **kwargs):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PyrugarchWarning)
        return garchFit(*args, trace=False, **kwargs)


def messages(kind, *args, **kwargs):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fit = garchFit(*args, trace=False, **kwargs)
    assert all(issubclass(each.category, PyrugarchWarning) for each in caught)
    return fit, " ".join(str(each.message) for each in caught if issubclass(each.category, kind))


def test_published_benchmark(fit):
    """Fiorentini, Calzolari and Panattoni (1996)."""
    assert_allclose(coef(fit), [-0.00619041, 0.0107613, 0.153134, 0.805974], rtol=1e-5)


def test_a_sound_fit_gives_no_warning(returns):
    assert messages(PyrugarchWarning, data=returns)[1] == ""


def test_paths_follow_the_equations(returns):
    fit = quiet_fit("~ arma(1, 1) + aparch(1, 1)", returns, cond_dist="sstd")
    c, e, sigma = coef(fit), fit.residuals, fit.sigma_t
    assert_allclose(e[1:], returns[1:] - c.mu - c.ar1 * returns[:-1] - c.ma1 * e[:-1], atol=1e-14)
    news = (np.abs(e[:-1]) - c.gamma1 * e[:-1]) ** c.delta
    assert_allclose(sigma[1:] ** c.delta, c.omega + c.alpha1 * news + c.beta1 * fit.h_t[:-1])
    densities = dsstd(np.asarray(e), sd=sigma, nu=c["shape"], xi=c["skew"], log=True)
    assert fit.fit.llh == pytest.approx(-densities.sum())


def test_aparch_nests_garch(fit, returns):
    nested = quiet_fit("~ aparch(1, 1)", returns, leverage=False, include_delta=False)
    assert_allclose(coef(nested), coef(fit))


def test_a_simulated_model_is_recovered():
    truth = {"mu": 0.1, "ar": 0.4, "omega": 0.1, "alpha": 0.15, "beta": 0.7, "shape": 6}
    path = garchSim(garchSpec(truth, cond_dist="std", rseed=5), n=5000)
    fit = quiet_fit("~ arma(1, 0) + garch(1, 1)", path, cond_dist="std")
    assert (np.abs(coef(fit) - list(truth.values())) < 3 * fit.fit.se_coef).all()


def test_accessors_keep_the_index(fit, dated):
    for values in (fitted(fit), residuals(fit), fit.residuals(True), volatility(fit), fit.data):
        assert values.index.equals(dated.index)
    assert_allclose(fitted(fit) + residuals(fit), dated)
    assert_allclose(volatility(fit, "h"), fit.sigma_t**2)
    assert formula(fit) == fit.formula == "data ~ garch(1, 1)"


def test_a_fit_cannot_be_changed(fit):
    before = str(fit), fit.predict(2)
    for series in (coef(fit), residuals(fit), volatility(fit), fit.data):
        series.iloc[:] = 0.0
    with pytest.raises(ValueError, match="read-only"):
        fit.h_t[-1] = 0
    with pytest.raises(AttributeError, match="immutable"):
        fit.title = "other"
    assert str(fit) == before[0]
    assert fit.predict(2).equals(before[1])


def test_pickle(dated):
    table = dated.to_frame().assign(other=-dated, note="text")
    fit = quiet_fit("DEM ~ arma(1, 0) + aparch(1, 1)", table, control=garchFitControl("internal"))
    again = pickle.loads(pickle.dumps(fit))
    assert str(again) == str(fit)
    assert again.predict(3).equals(fit.predict(3))
    assert again.VaR().equals(fit.VaR())
    assert str(pickle.loads(pickle.dumps(summary(fit)))) == str(summary(again))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PyrugarchWarning)
        assert_array_equal(again.update(formula="other ~ garch(1, 1)").data, -dated)


def test_threads_do_not_share_memory(returns):
    windows = [returns[start : start + 1500] for start in range(0, 400, 50)]

    def estimates(x):
        return garchFit(data=x, trace=False).fit.matcoef.to_numpy()

    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(list(pool.map(estimates, windows)), list(map(estimates, windows)))


def test_update(fit, dated):
    changed = update(fit, **{"cond.dist": "snorm"}, include_m=False)
    assert list(coef(changed).index) == ["omega", "alpha1", "beta1", "skew"]
    assert changed.data.index.equals(dated.index)
    assert 'cond.dist = "snorm"' in changed.call
    with pytest.warns(IgnoredArgumentWarning, match="formula="):
        assert coef(update(fit, "~ garch(2, 1)")).equals(coef(fit))


def test_the_trace_is_on_by_default_and_lists_our_iterations(returns, capsys):
    fit = garchFit(data=returns)
    rows = [line.split(":") for line in capsys.readouterr().out.split("\n") if line[3:4] == ":"]
    assert [int(row[0]) for row in rows] == list(range(fit.fit.iterations + 1))
    assert float(rows[-1][1]) == pytest.approx(fit.fit.objective)


def test_printed_fit_names_the_data_by_their_argument(fit):
    assert "garchFit(formula = ~garch(1, 1), data = data, trace = FALSE)" in str(fit)
    assert " data ~ garch(1, 1)\n [data = data]\n" in str(fit)


def test_summary_prints_nothing_itself(fit, capsys):
    assert str(summary(fit)).startswith(str(fit))
    assert capsys.readouterr().out == ""


@pytest.mark.filterwarnings("ignore:R's standard errors differ")
def test_summary_of_a_short_series(returns):
    tests = summary(quiet_fit(data=returns[:14])).stat_tests["Statistic"]
    assert tests.isna().tolist() == ["15" in name or "20" in name for name in tests.index]


def test_aparch_by_quasi_likelihood(returns):
    robust = quiet_fit("~ aparch(1, 1)", returns, cond_dist="QMLE")
    normal = quiet_fit("~ aparch(1, 1)", returns)
    assert_array_equal(coef(robust), coef(normal))
    assert (robust.fit.se_coef > 0).all()
    assert robust.predict(3).equals(normal.predict(3))
    assert robust.ES().equals(normal.ES())


def test_aparch_with_snig_from_the_default_skew(returns, capsys):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PyrugarchWarning)
        fit = garchFit("~ aparch(1, 1)", returns[:200], cond_dist="snig")
    assert fit.fit.llh < quiet_fit("~ aparch(1, 1)", returns[:200]).fit.llh
    assert "END OF TRACE" in capsys.readouterr().out


def test_the_long_run_start(returns):
    fit = quiet_fit(data=returns, init_rec="uev")
    c = coef(fit)
    assert fit.h_t[0] == pytest.approx(c.omega / (1 - c.alpha1 - c.beta1))


def test_the_default_control_list_means_filter(fit, returns):
    filtered = garchFit(data=returns, trace=False, control=garchFitControl())
    assert filtered.fit.params.control.llh == "filter"
    assert_allclose(coef(filtered), coef(fit), rtol=1e-4)


def test_a_mean_of_exactly_zero():
    path = np.round(64 * garchSim(garchSpec({"omega": 0.1}, rseed=1), n=300).to_numpy())
    mirrored = np.concatenate([path, -path])
    fit, text = messages(BoundaryWarning, data=mirrored, control={"xscale": False})
    assert coef(fit).mu == 0
    assert "mu = " in text


def test_a_start_without_a_likelihood(returns):
    fit, text = messages(ConvergenceWarning, "~ garch(2, 0)", returns, cond_dist="ged")
    assert "began again" in text
    from_a_good_start = quiet_fit("~ garch(2, 0)", returns, cond_dist="ged", shape=1.5)
    assert fit.fit.llh == pytest.approx(from_a_good_start.fit.llh, abs=0.01)


def test_no_start_has_a_likelihood(returns):
    with pytest.raises(ConvergenceError, match="density 0"):
        quiet_fit(data=returns, cond_dist="ged", shape=0.001, include_shape=False)


def test_a_singular_hessian_keeps_the_estimates(fit, returns):
    """The normal has no shape, so the likelihood is flat along it."""
    flat, text = messages(StandardErrorWarning, data=returns, include_shape=True)
    assert "singular" in text
    assert flat.fit.se_coef.isna().all()
    assert_allclose(coef(flat)[:4], coef(fit), rtol=1e-3)
    with pytest.warns(StandardErrorWarning, match="exact=True"):
        assert "NaN" in str(flat)


def test_tiny_units_do_not_make_the_hessian_singular(fit, returns):
    assert_allclose(quiet_fit(data=returns * 1e-6).fit.tval, fit.fit.tval, rtol=1e-3)


@pytest.mark.parametrize(
    ("kind", "text", "options"),
    [
        (ConvergenceWarning, 'algorithm="nlminb+nm"', {"control": {"tol1": 1e12}}),
        (BoundaryWarning, "alpha2 = 1e-08", {"formula": "~ garch(2, 1)"}),
        (StationarityWarning, "persistence is 1.009", {"cond_dist": "std"}),
        (StandardErrorWarning, "as aparch", {"cond_dist": "QMLE", "include_delta": True}),
        (IgnoredArgumentWarning, "'MIT' has no effect", {"control": {"MIT": 5}}),
        (IgnoredArgumentWarning, "'cond_dist'", {"cond_dits": "std"}),
    ],
)
def test_warnings(returns, kind, text, options):
    assert text in messages(kind, data=returns, **options)[1]


def test_aparch_in_decimals_warns_of_its_first_volatilities(returns):
    assert "units of the data" in messages(DataWarning, "~ aparch(1, 1)", returns / 100)[1]
