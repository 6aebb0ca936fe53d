"""ARFIMA models: specs, filters, forecasts, simulations and fits."""

import numpy as np
import pandas as pd

from parity.cases.rugarch_fits import PATH_OF_SOLVER, figures, untimed
from parity.examples import DATED, FORMS, RETURNS, regressors
from parity.harness import FIT, case, signatures

signatures("rugarch", "arfimaspec arfimafit arfimafilter arfimaforecast arfimasim arfimapath")
signatures("rugarch", "residuals vcov reduce uncmean", of="ARFIMAfit")
signatures("rugarch", "fpm", of="ARFIMAforecast")

LENGTH = 160
X = regressors(len(RETURNS))
# Unlike returns, these have a mean worth modelling.
SIZES = np.log(np.abs(RETURNS) + 0.05)

MEANS = {
    "constant": ({"armaOrder": (0, 0)}, {"mu": 0.02}),
    "none": ({"armaOrder": (0, 0), "include_mean": False}, {}),
    "arma11": ({}, {"mu": 0.02, "ar1": 0.4, "ma1": -0.2}),
    "ar3": ({"armaOrder": (3, 0)}, {"mu": 0.02, "ar1": 0.4, "ar2": -0.3, "ar3": 0.1}),
    "ma2": ({"armaOrder": (0, 2), "include_mean": False}, {"ma1": 0.3, "ma2": 0.2}),
    "regressors": (
        {"armaOrder": (2, 1), "external_regressors": X[:LENGTH]},
        {"mu": 0.02, "ar1": 0.4, "ar2": 0.1, "ma1": 0.2, "mxreg1": 0.1, "mxreg2": -0.2},
    ),
    "d": ({"armaOrder": (0, 0), "arfima": True}, {"mu": 0.02, "arfima": 0.3}),
    "ar_d": (
        {"armaOrder": (2, 0), "arfima": True},
        {"mu": 0, "ar1": 0.3, "ar2": 0.1, "arfima": 0.2},
    ),
    "arma_d": (
        {"armaOrder": (1, 2), "arfima": True, "external_regressors": X[:LENGTH, :1]},
        {"mu": 0.02, "ar1": 0.3, "ma1": -0.1, "ma2": 0.2, "arfima": 0.15, "mxreg1": 0.1},
    ),
}
# R cannot simulate a fractional mean without MA terms.
SIMULATED = {name: mean for name, mean in MEANS.items() if name not in ("d", "ar_d")}


def fixed_spec(r, mean, distribution="std"):
    options, pars = mean
    return r.arfimaspec(
        options, distribution, fixed_pars=pars | {"sigma": 0.5} | FORMS[distribution]
    )


def future(mean, rows):
    past = mean[0].get("external_regressors")
    return None if past is None else X[LENGTH : LENGTH + rows, : past.shape[1]]


def uncmean(r, holder):
    """R's has the name mu."""
    return r.twin(python=float, r="unname")(r.uncmean(holder))


def shown(r, result):
    return {"slots": result, "text": r.printed(result)}


@case("rugarch", mean=MEANS)
def specs(r, mean):
    free = r.arfimaspec(mean[0], "ghyp", start_pars={"sigma": 2, "skew": 0.1})
    changed = r.setbounds(
        r.setstart(r.setfixed(free, {"shape": 2}), {"skew": 0}), {"sigma": (1, 3)}
    )
    return [shown(r, free), changed, uncmean(r, fixed_spec(r, mean))]


@case("rugarch", ignore=["period"], mean=MEANS)
def filters(r, mean):
    result = r.arfimafilter(fixed_spec(r, mean), DATED.iloc[:LENGTH], 10, n_old=100)
    return shown(r, result) | {
        "series": [r.fitted(result), r.residuals(result), r.residuals(result, standardize=True)],
        "figures": [
            r.coef(result),
            r.likelihood(result),
            r.infocriteria(result),
            uncmean(r, result),
        ],
    }


