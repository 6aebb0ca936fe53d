"""Signatures, specs, and the methods of results whose parameters are fixed."""

import numpy as np

from parity.cases.rugarch_models import MEANS, NO_VALUE, fixed_fit
from parity.examples import (
    FORMS,
    MODELS,
    RETURNS,
    SUBMODELS,
    fixed_spec,
    regressors,
    sample_for,
    variance_model,
    variance_pars,
)
from parity.harness import FIT, NUMERICAL, case, signatures, within

signatures("rugarch", "ugarchspec ugarchfit ugarchfilter ugarchforecast ugarchsim ugarchpath")
signatures("rugarch", "residuals vcov quantile newsimpact uncmean gof reduce", of="uGARCHfit")
signatures("rugarch", "confint signbias nyblom infocriteria pit sigma fitted", of="uGARCHfit")
signatures("rugarch", "fpm quantile sigma fitted", of="uGARCHforecast")


LONG_RUN = ("persistence", "halflife", "uncvariance")
signatures("rugarch", " ".join(LONG_RUN))


@case("rugarch", model=MODELS, order={"1,1": (1, 1), "2,3": (2, 3)})
def specs(r, model, order):
    x = regressors(5)
    variance = variance_model(model, order, external_regressors=x)
    mean = {"armaOrder": (2, 0), "external_regressors": x, "arfima": order == (1, 1)}
    spec = r.ugarchspec(variance, mean, "ghyp", {"omega": 0.1, "ar2": 0.2}, {"shape": 2, "mu": 0})
    return {"slots": spec, "text": r.printed(spec)}


@case("rugarch", target=[False, True, 0.5])
def setters(r, target):
    spec = r.ugarchspec({"variance_targeting": target}, {"archm": True, "archpow": 2}, "sstd")
    bounded = r.setbounds(spec, {"alpha1": (0.01, 0.5), "shape": (3, 30)})
    fixed = r.setfixed(r.setstart(bounded, {"BETA1": 0.8, "skew": 1.1}), {"mu": 0, "alpha": 0.1})
    return {
        "bounded": bounded,
        "fixed": fixed,
        "again": r.setfixed(fixed, {"ar1": 0.1}),
        "text": r.printed(fixed),
    }


@case("rugarch", model=MODELS, order={"1,1": (1, 1), "2,2": (2, 2)})
def long_run(r, model, order):
    returns, own = sample_for(model, 100)
    pars = {"mu": 0.01, "mxreg1": 0.02, "mxreg2": -0.01, "vxreg1": 0.002, "vxreg2": 0.001}
    mean = {"armaOrder": (0, 0), "external_regressors": regressors(100)}
    if model not in ("mcsGARCH", "iGARCH", "fiGARCH", "realGARCH"):
        mean, pars = mean | {"archm": True, "archex": 1}, pars | {"archm": 0.1}
    spec = fixed_spec(r, model, "sstd", order, mean, pars, external_regressors=regressors(100))
    held_out = 0 if model == "mcsGARCH" else 20
    filtered = r.ugarchfilter(spec, returns, held_out, **own)
    holders = {
        "spec": spec,
        "filter": filtered,
        "fit": fixed_fit(r, spec, returns, out_sample=held_out, **own),
    }
    return {
        name: {method: getattr(r, method)(each) for method in (*LONG_RUN, "uncmean")}
        for name, each in holders.items()
    }


@case("rugarch", model=MODELS, distribution=["norm", "sged"])
def long_run_of_bare_parameters(r, model, distribution):
    pars = variance_pars(model, (2, 1)) | FORMS[distribution] | {"vxreg1": 0.001}
    named = r.twin(python=dict, r="function(x) unlist(x)")(pars)
    names = {"model": "fGARCH", "submodel": model} if model in SUBMODELS else {"model": model}
    given = {"pars": named, "distribution": distribution, **names}
    regressed = r.uncvariance(**given, vexdata=regressors(9, 1))
    # For realGARCH, R's number happens to keep the name of a parameter.
    number = r.twin(python=float, r="as.vector") if model == "realGARCH" else lambda x: x
    return {name: number(getattr(r, name)(**given)) for name in LONG_RUN} | {"regressed": regressed}


@case("rugarch", holder=["spec", "fit"])
def simulated_mean(r, holder):
    spec = fixed_spec(r, "sGARCH", "std", (1, 1), *MEANS["archm2"])
    source = spec if holder == "spec" else fixed_fit(r, spec, RETURNS[:1200])
    return r.uncmean(source, method="simulation", n_sim=300, rseed=4)


@case(
    "rugarch",
    ignore=["xexpr", "yexpr"],
    model=[m for m in MODELS if m != "fiGARCH"],
    order={"1,1": (1, 1), "2,2": (2, 2)},
)
def news_impact(r, model, order):
    returns, own = sample_for(model, 60)
    filtered = r.ugarchfilter(fixed_spec(r, model, "sstd", order), returns, **own)
    curves = [r.newsimpact(filtered, z=np.linspace(-1, 2, 7))]
    if order == (1, 1) and model in ("sGARCH", "eGARCH"):
        curves += [r.newsimpact(filtered), r.newsimpact(filtered, z=None)]
    return curves


