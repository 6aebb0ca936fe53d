"""`garchFit`: where its solvers stop, its slots, and what it prints."""

import inspect
import re

import numpy as np

from parity.harness import FIT, case, signatures
from pyrugarch.datasets import data

RETURNS = np.ravel(data("dem2gbp"))
SHORT = RETURNS[:500]
INDICES = 100 * np.log(data("EuStockMarkets")).diff().iloc[1001:1401].reset_index(drop=True)

# The last steps of a search are decided by rounding, and so is the verdict on them.
SOLVER_RECORD = ["iterations", "evaluations", "counts", "message", "convergence"]

signatures("fGarch", "garchFit garchFitControl garchKappa absMoments garchSpec garchSim")
signatures("fGarch", "coef fitted formula residuals volatility update summary", of="fGARCH")
signatures("fGarch", "predict VaR ES tsdiag", of="fGARCH", since="4033.92")


def fit_of(r, formula="~ garch(1, 1)", data=SHORT, **options):
    return r.garchFit(formula, data=r.nudged(data), trace=False, description="none", **options)


def without_address(text):
    """R prints where in its memory the formula was made."""
    return re.sub(r"<environment: .*>\n", "", text)


def number(r, value):
    """R puts a name on some lone numbers, which here are floats."""
    return r.twin(python=float, r="as.vector")(value)


def outline(r, fit):
    entries = {name: fit.fit[name] for name in ("coef", "se_coef", "ics")}
    return entries | {"LLH": number(r, fit.fit.llh), "forecast": r.predict(fit, 3)}


@case("fGarch", tolerance=FIT)
def benchmark(r):
    fit = fit_of(r, data=RETURNS)
    return outline(r, fit) | {"text": without_address(r.printed(fit)), "verdict": fit.fit.message}


NOT_AS_SLOTS = [*SOLVER_RECORD, "value", "llh", "mu", "persistence"]


# fGarch 4052.93 prints that robust errors are "based on Hessian".
@case(
    "fGarch",
    tolerance=FIT,
    ignore=NOT_AS_SLOTS,
    until="4033.92",
    options={"robust": {"cond_dist": "QMLE", "algorithm": "lbfgsb", "include_mean": False}},
)
@case(
    "fGarch",
    tolerance=FIT,
    ignore=NOT_AS_SLOTS,
    options={
        "default": {},
        "aparch": {"formula": "~ arma(1, 0) + aparch(1, 1)", "cond_dist": "sstd", "title": "Marks"},
    },
)
def slots(r, options):
    fit = fit_of(r, data=RETURNS[:300], **options)
    accessors = [r.coef(fit), r.formula(fit), r.residuals(fit, True), r.volatility(fit, "h")]
    params = fit.fit.params
    lone = (fit.fit.value, fit.fit.llh, params.llh, params.mu, params.persistence)
    return {
        "slots": fit,
        "lone numbers": {str(i): number(r, value) for i, value in enumerate(lone)},
        "accessors": accessors,
        "text": without_address(r.printed(fit)),
    }


@case(
    "fGarch",
    tolerance=FIT,
    formula=["~ garch(1, 1)", "~ arma(1, 0) + aparch(1, 1)"],
    cond_dist=["norm", "snorm", "ged", "sged", "std", "sstd"],
)
def distributions(r, formula, cond_dist):
    fit = fit_of(r, formula, RETURNS, cond_dist=cond_dist)
    return outline(r, fit) | {"text": without_address(r.printed(fit))}


@case(
    "fGarch",
    tolerance=FIT,
    formula=[
        "~ garch(1, 0)",
        "~ garch(3)",
        "~ garch(1, 2)",
        "~ garch(2, 2)",
        "~ aparch(1, 2)",
        "~ arma(0, 1) + garch(1, 1)",
        "~ arma(1, 1) + garch(1, 1)",
        "~ arma(2, 1) + garch(1, 1)",
        "~ arma(0, 3) + aparch(1, 0)",
    ],
)
def orders(r, formula):
    return outline(r, fit_of(r, formula, RETURNS))


@case("fGarch", tolerance=FIT)
def idle_term(r):
    """alpha2 ends at 0, so gamma2 has no effect: in R, their errors come and go with rounding."""
    found = outline(r, fit_of(r, "~ aparch(2, 1)", RETURNS))
    others = r.twin(python=lambda x: x.drop(["alpha2", "gamma2"]), r="function(x) x[-c(4, 6)]")
    return found | {"se_coef": others(found["se_coef"])}


