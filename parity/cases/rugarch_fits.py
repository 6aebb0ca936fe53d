"""Fits: every model, distribution, control and solver, held to R's own noise."""

import re

import numpy as np

from parity.cases.rugarch_models import NO_VALUE
from parity.examples import FORMS, MODELS, RETURNS, regressors, sample_for, variance_model
from parity.harness import FIT, case, within
from pyrugarch import data
from pyrugarch.interop.tolerances import EXACT

FLAT = {"armaOrder": (0, 0)}


def figures(r, fit):
    slot = fit.fit
    return {
        "LLH": slot.LLH,
        "coef": r.coef(fit),
        "errors": slot.se_coef,
        "robust_errors": slot.robust_se_coef,
        "bounds": within(EXACT, r.twin(python=_bounds, r="function(x) x[, 2:6]")(slot.ipars)),
    }


def _bounds(ipars):
    return ipars.iloc[:, 1:]


def untimed(text):
    return re.sub(r"Elapsed time : \S+", "Elapsed time :", text)


@case("rugarch", tolerance=FIT, mean={"constant": FLAT, "default": {"armaOrder": (1, 1)}})
def benchmark_data(r, mean):
    fit = r.ugarchfit(r.ugarchspec(mean_model=mean), r.nudged(RETURNS))
    forecast = r.ugarchforecast(fit, n_ahead=3)
    return figures(r, fit) | {
        "text": [untimed(r.printed(fit)), r.printed(forecast)],
        "vcov": [r.vcov(fit), r.vcov(fit, robust=True)],
        "intervals": [r.confint(fit), r.confint(fit, [2, 3], 0.9, robust=True)],
    }


# The solver's own counts and curvature change with R's noise by more than it can measure.
PATH_OF_SOLVER = ["timer", "solver"]


@case(
    "rugarch",
    tolerance=FIT,
    ignore=NO_VALUE + PATH_OF_SOLVER,
    model=["sGARCH", "iGARCH", "realGARCH"],
)
def every_slot(r, model):
    returns, own = sample_for(model, 260)
    spec = r.ugarchspec(variance_model(model), FLAT)
    return r.ugarchfit(spec, r.nudged(returns), 10, **own)


@case("rugarch", tolerance=FIT, model=MODELS)
def each_model(r, model):
    returns, own = sample_for(model, 1500)
    fit = r.ugarchfit(
        r.ugarchspec(variance_model(model), {"armaOrder": (1, 0)}), r.nudged(returns), **own
    )
    return figures(r, fit) | {"text": untimed(r.printed(fit))}


@case("rugarch", tolerance=FIT, distribution=list(FORMS), model=["sGARCH", "eGARCH"])
def each_distribution(r, distribution, model):
    spec = r.ugarchspec({"model": model}, FLAT, distribution)
    return figures(r, r.ugarchfit(spec, r.nudged(RETURNS[:1000])))


X = regressors(len(RETURNS))
LAGGED_SQUARE = np.append(0, RETURNS[:-1] ** 2)[:, np.newaxis]
SPECS = {
    "arch3": {"variance_model": {"garchOrder": (3, 0)}, "mean_model": FLAT},
    "garch12": {"variance_model": {"garchOrder": (1, 2)}, "mean_model": {"armaOrder": (0, 2)}},
    "igarch12": {"variance_model": {"model": "iGARCH", "garchOrder": (1, 2)}, "mean_model": FLAT},
    "egarch22": {"variance_model": {"model": "eGARCH", "garchOrder": (2, 2)}, "mean_model": FLAT},
    "no_mean": {"mean_model": FLAT | {"include_mean": False}},
    "archm": {"mean_model": FLAT | {"archm": True}},
    "archm_arma": {"mean_model": {"armaOrder": (1, 0), "archm": True, "archpow": 2}},
    "archm_start": {"mean_model": FLAT | {"archm": True}, "start_pars": {"archm": 0.1}},
    "arfima": {"mean_model": {"armaOrder": (0, 1), "arfima": True}},
    "regressors": {"mean_model": FLAT | {"external_regressors": X}},
    "arma_regressors": {"mean_model": {"armaOrder": (1, 0), "external_regressors": X, "archex": 1}},
    "vxreg": {
        "variance_model": {"garchOrder": (0, 1), "external_regressors": LAGGED_SQUARE},
        "mean_model": FLAT,
    },
    "targeting": {"variance_model": {"variance_targeting": True}, "mean_model": FLAT},
    "target": {
        "variance_model": {"model": "gjrGARCH", "variance_targeting": 0.3},
        "mean_model": FLAT,
    },
    "fixed": {"mean_model": FLAT, "fixed_pars": {"mu": 0, "beta1": 0.8}},
    "ewma": {"variance_model": {"model": "iGARCH"}, "mean_model": FLAT, "fixed_pars": {"omega": 0}},
    "started": {"mean_model": FLAT, "start_pars": {"omega": 0.02, "alpha1": 0.2, "beta1": 0.7}},
}


