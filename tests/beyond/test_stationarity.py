"""Stationarity against closed forms, SciPy's integrals and long simulated paths."""

import pickle

import numpy as np
import pytest
from scipy import integrate, stats

import pyrugarch
from parity.examples import RETURNS, fixed_spec
from pyrugarch import (
    ArgumentError,
    coef,
    garch,
    garch_stationarity,
    garchFit,
    ugarchfit,
    ugarchpath,
    ugarchspec,
)


def spec_of(model="sGARCH", distribution="norm", order=(1, 1), **pars):
    mean = {"armaOrder": (0, 0), "include_mean": False}
    return fixed_spec(pyrugarch, model, distribution, order, mean, pars)


def found(*args, **pars):
    return garch_stationarity(spec_of(*args, **pars), 100_000, rseed=1)


def normal_mean(function):
    return integrate.quad(lambda z: function(z) * stats.norm.pdf(z), -12, 12, points=[0])[0]


@pytest.mark.parametrize(
    ("alpha", "beta", "verdicts"),
    [
        (0.1, 0.8, (True, True, True)),
        (0.3, 0.65, (True, True, False)),
        (0.3, 0.72, (False, True, False)),
        (0.3, 0.85, (False, False, False)),
    ],
)
def test_nelsons_regions(alpha, beta, verdicts):
    result = found(alpha1=alpha, beta1=beta)
    assert (result.weak, result.strict, result.fourth_moment) == verdicts
    exact = normal_mean(lambda z: np.log(alpha * z * z + beta))
    assert abs(result.lyapunov - exact) < 4 * result.lyapunov_se < 0.005


@pytest.mark.parametrize(("alpha", "strict"), [(3.3, True), (3.5621448, None), (3.8, False)])
def test_arch_is_strictly_stationary_below_twice_e_to_eulers_constant(alpha, strict):
    assert found(order=(1, 0), alpha1=alpha).strict is strict


def test_the_monte_carlo_error_is_the_spread_between_seeds():
    runs = [garch_stationarity(spec_of(order=(2, 2)), 10_000, seed) for seed in range(30)]
    spread = np.std([run.lyapunov for run in runs], ddof=1)
    assert spread == pytest.approx(runs[0].lyapunov_se, rel=0.4)


def test_the_exponent_is_that_of_bougerol_and_picards_matrices():
    a1, a2, b1, b2 = 0.2, 0.3, 0.35, 0.25
    state, logs = np.ones(3), []
    for square in np.random.default_rng(1).chisquare(1, 100_000):
        state = np.array([[b1 + a1 * square, b2, a2], [1, 0, 0], [square, 0, 0]]) @ state
        logs.append(np.log(state.sum()))
        state /= state.sum()
    result = found(order=(2, 2), alpha1=a1, alpha2=a2, beta1=b1, beta2=b2)
    assert result.lyapunov == pytest.approx(np.mean(logs), abs=6 * result.lyapunov_se)


@pytest.mark.parametrize(("distribution", "pars", "k"), [("norm", {}, 3), ("std", {"shape": 6}, 6)])
def test_the_kurtosis_of_garch_and_gjr(distribution, pars, k):
    for model, gamma in (("sGARCH", {}), ("gjrGARCH", {"gamma1": 0.06})):
        a, b, g = 0.08, 0.8, gamma.get("gamma1", 0)
        mean, square = a + b + g / 2, b * b + 2 * b * (a + g / 2) + k * (a * a + a * g + g * g / 2)
        result = found(model, distribution, alpha1=a, beta1=b, **gamma, **pars)
        assert result.kurtosis == pytest.approx(k * (1 - mean**2) / (1 - square), rel=1e-8)


def test_the_kurtosis_of_arch_2():
    a, b = 0.2, 0.3
    expected = 3 * (1 + b) * (1 - a - b) * (1 + a - b)
    expected /= 1 - b - 3 * a * a - 3 * b * b - 3 * a * a * b + 3 * b**3
    assert found(order=(2, 0), alpha1=a, alpha2=b).kurtosis == pytest.approx(expected, rel=1e-8)


