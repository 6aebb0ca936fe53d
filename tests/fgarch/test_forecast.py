import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyrugarch import ES, VaR, garchFit, predict, qstd
from pyrugarch.errors import ArgumentError, ForecastWarning, IgnoredArgumentWarning

pytestmark = [
    pytest.mark.filterwarnings("ignore::pyrugarch.errors.BoundaryWarning"),
    pytest.mark.filterwarnings("ignore::pyrugarch.errors.StandardErrorWarning"),
]


def errors_by_matrix(fit, sigma):
    """The forecast errors of an autoregression, from the inverse of its banded matrix."""
    ar = fit.coef().filter(regex="^ar")
    lags = sum(value * np.eye(len(sigma), k=-lag) for lag, value in enumerate(ar, 1))
    return np.sqrt(np.linalg.inv(np.eye(len(sigma)) - lags) ** 2 @ sigma**2)


def test_the_variance_tends_to_its_long_run_value(fit):
    c, far = fit.coef(), predict(fit, n_ahead=2000).iloc[-1]
    assert far.standardDeviation**2 == pytest.approx(c.omega / (1 - c.alpha1 - c.beta1))
    assert far.meanForecast == c.mu


def test_three_ar_terms(returns):
    fit = garchFit("~ arma(3, 0) + garch(1, 1)", returns, trace=False)
    found = predict(fit, 8)
    assert_allclose(found.meanError, errors_by_matrix(fit, found.standardDeviation.to_numpy()))


def test_two_ar_terms_warn_and_exact_is_right(returns):
    fit = garchFit("~ arma(2, 0) + garch(1, 1)", returns, trace=False)
    with pytest.warns(ForecastWarning, match='mse="exact"'):
        as_in_r = predict(fit, 8)
    exact = predict(fit, 8, mse="exact")
    assert_allclose(exact.meanError, errors_by_matrix(fit, exact.standardDeviation.to_numpy()))
    assert_allclose(as_in_r.meanError[:3], exact.meanError[:3], rtol=1e-14)
    assert (as_in_r.meanError[3:] != exact.meanError[3:]).all()


def test_leverage_in_a_model_written_garch_warns(returns):
    with pytest.warns(ForecastWarning, match="aparch"):
        predict(garchFit(data=returns, leverage=True, trace=False))


def test_aparch_of_second_order_without_leverage(returns):
    options = {"leverage": False, "include_delta": False, "trace": False}
    power, plain = (garchFit(f"~ {n}(2, 0)", returns, **options) for n in ("aparch", "garch"))
    assert_allclose(predict(power), predict(plain), rtol=1e-6)


def test_risk_with_a_fixed_shape(returns):
    fit = garchFit(data=returns, cond_dist="std", shape=6, include_shape=False, trace=False)
    assert_allclose(VaR(fit, 0.01), -fit.fitted - fit.sigma_t * qstd(0.01, nu=6))
    found = predict(fit, 2, plot=True, conf=0.98, p_loss=0.01)
    assert_allclose(found.lowerInterval, -found.VaR)
    assert found.attrs["p_loss"] == 0.01


def test_shortfall_is_beyond_the_value_at_risk(fit, dated):
    assert (ES(fit) > VaR(fit)).all()
    assert ES(fit).index.equals(dated.index)


def test_a_level_for_each_step(fit):
    mixed = predict(fit, 2, p_loss=[0.05, 0.01])
    assert mixed.ES.tolist() == [
        predict(fit, 2, p_loss=p).ES[i] for i, p in enumerate((0.05, 0.01))
    ]


def test_arguments_without_effect_warn(fit):
    with pytest.warns(IgnoredArgumentWarning, match="plot=True"):
        predict(fit, conf=0.9)
    with pytest.warns(IgnoredArgumentWarning, match="tol"):
        VaR(fit, tol=0.1)
    with pytest.warns(IgnoredArgumentWarning, match="n_ahead"):
        assert len(predict(fit, n_head=5)) == 10


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n_ahead": 0}, "1 or more"),
        ({"n_ahead": 10**9}, "limit"),
        ({"mse": "robust"}, "Unknown mse"),
        ({"p_loss": 5}, "between 0 and 1"),
        ({"p_loss": [0.01, 0.05]}, "one for each of the 10 rows"),
        ({"plot": True, "conf": 95}, "between 0 and 1"),
        ({"plot": True, "crit_val": [1, 2, 3]}, "one value or two"),
        ({"plot": True, "nx": 5000}, "limit of 1,974"),
    ],
)
def test_bad_arguments(fit, options, message):
    with pytest.raises(ArgumentError, match=message):
        predict(fit, **options)