@case("rugarch", tolerance=FIT, options=SPECS)
def each_spec(r, options):
    return figures(r, r.ugarchfit(r.ugarchspec(**options), r.nudged(RETURNS)))


@case("rugarch", tolerance=FIT, distribution=["norm", "std"])
def long_sample(r, distribution):
    returns = 100 * data("sp500dge").to_numpy().ravel()
    return figures(
        r, r.ugarchfit(r.ugarchspec({"model": "sGARCH"}, FLAT, distribution), r.nudged(returns))
    )


@case("rugarch", tolerance=FIT, model=["sGARCH", "iGARCH"])
def start_without_a_likelihood(r, model):
    """The crash has a density of 0 at the start, so the solver sees nothing but its penalty."""
    crashed = np.r_[RETURNS[:500], -25, RETURNS[500:900]]
    fit = r.ugarchfit(
        r.ugarchspec({"model": model}, FLAT, "ged"), r.nudged(crashed), keep_false_maximum=True
    )
    return {"LLH": fit.fit.LLH, "coef": r.coef(fit), "convergence": r.convergence(fit)}


MISTAKING = {
    "skew": ({"mu": 0, "alpha1": 0}, (1, 1), "snorm"),
    "gamma": ({"mu": 0}, (1, 1), "norm"),
    "beta2_gamma": ({"alpha1": 0}, (1, 2), "std"),
}


@case("rugarch", tolerance=FIT, options=MISTAKING, solver=["solnp", "hybrid"])
def mistaken_for_betas(r, options, solver):
    """With parameters fixed ahead of the betas, eGARCH's constraint falls on later ones."""
    fixed, order, distribution = options
    spec = r.ugarchspec(variance_model("eGARCH", order), FLAT, distribution, fixed_pars=fixed)
    return figures(r, r.ugarchfit(spec, r.nudged(-RETURNS), solver=solver))


@case("rugarch", tolerance=FIT)
def mistaken_under_a_premium_for_variance(r):
    mean = FLAT | {"archm": True, "archpow": 2}
    spec = r.ugarchspec({"model": "eGARCH"}, mean, start_pars={"archm": 0})
    fit = r.ugarchfit(spec, r.nudged(RETURNS))
    root = r.twin(python=np.ravel, r="unname")(fit.fit.solver.sol.ineqx0)
    return figures(r, fit) | {"root": root}


@case("rugarch", tolerance=FIT)
def bounded(r):
    spec = r.setbounds(r.ugarchspec(mean_model=FLAT), {"alpha1": (0.01, 0.1), "omega": (1e-6, 1)})
    return figures(r, r.ugarchfit(spec, r.nudged(RETURNS)))


IGNORED_BOUNDS = {
    "iGARCH": (variance_model("iGARCH", (1, 2)), {"beta1": (0.1, 0.32)}),
    "APARCH": (variance_model("APARCH"), {"eta11": (0, 0.06), "lambda": (0.5, 1.1)}),
    "NAGARCH": (variance_model("NAGARCH"), {"eta21": (0, 0.06)}),
}


@case("rugarch", tolerance=FIT, options=IGNORED_BOUNDS)
def ignored_bounds(r, options):
    variance, bounds = options
    spec = r.setbounds(r.ugarchspec(variance, FLAT), bounds | {"mu": (-0.5, 0.5)})
    return figures(r, r.ugarchfit(spec, r.nudged(RETURNS)))


