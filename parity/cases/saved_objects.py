"""Specs and fits that R saved, in `parity/saved`, opened on both sides."""

from pathlib import Path

from parity.cases.rugarch_fits import untimed
from parity.examples import RETURNS, later_days, regressors
from parity.harness import case
from pyrugarch import readRDS

FOLDER = Path(__file__).parents[1] / "saved"
FITS = ["sGARCH", "eGARCH", "iGARCH", "targeting", "fGARCH", "csGARCH", "fiGARCH", "realGARCH"]


def opened(r, name):
    return r.readRDS(str(FOLDER / f"{name}.rds"))


@case("rugarch", name=[*FITS, "mcsGARCH"])
def rugarch_fits(r, name):
    fit = opened(r, name)
    ahead, paths = {
        "sGARCH": ({"n_roll": 2}, {"mexsimdata": [regressors(5)]}),
        "realGARCH": ({"n_sim": 5}, {}),
        "mcsGARCH": [later_days(readRDS(FOLDER / "mcsGARCH.rds").sigma(), 1)] * 2,
    }.get(name, ({}, {}))
    r.set_seed(1)
    forecast = r.ugarchforecast(fit, n_ahead=3, **ahead)
    simulation = r.ugarchsim(fit, 5, startMethod="sample", rseed=2, **paths)
    return {
        "text": untimed(r.printed(fit)),
        "figures": [r.coef(fit), r.vcov(fit, robust=True), r.sigma(fit), r.persistence(fit)],
        "forecast": [r.sigma(forecast), r.fitted(forecast)],
        "simulation": [r.sigma(simulation), r.fitted(simulation)],
    }


@case("rugarch")
def rugarch_others(r):
    fixed, filtered = opened(r, "fixed_spec"), opened(r, "filter")
    return {
        "text": [r.printed(opened(r, n)) for n in ("fixed_spec", "free_spec", "filter", "failed")],
        "setters": r.setfixed(opened(r, "free_spec"), {"mu": 0}),
        "filter": [r.sigma(filtered), r.sigma(r.ugarchfilter(fixed, RETURNS[:260]))],
        "path": r.sigma(r.ugarchpath(fixed, 5, rseed=1)),
    }


@case("fGarch", since="4033.92")
def fgarch(r):
    fit, spec = opened(r, "garchFit"), opened(r, "garchSpec")
    r.set_seed(1)
    numbers = r.twin(python=lambda path: path.to_numpy(), r="as.vector")
    return {
        "figures": [r.coef(fit), r.volatility(fit), r.residuals(fit, True), r.predict(fit, 3)],
        "spec": [r.printed(spec), numbers(r.garchSim(spec, 5))],
    }


@case("tseries", name=["garch", "arma"])
def tseries(r, name):
    fit = opened(r, name)
    ahead = r.predict(fit, RETURNS[:20], genuine=True) if name == "garch" else None
    return {"text": [r.printed(fit), r.printed(r.summary(fit))], "ahead": ahead}