def test_the_kurtosis_of_tgarch_is_simulated_near_its_closed_form():
    c = [normal_mean(lambda z, k=k: (0.12 * (abs(z) - 0.15 * z) + 0.8) ** k) for k in range(5)]
    m = [1.0]
    for k, binomials in enumerate(([1], [1, 2], [1, 3, 3], [1, 4, 6, 4]), 1):
        m.append(sum(n * c[j] * m[j] for j, n in enumerate(binomials)) / (1 - c[k]))
    result = found("TGARCH")
    assert abs(result.kurtosis - 3 * m[4] / m[2] ** 2) < 4 * result.kurtosis_se < 0.06


def test_the_kurtosis_of_egarch_is_nelsons_product():
    def log_moment(r):
        weights = r * 0.91 ** np.arange(300)
        up, down = weights * (0.33 - 0.04), weights * (0.33 + 0.04)
        return np.log(sum(np.exp(k * k / 2) * stats.norm.cdf(k) for k in (up, down))).sum()

    expected = 3 * np.exp(log_moment(2) - 2 * log_moment(1))
    assert found("eGARCH").kurtosis == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("model", "order"), [("csGARCH", (1, 1)), ("realGARCH", (2, 1)), ("NAGARCH", (1, 2))]
)
def test_the_kurtosis_is_that_of_long_paths(model, order):
    spec = spec_of(model, order=order, **({"alpha1": 0.08} if model == "csGARCH" else {}))
    sigma = ugarchpath(spec, 5000, 1000, 200, rseed=1).path.sigmaSim
    expected = 3 * (sigma**4).mean() / (sigma**2).mean() ** 2
    assert garch_stationarity(spec, 1000, 1).kurtosis == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(
    ("model", "distribution", "pars", "verdicts"),
    [
        ("iGARCH", "norm", {}, (False, True, False)),
        ("fiGARCH", "norm", {}, (False, None, False)),
        ("sGARCH", "std", {"shape": 3.9, "alpha1": 0.01}, (True, True, False)),
        ("sGARCH", "ghst", {"shape": 7.9, "alpha1": 0.01}, (True, True, False)),
        ("eGARCH", "std", {}, (False, True, False)),
        ("eGARCH", "ged", {}, (True, True, True)),
        ("eGARCH", "norm", {"beta1": 1.01}, (False, False, False)),
        ("apARCH", "norm", {"alpha1": 0.235}, (False, True, False)),
    ],
)
def test_models_without_some_moment(model, distribution, pars, verdicts):
    result = found(model, distribution, **pars)
    assert (result.weak, result.strict, result.fourth_moment) == verdicts
    assert np.isfinite(result.kurtosis) == result.fourth_moment


def test_fits_of_all_three_packages():
    fits = (
        ugarchfit(ugarchspec(mean_model={"armaOrder": (0, 0)}), RETURNS),
        garchFit(data=RETURNS, trace=False),
        garch(RETURNS, trace=False),
    )
    for fit in fits:
        a, b = coef(fit).iloc[-2:]
        expected = 3 * (1 - (a + b) ** 2) / (1 - (a + b) ** 2 - 2 * a * a)
        assert garch_stationarity(fit, 1000).kurtosis == pytest.approx(expected)


def test_the_text_survives_a_pickle_and_tells_of_the_mean():
    result = garch_stationarity(fixed_spec(pyrugarch, "sGARCH", pars={"ar1": 1.1}), 1000, 1)
    text = str(pickle.loads(pickle.dumps(result)))
    assert text == str(result)
    assert "Monte Carlo error" in text
    assert text.endswith("Stationary AR terms    : no")


@pytest.mark.parametrize(("given", "message"), [(ugarchspec(), "fixed"), (0.9, "it got float")])
def test_bad_arguments(given, message):
    with pytest.raises(ArgumentError, match=message):
        garch_stationarity(given)
