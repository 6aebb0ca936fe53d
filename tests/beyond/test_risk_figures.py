"""Risk figures against closed forms, SciPy's distributions and the Basel Committee's table."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

import pyrugarch
from parity.examples import DATED, FORMS, RETURNS, fixed_spec
from pyrugarch import (
    ES,
    ArgumentError,
    DataError,
    DataWarning,
    VaR,
    arfimafit,
    arfimaspec,
    basel_capital_charge,
    basel_traffic_light,
    coef,
    horizon_risk,
    qdist,
    ugarchfilter,
    ugarchfit,
    ugarchforecast,
    ugarchroll,
    ugarchsim,
    ugarchspec,
)

FLAT = {"armaOrder": (0, 0)}


@pytest.fixture(scope="module")
def fit():
    return ugarchfit(ugarchspec(mean_model=FLAT), DATED, out_sample=2)


@pytest.fixture(scope="module")
def roll():
    """Calm days and then wild ones, which a model that hardly adapts cannot follow."""
    x = DATED[:900] * np.where(np.arange(900) < 560, 0.6, 1.5)
    spec = ugarchspec(mean_model=FLAT, fixed_pars={"omega": 0.1, "alpha1": 0.1, "beta1": 0.4})
    return ugarchroll(spec, x, n_start=200, refit_every=350)


def filtered(distribution, **pars):
    return ugarchfilter(fixed_spec(pyrugarch, "sGARCH", distribution, pars=pars), DATED[:20])


@pytest.mark.parametrize("p", [1e-6, 0.01, 0.5, 0.9])
def test_normal_figures_of_a_fit_and_of_a_forecast(fit, p):
    for result in (fit, pickle.loads(pickle.dumps(ugarchforecast(fit, n_ahead=3, n_roll=2)))):
        mean, sigma, q = result.fitted(), result.sigma(), stats.norm.ppf(p)
        assert VaR(result, p).index.equals(sigma.index)
        assert_allclose(VaR(result, p), -mean - sigma * q, rtol=1e-12)
        assert_allclose(ES(result, p), -mean + sigma * stats.norm.pdf(q) / p, rtol=1e-8)


@pytest.mark.parametrize("nu", [2.1, 5, 60])
def test_students_shortfall(nu):
    result, q = filtered("std", shape=nu), stats.t.ppf(0.025, nu)
    tail = stats.t.pdf(q, nu) / 0.025 * (nu + q * q) / (nu - 1) * np.sqrt(1 - 2 / nu)
    assert_allclose(ES(result, 0.025), result.sigma() * tail - result.fitted(), rtol=1e-8)


@pytest.mark.parametrize("distribution", FORMS)
@pytest.mark.parametrize("value", [100, -100])
def test_shortfall_is_the_mean_of_the_quantiles_beyond(distribution, value):
    result, form = filtered(distribution), dict(FORMS[distribution])
    form |= {"lambda_": form.pop("ghlambda")} if "ghlambda" in form else {}
    u, weights = np.polynomial.legendre.leggauss(40)
    levels = 0.05 * ((u + 1) / 2) ** 3
    z = qdist(distribution, levels if value > 0 else 1 - levels, **form)
    tail = z @ (1.5 * ((u + 1) / 2) ** 2 * weights)
    expected = -value * (result.fitted() + result.sigma() * tail)
    assert_allclose(ES(result, 0.05, value=value), expected, rtol=1e-3)


def test_a_position_under_log_returns_is_revalued(fit):
    mean, sigma, q = fit.fitted() / 100, fit.sigma() / 100, stats.norm.ppf(0.01)
    position = {"value": 1e6, "returns": "log percent"}
    assert_allclose(VaR(fit, 0.01, **position), 1e6 * (1 - np.exp(mean + sigma * q)))
    left = np.exp(mean + sigma**2 / 2) * stats.norm.cdf(q - sigma) / 0.01
    assert_allclose(ES(fit, 0.01, **position), 1e6 * (1 - left), rtol=1e-8)
    assert_allclose(VaR(fit, 0.01, value=1e6, returns="percent"), 1e4 * VaR(fit, 0.01))


def test_the_summed_variance_has_its_closed_form(fit):
    mu, omega, alpha, beta = coef(fit)
    first, h = ugarchforecast(fit, n_ahead=1).sigma().iloc[0, 0] ** 2, np.arange(1, 16)
    level, decay = omega / (1 - alpha - beta), alpha + beta
    spread = np.sqrt(h * level + (first - level) * (1 - decay**h) / (1 - decay))
    table = horizon_risk(fit, 15, 0.01)
    assert_allclose(table["VaR(1%)"], -h * mu - stats.norm.ppf(0.01) * spread)
    assert_allclose(horizon_risk(ugarchforecast(fit, n_ahead=20), 15, 0.01), table)


def test_an_autoregression_adds_its_covariances():
    fit = arfimafit(arfimaspec({"armaOrder": (1, 0)}), np.abs(RETURNS))
    _, phi, sigma = coef(fit)
    mean = ugarchforecast(fit, n_ahead=3).fitted().to_numpy().sum()
    spread = sigma * np.linalg.norm([1, 1 + phi, 1 + phi + phi**2])
    assert horizon_risk(fit, 3, 0.05).iloc[2, 0] == pytest.approx(1.6448536 * spread - mean)


@pytest.mark.parametrize("mean", [{"armaOrder": (1, 1)}, {"armaOrder": (1, 0), "arfima": True}])
@pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")
def test_paths_agree_with_the_formula_where_that_is_exact(mean):
    fit = arfimafit(arfimaspec(mean), np.abs(RETURNS[:500]))
    simulated = horizon_risk(fit, 5, method="simulation", rseed=1, value=-1)
    assert_allclose(simulated, horizon_risk(fit, 5, value=-1), rtol=0.015)


def test_two_simulated_days_match_the_integral_over_the_first(fit):
    mu, omega, alpha, beta = coef(fit)
    s = ugarchforecast(fit, n_ahead=1).sigma().iloc[0, 0]
    table = horizon_risk(fit, 2, 0.01, method="simulation", m_sim=200_000, rseed=1)

    def chance(z):
        second = np.sqrt(omega + (alpha * z * z + beta) * s * s)
        return stats.norm.pdf(z) * stats.norm.cdf(-table.iloc[1, 0], 2 * mu + s * z, second)

    assert integrate.quad(chance, -9, 9)[0] == pytest.approx(0.01, abs=7e-4)
    paths = ugarchsim(fit, 2, m_sim=200_000, startMethod="sample", rseed=1)
    assert_allclose(horizon_risk(paths, p_loss=0.01), table)


def test_too_few_paths(fit):
    with pytest.warns(DataWarning, match="Raise m_sim"):
        horizon_risk(fit, method="simulation", m_sim=100)


def test_the_traffic_light_is_the_committees(roll):
    table, risk = basel_traffic_light(roll), roll.as_data_frame(which="VaR")
    hits = (risk["realized"] < risk["alpha(1%)"]).to_numpy()
    assert table["exceptions"].tolist() == [hits[k : k + 250].sum() for k in range(451)]
    assert table.index.equals(risk.index[249:])
    rows = table.groupby("exceptions").first().loc[4:10]
    assert rows["zone"].tolist() == ["green", *["yellow"] * 5, "red"]
    assert_allclose(rows["multiplier"] - 3, [0, 0.4, 0.5, 0.65, 0.75, 0.85, 1])
    assert_allclose(
        100 * rows["probability"], [89.22, 95.88, 98.63, 99.6, 99.89, 99.97, 99.99], 1e-4
    )
    assert basel_traffic_light(roll, 0.05, 100)["multiplier"].isna().all()


def test_the_capital_charge_uses_only_what_was_known(roll):
    table, lights = basel_capital_charge(roll, value=200), basel_traffic_light(roll)
    risk = -200 * np.sqrt(10) * roll.as_data_frame(which="VaR")["alpha(1%)"].to_numpy()
    expected = [
        max(risk[t], lights["multiplier"].iloc[t - 250] * risk[t - 59 : t + 1].mean())
        for t in range(250, 700)
    ]
    assert_allclose(table["charge"], expected)
    assert table.index.equals(DATED.index[450:900])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fit: VaR(fit, 5), "between 0 and 1"),
        (lambda fit: VaR(fit, value=0), "short position"),
        (lambda fit: ES(fit, value=-1, returns="log"), "infinite"),
        (lambda fit: ES(fit, returns="logs"), "'log'"),
        (lambda fit: horizon_risk(fit, p_loss=[]), "empty"),
        (lambda fit: horizon_risk(fit, m_sim=10), 'method="simulation"'),
        (lambda fit: horizon_risk(ugarchforecast(fit), 11), "limit of 10"),
        (lambda fit: horizon_risk(ugarchforecast(fit), method="simulation"), "needs the fit"),
        (lambda fit: horizon_risk(RETURNS), "it got ndarray"),
        (basel_traffic_light, "result of ugarchroll"),
    ],
)
def test_bad_arguments(fit, call, message):
    with pytest.raises(ArgumentError, match=message):
        call(fit)


def test_a_roll_that_is_too_short(roll):
    with pytest.raises(DataError, match="needs 1000 forecasts, and the roll has 700"):
        basel_traffic_light(roll, window=1000)