@case("rugarch", distribution=list(FORMS))
def each_density(r, distribution):
    spec = fixed_spec(r, MEANS["arma11"], distribution)
    filtered, path = r.arfimafilter(spec, RETURNS), r.arfimapath(spec, 20, rseed=7)
    return [r.likelihood(filtered), r.fitted(path)]


@case("rugarch", ignore=["period"], mean=MEANS, shape={"ahead": (12, 0), "rolling": (1, 7)})
def forecasts(r, mean, shape):
    given = {"mregfor": future(mean, 20)}
    result = r.arfimaforecast(fixed_spec(r, mean), DATED.iloc[:LENGTH], *shape, 10, given)
    return shown(r, result) | {"fitted": r.fitted(result), "fpm": r.fpm(result)}


@case("rugarch", mean=SIMULATED, rseed={"one": 3, "each": (4, 5)})
def paths(r, mean, rseed):
    given = None if future(mean, 1) is None else [future(mean, 35), 2 * future(mean, 35)]
    result = r.arfimapath(fixed_spec(r, mean), 30, 5, 2, rseed=rseed, mexsimdata=given)
    return shown(r, result) | {"fitted": r.fitted(result)}


SHOCKS = RETURNS[:40].reshape(20, 2)
STARTS = {
    "past": {"prereturns": (1, -1, 2), "preresiduals": (0.5, 0.2, -1), "rseed": 1},
    "shocks": {"custom_dist": {"name": "sample", "distfit": SHOCKS, "type": "z"}},
    "residuals": {"custom_dist": {"name": "sample", "distfit": SHOCKS, "type": "res"}},
}


@case("rugarch", start=STARTS)
def given_starts(r, start):
    mean = {"armaOrder": (3, 1)}, MEANS["ar3"][1] | {"ma1": 0.4}
    return shown(r, r.arfimapath(fixed_spec(r, mean), 20, m_sim=2, **start))


@case("rugarch", mean={name: MEANS[name] for name in ("constant", "arma11", "ma2")})
def simulated_mean(r, mean):
    return r.uncmean(fixed_spec(r, mean), "simulation", n_sim=500, rseed=2)


FITTED = {
    **{name: options for name, (options, _) in MEANS.items() if name != "none"},
    "arma22": {"armaOrder": (2, 2)},
    "regressors": {"armaOrder": (1, 1), "external_regressors": X[:800]},
    "regression": {"armaOrder": (0, 0), "external_regressors": X[:800]},
    "no_intercept": {"armaOrder": (0, 0), "external_regressors": X[:800], "include_mean": False},
    "arma_d": {"armaOrder": (1, 1), "arfima": True},
}


def described(r, fit):
    return figures(r, fit) | {"text": untimed(r.printed(fit))}


@case("rugarch", tolerance=FIT, mean=FITTED)
def each_mean(r, mean):
    return described(r, r.arfimafit(r.arfimaspec(mean), r.nudged(SIZES[:800])))


@case("rugarch", tolerance=FIT)
def sigma_alone(r):
    """R loses the name of a lone parameter, and with it the printed tests."""
    return figures(r, r.arfimafit(r.arfimaspec(MEANS["none"][0]), r.nudged(SIZES[:800])))


@case("rugarch", tolerance=FIT, distribution=list(FORMS))
def each_distribution(r, distribution):
    """With ghst, R stops at a false maximum."""
    spec = r.arfimaspec({"armaOrder": (0, 1)}, distribution)
    return figures(
        r, r.arfimafit(spec, r.nudged(RETURNS[:600]), keep_false_maximum=distribution == "ghst")
    )


CONTROLS = {
    **{solver: {"solver": solver} for solver in ("hybrid", "nloptr")},
    # At rugarch's own step_min and factr, rounding decides whether R reports success.
    "nlminb": {"solver": "nlminb", "solver_control": {"step_min": 1}},
    "lbfgs": {"solver": "lbfgs", "solver_control": {"factr": 1e7}},
    "gosolnp": {"solver": "gosolnp", "solver_control": {"rseed": 3, "n_sim": 50}},
    "scale": {"fit_control": {"scale": 1}},
    "unconstrained": {"fit_control": {"stationarity": 0}},
    "steps": {"numderiv_control": {"hess_d": 0.01}, "out_sample": 100},
}