@case(
    "fGarch",
    tolerance=FIT,
    options={
        "snig": {"cond_dist": "snig"},
        "QMLE": {"cond_dist": "QMLE", "formula": "~ arma(1, 0) + garch(1, 1)"},
        "QMLE-delta": {"cond_dist": "QMLE", "include_delta": True},
        "no-mean": {"include_mean": False, "formula": "~ arma(1, 0) + garch(1, 1)"},
        "fixed-shape": {"cond_dist": "std", "shape": 5, "include_shape": False},
        "fixed-skew": {"cond_dist": "sstd", "skew": 0.9, "include_skew": False},
        "starts": {"cond_dist": "sged", "skew": 0.8, "shape": 1.5},
        "gjr": {"formula": "~ aparch(1, 1)", "delta": 2, "include_delta": False},
        "tarch": {"formula": "~ aparch(1, 1)", "delta": 1, "include_delta": False},
        "symmetric": {"formula": "~ aparch(1, 1)", "leverage": False},
        "garch-leverage": {"leverage": True},
        "rcd": {"hessian": "rcd"},
        "decimals": {"formula": "~ aparch(1, 1)", "data": SHORT / 100},
        "centred": {"data": SHORT - SHORT.mean(), "include_mean": False},
        "unscaled": {"control": {"xscale": False}},
        "loose": {"control": {"tol1": 1e10}},
        "filter": {"control": {"llh": "filter"}, "formula": "~ arma(1, 0) + garch(2, 1)"},
        "testing": {"control": {"llh": "testing"}, "formula": "~ aparch(1, 1)"},
    },
)
def options(r, options):
    return outline(r, fit_of(r, **options))


@case(
    "fGarch",
    tolerance=FIT,
    algorithm=["lbfgsb", "nlminb+nm", "lbfgsb+nm"],
    formula=["~ garch(1, 1)", "~ arma(1, 0) + aparch(1, 1)"],
)
def algorithms(r, algorithm, formula):
    return outline(r, fit_of(r, formula, RETURNS, algorithm=algorithm, cond_dist="std"))


@case("fGarch", tolerance=FIT)
def long_run_start(r):
    """R refuses "uev" for every algorithm that it still has, unless `control` names it."""
    fit = r.twin(
        python=lambda x: r.garchFit(data=x, init_rec="uev", trace=False),
        r="""function(x) fGarch:::.garchFit(series = x, init.rec = "uev", trace = FALSE,
            robust.cvar = FALSE, hessian = "ropt", cond.dist = "norm", algorithm = "sqp",
            control = list(algorithm = "nlminb"))""",
    )
    return outline(r, fit(r.nudged(RETURNS)))


@case("fGarch", tolerance=FIT, left=["DAX", "SMI-CAC"])
def column(r, left):
    parsed = r.twin(python=str, r="as.formula")(f"{left} ~ garch(1, 1)")
    fit = r.garchFit(parsed, data=r.nudged(INDICES), trace=False)
    return outline(r, fit) | {"formula": fit.formula}


@case("fGarch", tolerance=FIT)
def updated(r):
    refit = r.twin(
        python=lambda x: r.garchFit(data=x, trace=False).update(cond_dist="std"),
        r="function(x) update(garchFit(data = x, trace = FALSE), cond.dist = 'std')",
    )
    return outline(r, refit(r.nudged(SHORT)))


# fGarch 4052.93 prints one more blank line.
@case("fGarch", tolerance=FIT, since="4033.92", until="4033.92", cond_dist=["norm", "std"])
def summary(r, cond_dist):
    fit = fit_of(r, cond_dist=cond_dist)
    show = r.twin(python=lambda fit: print(r.summary(fit)), r="function(fit) summary(fit)")
    return without_address(r.output(lambda: show(fit)))


@case(
    "fGarch",
    tolerance=FIT,
    options={
        "default": {},
        "aparch": {"formula": "~ arma(1, 1) + aparch(1, 1)", "cond_dist": "std", "hessian": "rcd"},
        "hybrid": {"algorithm": "lbfgsb+nm"},
    },
)
def trace(r, options):
    """All but the times, and the iterations after the first few."""
    text = r.output(lambda: r.garchFit(data=r.nudged(RETURNS), **options))
    later = r" *([4-9]|\d\d+):|iter |stopped|converged|[A-Z-]+ +\d\d+ |.*(used|secs)$"
    return "\n".join(line for line in text.split("\n") if not re.match(later, line))


@case("fGarch")
def plot_arguments(r):
    default = r.twin(
        python=lambda: inspect.signature(r.fGARCH.plot).parameters["which"].default,
        r="""function()
            formals(unRematchDefinition(getMethod("plot", c("fGARCH", "missing"))))$which""",
    )
    return default()


@case("fGarch")
def control(r):
    return [r.garchFitControl(), r.garchFitControl(llh="testing", nm_maxit=5)]
