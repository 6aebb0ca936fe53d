"""tseries' `arma`: its fits, the options of `optim`, printed text and methods."""

import numpy as np

import pyrugarch
from parity.harness import FIT, case, signatures
from pyrugarch.datasets import data

RETURNS = data("dem2gbp").to_numpy().ravel()[:200]
SIZES = np.abs(RETURNS)
LEVELS = data("EuStockMarkets")["FTSE"].to_numpy()[:400]

signatures("tseries", "arma")
signatures("tseries", "coef vcov residuals fitted summary plot", of="arma")


def figures(r, fit):
    return {
        "coef": r.coef(fit),
        "vcov": r.vcov(fit),
        "css": fit.css,
        "convergence": fit.convergence,
        "confint": r.confint(fit),
    }


def texts(r, fit):
    return {"text": r.printed(fit), "summary_text": r.printed(r.summary(fit))}


@case("tseries", tolerance=FIT, order=[(1, 1), (2, 0), (0, 2), (0, 0)])
def slots(r, order):
    fit = r.arma(r.nudged(SIZES), order, series="sizes")
    accessors = {"residuals": r.residuals(fit), "fitted": r.fitted(fit)}
    return {"fit": fit, "summary": r.summary(fit), **accessors, **texts(r, fit)}


@case(
    "tseries",
    tolerance=FIT,
    x={"returns": RETURNS, "decimals": RETURNS / 100},
    order=[(1, 0), (0, 1), (1, 1), (3, 2)],
    include_intercept=[True, False],
)
def fits(r, x, order, include_intercept):
    fit = r.arma(r.nudged(x), order, include_intercept=include_intercept)
    return figures(r, fit) | texts(r, fit)


@case("tseries", tolerance=FIT, order=[(1, 0), (1, 1), (3, 2)], include_intercept=[True, False])
def prices(r, order, include_intercept):
    return fits(r, LEVELS, order, include_intercept)


@case(
    "tseries",
    tolerance=FIT,
    lag={"ar": {"ar": (1, 5)}, "unsorted": {"ma": (3, 1, 3)}, "both": {"ar": 12, "ma": (2, 4)}},
)
def chosen_lags(r, lag):
    fit = r.arma(r.nudged(SIZES), lag=lag)
    return figures(r, fit) | {"lag": fit.lag, "p": r.summary(fit).p, "q": r.summary(fit).q}


@case(
    "tseries",
    tolerance=FIT,
    options={
        "start": {"coef": (0.5, -0.2, 0.1)},
        "qr_tol": {"qr_tol": 0.5},
        "maxit": {"control": {"maxit": 20}},
        "scales": {"control": {"parscale": (1, 2, 0.1), "ndeps": (1e-4,) * 3, "fnscale": 10}},
        "BFGS": {"method": "BFGS"},
        "BFGS_reltol": {"method": "BFGS", "control": {"reltol": 1e-3}},
        "L-BFGS-B": {"method": "L-BFGS-B", "control": {"factr": 1e10}},
        "CG": {"method": "CG"},
        "CG_scales": {"method": "CG", "control": {"parscale": (1, 2, 0.1), "maxit": 30}},
        "SANN": {"method": "SANN", "control": {"parscale": (0.1, 0.1, 0.05), "maxit": 900}},
        "Brent": {"order": (0, 1), "include_intercept": False, "method": "Brent"}
        | {"lower": -0.9, "upper": 0.9},
        "bounds": {"lower": (-0.5, -0.3, 0), "upper": 0.6},
    },
)
def optim_options(r, options):
    r.set_seed(1)
    return figures(r, r.arma(r.nudged(SIZES), **options))


@case("tseries", method=["Nelder-Mead", "L-BFGS-B"])
def trace(r, method):
    return r.output(lambda: r.arma(SIZES, (1, 0), method=method, control={"trace": 1}))


@case("tseries", order=[(1, 1), (4, 0), (2, 3)], include_intercept=[True, False])
def starting_values(r, order, include_intercept):
    fit = r.arma(
        SIZES, order, include_intercept=include_intercept, control={"maxit": 1, "abstol": 1e9}
    )
    return {"coef": r.coef(fit), "residuals": r.residuals(fit), "css": fit.css}


def call_with_lists(x):
    lag = {"ar": (1, 3), "ma": 2}
    return pyrugarch.arma(x, control={"maxit": 1000}, include_intercept=False, lag=lag).call


@case("tseries")
def call(r):
    in_r = """function(x) arma(x, control = list(maxit = 1000), include.intercept = FALSE,
        lag = list(ar = c(1, 3), ma = 2))$call"""
    return r.twin(call_with_lists, in_r)(SIZES)
