"""Identities between fits, filters, forecasts and simulations, and what R cannot do."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import pyrugarch as g
from pyrugarch._multivariate.dcc import estimation

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}
PARS = {"mu": 0.05, "omega": 0.03, "alpha1": 0.06, "beta1": 0.9}
FIXED = g.ugarchspec(mean_model=FLAT, fixed_pars=PARS)
JOINT = {"dcca1": 0.03, "dccb1": 0.9}
QBAR = 0.5 + 0.5 * np.eye(3)


def test_filter_at_the_estimates_is_the_fit(fit, returns):
    estimates = fit.coef("garch").to_numpy().reshape(3, 4)
    margins = [FIXED.setfixed(dict(zip(PARS, row, strict=True))) for row in estimates]
    spec = g.dccspec(g.multispec(margins), model="aDCC", distribution="mvt")
    longer = g.dccfilter(g.setfixed(spec, fit.coef("dcc")), returns, filter_control={"n_old": 694})
    assert_allclose(longer.rcov()[..., :694], fit.rcov())
    assert_allclose(longer.rcov()[..., 694], g.dccforecast(fit).rcov()[0][..., 0])


def test_identical_calls_agree_on_any_cluster(fit, returns, spec_for):
    with ThreadPoolExecutor(2) as pool:
        again = g.dccfit(spec_for(model="aDCC", distribution="mvt"), returns, 6, cluster=pool)
        rolls = [
            g.dccroll(spec_for(), returns, 1, 9, 3, cluster=cluster, clusterOnAssets=on_assets)
            for cluster, on_assets in ((None, False), (pool, False), (pool, True))
        ]
    assert_array_equal(again.mfit.matcoef, fit.mfit.matcoef)
    assert_array_equal([roll.rcov() for roll in rolls[1:]], [rolls[0].rcov()] * 2)


def test_every_result_pickles_whole(fit, returns, spec_for):
    outside = np.sin(np.arange(700.0))
    spec = spec_for(VAR=True, external_regressors=outside, model="FDCC", groups=[1, 2, 2])
    results = [
        g.dccfit(spec, returns),
        fit,
        g.dccfilter(spec_for(margin=FIXED, fixed_pars=JOINT), returns),
        g.dccforecast(fit, 3, 1),
        g.dccsim(fit, 5, rseed=1),
        g.dccroll(spec_for(), returns, forecast_length=4, refit_every=2),
    ]
    copies = pickle.loads(pickle.dumps(results))
    for original, copy in zip(results, copies, strict=True):
        assert str(copy) == str(original)
        assert_array_equal(copy.sigma(), original.sigma())
        assert_array_equal(copy.rcor()[0], original.rcor()[0])
    for original, copy in zip(results[:2], copies, strict=False):
        assert_array_equal(*(g.dccforecast(x, 2).fitted() for x in (original, copy)))
        assert_array_equal(*(g.dccsim(x, 3, rseed=2).fitted() for x in (original, copy)))
    assert (
        g.dccfit(pickle.loads(pickle.dumps(spec)), returns).likelihood() == copies[0].likelihood()
    )


def test_any_container_gives_the_same_fit(returns, spec_for):
    polars = pytest.importorskip("polars")
    forms = [returns.to_numpy(), returns.to_dict("list"), polars.DataFrame(returns.to_dict("list"))]
    fits = [g.dccfit(spec_for(), form) for form in [returns, *forms]]
    assert len({each.likelihood() for each in fits}) == 1
    assert [each.sigma().columns[0] for each in fits] == ["DAX", "Asset_1", "DAX", "DAX"]
    assert fits[0].sigma().index.equals(returns.index)


def test_forecasts_are_named_by_origin(fit, returns):
    H = g.dccforecast(fit, 2, 1).rcov()
    assert_array_equal(H[str(returns.index[694].date())], H[1])


def test_constant_correlation(returns, spec_for):
    fit = g.dccfit(spec_for(dccOrder=(0, 0)), returns)
    constant = (fit.residuals() / fit.sigma()).corr().to_numpy()[..., np.newaxis]
    for R in (fit.rcor(), g.dccforecast(fit, 4).rcor()[0], g.dccsim(fit, 4, 0, 1, "sample").rcor()):
        assert_allclose(R, np.broadcast_to(constant, R.shape))
    assert fit.coef("dcc").empty
    assert np.isfinite(fit.mfit.matcoef).all(axis=None)
    assert fit.likelihood() < g.dccfit(spec_for(), returns).likelihood()


def test_asymmetric_forecast_of_many_steps_and_origins(fit):
    R = g.dccforecast(fit, 2000, 3).rcor()
    assert_array_equal(R[3][..., 0], g.dccforecast(fit, 1, 3).rcor()[3][..., 0])
    assert_allclose(R[0][..., -1], (fit.residuals() / fit.sigma()).corr(), atol=1e-6)


@pytest.mark.parametrize(
    "options", [{"distribution": "mvt"}, {"dccOrder": (2, 1)}, {"dccOrder": (1, 0)}]
)
def test_fdcc_beyond_r(returns, spec_for, options):
    fit = g.dccfit(spec_for(model="FDCC", groups=[1, 1, 2], **options), returns)
    assert fit.likelihood() >= g.dccfit(spec_for(dccOrder=(0, 0)), returns).likelihood() - 0.1
    assert np.isfinite(g.dccforecast(fit, 3).rcor("Q")[0]).all()


@pytest.mark.parametrize(
    "solver",
    [("solnp", name) for name in ("hybrid", "nlminb", "lbfgs", "gosolnp", "nloptr")]
    + [("global", "solnp")],
)
def test_solvers_agree_on_the_joint_optimum(returns, spec_for, solver):
    expected = g.dccfit(spec_for(), returns).coef("dcc")
    assert_allclose(g.dccfit(spec_for(), returns, solver=solver).coef("dcc"), expected, rtol=1e-3)


def test_fdcc_leaves_its_start_under_nlminb(returns, spec_for):
    spec = spec_for(model="FDCC", groups=[1, 1, 2])
    fits = [g.dccfit(spec, returns, solver=("solnp", second)) for second in ("solnp", "nlminb")]
    assert fits[1].likelihood() == pytest.approx(fits[0].likelihood(), abs=0.5)


def test_solnp_that_runs_on_at_its_optimum_has_converged(returns, spec_for):
    fits = [g.dccfit(spec_for(), returns)]
    with pytest.MonkeyPatch.context() as patch:
        solve = estimation.Solver.__call__

        def never_stopping(solver, task):
            found = solve(solver, task)
            if "dcca1" not in task.names:
                return found
            values = np.pad(found.details["values"], (0, 48), "edge")
            return replace(found, convergence=1, details=found.details | {"values": values})

        patch.setattr(estimation.Solver, "__call__", never_stopping)
        fits.append(g.dccfit(spec_for(), returns))
    assert fits[1].likelihood() == fits[0].likelihood()


def test_fdcc_of_one_group_is_dcc(returns, spec_for):
    spec = spec_for(margin=FIXED, model="FDCC")
    grouped = spec.setfixed({"fdcca[g=1,P=1]": 0.03**0.5, "fdccb[g=1,Q=1]": 0.9**0.5})
    pair = grouped, spec_for(margin=FIXED, fixed_pars=JOINT)
    assert_allclose(*(g.dccfilter(each, returns).rcov() for each in pair))
    assert_allclose(*(g.dccsim(each, 9, preQ=QBAR, Qbar=QBAR, rseed=1).rcov() for each in pair))


def test_fixed_parts_of_a_fit(returns, spec_for):
    joint_only = g.dccfit(spec_for(margin=FIXED), returns).mfit.matcoef
    margins_only = g.dccfit(spec_for(fixed_pars=JOINT), returns).mfit.matcoef
    assert (len(joint_only), len(margins_only)) == (2, 12)
    assert np.isfinite(pd.concat([joint_only, margins_only])).all(axis=None)


def test_margins_with_a_premium_and_variance_regressors(returns, spec_for):
    outside = 1 + np.sin(np.arange(700.0))
    margin = g.ugarchspec(
        {"model": "eGARCH", "external_regressors": outside}, FLAT | {"archm": True}
    )
    fit = g.dccfit(spec_for(margin=margin), returns)
    low, high = (g.dccforecast(fit, 2, 0, {"vregfor": [v, v]}).sigma() for v in (0.0, 5.0))
    assert "[DAX].archm" in fit.coef()
    assert (low != high).all()


def test_filter_keeps_the_names_of_unlike_margins(returns):
    gjr = g.ugarchspec({"model": "gjrGARCH"}, FLAT, fixed_pars=PARS | {"gamma1": 0.02})
    student = g.ugarchspec(None, FLAT, "std", fixed_pars=PARS | {"shape": 5})
    result = g.dccfilter(
        g.dccspec(g.multispec([gjr, student]), fixed_pars=JOINT), returns.iloc[:, :2]
    )
    assert result.coef()["[CAC].shape"] == 5


def test_realized_margins_simulate(returns, spec_for):
    margin, measure = g.ugarchspec({"model": "realGARCH"}, FLAT), returns.abs().ewm(2).mean() + 0.1
    fit = g.dccfit(
        spec_for(margin=margin), returns, fit_control={"eval_se": False}, realizedVol=measure
    )
    assert np.isfinite(g.dccsim(fit, 5, startMethod="sample", rseed=1).rcov()).all()


@pytest.mark.parametrize(("distribution", "more"), [("mvt", {"mshape": 8}), ("mvlaplace", {})])
def test_published_simulation_has_unit_variance_and_fat_tails(spec_for, distribution, more):
    spec = spec_for(margin=FIXED, distribution=distribution, fixed_pars=JOINT | more)
    z = g.dccsim(spec, 300, m_sim=30, preQ=QBAR, Qbar=QBAR, rseed=1, as_published=True).msim.simZ[0]
    assert z.var() == pytest.approx(1, abs=0.06)
    assert stats.kurtosis(z).mean() > 0.8


def test_simulation_repeats_from_any_seed(spec_for):
    spec = spec_for(margin=FIXED, fixed_pars=JOINT)
    runs = [g.dccsim(spec, 3, m_sim=5, preQ=QBAR, Qbar=QBAR, rseed=2_000_000_000) for _ in range(2)]
    assert_array_equal(*(run.msim.simX for run in runs))
    assert len({run.fitted(k).iloc[0, 0] for run in runs for k in range(1, 6)}) == 5


def test_roll_of_mvt_and_its_saved_fits(returns, spec_for, tmp_path):
    roll = g.dccroll(
        spec_for(distribution="mvt"), returns, 1, 5, 25, save_fit=True, save_wdir=tmp_path
    )
    saved = pickle.loads((tmp_path / "dccroll_1.pkl").read_bytes())
    assert roll.rshape().to_dict() == {"roll-1": saved.rshape()["mshape"]}
    assert_allclose(g.portfolio_var(roll), g.portfolio_var(g.dccforecast(saved, 1, 4)))


def test_roll_of_a_var_with_regressors(returns, spec_for):
    spec = spec_for(VAR=True, external_regressors=returns["DAX"] + np.sin(np.arange(700.0)))
    roll = g.dccroll(spec, returns, forecast_length=40, refit_every=20, refit_window="moving")
    assert roll.fitted()["DAX"].corr(returns["DAX"]) > 0.8


def test_portfolio_var_is_the_quantile_of_each_day(fit):
    forecast, w = g.dccforecast(fit, 4), np.array([0.7, 0.0, 0.3])
    shape, H = fit.rshape().item(), forecast.rcov()[0]
    scale = np.sqrt(np.einsum("i,ijt,j", w, H, w) * (shape - 2) / shape)
    table = g.portfolio_var(forecast, {"FTSE": 0.3, "DAX": 0.7}, 0.025)
    assert table.index.tolist() == ["T+1", "T+2", "T+3", "T+4"]
    assert_allclose(
        table["alpha(2.5%)"], stats.t.ppf(0.025, shape, forecast.fitted()[..., 0] @ w, scale)
    )


def test_published_test_has_its_size():
    rng = np.random.default_rng(1)
    p = [g.DCCtest(Z=rng.laplace(size=(400, 3)), as_published=True).p_value for _ in range(200)]
    assert 0.01 < np.mean(np.array(p) < 0.05) < 0.1


@pytest.mark.parametrize("which", [1, 2, 3, 4, 5])
def test_plots(fit, returns, spec_for, which):
    from matplotlib import pyplot

    roll = g.dccroll(spec_for(), returns, forecast_length=6, refit_every=3)
    for result in (fit, g.dccforecast(fit, 10), g.dccforecast(fit, 1, 6), roll):
        figure = g.plot(result, which, series=(1, 2, 3))
        assert len(figure.axes) == (1 if which == 5 else 3)
        assert all(np.isfinite(line.get_ydata()).all() for line in figure.axes[0].lines)
        pyplot.close(figure)


def test_plotted_correlation_and_surface(fit):
    from matplotlib import pyplot

    (ax,) = g.plot(fit, which=4, series=(1, 3)).axes
    assert_allclose(ax.lines[0].get_ydata(), fit.rcor()[0, 2])
    for style in ("surface", "contour"):
        g.nisurface(fit, "cor", plot_type=style)
        assert style.capitalize() in pyplot.gca().get_title()
    pyplot.close("all")
