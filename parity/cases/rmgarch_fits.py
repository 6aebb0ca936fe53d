"""DCC fits, with their two-step standard errors, and rolls."""

import numpy as np

from parity.cases.rmgarch_models import DATED, PERCENT, UNDATED, path_of
from parity.examples import regressors, variance_model
from parity.harness import FIT, case

FLAT = {"armaOrder": (0, 0)}
PAIR = DATED.iloc[1200:, [0, 3]]
NO_ERRORS = {"eval_se": False}
SERIES = [
    "R",
    "H",
    "Q",
    "stdresid",
    "scores",
    "log.likelihoods",
    "mu",
    "residuals",
    "sigma",
    "data",
]
# At the optimum, rounding decides whether some of R's runs report success.
VERDICT = ["convergence", "message", "timer"]


def plain(r, count, mean=FLAT, **variance):
    return r.multispec([r.ugarchspec(variance or None, mean)] * count)


def outcome(r, fit):
    return {"llh": r.likelihood(fit), "table": fit.mfit.matcoef, "H": r.last(r.rcov(fit))}


def without_time(r, fit):
    return r.printed(fit).partition("Elapsed")[0]


@case("rmgarch", tolerance=FIT)
def four_markets(r):
    fit = r.dccfit(
        r.dccspec(plain(r, 4)), r.nudged(PERCENT), fit_control=NO_ERRORS | {"scale": False}
    )
    return {"llh": r.likelihood(fit), "joint": r.coef(fit, "dcc"), "R": r.last(r.rcor(fit))}


@case("rmgarch", tolerance=FIT, ignore=UNDATED + SERIES)
def every_slot(r):
    # At the default step of 1e-8, rounding in the gradient moves FTSE's omega by 0.14%, on one side
    # or the other, and a nudge of the data is too small to show it.
    fit = r.dccfit(r.dccspec(plain(r, 4)), r.nudged(PERCENT), solver_control={"delta": 1e-6})
    return {
        "slots": fit,
        "text": without_time(r, fit),
        "criteria": r.infocriteria(fit),
        "joint": r.coef(fit, "dcc"),
        "forecast": r.dccforecast(fit, 3).mforecast.H,
        "path": path_of(r, r.dccsim(fit, 3, startMethod="sample", rseed=1)),
    }


@case(
    "rmgarch",
    tolerance=FIT,
    options={
        "mvt": {"distribution": "mvt"},
        "mvlaplace": {"distribution": "mvlaplace"},
        "aDCC": {"model": "aDCC", "distribution": "mvt"},
        "FDCC": {"model": "FDCC", "groups": (1, 2)},
        "FDCC_one_group": {"model": "FDCC"},
        "DCC12": {"dccOrder": (1, 2)},
        "DCC10": {"dccOrder": (1, 0)},
        "constant": {"dccOrder": (0, 0), "distribution": "mvt"},
        "fixed": {
            "distribution": "mvt",
            "fixed_pars": {"mshape": 9},
            "start_pars": {"dcca1": 0.01},
        },
        "VAR": {"VAR": True, "lag": 2},
    },
)
def joint_model(r, options):
    fit = r.dccfit(r.dccspec(plain(r, 2), **options), r.nudged(PAIR), out_sample=5)
    return outcome(r, fit) | {"text": without_time(r, fit)}


@case("rmgarch", tolerance=FIT, ignore=SERIES + VERDICT, model=["DCC", "FDCC"])
def targeted_margins(r, model):
    groups = {"groups": (1, 2)} if model == "FDCC" else {}
    spec = r.dccspec(plain(r, 2, variance_targeting=True), model=model, **groups)
    fit = r.dccfit(spec, r.nudged(PAIR))
    return {"fit": fit.mfit} | {name: fit.model[name] for name in ("mpars", "eidx")}


