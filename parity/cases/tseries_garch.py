"""tseries' `garch`: its fits, trace, printed text and methods."""

import numpy as np

import pyrugarch
from parity.harness import FIT, case, signatures
from pyrugarch.datasets import data

DEM2GBP = data("dem2gbp").to_numpy().ravel()
RETURNS = DEM2GBP[:300]
DAX = np.diff(np.log(data("EuStockMarkets")["DAX"].to_numpy()))
RISING = DEM2GBP[1000:1250] * np.linspace(1, 5, 250)

signatures("tseries", "garch garch_control")
signatures("tseries", "coef vcov residuals fitted predict logLik summary plot", of="garch")


def figures(r, fit):
    return {
        "coef": r.coef(fit),
        "vcov": r.vcov(fit),
        "logLik": r.logLik(fit),
        "text": r.printed(fit),
        "summary": r.printed(r.summary(fit)),
    }


@case("tseries", tolerance=FIT)
def benchmark(r):
    return figures(r, r.garch(r.nudged(DEM2GBP), trace=False))


@case("tseries", tolerance=FIT, order=[(0, 1), (1, 1), (2, 1), (1, 3), (0, 7)])
def slots(r, order):
    fit = r.garch(r.nudged(RETURNS), order, "marks", trace=False)
    return {"fit": fit, "summary": r.summary(fit), **figures(r, fit)}


@case(
    "tseries",
    tolerance=FIT,
    unit={"decimals": 1, "percent": 100},
    order=[(0, 2), (1, 1), (2, 2)],
    grad=["analytical", "numerical"],
)
def stock_index(r, unit, order, grad):
    return figures(r, r.garch(r.nudged(DAX[800:] * unit), order, trace=False, grad=grad))


@case("tseries", tolerance=FIT)
def rising_variance(r):
    fit = r.garch(r.nudged(RISING), trace=False)
    return {"fit": fit, **figures(r, fit)}


@case(
    "tseries",
    reference_blas=True,
    grad=["analytical", "num"],
    controls={
        "no_steps": {"maxiter": 0},
        "evaluation_limit": {"maxiter": 3},
        "iteration_limit": {"maxiter": 9, "start": (0.03, 0.2, 0.6)},
        "abstol": {"abstol": 1000},
        "reltol": {"reltol": 1e-3},
        "xtol": {"xtol": 0.02},
        "falsetol": {"falsetol": 0.05},
        "start_on_a_bound": {"start": (0, 0.1, 0.8), "maxiter": 8},
    },
)
def trace(r, grad, controls):
    # These stop before the platform's logarithm, which rounds in its own way, shows in the trace.
    return r.output(lambda: r.garch(RETURNS, grad=grad, **controls))


def at(r, start, order=(1, 1), x=RETURNS, **controls):
    return r.garch(x, order, start=start, maxiter=0, trace=False, **controls)


@case(
    "tseries",
    model={
        "arch": ((0.1, 0.3, 0.2), (0, 2)),
        "garch": ((0.02, 0.15, 0.7), (1, 1)),
        "two_variances": ((0.02, 0.1, 0.4, 0.3), (2, 1)),
        "two_squares": ((0.02, 0.1, 0.05, 0.7), (1, 2)),
        "explosive": ((0.001, 0.35, 0.66), (1, 1)),
    },
)
def methods(r, model):
    fit = at(r, *model, x=RETURNS[:120])
    return {
        **figures(r, fit),
        "n_likeli": fit.n_likeli,
        "residuals": r.residuals(fit),
        "fitted": r.fitted(fit),
        "predict": r.predict(fit, DEM2GBP[300:330]),
        "genuine": r.predict(fit, DEM2GBP[300:330], genuine=True),
        "printed_logLik": r.printed(r.logLik(fit)),
        "AIC": r.AIC(fit),
        "AIC_with_k": r.AIC(fit, k=5),
        "confint": [r.confint(fit), r.confint(fit, "a1", 0.9), r.confint(fit, (3, 1), 0.999)],
    }


@case("tseries", qr={"default": {}, "tol": {"tol": 0.1}, "LAPACK": {"tol": 0.1, "LAPACK": True}})
def rank_of_the_information(r, qr):
    return figures(r, at(r, (0.02, 0.15, 0.7), **qr))


@case("tseries")
def singular_in_small_units(r):
    return figures(r, at(r, (2e-10, 0.15, 0.7), x=RETURNS / 1e4))


def comparison(x):
    fits = [pyrugarch.garch(x, order, maxiter=0, trace=False) for order in [(1, 1), (0, 3)]]
    return {"AIC": pyrugarch.AIC(*fits).to_numpy(), "next": fits[0].predict(genuine=True)}


@case("tseries")
def comparing_and_forecasting(r):
    in_r = """function(x) {
        fits <- lapply(list(c(1, 1), c(0, 3)), function(o) garch(x, o, maxiter = 0, trace = FALSE))
        list(AIC = unname(as.matrix(AIC(fits[[1]], fits[[2]]))),
             `next` = predict(fits[[1]], genuine = TRUE))
    }"""
    return r.twin(comparison, in_r)(RETURNS[:60])


@case(
    "tseries",
    controls={
        "default": {},
        "changed": {"maxiter": 30, "trace": False, "start": (1, 0.1, 0.25), "grad": "n"},
        "qr": {"tol": 1e-10, "LAPACK": False},
    },
)
def control(r, controls):
    made = r.garch_control(**controls)
    return {"list": made, "text": r.printed(made)}


def with_control(x):
    start = (0.0123456, 0.111111, 0.222222, 0.333333, 0.0444444, 0.0555555)
    control = pyrugarch.garch_control(maxiter=0, trace=False, start=start)
    fit = pyrugarch.garch(x, control=control, order=(2, 3))
    return {"call": fit.call, "text": f"{fit}\n"}


@case("tseries")
def long_call(r):
    in_r = """function(x) {
        fit <- garch(x, order = c(2, 3), control = garch.control(maxiter = 0, trace = FALSE,
            start = c(0.0123456, 0.111111, 0.222222, 0.333333, 0.0444444, 0.0555555)))
        list(call = fit$call, text = paste0(capture.output(fit), "\\n", collapse = ""))
    }"""
    return r.twin(with_control, in_r)(RETURNS)