@case("rugarch", tolerance=FIT, control=CONTROLS)
def each_control(r, control):
    spec = r.arfimaspec({"armaOrder": (1, 1)})
    return figures(r, r.arfimafit(spec, r.nudged(SIZES[:500]), **control))


AWKWARD = {
    "near_zero": ({"armaOrder": (1, 0)}, RETURNS, {}),
    "unit_root": ({"armaOrder": (1, 0)}, np.cumsum(RETURNS[:900]), {}),
    "unit_root_of_two": ({"armaOrder": (2, 0)}, np.cumsum(RETURNS[:900]), {}),
    "decimals": ({}, RETURNS / 100, {}),
    "short": ({"armaOrder": (1, 0)}, SIZES[:40], {}),
    "scaled_regressors": (FITTED["regression"], 3 * SIZES[:800], {"scale": 1}),
}


@case("rugarch", tolerance=FIT, problem=AWKWARD)
def awkward_fits(r, problem):
    mean, series, control = problem
    # Slopes that are left in the scaled units are below least squares.
    options = {
        "fit_control": control,
        "keep_false_maximum": problem is AWKWARD["scaled_regressors"],
    }
    return figures(r, r.arfimafit(r.arfimaspec(mean), r.nudged(series), **options))


@case("rugarch", tolerance=FIT, fixed_se=[0, 1])
def some_fixed(r, fixed_se):
    spec = r.arfimaspec({"armaOrder": (2, 1)}, "std", {"ma1": -0.5, "sigma": 3}, {"ar2": 0})
    spec = r.setbounds(spec, {"shape": (3, 12)})
    fit = r.arfimafit(spec, r.nudged(SIZES[:500]), fit_control={"fixed_se": fixed_se})
    return described(r, fit) | {"spec": r.getspec(fit), "criteria": r.infocriteria(fit)}


DATED_SIZES = pd.Series(SIZES, DATED.index)


@case("rugarch", tolerance=FIT, ignore=["period", *PATH_OF_SOLVER])
def every_slot(r):
    fit = r.arfimafit(r.arfimaspec({"armaOrder": (1, 0)}), r.nudged(DATED_SIZES.iloc[:130]), 10)
    return {
        "slots": fit,
        "series": [r.fitted(fit), r.residuals(fit), r.residuals(fit, standardize=True)],
        "figures": [uncmean(r, fit), r.convergence(fit), r.vcov(fit), r.vcov(fit, robust=True)],
    }


@case(
    "rugarch",
    tolerance=FIT,
    mean={name: FITTED[name] for name in ("constant", "arma11", "arma_d")},
    start=["unconditional", "sample"],
)
def after_a_fit(r, mean, start):
    fit = r.arfimafit(r.arfimaspec(mean), r.nudged(DATED_SIZES.iloc[:1010]), 6)
    forecast = r.arfimaforecast(fit, n_ahead=5, n_roll=2)
    paths = r.arfimasim(fit, 15, m_sim=2, startMethod=start, rseed=(1, 2))
    return {
        "forecast": [forecast.forecast, r.printed(forecast)],
        "paths": [paths.simulation, paths.seed, r.fitted(paths), r.printed(paths)],
        "mean": r.uncmean(fit, "simulation", n_sim=300, rseed=1),
    }


@case("rugarch", tolerance=FIT)
def reduced(r):
    fit = r.arfimafit(r.arfimaspec({"armaOrder": (5, 0)}), r.nudged(SIZES[:500]))
    return figures(r, r.reduce(fit, pvalue=0.05))


@case("rugarch", ignore=["period"])
def all_fixed(r):
    return shown(r, r.arfimafit(fixed_spec(r, MEANS["arma11"]), DATED.iloc[:50]))
