"""An unknown name gets the right one, its home, or no guess."""

import inspect
import re
import warnings

import pytest

import pyrugarch as p
from pyrugarch._support.advice import misplaced_options, suggestion
from pyrugarch._univariate.estimation.solvers import read_solver

X = p.data("dem2gbp").iloc[:400]
TWO = p.data("EuStockMarkets").pct_change().iloc[1:401, :2]
FLAT = {"armaOrder": (0, 0)}
SPEC = p.ugarchspec(mean_model=FLAT)
PAIR = p.multispec([SPEC] * 2)


@pytest.fixture(scope="module")
def fit():
    return p.ugarchfit(SPEC, X)


def said(action, *arguments):
    """The warning about a dropped name, or else the error."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("error", p.IgnoredArgumentWarning)
        with pytest.raises((p.IgnoredArgumentWarning, p.ArgumentError, AttributeError)) as caught:
            action(*arguments)
    return str(caught.value)


@pytest.mark.parametrize(
    ("action", "name"),
    [
        (lambda: p.ugarchforecast(SPEC, horizon=5), "n_ahead"),
        (lambda: p.ugarchforecast(SPEC, n_head=5), "n_ahead"),
        (lambda: p.dccforecast(None, steps=5), "n_ahead"),
        (lambda: p.ugarchpath(SPEC, random_state=1), "rseed"),
        (lambda: p.ugarchpath(SPEC, simulations=1), "m_sim"),
        (lambda: p.ugarchroll(SPEC, X, n_jobs=2), "cluster"),
        (lambda: p.ugarchroll(SPEC, X, refit_window="expanding"), "recursive"),
        (
            lambda: p.dccroll(p.dccspec(PAIR), TWO, n_start=300, refit_window="expanding"),
            "recursive",
        ),
        (lambda: p.ugarchspec(distribution_model="skewt"), "sstd"),
        (lambda: p.ugarchspec(fixed_pars={"alpha": 0.1}), "alpha1"),
        (lambda: p.ugarchpath(SPEC, horizon=5), "n_sim"),
        (lambda: p.ugarchspec(dist="t"), "std"),
        (lambda: p.ugarchspec(dist="Normal"), "norm"),
        (lambda: p.ugarchspec({"model": "GARCH"}), "sGARCH"),
        (lambda: p.ugarchspec({"model": "GJR-GARCH"}), "gjrGARCH"),
        (lambda: p.ugarchspec({"model": "fGARCH", "submodel": "sGARCH"}), "GARCH"),
        (lambda: p.ugarchspec({"order": (1, 1)}), "garchOrder"),
        (lambda: p.ugarchspec(fixed_pars={"alpha[1]": 0.1}), "alpha1"),
        (lambda: p.ugarchspec(dist="std", fixed_pars={"nu": 5}), "shape"),
        (lambda: p.ugarchfit(SPEC, X, solver="L-BFGS-B"), "lbfgs"),
        (lambda: p.ugarchfit(SPEC, X, solver_control={"maxiter": 5}), "outer_iter"),
        (lambda: p.garchFit(data=X, dist="std"), "cond_dist"),
        (lambda: p.dccspec(PAIR, distribution="std"), "mvt"),
    ],
)
def test_another_word_for_the_same_thing(action, name):
    assert said(action).endswith(f"The nearest valid name is {name!r}.")


@pytest.mark.parametrize(
    ("action", "home"),
    [
        (lambda: p.ugarchspec(model="eGARCH"), "variance_model=dict(model=...)"),
        (lambda: p.ugarchspec(vol="EGARCH"), "variance_model=dict(model=...)"),
        (lambda: p.ugarchspec("eGARCH"), "dict(model='eGARCH')"),
        (lambda: p.ugarchspec(p=1), "variance_model=dict(garchOrder=...)"),
        (lambda: p.ugarchspec(armaorder=(0, 0)), "mean_model=dict(armaOrder=...)"),
        (lambda: p.ugarchspec(out_sample=5), "ugarchfit(out_sample=...)"),
        (lambda: p.ugarchspec({"armaOrder": (0, 0)}), "mean_model=dict(armaOrder=...)"),
        (lambda: p.ugarchspec({"distribution": "std"}), "ugarchspec(distribution_model=...)"),
        (lambda: p.ugarchspec({"model": "TGARCH"}), 'model="fGARCH", submodel="TGARCH"'),
        (lambda: p.ugarchspec({"model": "ARCH"}), "garchOrder=(1, 0)"),
        (lambda: p.ugarchfit(SPEC, X, dist="std"), "ugarchspec(distribution_model=...)"),
        (lambda: p.ugarchfit(SPEC, X, scale=1), "fit_control=dict(scale=...)"),
        (lambda: p.ugarchfit(SPEC, X, horizon=1), "ugarchforecast(n_ahead=...)"),
        (lambda: p.ugarchfit(SPEC, X, fit_control={"tol": 1}), "solver_control=dict(tol=...)"),
        (lambda: p.ugarchforecast(SPEC, mregfor=1), "external_forecasts=dict(mregfor=...)"),
        (lambda: p.dccfit(None, X, model="aDCC"), "dccspec(model=...)"),
        (lambda: p.garchFit(data=X, order=(1, 1)), "in the formula"),
        (lambda: p.garchFit("~ egarch(1, 1)", X), "ugarchspec has it"),
        (lambda: p.garchFit("~ gjrgarch(1, 1)", X), "delta=2"),
    ],
)
def test_a_name_is_sent_to_its_home(action, home):
    assert home in said(action)
    assert "nearest" not in said(action)


@pytest.mark.parametrize(
    "action",
    [
        lambda: p.ugarchspec(banana=1),
        lambda: p.ugarchspec({"model": "xGARCH"}),
        lambda: p.ugarchspec({"model": "FIEGARCH"}),
        lambda: p.ugarchspec(distribution_model="cauchy"),
        lambda: p.ugarchspec(fixed_pars={"beta2": 0.1}),
        lambda: p.ugarchspec(fixed_pars={"gamma1": 0.1}),
        lambda: p.ugarchforecast(SPEC, reindex=False),
        lambda: p.ugarchforecast(SPEC, method="simulation"),
        lambda: p.dccspec(PAIR, distribution="snorm"),
        lambda: p.ugarchforecast(SPEC, start=100),
        lambda: p.ugarchspec(fixed_pars={"eta1": 0.1}),
        lambda: p.data("bitcoin"),
    ],
)
def test_no_guess_is_better_than_a_wrong_one(action):
    assert not re.search("nearest|belongs", said(action))


@pytest.mark.parametrize(
    ("action", "advice"),
    [
        (lambda fit: fit.params, "coef(x)"),
        (lambda fit: fit.conditional_volatility, "sigma(x)"),
        (lambda fit: fit.forecast(horizon=5), "ugarchforecast(x"),
        (lambda fit: p.predict(fit, 5), "ugarchforecast(x"),
        (lambda fit: p.summary(fit), "print(x)"),
        (lambda fit: fit.matcoef, ".fit.matcoef"),
        (lambda fit: fit.sigam, "'sigma'"),
        (lambda fit: SPEC.fit(), "ugarchfit(x, data)"),
        (lambda fit: p.VaR(fit, alpha=0.01), "'p_loss'"),
        (lambda fit: p.ugarchforecast(fit, 5), "Did you mean n_ahead=5?"),
        (lambda fit: p.ugarchforecast(p.setfixed(SPEC, fit.coef()), 5), "n_ahead=5?"),
        (lambda fit: p.arfimaforecast(p.arfimafit(p.arfimaspec(FLAT), X), 5), "n_ahead=5?"),
        (lambda fit: p.ugarchboot(fit, 5), "n_ahead=5?"),
        (lambda fit: p.ugarchroll(SPEC, X, 100), "forecast_length"),
        (lambda fit: p.multiforecast(PAIR, 5), "n_ahead=5?"),
    ],
)
def test_habits_from_other_libraries(fit, action, advice):
    assert advice in said(action, fit)


def test_slips_of_the_keyboard():
    names = ["sigmaFor", "seriesFor", "iter_max", "alpha1", "alpha2"]
    guesses = {"sigmaFro": "sigmaFor", "series": "seriesFor", "max_iter": "iter_max"}
    for slip, meant in guesses.items():
        assert repr(meant) in suggestion(slip, names)
    assert suggestion("alph", names) == suggestion(3, names) == ""


def test_the_suggested_places_exist():
    for function, names in misplaced_options.ARGUMENTS.items():
        assert {*names.split()} <= inspect.signature(getattr(p, function)).parameters.keys()
    keys = {"solver_control": {*read_solver("gosolnp", None).options}}
    for function in filter(inspect.isfunction, (getattr(p, name) for name in p.__all__)):
        for name, argument in inspect.signature(function).parameters.items():
            if hasattr(argument.default, "keys"):
                keys.setdefault(name, set()).update(argument.default.keys())
    for name, options in misplaced_options.OPTIONS.items():
        assert {*options.split()} <= keys[name]
