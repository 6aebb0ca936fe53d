"""What R's BEKK lacks or fails on, and its errors and warnings."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import pyrugarch as g

RETURNS = 100 * np.log(g.data("EuStockMarkets")).diff().dropna().iloc[-400:, [0, 3]]
FIRST_ORDER = [0.3, 0.1, 0.2, 0.3, 0.1, -0.05, 0.25, 0.9, -0.04, 0.03, 0.92]
SECOND_ORDER = [*FIRST_ORDER[:7], 0.1, 0, 0.05, 0.1, 0.7, -0.04, 0.03, 0.7, 0.5, 0, 0.02, 0.5]


def at(params, order=(1, 1), eps=RETURNS):
    return g.BEKK(eps, order, fixed=[range(1, len(params) + 1), params])


@pytest.mark.parametrize(("params", "order"), [(FIRST_ORDER, (1, 1)), (SECOND_ORDER, (2, 2))])
def test_forecast_runs_from_the_filter_to_the_long_run(params, order):
    fit = at(params, order, RETURNS.iloc[:-1])
    H, verdict = g.forecastBEKK(fit, 3000).rcov(), g.stationarityBEKK(fit)
    assert verdict.stationary
    assert_allclose(H[..., 0], at(params, order).H_estimated[-1])
    assert_allclose(H[..., -1], verdict.uncond_cov_matrix)


def test_long_run_is_that_of_a_simulation_and_not_rs():
    g.set_seed(1)
    sim = g.simulateBEKK(2, 20_000, params=[1, 0, 1, 0.3, 0, 0, 0.3, 0.5, 0, 0.6, 0.5])
    truth = g.stationarityBEKK(sim).uncond_cov_matrix
    assert_allclose(np.cov(sim.eps), truth, rtol=0.07)
    with pytest.warns(g.KnownFaultWarning, match="stationarityBEKK"):
        assert abs(sim.uncond_cov_matrix[0, 0] / truth[0, 0] - 1) > 0.3


def test_rs_eigenvalues_can_misjudge():
    fit = at([1, 0, 1, 0.1, 0, 0, 0.1, 0.5, 0, 1.0, 0.5])
    with pytest.warns(g.KnownFaultWarning, match="singular values"):
        assert fit.eigenvalues[0] > 1 > g.stationarityBEKK(fit).spectral_radius


def test_explosive_model():
    params = [1, 0, 1, 0.5, 0, 0, 0.5, 0.9, 0, 0, 0.9]
    verdict = g.stationarityBEKK(at(params))
    assert verdict.spectral_radius == pytest.approx(1.06)
    assert np.isnan(verdict.uncond_cov_matrix).all()
    for call in (at(params).predict, lambda: g.simulateBEKK(2, 5, params=params)):
        with pytest.warns(g.StationarityWarning, match="1.06"):
            call()


def test_pure_arch_fit_of_a_frame():
    fit = g.mvBEKK_est(RETURNS, (0, 1))
    densities = [
        stats.multivariate_normal(cov=H).logpdf(e)
        for H, e in zip(fit.H_estimated, RETURNS.to_numpy(), strict=True)
    ]
    assert fit.estimation.value == pytest.approx(-sum(densities[1:]))
    assert fit.sigma().index.equals(RETURNS.index)


def test_portfolio_var():
    forecast = at(FIRST_ORDER).predict(3)
    assert_allclose(
        g.portfolio_var(forecast, {"DAX": 2}, 0.01).iloc[:, 0],
        2 * stats.norm.ppf(0.01) * forecast.sigma()["DAX"],
    )


def test_results_pickle_whole():
    fit = at(FIRST_ORDER)
    results = [fit, fit.predict(), g.simulateBEKK(2, 5)]
    copies = pickle.loads(pickle.dumps(results))
    assert list(map(str, copies)) == list(map(str, results))
    assert_array_equal(copies[0].predict().rcor(), results[1].rcor())


def test_diagnosis_plots_the_residuals(capsys):
    from matplotlib import pyplot

    fit = at(FIRST_ORDER)
    figure = g.diagnoseBEKK(fit)
    assert capsys.readouterr().out == f"{fit}\n"
    assert_array_equal([ax.lines[0].get_ydata() for ax in figure.axes], fit.residuals)
    pyplot.close(figure)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"eps": RETURNS.assign(FTSE=2 * RETURNS.DAX)}, "'FTSE' of eps is collinear with 'DAX'"),
        ({"eps": RETURNS.assign(FTSE=1.0)}, "'FTSE' of eps is constant"),
        ({"eps": RETURNS.assign(FTSE=RETURNS.FTSE.shift())}, "missing .* column 'FTSE'"),
        ({"eps": RETURNS.iloc[:5]}, "too short"),
        ({"order": (1, 0)}, "needs an ARCH lag"),
        ({"params": [1, 0, 1]}, "has 3 values, .* has 11"),
        ({"fixed": [[12], [0]]}, "position in fixed is 12"),
        ({"fixed": [[2, 2], [0, 0]]}, "more than once"),
        ({"fixed": [1, 2, 3]}, "two rows"),
        ({"method": "bfgs"}, "'BFGS'"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(g.PyrugarchError, match=message):
        g.BEKK(**{"eps": RETURNS} | options)


@pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")
@pytest.mark.parametrize(
    ("options", "category", "message"),
    [
        ({"maxit": 3}, g.ConvergenceWarning, "maxit"),
        ({"eps": RETURNS / 100}, g.DataWarning, "in percent"),
        ({"params": [1, 0, 1] + [0] * 8}, g.StandardErrorWarning, "not positive definite"),
    ],
)
def test_warning(options, category, message):
    with pytest.warns(category, match=message):
        g.BEKK(**{"eps": RETURNS} | options)
