"""A fit below the constant variance that it contains goes on to the maximum, and says so."""

import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize

import pyrugarch as p
from pyrugarch import ConvergenceWarning, DataWarning, FalseMaximumWarning

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}
DEM = p.data("dem2gbp").to_numpy().ravel()
EUROPE = np.log(p.data("EuStockMarkets")).diff().dropna()
ARCH = p.ugarchspec({"garchOrder": (1, 0)}, FLAT)
STUDENT = p.ugarchspec(None, FLAT, "std")
VOLUME = np.exp(0.3 * np.random.default_rng(1).normal(size=len(DEM)))
# With a regressor this large, R never leaves its start, whatever the rounding.
STALLED = p.ugarchspec(None, FLAT | {"external_regressors": 1e7 * VOLUME})


def constant_variance(x):
    return -len(x) * (np.log(2 * np.pi * np.var(x)) + 1) / 2


def arch_maximum(x):
    """By a plain formula and SciPy, on standardised data."""
    z = x / x.std()

    def negative(pars):
        squares = (z - pars[0]) ** 2
        h = np.append(squares.mean(), pars[1] + pars[2] * squares[:-1])
        return np.sum(np.log(2 * np.pi * h) + squares / h) / 2

    found = minimize(negative, [0, 0.8, 0.2], bounds=[(None, None), (1e-6, None), (0, 0.999)])
    return -found.fun - len(x) * np.log(x.std())


def test_the_first_model_of_a_course():
    with pytest.warns(FalseMaximumWarning, match=r"-1311\.10.*-1206\.57.*keep_false_maximum"):
        fit = p.ugarchfit(ARCH, DEM)
    assert fit.likelihood() == pytest.approx(arch_maximum(DEM), abs=1e-3)
    assert fit.convergence() == 0
    assert np.isfinite(fit.fit.robust_se_coef).all()
    np.testing.assert_array_equal(fit.fit.solver.sol.pars, fit.coef())


def test_the_keyword_keeps_where_r_stops():
    with pytest.warns(FalseMaximumWarning, match="mean nothing"):
        fit = p.ugarchfit(ARCH, DEM, keep_false_maximum=True)
    assert fit.coef()["mu"] == pytest.approx(1.64, abs=0.01)


@pytest.mark.parametrize("unit", [1, 100])
@pytest.mark.parametrize("name", EUROPE.columns)
def test_no_arch_fit_ends_below_a_constant_variance(name, unit):
    for first in range(0, 1200, 150):
        x = unit * EUROPE[name].to_numpy()[first : first + 650]
        fit = p.ugarchfit(ARCH, x, solver="hybrid")
        assert fit.likelihood() > constant_variance(x) - 0.011


def test_a_stop_on_a_slope_keeps_rs_number_and_warns():
    with pytest.warns(ConvergenceWarning, match="stopped short.*global"):
        fit = p.ugarchfit(STUDENT, DEM, solver="nlminb", solver_control={"rel_tol": 0.05})
    assert p.ugarchfit(STUDENT, DEM, solver="global").likelihood() > fit.likelihood() + 1


def test_a_short_stop_is_seen_even_if_the_hessian_is_singular():
    spec, dollars = p.ugarchspec(None, FLAT), 1e6 * EUROPE["DAX"]
    with pytest.warns(ConvergenceWarning, match="stopped short.*scale=1"):
        fit = p.ugarchfit(spec, dollars)
    assert p.ugarchfit(spec, dollars, fit_control={"scale": 1}).likelihood() > fit.likelihood() + 1


def test_a_likelihood_that_rests_on_rs_floor_is_pointed_out():
    x = np.r_[DEM[:1500], -60, DEM[1500:]]
    with pytest.warns(p.KnownFaultWarning, match="return at 1500 is .* sigmas out"):
        p.ugarchfit(ARCH.setbounds({"omega": (0.01, 0.5)}), x, keep_false_maximum=True)


def test_an_ordinary_fit_is_left_alone():
    with warnings.catch_warnings():
        warnings.simplefilter("error", ConvergenceWarning)
        fit = p.ugarchfit(STUDENT, DEM)
    assert fit.coef().equals(p.ugarchfit(STUDENT, DEM, keep_false_maximum=True).coef())


@pytest.mark.parametrize("solver", ["solnp", "hybrid", "nlminb", "global"])
@pytest.mark.parametrize("equation", ["mean_model", "variance_model"])
@pytest.mark.parametrize("size", [1e7, 1e10])
def test_the_unit_of_a_regressor_does_not_change_the_fit(size, equation, solver):
    def fitted(column, solver):
        options = {"mean_model": FLAT, "variance_model": {}}
        options[equation] = options[equation] | {"external_regressors": column}
        return p.ugarchfit(p.ugarchspec(**options), DEM, solver=solver).likelihood()

    assert fitted(size * VOLUME, solver) == pytest.approx(fitted(VOLUME, "global"), abs=0.01)


