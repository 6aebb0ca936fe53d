import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from parity.examples import regressors
from pyrugarch import (
    ArgumentError,
    ConvergenceError,
    IgnoredArgumentWarning,
    KnownFaultWarning,
    arfimacv,
    arfimadistribution,
    arfimafit,
    arfimapath,
    arfimaroll,
    arfimaspec,
    autoarfima,
    multifilter,
    multifit,
    multiforecast,
    multispec,
)

AR = {"armaOrder": (1, 0)}
FOLDS = [range(1, 301), range(101, 401)], [range(301, 401), range(401, 501)]


@pytest.mark.parametrize("method", ["partial", "full"])
def test_the_best_fit_is_that_of_its_spec(series, method):
    found = autoarfima(series, 1, 0, "BIC", method)
    fit = arfimafit(arfimaspec(AR), series)
    assert found.fit.fit.robust_matcoef.equals(fit.fit.robust_matcoef)
    assert found.rank_matrix["BIC"].iloc[0] == fit.infocriteria().loc["Bayes"].item()


def test_workers_change_nothing(series):
    with ThreadPoolExecutor(2) as workers:
        ranks = autoarfima(series, 0, 2, cluster=workers).rank_matrix
        scores = arfimacv(series, *FOLDS, 0, 1, cluster=workers).cv_matrix
    assert ranks.equals(autoarfima(series, 0, 2).rank_matrix)
    assert scores.equals(arfimacv(series, *FOLDS, 0, 1).cv_matrix)


def test_a_model_too_large_for_the_data_loses_nothing():
    found = autoarfima([1.0, 3.0, 2.0], 0, 1, include_mean=True, return_all=True)
    assert found.rank_matrix["converged"].tolist() == [1, 0]
    assert "too short" in found.fit[1]
    with pytest.raises(ConvergenceError, match="too short"):
        autoarfima([1.0, 3.0], 0, 1, include_mean=True)


def test_a_partial_search_drops_regressors(series):
    with pytest.warns(KnownFaultWarning, match='method="full"'):
        autoarfima(series, 0, 0, external_regressors=regressors(600))


@pytest.mark.parametrize(("criterion", "pick"), [("rmse", "idxmin"), ("berkowitzp", "idxmax")])
def test_cross_validation_returns_its_best(series, criterion, pick):
    x = regressors(600, 1)
    found = arfimacv(series + 2 * x[:, 0], *FOLDS, 1, 0, criterion, external_regressors=x)
    best = found.cv_matrix.loc[getattr(found.cv_matrix[criterion], pick)()]
    names = found.bestmodel.coef().index
    assert [name in names for name in ("ar1", "mu", "mxreg1")] == list(best[["ar1", "im", "xreg"]])
    assert criterion != "rmse" or len(names) == 4


def test_the_spreads_are_over_the_sets(series):
    both = arfimacv(series, *FOLDS, 0, 0, return_best=False)
    each = [
        arfimacv(series, [a], [b], 0, 0).cv_matrix["berkowitzp"].item()
        for a, b in zip(*FOLDS, strict=True)
    ]
    assert both.bestmodel is None
    assert both.cv_matrix["berkowitzp_sd"].item() == pytest.approx(np.std(each, ddof=1))


def test_the_significance_has_no_effect(series):
    with pytest.warns(IgnoredArgumentWarning, match="berkowitz_significance"):
        arfimacv(series, *FOLDS, 0, 0, berkowitz_significance=0.1)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda x: arfimacv(x, [range(300)], [range(300, 400)]), "holds 0.*from 1 to 600"),
        (lambda x: arfimacv(x, range(1, 9), range(9, 19)), "list of sets"),
        (lambda x: arfimacv(x, FOLDS[0], FOLDS[1][:1]), "2 sets and indexout has 1"),
        (lambda x: autoarfima(x, 20, 20, method="full"), "limit of 16"),
        (lambda x: autoarfima(x, criterion="aic"), "'AIC'"),
    ],
)
def test_bad_input(series, call, words):
    with pytest.raises(ArgumentError, match=words):
        call(series)


def test_every_class_pickles_whole(series):
    spec, table = arfimaspec(AR), series.reshape(2, -1).T
    fits = multifit(specs := multispec([spec] * 2), table)
    results = [specs, fits, multifilter(fits, table), multiforecast(fits)]
    results += [arfimadistribution(fits.fit[0], 200, m_sim=2, rseed=1)]
    results += [
        arfimaroll(spec, series, forecast_length=50),
        autoarfima(series, 0, 1, return_all=True),
    ]
    for result in results:
        copy = pickle.loads(pickle.dumps(result))
        assert (type(copy), repr(copy)) == (type(result), repr(result))
        assert "ARFIMA" in repr(copy)


def test_a_fit_labels_its_distribution_rightly():
    pars = {"mu": 1, "ar1": 0.5, "sigma": 3, "shape": 1.3}
    spec = arfimaspec(AR, "ged", fixed_pars=pars)
    with pytest.warns(KnownFaultWarning, match="mu, ar1, sigma, shape"):
        muddled = arfimadistribution(spec, m_sim=3, rseed=1).as_data_frame()
    fit = arfimafit(arfimaspec(AR, "ged"), arfimapath(spec, 5000, rseed=2).fitted())
    right = arfimadistribution(fit, m_sim=3, rseed=1).as_data_frame()
    assert right.mean().to_dict() == pytest.approx(pars, rel=0.15)
    assert muddled["shape"].mean() == pytest.approx(pars["sigma"], rel=0.15)


def test_the_plots_of_a_distribution_leave_out_the_variance():
    from matplotlib import pyplot

    spec = arfimaspec(AR, fixed_pars={"mu": 1, "ar1": 0.5, "sigma": 1})
    figure = arfimadistribution(spec, 200, m_sim=10, rseed=1).plot(which=3)
    titles = [ax.get_title() for ax in figure.axes]
    pyplot.close(figure)
    assert titles == ["Avg.LLH", "Unc.Mean", "Sample Skewness", "Sample Kurtosis"]
