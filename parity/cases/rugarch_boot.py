"""Bootstrapped forecasts, draw for draw."""

import numpy as np

from parity.cases.rugarch_fits import FLAT, PATH_OF_SOLVER
from parity.cases.rugarch_models import NO_VALUE
from parity.cases.rugarch_roll import nearly_fixed
from parity.examples import DATED, RETURNS, fixed_spec, regressors, sample_for, variance_model
from parity.harness import FIT, case, signatures

signatures("rugarch", "ugarchboot")
signatures("rugarch", "as_data_frame", of="uGARCHboot")

# The text shows this date.
DATE = ["indexT"]


def paths(r, boot):
    return [boot.fseries, boot.fsigma, boot.bcoef, r.printed(boot)]


@case("rugarch", ignore=NO_VALUE + DATE)
def every_slot_and_table(r):
    r.set_seed(1)
    spec, data = fixed_spec(r, "sGARCH"), DATED.iloc[:80]
    boot = r.ugarchboot(spec, data, "Partial", n_ahead=12, n_bootpred=20, out_sample=5)
    tables = [
        r.as_data_frame(boot, which=which, type=kind, qtile=[0.05, 0.5])
        for which in ("sigma", "series")
        for kind in ("raw", "q", "summary")
    ]
    return [boot, tables, r.printed(boot), r.runif(1)]


_SAMPLINGS = {
    "raw": {"sampling": "raw"},
    "kernel": {"sampling": "Kernel"},
    "spd": {"sampling": "spd"},
    "spd_mle": {"sampling": "spd", "spd_options": {"upper": 0.8, "lower": 0.15, "type": "mle"}},
    "spd_lower_alone": {"sampling": "spd", "spd_options": {"lower": 0.3, "kernel": "box"}},
}


@case("rugarch", options=_SAMPLINGS, length=[150, 1974])
def samplings(r, options, length):
    spec, seeds = fixed_spec(r, "gjrGARCH", "std"), np.arange(1, 13)
    sizes = {"n_ahead": 6, "n_bootpred": 10}
    return paths(
        r, r.ugarchboot(spec, RETURNS[:length], "partial", rseed=seeds, **sizes, **options)
    )


@case(
    "rugarch",
    model=["iGARCH", "eGARCH", "apARCH", "csGARCH", "ALLGARCH"],
    order={"first": (1, 1), "second": (2, 1)},
)
def partial_from_spec(r, model, order):
    r.set_seed(2)
    spec = fixed_spec(r, model, order=order)
    return paths(r, r.ugarchboot(spec, RETURNS[:100], "Partial", n_ahead=3, n_bootpred=4))


@case("rugarch")
def with_regressors(r):
    mean, pars = FLAT | {"external_regressors": regressors(60)}, {"mxreg1": 0.1, "mxreg2": -0.05}
    spec, future = fixed_spec(r, "sGARCH", mean=mean, pars=pars | {"mu": 0}), regressors(3)
    given = {"external_forecasts": {"mregfor": future}, "mexsimdata": [future, 2 * future]}
    sizes = {"n_ahead": 3, "n_bootpred": 2, "out_sample": 4, "rseed": [5, 6]}
    boot = r.ugarchboot(spec, RETURNS[:60], "Partial", **sizes, **given)
    return [*paths(r, boot), boot.model.modeldata.filtered_s]


@case("rugarch", tolerance=FIT, model=["sGARCH", "apARCH", "csGARCH", "realGARCH"])
def partial_from_fit(r, model):
    returns, own = sample_for(model, 200)
    fit = r.ugarchfit(nearly_fixed(r, model), r.nudged(returns), **own)
    r.set_seed(3)
    return paths(r, r.ugarchboot(fit, method="Partial", n_ahead=3, n_bootpred=5))


@case("rugarch", tolerance=FIT, ignore=NO_VALUE + PATH_OF_SOLVER + DATE, source=["fit", "spec"])
def full(r, source):
    data, sizes = r.nudged(DATED.iloc[:610]), {"n_ahead": 3, "n_bootfit": 2, "n_bootpred": 4}
    if source == "fit":
        fit = r.ugarchfit(r.ugarchspec(mean_model=FLAT), data, 10)
        boot = r.ugarchboot(fit, method="Full", rseed=np.arange(11, 17), **sizes)
    else:
        r.set_seed(4)
        spec = fixed_spec(r, "sGARCH", mean=FLAT, pars={"mu": 0.01})
        boot = r.ugarchboot(spec, data, "Full", "spd", out_sample=10, **sizes)
    known = boot.model.modeldata
    return [
        *paths(r, boot),
        [boot.model.seeds, boot.model.n_bootfit, boot.model.truecoef, r.runif(1)],
        [known.meanfit_x, known.meanfit_s, known.realized_x, known.filtered_s],
    ]


@case("rugarch", tolerance=FIT, model=["iGARCH", "gjrGARCH", "csGARCH", "TGARCH"])
def full_with_one_free_parameter(r, model):
    mean, pars = {"armaOrder": (1, 1)}, {"mu": 0.01, "ar1": 0.3, "ma1": -0.2}
    fit = r.ugarchfit(nearly_fixed(r, model, mean=mean, pars=pars), r.nudged(RETURNS[:200]))
    options = {"n_ahead": 2, "n_bootfit": 2, "n_bootpred": 3, "rseed": np.arange(1, 6)}
    made = []
    said = r.output(lambda: made.append(r.ugarchboot(fit, method="Full", verbose=True, **options)))
    return [*paths(r, made[0]), said]


@case("rugarch", tolerance=FIT)
def full_after_targeting(r):
    spec = r.ugarchspec(variance_model("sGARCH", variance_targeting=True), FLAT)
    options = {"n_ahead": 2, "n_bootfit": 2, "n_bootpred": 2, "rseed": np.arange(1, 5)}
    return paths(
        r, r.ugarchboot(r.ugarchfit(spec, r.nudged(RETURNS[:600])), method="Full", **options)
    )


@case("rugarch", tolerance=FIT)
def premium_for_risk(r):
    mean = {"archm": True, "armaOrder": (1, 0)}
    spec = nearly_fixed(r, mean=mean, pars={"mu": 0.01, "archm": 0.1, "ar1": 0.2})
    sizes = {"n_ahead": 3, "n_bootpred": 3, "rseed": [1, 2, 3]}
    fit = r.ugarchfit(spec, r.nudged(RETURNS[:200]))
    return paths(r, r.ugarchboot(fit, method="Partial", **sizes))


@case("rugarch", tolerance=FIT, method=["Partial", "Full"])
def long_memory(r, method):
    fit = r.ugarchfit(nearly_fixed(r, "fiGARCH"), r.nudged(RETURNS[:1010]))
    sizes = {"n_ahead": 2, "n_bootfit": 2, "n_bootpred": 2, "rseed": [1, 2, 3, 4]}
    return paths(r, r.ugarchboot(fit, method=method, **sizes))