def test_a_slope_beyond_the_default_bounds_is_found():
    spec = p.ugarchspec(None, FLAT | {"external_regressors": 1e-6 * VOLUME})
    with pytest.warns(ConvergenceWarning, match="mxreg1 starts at .* outside its bounds"):
        fit = p.ugarchfit(spec, DEM)
    assert fit.likelihood() == pytest.approx(p.ugarchfit(STALLED, DEM).likelihood(), abs=0.01)


def test_a_fit_that_a_regressor_holds_back_keeps_rs_number_and_warns():
    spec = p.ugarchspec({"external_regressors": 100 * VOLUME}, FLAT)
    with pytest.warns(ConvergenceWarning, match="below the maximum.*vxreg1"):
        fit = p.ugarchfit(spec, DEM / 100)
    assert p.ugarchfit(spec, DEM / 100, solver="global").likelihood() > fit.likelihood() + 1


@pytest.mark.parametrize(
    ("model", "distribution"),
    [("gjrGARCH", "std"), ("eGARCH", "norm"), ("iGARCH", "norm"), ("csGARCH", "norm")],
)
def test_other_models_go_on_too(model, distribution):
    def fitted(column, **options):
        mean = FLAT | {"external_regressors": column}
        return p.ugarchfit(p.ugarchspec({"model": model}, mean, distribution), DEM, **options)

    with pytest.warns(FalseMaximumWarning):
        fit = fitted(1e8 * VOLUME)
    assert fit.likelihood() > fitted(VOLUME).likelihood() - 0.01


def test_estimates_left_in_scaled_units_are_a_false_maximum():
    spec = p.ugarchspec({"model": "iGARCH"}, FLAT)
    with pytest.warns(FalseMaximumWarning):
        fit = p.ugarchfit(spec, DEM / 100, fit_control={"scale": 1})
    expected = p.ugarchfit(spec, DEM).likelihood() + len(DEM) * np.log(100)
    assert fit.likelihood() == pytest.approx(expected, abs=0.01)


def _dcc():
    pair = pd.DataFrame({"a": DEM, "b": np.roll(DEM, 1) + DEM})
    return p.dccspec(p.multispec([STALLED] * 2)), pair


FITS_OF_MANY = {
    "roll": lambda **k: p.ugarchroll(STALLED, DEM, 1, 20, refit_every=10, **k).model.loglik.sum(),
    "multifit": lambda **k: sum(
        p.multifit(p.multispec([STALLED] * 2), _dcc()[1], **k).likelihood()
    ),
    "dccfit": lambda **k: p.dccfit(*_dcc(), **k).likelihood(),
    "dccroll": lambda **k: p.dccroll(*_dcc(), 1, 10, 10, **k).likelihood().sum(),
    "comparison": lambda **k: p.garch_comparison(
        DEM, "sGARCH", "norm", mean_model={"external_regressors": 1e7 * VOLUME}, solver="solnp", **k
    ).best.likelihood(),
}


@pytest.mark.parametrize("name", FITS_OF_MANY)
def test_whatever_fits_obeys_the_rule_and_the_keyword(name):
    assert FITS_OF_MANY[name]() > FITS_OF_MANY[name](keep_false_maximum=True) + 100


def test_refits_of_simulated_series_obey_the_rule():
    fit = p.ugarchfit(ARCH, DEM)
    estimates = p.ugarchdistribution(fit, m_sim=12, rseed=1).as_data_frame()
    assert (estimates["mu"].abs() < 0.05).all()


def test_the_new_keyword_spoils_no_abbreviation():
    roll = p.ugarchroll(STUDENT, DEM, forecast_length=10, keep=False)
    assert roll.model["keep.coef"] is False


def test_arfima_goes_on():
    spec = p.arfimaspec({"armaOrder": (0, 0), "external_regressors": 1e8 * VOLUME})
    residuals = DEM - np.polyval(np.polyfit(VOLUME, DEM, 1), VOLUME)
    fit = p.arfimafit(spec, DEM, fit_control={"scale": 1})
    assert fit.likelihood() == pytest.approx(constant_variance(residuals), abs=0.011)


def test_tseries_goes_on():
    start = [500.0, 0.0, 0.999]
    options = {"start": start, "trace": False, "reltol": 0.09}
    with pytest.warns(FalseMaximumWarning, match="constant variance"):
        fit = p.garch(DEM, **options)
    assert fit.n_likeli == pytest.approx(p.garch(DEM, trace=False).n_likeli, abs=0.01)
    assert p.garch(DEM, keep_false_maximum=True, **options).n_likeli > fit.n_likeli + 100


def test_fgarch_goes_on():
    options = {"trace": False, "algorithm": "lbfgsb", "control": {"xscale": False}}
    formula, x = "~ arma(1, 1) + garch(1, 0)", DEM * 1e-4
    with pytest.warns(FalseMaximumWarning, match="constant variance"):
        fit = p.garchFit(formula, x, **options)
    assert fit.fit.llh == pytest.approx(p.garchFit(formula, x, trace=False).fit.llh, abs=0.01)
    kept = p.garchFit(formula, x, keep_false_maximum=True, **options)
    assert -kept.fit.llh < constant_variance(x)