@case("rmgarch", tolerance=FIT)
def mixed_margins(r):
    specs = [
        r.ugarchspec(variance_model("eGARCH"), {"armaOrder": (1, 0)}, "std"),
        r.ugarchspec(variance_model("iGARCH"), FLAT, fixed_pars={"mu": 0.05}),
        r.ugarchspec(variance_model("NAGARCH"), FLAT | {"external_regressors": regressors(659, 1)}),
    ]
    fit = r.dccfit(r.dccspec(r.multispec(specs)), r.nudged(DATED.iloc[1200:, :3]))
    ahead = r.dccforecast(fit, 2, external_forecasts={"mregfor": regressors(2, 1)})
    tables = {name: fit.model[name] for name in ("mpars", "midx", "eidx")}
    return outcome(r, fit) | tables | {"forecast": ahead.mforecast}


@case("rmgarch", tolerance=FIT)
def decimals(r):
    return outcome(r, r.dccfit(r.dccspec(plain(r, 2)), r.nudged(PAIR / 100)))


@case("rmgarch", tolerance=FIT)
def realized_margins(r):
    measure = np.sqrt(0.05 + PAIR.pow(2).ewm(alpha=0.3).mean())
    spec = r.dccspec(plain(r, 2, model="realGARCH"))
    fit = r.dccfit(spec, r.nudged(PAIR), fit_control=NO_ERRORS, realizedVol=measure)
    r.set_seed(1)
    return outcome(r, fit) | {"plik": fit.mfit.plik, "H": r.dccforecast(fit, 2).mforecast.H}


@case(
    "rmgarch",
    tolerance=FIT,
    ignore=SERIES + VERDICT,
    solver={
        "nlminb": ("solnp", "nlminb"),
        "lbfgs": ("solnp", "lbfgs"),
        "gosolnp": ("solnp", "gosolnp"),
    },
)
def solvers(r, solver):
    control = {"rseed": 2, "n_sim": 50} if "gosolnp" in solver else {}
    return r.dccfit(r.dccspec(plain(r, 2)), r.nudged(PAIR), 0, solver, control, NO_ERRORS).mfit


@case("rmgarch", tolerance=FIT)
def given_first_steps(r):
    returns, margins = r.nudged(PAIR), plain(r, 2, FLAT | {"include_mean": False})
    var = r.varxfit(returns, 1, postpad="constant")
    first = r.multifit(margins, var.xresiduals)
    spec = r.dccspec(margins, VAR=True)
    return outcome(r, r.dccfit(spec, returns, fit=first, VAR_fit=var))


@case("rmgarch", tolerance=FIT, criterion=["AIC", "HQ", "SC", "FPE"])
def chosen_lag(r, criterion):
    outside = regressors(len(PERCENT), 1)
    spec = r.dccspec(
        plain(r, 2), True, lag_max=7, lag_criterion=criterion, external_regressors=outside
    )
    fit = r.dccfit(spec, r.nudged(PERCENT.iloc[:, 2:]), fit_control=NO_ERRORS)
    return {"llh": r.likelihood(fit), "varcoef": fit.model.varcoef, "counts": fit.model.modelinc}


@case("rmgarch", tolerance=FIT)
def fixed_joint_parameters(r):
    spec = r.dccspec(plain(r, 2), fixed_pars={"dcca1": 0.02, "dccb1": 0.95})
    return r.printed(r.dccfit(spec, r.nudged(PAIR), fit_control=NO_ERRORS))


@case("rmgarch", tolerance=FIT)
def constancy(r):
    return r.DCCtest(r.nudged(PERCENT), n_lags=2)


@case(
    "rmgarch",
    tolerance=FIT,
    ignore=[*UNDATED, "data", "rolllik"],
    options={
        "recursive": {"forecast_length": 9, "refit_every": 2},
        "moving": {"n_start": 650, "refit_every": 5, "refit_window": "moving"},
        "sized": {
            "forecast_length": 8,
            "refit_every": 4,
            "refit_window": "moving",
            "window_size": 500,
        },
    },
)
def roll(r, options):
    spec = r.dccspec(plain(r, 2), VAR="window_size" in options)
    result = r.dccroll(spec, r.nudged(PAIR), fit_control=NO_ERRORS, **options)
    names = "coef", "likelihood", "fitted", "sigma", "rcov", "rcor", "rshape"
    methods = {f"{name}()": getattr(r, name)(result) for name in names}
    return methods | {"model": result.model, "text": r.printed(result)}
