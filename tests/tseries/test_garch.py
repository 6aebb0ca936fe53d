import math
import warnings

import numpy as np
import pandas as pd
import pytest

from pyrugarch import AIC, BIC, confint, garch, garch_control, logLik, predict, summary
from pyrugarch.errors import (
    ArgumentError,
    BoundaryWarning,
    ConvergenceWarning,
    DataError,
    DataWarning,
    IgnoredArgumentWarning,
    StandardErrorWarning,
    StationarityWarning,
)
from pyrugarch.tseries.model import garch_likelihood as likelihood


@pytest.fixture(scope="module")
def fit(returns):
    return garch(returns, trace=False)


def fit_and_warnings(x, *args, **controls):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fit = garch(x, *args, trace=False, **controls)
    return fit, {each.category: str(each.message) for each in caught}


def test_benchmark(fit):
    np.testing.assert_allclose(fit.coef, [0.0107843, 0.154074, 0.805295], rtol=5e-6)


def test_false_convergence_at_the_maximum_is_recorded_without_a_warning(returns):
    fit, given = fit_and_warnings(returns, falsetol=1e-4, reltol=1e-15, xtol=0)
    assert (fit.message, fit.convergence, given) == ("FALSE CONVERGENCE", 0, {})


def test_the_trace_is_on_by_default(returns, capsys):
    fit = garch(returns)
    assert f"***** {fit.message} *****" in capsys.readouterr().out


def test_stopping_short_warns_and_understates_the_loss(returns):
    short, given = fit_and_warnings(returns, falsetol=0.1)
    assert "false convergence, at least" in given[ConvergenceWarning]
    assert short.convergence == 1
    assert 0.01 < short.shortfall < short.n_likeli - garch(returns, trace=False).n_likeli


def test_a_limit_warns(returns):
    assert "Raise maxiter" in fit_and_warnings(returns, maxiter=3)[1][ConvergenceWarning]


def test_a_rising_variance_warns(returns):
    fit, given = fit_and_warnings(returns[1000:1250] * np.linspace(1, 5, 250))
    assert fit.coef["a1"] + fit.coef["b1"] > 1
    assert "a1 + b1 is 1." in given[StationarityWarning]
    assert fit.message.lower() in given[StationarityWarning]


def test_an_estimate_on_its_bound_warns(returns):
    assert fit_and_warnings(returns, (1, 2))[1][BoundaryWarning].startswith("a2 ended")


def test_singular_information_warns_and_names_a_remedy_that_works(returns):
    options = {"start": (2e-10, 0.15, 0.7), "maxiter": 0}
    fit, given = fit_and_warnings(returns / 1e4, **options)
    assert fit.vcov.isna().all(axis=None)
    assert "smaller tol" in given[StandardErrorWarning]
    fit, _ = fit_and_warnings(returns / 1e4, tol=1e-14, **options)
    usual, _ = fit_and_warnings(returns, start=(0.02, 0.15, 0.7), maxiter=0)
    assert fit.vcov.loc["a1", "a1"] == pytest.approx(usual.vcov.loc["a1", "a1"], rel=1e-5)


def test_no_lags_gives_the_mean_square(returns):
    assert garch(returns, (0, 0), trace=False).coef["a0"] == pytest.approx(np.mean(returns**2))


def test_abstol_may_be_zero(returns, fit):
    assert garch(returns, trace=False, abstol=0).coef.equals(fit.coef())


@pytest.mark.parametrize("order", [(1, 1), (0, 3), (3, 2), (4, 7), (0, 15)])
@pytest.mark.parametrize("unit", [1, 0.01, 2.1])
def test_the_objective_has_the_bits_of_the_plain_sum(returns, order, unit):
    (p, q), x = order, returns[:301] * unit
    sample = likelihood.garch_workspace(x, p, q)
    points = np.random.default_rng(1).dirichlet(np.ones(1 + p + q), 20)
    points[:, 0] *= sample.mean_square
    values = np.empty((len(points), 1))
    likelihood.objective(sample, points, values)
    for coef, (value,) in zip(points, values, strict=True):
        h, total = np.full(len(x), sample.mean_square), 0.0
        likelihood.fill_variances(x * x, p, q, coef, h)
        for square, variance in zip((x * x)[max(order) :], h[max(order) :], strict=True):
            total += math.log(variance) + square / variance
        assert value == total / 2


@pytest.mark.parametrize("order", [(1, 1), (0, 7), (0, 8), (5, 12)])
def test_the_gradient_matches_differences(returns, order):
    sample, size = likelihood.garch_workspace(returns, *order), 1 + sum(order)
    coef, values = np.full(size, 0.8 / size), np.empty((2 * size, 1))
    likelihood.objective(sample, coef + 1e-6 * np.vstack([np.eye(size), -np.eye(size)]), values)
    differences = (values[:size, 0] - values[size:, 0]) / 2e-6
    # R's derivative in a0 is not quite the likelihood's.
    gradient = likelihood.information_at(sample, coef).gradient
    np.testing.assert_allclose(gradient[1:], differences[1:], rtol=1e-5, atol=1e-5)


