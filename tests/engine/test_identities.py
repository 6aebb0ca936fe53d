"""What must hold of the recursions, whatever R says."""

import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pyrugarch
from parity.examples import MODELS, PLAIN_MODELS, RETURNS, fixed_spec, sample_for
from pyrugarch import ugarchfilter, ugarchforecast, ugarchpath
from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.mean import fractional_difference
from pyrugarch._engine.process import RecursionStart

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

SEEDED = settings(derandomize=True, max_examples=30, deadline=None, database=None)
NO_MEAN = {"armaOrder": (0, 0), "include_mean": False}


def sigma_of(model, **pars):
    return ugarchfilter(fixed_spec(pyrugarch, model, pars=pars), RETURNS[:200]).filter.sigma


NESTED = [
    ("gjrGARCH", {"gamma1": 0}, "sGARCH", {}),
    ("apARCH", {"omega": 0.012, "gamma1": 0, "delta": 2}, "sGARCH", {}),
    ("iGARCH", {}, "sGARCH", {"omega": 0.005, "alpha1": 0.15, "beta1": 0.85}),
    ("fiGARCH", {"omega": 0.012, "alpha1": 0.92, "beta1": 0.8, "delta": 0}, "sGARCH", {}),
    ("APARCH", {"omega": 0.03, "eta11": 0.15, "lambda": 1}, "TGARCH", {}),
    ("ALLGARCH", {"eta11": 0, "eta21": 0.3, "lambda": 2}, "NAGARCH", {}),
]


@pytest.mark.parametrize(("wide", "pars", "narrow", "narrow_pars"), NESTED)
def test_nested_models_coincide(wide, pars, narrow, narrow_pars):
    assert sigma_of(wide, **pars) == pytest.approx(sigma_of(narrow, **narrow_pars), rel=1e-12)


@SEEDED
@given(
    model=st.sampled_from([model for model in PLAIN_MODELS if model != "fiGARCH"]),
    distribution=st.sampled_from(["norm", "sstd"]),
    betas=st.integers(1, 2),
    seed=st.integers(0, 10**6),
)
def test_filtering_a_path_finds_its_sigma_again(model, distribution, betas, seed):
    spec = fixed_spec(pyrugarch, model, distribution, (1, betas))
    path = ugarchpath(spec, 3000, rseed=seed).path
    found = ugarchfilter(spec, path.seriesSim).filter.sigma
    assert found[-20:] == pytest.approx(path.sigmaSim[-20:, 0], rel=1e-6)


@pytest.mark.parametrize("model", ["sGARCH", "gjrGARCH", "eGARCH", "apARCH", "csGARCH", "fiGARCH"])
def test_rolling_one_step_forecasts_are_the_filter(model):
    spec = fixed_spec(pyrugarch, model, "std", (2, 2))
    forecast = ugarchforecast(spec, RETURNS[:300], 1, 19, 20)
    filtered = ugarchfilter(spec, RETURNS[:300], n_old=280)
    assert forecast.sigma().iloc[0].tolist() == pytest.approx(filtered.sigma().tolist()[280:])
    assert forecast.fitted().iloc[0].tolist() == pytest.approx(filtered.fitted().tolist()[280:])


def test_a_distant_forecast_is_the_mean_of_many_paths():
    spec = fixed_spec(pyrugarch, "gjrGARCH", mean=NO_MEAN)
    filtered = ugarchfilter(spec, RETURNS).filter
    past = {"presigma": filtered.sigma[-1], "preresiduals": filtered.residuals[-1]}
    paths = ugarchpath(spec, 10, m_sim=40_000, rseed=1, **past).path.sigmaSim
    expected = ugarchforecast(spec, RETURNS).sigma().to_numpy().ravel() ** 2
    assert (paths**2).mean(axis=1) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("model", MODELS)
def test_no_lane_depends_on_its_neighbours(model):
    returns, own = sample_for(model, 100)
    likelihood, points = near(ugarchfilter(fixed_spec(pyrugarch, model, "sstd"), returns, **own))
    points[3] = np.nan
    assert_sums_are_those_of_the_terms(likelihood, points)


@pytest.mark.parametrize("model", ["sGARCH", "iGARCH", "gjrGARCH"])
@pytest.mark.parametrize("shock", [1, 12, 17, 18, 19, 100])
def test_the_normal_shortcut_keeps_the_floors_of_faint_densities(model, shock):
    returns = np.tile(RETURNS, 3)
    returns[3000] = shock
    likelihood, points = near(ugarchfilter(fixed_spec(pyrugarch, model), returns))
    assert_sums_are_those_of_the_terms(likelihood, points)


def near(filtered):
    """The likelihood, and some points near the filter's parameters."""
    process, parameters = filtered._fixed_model.process, filtered._fixed_model.parameters
    rows = np.array([process.layout.row_of[name] for name in process.layout.included])
    sample, length = filtered._dataset.sample(), filtered._dataset.length
    likelihood = Likelihood(process, sample, RecursionStart(length, 0.0, length), parameters, rows)
    points = parameters.values[rows] * np.random.default_rng(1).uniform(0.9, 1, (11, len(rows)))
    return likelihood, points


def assert_sums_are_those_of_the_terms(likelihood, points):
    alone = [likelihood.negative_terms(point[np.newaxis]).sum() for point in points]
    assert likelihood.negative_values(points) == pytest.approx(alone, rel=1e-12, nan_ok=True)


@SEEDED
@given(d=st.floats(-0.5, 0.5), length=st.integers(1, 300))
def test_fractional_sums_undo_fractional_differences(d, length):
    x = RETURNS[:length]
    assert fractional_difference(fractional_difference(x, d), -d) == pytest.approx(x, abs=1e-12)


PROGRAM = """
import warnings, pyrugarch as r
from parity.examples import *
warnings.simplefilter("ignore")
mean = {"armaOrder": (1, 1), "arfima": True}
for model in ("sGARCH", "iGARCH", "eGARCH", "gjrGARCH", "apARCH", "ALLGARCH", "csGARCH", "fiGARCH",
              "realGARCH", "mcsGARCH"):
    returns, own = sample_for(model, 30)
    premium = {} if model in ("mcsGARCH", "sGARCH") else {"archm": 0.1}
    pars = {"mu": 0.01, "ar1": 0.3, "ma1": -0.2, "arfima": 0.1} | premium
    spec = fixed_spec(r, model, "norm", (2, 2), mean | {"archm": bool(premium)}, pars)
    r.set_seed(1)
    forecast = r.ugarchforecast(spec, returns, 3, 1, 10, trunclag=12, **own)
    filtered = r.ugarchfilter(spec, returns, trunclag=12, **own)
    print(filtered.likelihood(), *forecast.sigma().iloc[-1])
"""


def test_kernels_mean_the_same_in_the_interpreter(pytestconfig):
    def run(**variables):
        command, environment = [sys.executable, "-c", PROGRAM], os.environ | variables
        output = subprocess.check_output(command, env=environment, cwd=pytestconfig.rootpath)
        return [float(word) for word in output.split()]

    assert run(PYRUGARCH_INTERPRET="1") == pytest.approx(run(), rel=1e-10)
