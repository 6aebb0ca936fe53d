"""The likelihood and the methods of a fit, at given parameters so that no solver blurs them."""

import dataclasses

import numpy as np
from matplotlib.figure import Figure

from parity.harness import NUMERICAL, case, within
from pyrugarch import garchFit
from pyrugarch._inference.goodness_of_fit import shapiro_wilk
from pyrugarch.datasets import data
from pyrugarch.fgarch.model.likelihood import AparchLikelihood
from pyrugarch.fgarch.results.fit import fGARCH

RETURNS = np.ravel(data("dem2gbp"))[:200]

MODELS = {
    "garch": ("~ garch(1, 1)", [-0.01, 0.02, 0.15, 0.75]),
    "arch": ("~ garch(3, 0)", [0.01, 0.08, 0.2, 0.1, 0.15]),
    "ma": ("~ arma(0, 2) + garch(2, 3)", [0.01, 0.3, -0.2, 0.02, 0.1, 0.05, 0.3, 0.2, 0.25]),
    "arma": ("~ arma(1, 1) + garch(1, 1)", [0.02, 0.6, -0.97, 0.02, 0.15, 0.75]),
    "ar2": ("~ arma(2, 1) + garch(1, 1)", [0.02, 0.5, 0.3, -0.4, 0.02, 0.15, 0.75]),
    "aparch": ("~ aparch(1, 1)", [-0.01, 0.03, 0.15, 0.3, 0.75, 1.3]),
    "aparch2": ("~ arma(1, 0) + aparch(2, 1)", [0, 0.2, 0.03, 0.1, 0.05, 0.3, -0.4, 0.7, 1.6]),
}
FORMS = {
    "norm": [],
    "snorm": [0.8],
    "ged": [1.3],
    "sged": [1.2, 1.4],
    "std": [4.5],
    "sstd": [0.85, 6],
    "snig": [-0.2, 1.5],
}

_MOVED_IN_R = """function(formula, x, par, cond.dist, llh) {
    fit <- garchFit(~ garch(1, 1), x, trace = FALSE)
    # The model is set up as for a fit, and the solver is never run.
    namespace <- asNamespace("fGarch")
    set_up <- fGarch:::.garchFit
    environment(set_up) <- list2env(parent = namespace, list(
        .garchOptimizeLLH = function(...) stop("ready")))
    terms <- lapply(tail(c("arma(0, 0)", labels(terms(formula))), 2), reformulate)
    try(silent = TRUE, set_up(terms[[1]], terms[[2]], x, cond.dist = cond.dist, trace = FALSE,
        skew = 0.5, algorithm = "nlminb", control = list(xscale = FALSE, llh = llh)))
    fit@fit$llh <- unname(fGarch:::.garchLLH(par, FALSE, TRUE))
    series <- fit@fit$series <- fGarch:::.getfGarchEnv(".series")
    params <- fit@fit$params <- fGarch:::.getfGarchEnv(".params")
    fit@fit$par <- fit@fit$coef <- setNames(par, names(params$index))
    fit@residuals <- series$z
    fit@fitted <- x - series$z
    fit@h.t <- unname(series$h)
    fit@sigma.t <- fit@h.t^(1 / c(fit@fit$par, delta = 2)[["delta"]])
    fit
}"""


def _moved_in_python(formula, x, par, cond_dist, llh):
    fit = garchFit(formula, x, cond_dist=cond_dist, skew=0.5, trace=False, control={"tol1": 1e13})
    values, free = fit.fit.params.params, fit.fit.params.index.to_numpy() - 1
    values.iloc[free] = par
    model = dataclasses.replace(fit._fitted_model.model, llh=llh)
    value, z, h = AparchLikelihood(model, x, values.to_numpy(), free).paths(
        np.array(par, dtype=float)
    )
    paths = {"residuals": z, "fitted": fit.data - z, "h.t": h, "sigma.t": h ** (1 / values.delta)}
    entries = fit.fit | {"llh": value, "params": fit.fit.params | {"params": values}}
    return fGARCH(fit._slots | paths | {"fit": entries}, fit._extras)


def fit_at(r, model, cond_dist="norm", llh="internal"):
    formula, par = MODELS[model]
    moved = r.twin(python=_moved_in_python, r=_MOVED_IN_R)
    llh = "filter" if cond_dist == "snig" else llh
    return moved(formula, RETURNS, par + FORMS.get(cond_dist, []), cond_dist, llh)


def predicted_with_plot(r, fit, **options):
    predict = r.twin(
        python=lambda fit, **given: fit.predict(4, plot=True, ax=Figure().gca(), **given),
        r="function(fit, ...) predict(fit, 4, plot = TRUE, ...)",
    )
    return predict(fit, **options)


@case("fGarch", model=list(MODELS), llh=["internal", "filter", "testing"])
def recursion(r, model, llh):
    fit = fit_at(r, model, llh=llh)
    return {"value": fit.fit.llh, "residuals": r.residuals(fit), "sigma": r.volatility(fit)}


@case("fGarch", model=["garch", "aparch"], cond_dist=list(FORMS))
def likelihood(r, model, cond_dist):
    fit = fit_at(r, model, cond_dist)
    return {"value": fit.fit.llh, "forecast": r.predict(fit, 5)}


@case("fGarch", model=list(MODELS), mse=["cond", "uncond"], n_ahead=[1, 2, 12])
def forecast(r, model, mse, n_ahead):
    return r.predict(fit_at(r, model), n_ahead=n_ahead, mse=mse)


@case("fGarch", model=["garch", "arma", "aparch2"])
def forecast_trace(r, model):
    fit = fit_at(r, model)
    return r.output(lambda: r.predict(fit, 9, trace=True))


@case("fGarch", cond_dist=[*FORMS, "QMLE"])
def interval(r, cond_dist):
    frame = predicted_with_plot(r, fit_at(r, "arma", cond_dist), conf=0.9, nx=20)
    return within(NUMERICAL, frame) if cond_dist == "snig" else frame


@case("fGarch", crit_val={"one": -2.5, "two": (-1, 3), "none": None})
def critical_values(r, crit_val):
    return predicted_with_plot(r, fit_at(r, "garch"), crit_val=crit_val)


@case("fGarch", since="4033.92", cond_dist=list(FORMS))
def risk(r, cond_dist):
    fit = fit_at(r, "arma", cond_dist)
    found = {"VaR": r.VaR(fit), "ES": r.ES(fit, 0.01), "forecast": r.predict(fit, p_loss=0.025)}
    return within(NUMERICAL, found) if cond_dist == "snig" else found


@case("fGarch", since="4033.92", model=["garch", "aparch2"])
def residual_tests(r, model):
    fit = fit_at(r, model)
    tests = r.twin(python=lambda fit: fit.summary().stat_tests, r="fGarch:::.fGARCH_show_stat_test")
    return {"tests": tests(fit), "fitted": r.fitted(fit)}


@case("stats", length=[6, 11, 12, 37, 200])
def shapiro(r, length):
    test = r.twin(python=shapiro_wilk, r="function(x) unname(unlist(shapiro.test(x)[1:2]))")
    return test(RETURNS[:length])
