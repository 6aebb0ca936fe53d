"""Every error names its cause."""

import numpy as np
import pandas as pd
import pytest

import pyrugarch
from parity.examples import DATED, RETURNS, fixed_spec, regressors, sample_for
from pyrugarch import (
    ArgumentError,
    ConvergenceError,
    DataError,
    coef,
    persistence,
    setbounds,
    sigma,
    ugarchfilter,
    ugarchfit,
    ugarchforecast,
    ugarchpath,
    ugarchsim,
    ugarchspec,
    uncvariance,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

X = RETURNS[:300]
FIXED = fixed_spec(pyrugarch, "sGARCH")
ENTRY_POINTS = {
    "fit": lambda x, **more: ugarchfit(ugarchspec(), x, **more),
    "filter": lambda x, **more: ugarchfilter(FIXED, x, **more),
    "forecast": lambda x, **more: ugarchforecast(FIXED, x, **more),
}


@pytest.fixture(scope="module")
def fit():
    return ugarchfit(ugarchspec(), X, out_sample=3)


BAD_DATA = {
    "leading gap": (DATED.cumsum().diff(), r"1 missing .* 1984-01-03 .*dropna"),
    "infinities": (np.r_[X, np.inf, -np.inf], r"2 missing .* position 300"),
    "decimal commas": (pd.Series(["0,12", "0,5"] * 100), "'0,12'"),
    "categories": (pd.Series(pd.Categorical([1, 2] * 100)), "category 1"),
    "constant": (np.ones(200), "constant: all 200"),
    "empty": ([], "empty"),
    "one value": ([0.1], "has 1 observation"),
    "a word": ("dem2gbp", "must be a list"),
    "huge": (X * 1e200, "Rescale"),
}


@pytest.mark.parametrize("entry", ENTRY_POINTS)
@pytest.mark.parametrize("kind", BAD_DATA)
def test_unusable_data(entry, kind):
    values, message = BAD_DATA[kind]
    with pytest.raises(DataError, match=message):
        ENTRY_POINTS[entry](values)


@pytest.mark.parametrize("entry", ENTRY_POINTS)
def test_out_sample_past_the_end(entry):
    with pytest.raises(DataError, match="out_sample is 300, and data has only 300"):
        ENTRY_POINTS[entry](X, out_sample=300)


def test_too_few_observations_for_the_parameters():
    with pytest.raises(DataError, match=r"out_sample \(295\) is too short: it has 5 .* 6 param"):
        ugarchfit(ugarchspec(), X, out_sample=295)


def test_a_sample_that_is_constant_before_its_held_out_end():
    with pytest.raises(DataError, match="constant"):
        ugarchfit(ugarchspec(), np.r_[np.zeros(200), X[:5]], out_sample=5)


@pytest.mark.parametrize("owner", ["mean_model", "variance_model"])
def test_regressors_that_do_not_line_up(owner):
    def fitted_with(values):
        return ugarchfit(ugarchspec(**{owner: {"external_regressors": values}}), DATED[:300])

    with pytest.raises(DataError, match=f"{owner} has 299 rows, and data has 300"):
        fitted_with(regressors(299))
    with pytest.raises(DataError, match=r"position 0 it has 1984-01-04, and data has 1984-01-03"):
        fitted_with(DATED[1:301].abs())
    with pytest.raises(DataError, match=r"1 missing .* position 7 of column 1"):
        fitted_with(np.where(np.arange(600).reshape(300, 2) == 15, np.nan, 1.0))


BAD_SPECS = [
    ({"variance_model": {"model": "egarch"}}, "'egarch'.*choices.*nearest valid name is 'eGARCH'"),
    ({"variance_model": {"model": "fGARCH"}}, "submodel None.*TGARCH"),
    ({"distribution_model": "sdt"}, "'sdt'.*choices.*'std'"),
    ({"variance_model": {"garchOrder": 1}}, "two whole numbers"),
    ({"variance_model": {"garchOrder": (1, -1)}}, "garchOrder must be a whole number"),
    ({"mean_model": {"armaOrder": (1.5, 0)}}, "armaOrder must be a whole number"),
    ({"mean_model": {"armaOrder": (10**9, 0)}}, "limit of 100"),
    ({"mean_model": {"include_mean": "no"}}, "include_mean must be True or False"),
    ({"mean_model": {"archex": 1}}, "archex .* there are 0"),
    ({"mean_model": (1, 1)}, "mean_model must be a dict"),
    ({"variance_model": {"variance_targeting": -1.0}}, "above 0"),
    ({"variance_model": {"model": "iGARCH", "garchOrder": (1, 0)}}, "needs a beta"),
    ({"variance_model": {"model": "fiGARCH", "garchOrder": (0, 1)}}, "both of garchOrder"),
    ({"variance_model": {"model": "fiGARCH", "variance_targeting": True}}, "no unconditional"),
    ({"variance_model": {"model": "mcsGARCH"}, "mean_model": {"archm": True}}, "archm"),
    ({"fixed_pars": {"mu": np.nan}}, "mu in fixed_pars must be a finite number"),
    ({"distribution_model": "std", "fixed_pars": {"shape": 2}}, "shape .* between 2 and inf"),
]


@pytest.mark.parametrize(("arguments", "message"), BAD_SPECS)
def test_bad_specs(arguments, message):
    with pytest.raises(ArgumentError, match=message):
        ugarchspec(**arguments)


BAD_FITS = [
    ({"solver": "solnpp"}, "'solnpp'.*hybrid.*'solnp'"),
    ({"solver_control": {"tol": -1}}, "tol must be above 0"),
    ({"solver": "gosolnp", "solver_control": {"n_sim": 1e12}}, "at most 10,000,000"),
    ({"fit_control": {"trunclag": 1e9}}, "limit of 100,000"),
    ({"numderiv_control": {"v": 3}}, "v must be 2"),
    ({"out_sample": -1}, "out_sample must be a whole number"),
]


@pytest.mark.parametrize(("arguments", "message"), BAD_FITS)
def test_bad_controls(arguments, message):
    with pytest.raises(ArgumentError, match=message):
        ugarchfit(ugarchspec(), X, **arguments)


def test_swapped_arguments():
    with pytest.raises(ArgumentError, match=r"takes a spec .* got ndarray"):
        ugarchfit(X, ugarchspec())
    with pytest.raises(ArgumentError, match="For a spec, use ugarchpath"):
        ugarchsim(FIXED)


@pytest.mark.parametrize("pair", [(0.5, 0.1), 0.3, (0, 1, 2), ("a", "b")])
def test_bad_bounds(pair):
    with pytest.raises(ArgumentError, match="alpha1"):
        setbounds(ugarchspec(), {"alpha1": pair})


@pytest.mark.parametrize(
    "call",
    [
        ugarchpath,
        persistence,
        uncvariance,
        lambda s: ugarchfilter(s, X),
        lambda s: ugarchforecast(s, X),
    ],
)
def test_free_parameters_are_named(call):
    spec = ugarchspec(fixed_pars={"mu": 0, "ar1": 0, "omega": 0.1, "alpha1": 0.1})
    with pytest.raises(ArgumentError, match="these are not: ma1, beta1"):
        call(spec)


@pytest.mark.parametrize("call", [ugarchforecast, ugarchsim, coef, sigma])
def test_a_fit_that_failed_says_what_to_try(call):
    failed = ugarchfit(ugarchspec(), X, solver_control={"outer_iter": 1})
    assert failed.convergence() == 1
    with pytest.raises(ConvergenceError, match=r'did not converge.*solver="hybrid"'):
        call(failed)


BAD_FORECASTS = [
    ({"n_ahead": 0}, "n_ahead must be a whole number, 1 or more"),
    ({"n_ahead": 10**12}, "limit of 1,000,000"),
    ({"n_ahead": 10**6, "n_roll": 10**3}, "limit of 100,000,000"),
    ({"n_roll": 4}, "n_roll is 4, but out_sample kept back only 3"),
]


@pytest.mark.parametrize(("arguments", "message"), BAD_FORECASTS)
def test_bad_forecasts(fit, arguments, message):
    with pytest.raises(ArgumentError, match=message):
        ugarchforecast(fit, **arguments)


BAD_SIMULATIONS = [
    ({"n_sim": 10**6, "m_sim": 10**6}, "limit of 100,000,000"),
    ({"startMethod": "samples"}, "nearest valid name is 'sample'"),
    ({"presigma": []}, "empty"),
    ({"presigma": -1}, "presigma must be above 0"),
    ({"rseed": "one"}, "rseed must be a finite number"),
    ({"n_sim": 5, "custom_dist": {"name": "sample", "distfit": np.ones((4, 1))}}, r"\(5, 1\)"),
    ({"custom_dist": {"name": "spd", "distfit": object()}}, "cannot draw from 'spd'"),
]


@pytest.mark.parametrize(("arguments", "message"), BAD_SIMULATIONS)
def test_bad_simulations(fit, arguments, message):
    with pytest.raises((ArgumentError, DataError), match=message):
        ugarchsim(fit, **arguments)


def test_future_regressors_of_the_wrong_shape():
    pars = {"vxreg1": 0.001, "vxreg2": 0.002}
    spec = fixed_spec(pyrugarch, "sGARCH", pars=pars, external_regressors=regressors(300))
    with pytest.raises(DataError, match=r"has 3 rows, and n_ahead \+ n_roll needs 10"):
        ugarchforecast(spec, X, external_forecasts={"vregfor": regressors(3)})
    with pytest.raises(DataError, match="has 1 columns, and the model has 2"):
        ugarchforecast(spec, X, external_forecasts={"vregfor": np.ones(10)})
    with pytest.raises(DataError, match=r"has 4 rows, and n_sim \+ n_start is 5"):
        ugarchpath(spec, 5, vexsimdata=[regressors(4)])


def test_a_path_needs_somewhere_to_start():
    explosive = fixed_spec(pyrugarch, "sGARCH", pars={"alpha1": 0.3})
    with pytest.raises(ArgumentError, match=r"no unconditional variance .* Give presigma"):
        ugarchpath(explosive, 5)
    assert np.isfinite(ugarchpath(explosive, 5, presigma=1).path.seriesSim).all()
    with pytest.raises(ArgumentError, match="needs omega"):
        ugarchpath(fixed_spec(pyrugarch, "sGARCH", variance_targeting=True))


def test_the_measure_of_realgarch():
    returns, own = sample_for("realGARCH", 100)
    spec, measure = fixed_spec(pyrugarch, "realGARCH"), own["realizedVol"]
    with pytest.raises(ArgumentError, match="needs realizedVol"):
        ugarchfilter(spec, returns)
    with pytest.raises(DataError, match="99 rows, and data has 100"):
        ugarchfilter(spec, returns, realizedVol=measure[1:])
    with pytest.raises(DataError, match="is 0 at position 0"):
        ugarchfilter(spec, returns, realizedVol=measure * 0)


def test_the_days_and_times_of_mcsgarch():
    returns, own = sample_for("mcsGARCH", 100)
    spec = fixed_spec(pyrugarch, "mcsGARCH")
    with pytest.raises(DataError, match="data on an index of dates"):
        ugarchfilter(spec, returns.to_numpy(), **own)
    with pytest.raises(DataError, match=r"no value for 1 day.* 2024-03-04"):
        ugarchfilter(spec, returns, DailyVar=own["DailyVar"][1:])
    with pytest.raises(DataError, match=r"no value for 2 day.* 2024-03-18 to 2024-03-19"):
        ugarchforecast(spec, returns, n_ahead=11, **own)
    with pytest.raises(ArgumentError, match="Use ugarchsim"):
        ugarchpath(spec)