@case("rugarch", tolerance=FIT)
def target_without_a_persistence(r):
    """At the start E|z|**lambda is infinite. R takes a persistence of 1, and so an omega of 0."""
    variance = variance_model("NGARCH", variance_targeting=True)
    fixed = {"mu": 0, "alpha1": 0.1, "beta1": 0.85, "lambda": 2.5, "shape": 2.2}
    spec = r.ugarchspec(variance, FLAT, "std", fixed_pars=fixed)
    fit = r.ugarchfit(spec, r.nudged(RETURNS[:300]), fit_control={"fixed_se": 1})
    return {"LLH": fit.fit.LLH, "sigma": r.sigma(fit), "persistence": fit.fit.persistence}


CONTROLS = {
    "unconstrained": {"fit_control": {"stationarity": 0}},
    "scaled": {"fit_control": {"scale": 1}},
    "first_residuals": {"fit_control": {"rec_init": 50}},
    "backcast": {"fit_control": {"rec_init": 0.7}},
    "steps": {"numderiv_control": {"hess_eps": 1e-5, "hess_d": 0.02, "r": 6}},
    "loose": {"solver_control": {"tol": 1e-6, "delta": 1e-7, "outer_iter": 20, "rho": 0.5}},
    "held_out": {"out_sample": 500},
    "hybrid": {"solver": "hybrid"},
    "hybrid_falling_back": {"solver": "hybrid", "solver_control": {"outer_iter": 1}},
    "gosolnp": {"solver": "gosolnp", "solver_control": {"rseed": 3, "n_restarts": 2, "n_sim": 100}},
    "nlminb": {"solver": "nlminb"},
    "nloptr": {"solver": "nloptr"},
}


@case("rugarch", tolerance=FIT, options=CONTROLS, model=["sGARCH", "apARCH"])
def each_control(r, options, model):
    spec = r.ugarchspec({"model": model}, FLAT)
    return figures(r, r.ugarchfit(spec, r.nudged(RETURNS), **options))


@case("rugarch", tolerance=FIT, model=["sGARCH", "apARCH"])
def by_lbfgs(r, model):
    """At its default factr, R's run ends in a line search that rounding makes fail."""
    spec, control = r.ugarchspec({"model": model}, FLAT), {"factr": 1e7}
    return figures(r, r.ugarchfit(spec, r.nudged(RETURNS), 0, "lbfgs", control))


@case("rugarch", tolerance=FIT)
def by_bobyqa(r):
    """sGARCH only: for apARCH, R's own noise spreads its log-likelihood over 27."""
    spec = r.ugarchspec(mean_model=FLAT)
    return figures(r, r.ugarchfit(spec, r.nudged(RETURNS), 0, "nloptr", {"solver": 2}))


@case("rugarch", tolerance=FIT)
def errors_of_fixed_parameters(r):
    spec = r.ugarchspec(mean_model=FLAT, fixed_pars={"alpha1": 0.15})
    fits = [r.ugarchfit(spec, r.nudged(RETURNS), fit_control={"fixed_se": on}) for on in (0, 1)]
    return [figures(r, fit) | {"text": untimed(r.printed(fit))} for fit in fits]


@case("rugarch", tolerance=FIT)
def reduced(r):
    fit = r.ugarchfit(r.ugarchspec(mean_model={"armaOrder": (2, 0)}), r.nudged(RETURNS))
    return figures(r, r.reduce(fit, pvalue=0.15))


@case("rugarch")
def failure_to_converge(r):
    fit = r.ugarchfit(r.ugarchspec(), RETURNS, solver_control={"outer_iter": 1})
    return {"convergence": r.convergence(fit), "text": r.printed(fit)}


@case("rugarch")
def all_fixed_gives_a_filter(r):
    pars = {"mu": 0, "omega": 0.01, "alpha1": 0.1, "beta1": 0.8}
    return r.printed(r.ugarchfit(r.ugarchspec(mean_model=FLAT, fixed_pars=pars), RETURNS))


@case("rugarch", tolerance=FIT)
def trace(r):
    spec = r.ugarchspec(mean_model=FLAT)
    return r.output(lambda: r.ugarchfit(spec, r.nudged(RETURNS), solver_control={"trace": 1}))