@case("rugarch", ignore=["xexpr", "yexpr"], model=["sGARCH", "gjrGARCH"])
def news_impact_of_an_explosive_model(r, model):
    filtered = r.ugarchfilter(fixed_spec(r, model, pars={"alpha1": 0.3}), RETURNS[:60])
    return r.newsimpact(filtered, z=np.linspace(-1, 2, 7))


@case("rugarch", distribution=list(FORMS))
def in_sample_methods(r, distribution):
    returns, _ = sample_for("gjrGARCH", 120)
    spec = fixed_spec(r, "gjrGARCH", distribution)
    filtered = r.ugarchfilter(spec, returns, 10)
    # R integrates and inverts the hyperbolic families numerically.
    held = (
        (lambda x: within(NUMERICAL, x))
        if distribution in ("nig", "ghyp", "ghst")
        else (lambda x: x)
    )
    forecast = r.ugarchforecast(spec, returns, 3, 1, 10)
    return {
        "coef": r.coef(filtered),
        "fitted": r.fitted(filtered),
        "shocks": r.residuals(filtered, standardize=True),
        "criteria": r.infocriteria(filtered),
        "bias": r.signbias(filtered),
        "gof": r.gof(filtered, [5, 12, 70]),
        "pit": held(r.pit(filtered)),
        "quantiles": held(r.quantile(filtered, [0.025, 0.9])),
        "ahead": held(
            [r.quantile(forecast, 0.05), r.quantile(r.ugarchpath(spec, 4, rseed=1), 0.1)]
        ),
        "text": r.printed(forecast),
    }


PERFORMANCE = {
    "rolling": (1, 7, 12),
    "whole": (1, 12, 12),
    "one_origin": (12, 0, 8),
    "origins": (9, 2, 9),
}


@case("rugarch", sizes=PERFORMANCE)
def forecast_performance(r, sizes):
    steps, rolls, held_out = sizes
    fit = fixed_fit(r, fixed_spec(r, "sGARCH"), sample_for("sGARCH", 130)[0], out_sample=held_out)
    forecast = r.ugarchforecast(fit, n_ahead=steps, n_roll=rolls)
    return [r.fpm(forecast), r.fpm(forecast, summary=False)]


@case("rugarch", ignore=NO_VALUE, model=["sGARCH", "csGARCH", "TGARCH"], dated=[True, False])
def whole_objects(r, model, dated):
    returns = sample_for(model, 105)[0] if dated else RETURNS[:105]
    spec = fixed_spec(r, model)
    fit = fixed_fit(r, spec, returns, out_sample=3)
    forecasts = [r.ugarchforecast(fit, n_ahead=2), r.ugarchforecast(spec, returns, 2, out_sample=3)]
    simulation = r.ugarchsim(fit, 4, m_sim=3, rseed=5)
    return {
        "text": [r.printed(each) for each in (*forecasts, simulation)],
        "slots": [*forecasts, simulation] if dated else [],
        "spec": r.getspec(fit),
        "tables": [r.sigma(simulation), r.fitted(simulation)],
    }


@case("rugarch", tolerance=FIT, model=[m for m in MODELS if m != "iGARCH"])
def errors_at_fixed_parameters(r, model):
    """The numerical Hessian and scores, free of any solver's noise."""
    returns, own = sample_for(model, 300)
    spec = fixed_spec(r, model, "std", mean={"armaOrder": (0, 0)}, pars={"mu": 0.01})
    steps = {"grad_d": 1e-3, "hess_d": 0.01, "r": 3}
    control = {"fixed_se": 1}
    fit = r.ugarchfit(spec, r.nudged(returns), fit_control=control, numderiv_control=steps, **own)
    tables = [r.nyblom(fit), fit.fit.matcoef, fit.fit.robust_matcoef, fit.fit.condH]
    # Entries of these that are nearly zero are rounding noise, in R too.
    matrices = {name: fit.fit[name] for name in ("hessian", "cvar", "robust_cvar", "A", "B")}
    return matrices | {"tables": within(NUMERICAL, tables)}


@case("rugarch")
def first_paths_from_a_seed(r):
    mean = {"armaOrder": (0, 0), "include_mean": False}
    spec = r.ugarchspec(mean_model=mean, fixed_pars={"omega": 0.01, "alpha1": 0.1, "beta1": 0.8})
    r.set_seed(123)
    paths = [r.ugarchpath(spec, 5), r.ugarchpath(spec, 5, m_sim=2)]
    return {"paths": [each.path for each in paths], "text": r.printed(paths[1]), "next": r.rnorm(1)}