def test_bic_counts_the_terms_of_the_likelihood(returns, fit):
    assert BIC(fit) == pytest.approx(-2 * logLik(fit) + 3 * math.log(len(returns) - 1))
    assert BIC(fit, fit)["BIC"].tolist() == [BIC(fit)] * 2


def test_criteria_warn_of_different_samples(returns, fit):
    with pytest.warns(DataWarning, match="different lengths"):
        AIC(fit, garch(returns[:1000], trace=False))


def test_predicting_the_data_gives_the_fitted_values(returns, fit):
    pd.testing.assert_frame_equal(predict(fit), fit.fitted())
    pd.testing.assert_frame_equal(predict(fit, returns), fit.fitted_values)


@pytest.mark.parametrize(
    ("index", "following"),
    [
        (pd.RangeIndex(5, 11, 2), 11),
        (pd.Index([1991.25, 1991.5, 1991.75]), 1992),
        (pd.bdate_range("2024-01-03", periods=3), pd.Timestamp("2024-01-08")),
        (pd.period_range("2024-10", periods=3, freq="M"), pd.Period("2025-01")),
        (pd.to_datetime(["2024-01-03", "2024-01-04", "2024-01-09"]), "T+1"),
        (pd.Index(["a", "b", "c"]), "T+1"),
        (pd.MultiIndex.from_product([["a"], [1, 2, 3]]), "T+1"),
    ],
)
def test_a_genuine_prediction_extends_the_index(fit, index, following):
    prediction = fit.predict(pd.Series([0.1, -0.2, 0.3], index), genuine=True)
    assert list(prediction.index) == [*index, following]


def test_controls_may_be_a_dict_or_abbreviated(returns, fit):
    expected = garch(returns, control=garch_control(trace=False, reltol=1e-6)).coef()
    assert not expected.equals(fit.coef())
    assert garch(returns, control={"trace": False, "reltol": 1e-6}).coef.equals(expected)
    assert garch(returns, tr=False, rel=1e-6).coef.equals(expected)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"trace": False, "maxitr": 5}, "'maxitr'.*'maxiter'"),
        ({"control": {"trace": False}, "maxiter": 5}, "ignores 'maxiter'"),
        ({"trace": False, "order": (1, 1, 2)}, r"only \(1, 1\)"),
    ],
)
def test_what_r_drops_gets_a_warning(returns, arguments, message):
    with pytest.warns(IgnoredArgumentWarning, match=message):
        garch(returns, **arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"order": 1}, "two whole numbers"),
        ({"order": (1, -1)}, "0 or more"),
        ({"order": (1.5, 1)}, "whole number"),
        ({"order": (1, 10**9)}, "limit of 200"),
        ({"order": (0, 25), "grad": "numerical"}, "up to 19 lags"),
        ({"start": (0.1, 0.1)}, "3 coefficients: a0, a1, b1"),
        ({"start": (0.1, np.nan, 0.1)}, "finite"),
        ({"start": (-1, 0.1, 0.1)}, "a0 above 0"),
        ({"start": (0.1, 0.1, 5)}, "sum to less than 1"),
        ({"grad": "analitical"}, "'analytical'"),
        ({"reltol": 0.2}, "between"),
        ({"maxiter": -1}, "0 or more"),
        ({"series": [1, 2]}, "must be text"),
    ],
)
def test_bad_arguments(returns, arguments, message):
    with pytest.raises(ArgumentError, match=message):
        garch(returns, trace=False, **arguments)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fit: confint(fit, "b2"), "'b1'"),
        (lambda fit: confint(fit, 4), "limit of 3"),
        (lambda fit: confint(fit, level=95), "between 0 and 1"),
        (lambda fit: AIC(fit, 3), "compares fits"),
        (lambda fit: predict(fit, genuine="yes"), "True or False"),
    ],
)
@pytest.mark.filterwarnings("ignore:R's standard errors differ")
def test_bad_arguments_of_methods(fit, call, message):
    with pytest.raises(ArgumentError, match=message):
        call(fit)


def test_a_fit_without_residuals_has_no_summary(returns):
    fit, _ = fit_and_warnings(returns[:100], start=(1, 0.001, 1.001), maxiter=0)
    with pytest.raises(DataError, match="no residuals"):
        summary(fit)


def test_prices_get_a_warning(returns):
    assert "prices" in fit_and_warnings(100 + returns.cumsum())[1][DataWarning]
