import os
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import pyrugarch as p
from parity.examples import DATED, RETURNS
from parity.harness.cases import r_version_of
from tests.specimens import SPECIMENS, bekk_fit, dcc_fit

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

X = RETURNS[:500]
FLAT = {"armaOrder": (0, 0)}
PARS = {"mu": 0, "omega": 0.01, "alpha1": 0.1, "beta1": 0.8}


def fit():
    return p.ugarchfit(p.ugarchspec(mean_model=FLAT), DATED[:500], 5)


def path_in_mid_stream():
    p.set_seed(4)
    p.rnorm(7)
    return p.ugarchpath(p.setfixed(p.ugarchspec(mean_model=FLAT), PARS), 5, m_sim=2)


def simulation_from_a_seed():
    spec = p.garchSpec({"beta": 0.7}, np.ones((1, 3)))
    p.set_seed(-9)
    return p.garchSim(spec, 5)


def spread():
    returns = 100 * np.log(p.data("EuStockMarkets")).diff().dropna()
    return p.garchFit("2 * (SMI - DAX) ~ garch(1, 1)", returns[:500], trace=False)


RESULTS = {
    "rugarch": {
        "spec": lambda: p.ugarchspec({"model": "eGARCH"}, distribution="sstd"),
        "fit": fit,
        "forecast": lambda: p.ugarchforecast(fit(), n_ahead=2, n_roll=1),
        "simulation": lambda: p.ugarchsim(fit(), 9, rseed=1),
        "path": path_in_mid_stream,
        "unpickled": lambda: pickle.loads(pickle.dumps(path_in_mid_stream())),
    },
    "fGarch": {
        "fit": lambda: p.garchFit("~ garch(1, 1)", "dem2gbp", trace=False),
        "columns": spread,
        "forecast": lambda: p.predict(p.garchFit(data=list(X), trace=False), 3),
        "simulation": simulation_from_a_seed,
    },
    "tseries": {
        "fit": lambda: p.garch(DATED[:500], control=p.garch_control(trace=False)),
        "test": lambda: p.adf_test(pd.DataFrame({"x": X})),
    },
}
EVERY_RESULT = pytest.mark.parametrize(
    ("package", "make"),
    [
        pytest.param(package, make, id=f"{package}-{name}")
        for package, makers in RESULTS.items()
        for name, make in makers.items()
    ],
)


def require(package):
    if not r_version_of(package):
        pytest.skip(f"needs R, rpy2 and the R package {package}")


@EVERY_RESULT
def test_r_agrees(package, make):
    require(package)
    table = p.verify(make())
    assert table, table
    assert list(table)[:5] == ["python", "R", "difference", "tolerance", "agrees"]


@pytest.mark.parametrize(
    ("package", "name"), [(package, name) for package in SPECIMENS for name in SPECIMENS[package]]
)
def test_r_agrees_on_every_class(package, name):
    require(package)
    table = p.verify(SPECIMENS[package][name]())
    assert table, table


@EVERY_RESULT
def test_the_code_gives_the_same_in_r(package, make):
    require(package)
    from pyrugarch.interop import flatten, quantities, r_side

    result, r = make(), r_side.RSide()
    with r.unobtrusive():
        theirs = r_side.RValue(r_side.from_source(f"local({{\n{p.to_r_code(result)}\n}})"))
    quantity = quantities.quantities_of(result)[:2][-1]
    (ours,), (expected,) = (
        flatten.flatten(quantities.read(*pair, quantity)).values()
        for pair in ((p, result), (r, theirs))
    )
    np.testing.assert_allclose(ours.values.ravel(), expected.values.ravel(), rtol=5e-3)


def test_a_wrong_number_fails_and_is_shown():
    require("fGarch")
    path = simulation_from_a_seed()
    path.iloc[3] *= 1.000001
    table = p.verify(path)
    assert not table
    assert table.iloc[0][["position", "python"]].tolist() == [3, path.to_numpy().ravel()[3]]


def test_verifying_leaves_both_random_streams_alone():
    require("fGarch")
    from pyrugarch.interop.r_side import from_source

    path, draw = simulation_from_a_seed(), from_source("function() runif(1)")

    def next_draws(between):
        p.set_seed(1)
        from_source("set.seed")(1)
        between()
        return p.runif(1).item(), draw()[0]

    assert next_draws(lambda: p.verify(path)) == next_draws(lambda: None)


def test_text_reaches_r_as_text(tmp_path):
    require("fGarch")
    title = f'"); file.create("{tmp_path}/ran"); ("\\'
    result = p.garchFit(data=X, trace=False, title=title, description="x ~ stop()")
    assert p.verify(result)
    from pyrugarch.interop.r_side import from_source

    assert from_source(f"local({{\n{p.to_r_code(result)}\n}})@title")[0] == title
    assert not list(tmp_path.iterdir())


def test_the_record_is_of_the_data_as_they_were():
    x = X.copy()
    result = p.garch(x, trace=False)
    code = p.to_r_code(result)
    x[:] = 0
    assert p.to_r_code(result) == code == p.to_r_code(pickle.loads(pickle.dumps(result)))
    assert f"x <- c({X[0]}, {X[1]}," in code


def test_the_code_names_a_seed_that_was_just_set():
    lines = p.to_r_code(simulation_from_a_seed()).split("\n")
    assert lines[-2:] == ["set.seed(-9)", "sim <- garchSim(spec = spec, n = 5)"]


@pytest.mark.parametrize("function", [p.verify, p.to_r_code])
def test_what_r_cannot_repeat_is_named(function):
    with pytest.raises(p.ArgumentError, match="ndarray has no record of a call"):
        function(X)
    spec = p.ugarchspec(mean_model=FLAT, fixed_pars=PARS)
    with pytest.raises(p.ArgumentError, match="no solver 'global'"):
        function(p.ugarchfit(p.ugarchspec(mean_model=FLAT), X, solver="global"))
    custom = {"name": lambda n, distfit: np.ones(n), "distfit": 1}
    with pytest.raises(p.ArgumentError, match="was given a function"):
        function(p.ugarchpath(spec, 3, custom_dist=custom))
    with pytest.raises(p.ArgumentError, match=r"nothing like VaR\(\)"):
        function(p.VaR(fit()))
    with pytest.raises(p.ArgumentError, match=r"nothing like forecastBEKK\(\)"):
        function(p.forecastBEKK(bekk_fit()))
    with pytest.raises(p.ArgumentError, match="nothing like as_published=True"):
        function(p.dccsim(dcc_fit(), 2, startMethod="sample", as_published=True))


def test_a_switch_of_ours_that_is_off_is_left_out():
    assert "exact" not in p.to_r_code(p.confint(fit(), exact=False))


@pytest.mark.parametrize(
    ("absent", "advice"),
    [("rpy2", "pip install"), ("rpy2.rinterface", "Install R")],
)
def test_without_r_it_says_what_to_install(absent, advice):
    program = (
        f"import sys, pyrugarch as p; sys.modules[{absent!r}] = None; p.verify(p.ugarchspec())"
    )
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, env=os.environ
    )
    assert "RUnavailableError" in run.stderr
    assert advice in run.stderr


def test_without_the_package_it_says_what_to_install(monkeypatch):
    require("base")
    monkeypatch.setattr("pyrugarch.interop.r_side.installed_version", lambda name: None)
    with pytest.raises(p.RUnavailableError, match=r'install.packages\("rugarch"\)'):
        p.verify(p.ugarchspec())
