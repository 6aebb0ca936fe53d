"""Rolls. With one free parameter R's fits are quick, and stop where ours do."""

import re

from parity.cases.rugarch_fits import FLAT
from parity.cases.rugarch_models import NO_VALUE
from parity.examples import (
    DATED,
    FORMS,
    RETURNS,
    regressors,
    sample_for,
    variance_model,
    variance_pars,
)
from parity.harness import FIT, case, signatures
from pyrugarch._support.inputs.tables import label_text

signatures("rugarch", "ugarchroll")
signatures("rugarch", "report fpm as_data_frame quantile", of="uGARCHroll")

# Positions count from 0 here; `windows` compares them, and the dates.
SHIFTED = ["rollind", "noncidx", "index", "elapsed"]


def untimed(text):
    return re.sub(r"Elapsed: .*", "Elapsed:", text)


def nearly_fixed(r, model="sGARCH", distribution="norm", mean=None, pars=None, **variance):
    fixed = variance_pars(model) | FORMS[distribution] | ({"mu": 0.01} if pars is None else pars)
    del fixed["omega"]
    options = variance_model(model, **variance)
    return r.ugarchspec(options, mean or FLAT, distribution, fixed_pars=fixed)


def windows(r, roll):
    return r.twin(
        python=lambda x: [[each[0] + 1, each[-1] + 1] for each in x.model.rollind],
        r="function(x) lapply(x@model$rollind, range)",
    )(roll)


def tables(r, roll):
    return {
        "density": r.as_data_frame(roll),
        "VaR": r.as_data_frame(roll, which="VaR"),
        "coef": r.coef(roll),
        "text": untimed(r.printed(roll)),
    }


@case("rugarch", tolerance=FIT, ignore=NO_VALUE + SHIFTED)
def every_slot_and_method(r):
    spec, data = r.ugarchspec(mean_model=FLAT), r.nudged(DATED.iloc[:700])
    roll = r.ugarchroll(spec, data, forecast_length=200, refit_every=80, VaR_alpha=[0.01, 0.1])
    ends = r.twin(
        python=lambda x: [label_text(each.index) for each in x.coef()],
        r="function(x) sapply(coef(x), function(each) format(each$index))",
    )
    return tables(r, roll) | {
        "slots": roll,
        "ends": ends(roll),
        "convergence": r.convergence(roll),
        "quantile": r.quantile(roll, [0.025, 0.5]),
        "pit": r.pit(roll),
        "fpm": [r.fpm(roll), r.fpm(roll, summary=False)],
        "reports": [
            r.output(lambda: r.report(roll)),
            r.output(lambda: r.report(roll, "VaR", 0.1, 0.5)),
            r.output(lambda: r.report(roll, type="fpm")),
        ],
    }


_SCHEDULES = {
    "recursive": {"n_start": 150, "refit_every": 7},
    "moving": {"forecast_length": 10, "refit_every": 5, "refit_window": "moving"},
    "sized": {"n_start": 150, "refit_every": 6, "refit_window": "moving", "window_size": 100},
    "growing": {"n_start": 150, "refit_every": 4, "refit_window": "moving", "window_size": 155},
    "plain": {"n_start": 158, "refit_every": 1, "keep_coef": False, "calculate_VaR": False},
    "levels": {"n_start": 150, "refit_every": 8, "VaR_alpha": [0.005, 0.025, 0.07, 0.975]},
    "controls": {"n_start": 150, "refit_every": 8, "solver": "nlminb"}
    | {"fit_control": {"rec_init": 0.7, "fixed_se": 1}},
}


@case("rugarch", tolerance=FIT, ignore=SHIFTED, options=_SCHEDULES)
def schedules(r, options):
    roll = r.ugarchroll(nearly_fixed(r), r.nudged(RETURNS[:160]), **options)
    found = [roll.forecast, r.coef(roll), roll.model.loglik, windows(r, roll), r.fpm(roll, False)]
    return [*found, untimed(r.printed(roll))]


@case("rugarch", tolerance=FIT, ignore=SHIFTED)
def moving_window_holds_one_more(r):
    spec = r.ugarchspec(mean_model=FLAT | {"include_mean": False})
    options = {"refit_every": 1, "refit_window": "moving", "window_size": 400}
    roll = r.ugarchroll(spec, r.nudged(RETURNS[:403]), n_start=400, **options)
    return [r.coef(roll), windows(r, roll)]


_MODELS = {
    f"{model}-{distribution}": (model, distribution)
    for model, distribution in zip(
        ["iGARCH", "eGARCH", "gjrGARCH", "apARCH", "csGARCH", "fiGARCH", "TGARCH", "NAGARCH"],
        ["snorm", "std", "sstd", "ged", "sged", "nig", "jsu", "ghyp"],
        strict=True,
    )
}


@case("rugarch", tolerance=FIT, ignore=SHIFTED, kind=_MODELS)
def models(r, kind):
    mean, pars = {"armaOrder": (1, 1)}, {"mu": 0.01, "ar1": 0.3, "ma1": -0.2}
    spec = nearly_fixed(r, *kind, mean=mean, pars=pars)
    # R cannot forecast fiGARCH from fewer observations than it has lags.
    start = 1010 if kind[0] == "fiGARCH" else 150
    roll = r.ugarchroll(spec, r.nudged(DATED.iloc[: start + 6]), n_start=start, refit_every=4)
    return tables(r, roll) | {"report": r.output(lambda: r.report(roll, "fpm"))}


_MEANS = {
    "regressors": ({"external_regressors": regressors(156)}, {"mxreg1": 0.02, "mxreg2": -0.03}),
    "archm": ({"archm": True, "armaOrder": (1, 0)}, {"archm": 0.1, "ar1": 0.2}),
    "arfima": ({"arfima": True}, {"arfima": 0.2}),
}


@case("rugarch", tolerance=FIT, ignore=SHIFTED, mean=_MEANS)
def means(r, mean):
    pars = {"mu": 0.01, "vxreg1": 0.005} | mean[1]
    spec = nearly_fixed(r, mean=FLAT | mean[0], pars=pars, external_regressors=regressors(156, 1))
    options = {"refit_every": 3, "refit_window": "moving"}
    return tables(r, r.ugarchroll(spec, r.nudged(RETURNS[:156]), n_start=150, **options))


@case("rugarch", tolerance=FIT, ignore=SHIFTED, model=["realGARCH", "mcsGARCH"])
def measures(r, model):
    returns, own = sample_for(model, 180)
    r.set_seed(3)
    roll = r.ugarchroll(nearly_fixed(r, model), r.nudged(returns), 1, 16, refit_every=8, **own)
    found = tables(r, roll)
    if model == "realGARCH":
        found["likelihoods"] = [roll.model.loglik, roll.model.partial_loglik]
    return found


@case("rugarch", tolerance=FIT, ignore=NO_VALUE + SHIFTED)
def failure_and_resumption(r):
    data = r.nudged(DATED.iloc[:320])
    options = {"n_start": 300, "refit_every": 10, "solver_control": {"outer_iter": 1}}
    failed = r.ugarchroll(r.ugarchspec(mean_model=FLAT), data, solver="solnp", **options)
    return [failed, r.printed(failed), r.convergence(failed), r.resume(failed, solver="solnp")]
