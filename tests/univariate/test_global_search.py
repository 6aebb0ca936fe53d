"""solver="global", "genetic" and "annealing", against SciPy's SLSQP from random starts."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from benchmarks.beyond_reference import best_of_random_starts
from parity.examples import MODELS, RETURNS, regressors, sample_for, variance_model
from pyrugarch import (
    ArgumentError,
    ConvergenceWarning,
    arfimafit,
    arfimaspec,
    coef,
    data,
    multifit,
    multispec,
    persistence,
    runif,
    set_seed,
    setbounds,
    setfixed,
    setstart,
    ugarchfilter,
    ugarchfit,
    ugarchroll,
    ugarchspec,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}
SPEC = ugarchspec(mean_model=FLAT)
STOCKS = np.log(data("EuStockMarkets")).diff().dropna()
QUICK = {
    "global": {},
    "genetic": {"rseed": 1, "population": 64, "generations": 80},
    "annealing": {"rseed": 1, "cooling": 0.85},
}


def test_global_is_as_good_as_random_starts_where_the_default_is_not():
    gains = []
    for name, first in (("DAX", 0), ("SMI", 400), ("CAC", 800), ("FTSE", 1200), ("CAC", 200)):
        x = STOCKS[name].to_numpy()[first : first + 250]
        found = ugarchfit(ugarchspec(), x, solver="global").likelihood()
        assert found > best_of_random_starts(ugarchspec(), x, 30) - 0.01
        gains.append(found - ugarchfit(ugarchspec(), x).fit.get("LLH", -np.inf))
    assert max(gains) > 1


@pytest.mark.parametrize("model", MODELS)
def test_global_is_never_below_the_default(model):
    spec, (returns, own) = ugarchspec(variance_model(model), FLAT), sample_for(model, 400)
    found = ugarchfit(spec, returns, solver="global", solver_control={"n_starts": 2}, **own)
    assert ugarchfit(spec, returns, **own).fit.get("LLH", -np.inf) - 1e-9 <= found.likelihood()
    assert np.abs(found.fit.z).max() < 10


@pytest.mark.parametrize(
    "options",
    [
        {"variance_model": {"garchOrder": (1, 0)}},
        {"variance_model": {"garchOrder": (0, 1)}},
        {"variance_model": {"garchOrder": (2, 2), "variance_targeting": True}},
        {"variance_model": {"external_regressors": regressors(400)}},
        {"mean_model": {"armaOrder": (2, 1), "external_regressors": regressors(400)}},
        {"mean_model": FLAT | {"archm": True, "arfima": True}},
        {"mean_model": FLAT, "fixed_pars": {"omega": 0.02, "alpha1": 0.1, "beta1": 0.8}},
        {"fixed_pars": {"ar1": 0.2, "alpha1": 0.5}, "distribution_model": "sstd"},
    ],
)
@pytest.mark.parametrize("solver", QUICK)
def test_every_kind_of_spec(options, solver):
    spec, control = (
        ugarchspec(**options),
        QUICK[solver] | ({"polish": True} if QUICK[solver] else {}),
    )
    found = ugarchfit(spec, RETURNS[:400], solver=solver, solver_control=control)
    assert found.likelihood() > ugarchfit(spec, RETURNS[:400]).fit.get("LLH", -np.inf) - 2


def test_a_sigma_of_zero_on_the_floor_of_the_density_is_no_optimum():
    spec, x = ugarchspec({"model": "apARCH"}, FLAT), np.random.default_rng(1).normal(size=300)
    false_peak = {"mu": 0, "omega": 1e-5, "alpha1": 0, "beta1": 0, "gamma1": 0, "delta": 0.02}
    assert ugarchfilter(setfixed(spec, false_peak), x).likelihood() > 10_000
    assert ugarchfit(setstart(spec, {"delta": 0.5}), x, solver="global").likelihood() < 0


@pytest.mark.parametrize("model", ["sGARCH", "eGARCH", "apARCH"])
def test_global_is_deterministic_and_free_of_units(model):
    spec, x = ugarchspec({"model": model}, FLAT), STOCKS["DAX"][300:1300]
    set_seed(1)
    first, again, percent = (ugarchfit(spec, x * unit, solver="global") for unit in (1, 1, 100))
    drawn = runif(1)
    set_seed(1)
    assert drawn == runif(1)
    assert_array_equal(coef(first), coef(again))
    assert first.likelihood() - 1000 * np.log(100) == pytest.approx(percent.likelihood(), abs=1e-3)


@pytest.mark.parametrize("solver", QUICK)
def test_each_reaches_rs_optimum_of_the_benchmark(solver):
    fit = ugarchfit(
        SPEC, RETURNS, solver=solver, solver_control={"rseed": 1} if QUICK[solver] else {}
    )
    assert fit.likelihood() == pytest.approx(-1106.5866, abs=1e-3)
    assert_array_equal(pickle.loads(pickle.dumps(fit)).fit.solver.sol.pars, coef(fit))


@pytest.mark.parametrize("solver", QUICK)
def test_bounds_and_stationarity_hold_where_they_bind(solver):
    spec = setbounds(ugarchspec({}, FLAT, "std"), {"shape": (2.5, 3.5), "mu": (0.01, 0.1)})
    fit = ugarchfit(spec, RETURNS, solver=solver, solver_control=QUICK[solver])
    assert 0.99 < persistence(fit) <= 0.999 + 1e-8
    assert 3.3 < coef(fit)["shape"] <= 3.5
    assert 0.01 <= coef(fit)["mu"] < 0.012


@pytest.mark.parametrize("solver", ["genetic", "annealing"])
def test_a_seed_repeats_a_search(solver):
    def run(rseed):
        control = QUICK[solver] | {"rseed": rseed}
        return coef(ugarchfit(SPEC, RETURNS[:200], solver=solver, solver_control=control)).tolist()

    assert run(1) == run(1) != run(2)
    set_seed(5)
    first = run(None)
    set_seed(5)
    assert first == run(None) != run(None)


@pytest.mark.parametrize("solver", QUICK)
def test_rolls_many_series_and_arfima(solver):
    options, x = {"solver": solver, "solver_control": QUICK[solver]}, 100 * STOCKS[300:700]
    single = ugarchfit(SPEC, x["SMI"], **options).likelihood()
    assert multifit(multispec([SPEC] * 4), x, **options).fit[1].likelihood() == single
    roll = ugarchroll(SPEC, 100 * STOCKS["SMI"][300:720], n_start=400, refit_every=10, **options)
    assert roll.model.loglik[0] == pytest.approx(single)
    mean = arfimafit(arfimaspec(FLAT), x["SMI"], **options)
    assert_allclose(coef(mean), [x["SMI"].mean(), x["SMI"].std(ddof=0)], atol=2e-3)


@pytest.mark.parametrize("solver", QUICK)
def test_an_empty_region_is_a_failure(solver):
    spec = setbounds(SPEC, {"alpha1": (0.6, 0.9), "beta1": (0.6, 0.9)})
    with pytest.warns(ConvergenceWarning, match="meets the constraints"):
        assert ugarchfit(spec, RETURNS[:200], solver=solver).convergence() == 1


def test_the_trace(capsys):
    control = {"generations": 3, "trace": 1}
    fit = ugarchfit(SPEC, RETURNS[:200], solver="genetic", solver_control=control)
    assert capsys.readouterr().out.endswith(f"Generation 3: log-likelihood {fit.fit.LLH:.4f}\n")


@pytest.mark.parametrize(
    ("solver", "control", "message"),
    [
        ("global", {"n_starts": 0}, "n_starts must be"),
        ("genetic", {"population": 1e9}, "past the limit"),
        ("genetic", {"elites": 200}, "limit of 199"),
        ("genetic", {"crossover_fraction": 2}, "from 0 to 1"),
        ("annealing", {"cooling": 1}, "between 0 and 1"),
        ("annealing", {"final_temperature": 5}, "must not be above"),
        ("annealing", {"rseed": "one"}, "rseed must be"),
    ],
)
def test_bad_controls(solver, control, message):
    with pytest.raises(ArgumentError, match=message):
        ugarchfit(SPEC, RETURNS[:200], solver=solver, solver_control=control)