def test_bekk_goes_on():
    pair = (EUROPE - EUROPE.mean())[["DAX", "FTSE"]].iloc[-700:]
    with pytest.warns(FalseMaximumWarning, match="constant covariance"):
        fit = p.BEKK(pair, method="Nelder-Mead")
    further = p.BEKK(pair, params=fit.estimation.par, maxit=2000)
    assert fit.estimation.value == pytest.approx(further.estimation.value, abs=0.01)
    assert np.isfinite(fit["asy.se.coef"]).all()
    kept = p.BEKK(pair, method="Nelder-Mead", keep_false_maximum=True)
    assert kept.estimation.value > fit.estimation.value + 100


def test_the_joint_step_of_dcc_reaches_constant_correlations():
    margins, pair = p.multispec([p.ugarchspec(None, FLAT)] * 2), 100 * EUROPE[["DAX", "FTSE"]]
    spec = p.dccspec(margins, start_pars={"dcca1": 0.7, "dccb1": 0.5})
    with pytest.warns(FalseMaximumWarning, match="constant correlations"):
        fit = p.dccfit(spec, pair, solver=("solnp", "nlminb"))
    best = p.dccfit(p.dccspec(margins), pair)
    assert fit.likelihood() == pytest.approx(best.likelihood(), abs=0.01)


@pytest.mark.parametrize(
    ("name", "bounds"), [("shape", (5, 30)), ("alpha1", (0.2, 0.3)), ("beta1", (0, 0.7))]
)
@pytest.mark.parametrize("solver", ["solnp", "nlminb", "global"])
def test_bounds_that_exclude_the_start(name, bounds, solver):
    fit = p.ugarchfit(STUDENT.setbounds({name: bounds}), DEM, solver=solver)
    nearest = min(bounds, key=lambda bound: abs(bound - p.ugarchfit(STUDENT, DEM).coef()[name]))
    on_bound = p.ugarchfit(STUDENT.setfixed({name: nearest}), DEM, solver="global")
    assert bounds[0] <= fit.coef()[name] <= bounds[1]
    assert fit.likelihood() > on_bound.likelihood() - 0.01


def test_a_start_outside_its_bounds_is_named():
    spec = STUDENT.setbounds({"shape": (5, 30)}).setstart({"shape": 3})
    with pytest.warns(ConvergenceWarning, match="shape starts at 3, outside its bounds"):
        assert p.ugarchfit(spec, DEM).coef()["shape"] == pytest.approx(5, abs=1e-3)


def test_bounds_are_in_the_units_of_the_data_even_if_those_are_scaled():
    spec = STUDENT.setbounds({"omega": (2e-6, 1e-5), "mu": (1e-4, 1e-3)})
    with pytest.warns(p.BoundaryWarning, match=r"omega \(2e-06\)"):
        fit = p.ugarchfit(spec, DEM / 100, fit_control={"scale": 1})
    np.testing.assert_allclose(fit.coef()[["mu", "omega"]], [1e-4, 2e-6], rtol=1e-2)


def test_bounds_stay_in_force_wherever_a_spec_is_reused():
    spec = STUDENT.setbounds({"shape": (6, 30)})
    fit = pickle.loads(pickle.dumps(p.ugarchfit(spec, DEM)))
    pair = pd.DataFrame({"a": DEM, "b": np.roll(DEM, 1) + DEM})
    shapes = [
        p.ugarchfit(fit.getspec(), DEM).coef()["shape"],
        fit.reduce().coef()["shape"],
        *p.ugarchdistribution(fit, n_sim=500, m_sim=6, rseed=1).as_data_frame()["shape"],
        *p.ugarchboot(fit, method="Full", n_bootfit=3, n_bootpred=2).bcoef["shape"],
        p.dccfit(p.dccspec(p.multispec([spec] * 2)), pair).coef()["[a].shape"],
    ]
    assert min(shapes) >= 6


def _weekdays():
    days = pd.bdate_range("2001-01-01", periods=len(DEM))
    return pd.get_dummies(days.day_name(), dtype=float)[list(days.day_name()[:5])]


@pytest.mark.parametrize("equation", ["mean_model", "variance_model"])
def test_redundant_columns_are_named(equation):
    spec = p.ugarchspec(**{equation: {"external_regressors": _weekdays()}})
    with pytest.warns(DataWarning, match=r"'Friday'\) is a combination of the constant.*'Monday'"):
        p.ugarchfit(spec, DEM)


def test_a_repeated_or_empty_column_is_named_in_a_roll():
    columns = pd.DataFrame({"v": VOLUME, "twice": 2 * VOLUME, "later": 0.0})
    spec = p.ugarchspec(None, FLAT | {"external_regressors": columns})
    with pytest.warns(
        DataWarning, match=r"'twice'\) is a combination of mxreg1.*'later'\) is zero"
    ):
        p.ugarchroll(spec, DEM, forecast_length=10)


@pytest.mark.parametrize("change", [{"include_mean": False}, {"archex": 5}])
def test_columns_that_are_not_redundant_pass(change):
    spec = p.ugarchspec(None, FLAT | {"external_regressors": _weekdays()} | change)
    with warnings.catch_warnings():
        warnings.simplefilter("error", DataWarning)
        assert p.ugarchfit(spec, DEM).convergence() == 0
