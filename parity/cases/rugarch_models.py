"""Every variance model at fixed parameters: with every distribution, order and kind of mean."""

import numpy as np

from parity.examples import (
    FORMS,
    MODELS,
    PLAIN_MODELS,
    RETURNS,
    fixed_spec,
    later_days,
    regressors,
    sample_for,
)
from parity.harness import case

AT_FIXED = {"fixed_se": 1}
# A fit at fixed parameters needs no more than the cheapest of Hessians.
ONE_STEP = {"r": 2}


def fixed_fit(r, spec, returns, **more):
    return r.ugarchfit(spec, returns, fit_control=AT_FIXED, numderiv_control=ONE_STEP, **more)


def forecast_options(model, returns):
    if model == "mcsGARCH":
        return later_days(returns, 1)
    return {"n_sim": 6} if model == "realGARCH" else {}


@case("rugarch", model=MODELS, distribution=list(FORMS))
def each_distribution(r, model, distribution):
    returns, own = sample_for(model, 60)
    spec = fixed_spec(r, model, distribution)
    short = {"trunclag": 40} if model == "fiGARCH" else {}
    filtered = r.ugarchfilter(spec, returns, **own, **short)
    r.set_seed(5)
    if model == "mcsGARCH":
        fit = fixed_fit(r, spec, returns, **own)
        forecast = r.ugarchforecast(fit, n_ahead=5, **later_days(returns, 1))
        paths = r.ugarchsim(fit, 10, rseed=7, **later_days(returns, 1)).simulation
    else:
        options = own | short | forecast_options(model, returns)
        forecast = r.ugarchforecast(spec, returns, n_ahead=5, **options)
        paths = r.ugarchpath(spec, 10, rseed=7).path
    return {
        "likelihood": r.likelihood(filtered),
        "sigma": r.sigma(filtered),
        "forecast": [r.sigma(forecast), r.fitted(forecast)],
        "path": [paths.sigmaSim, paths.seriesSim],
    }


ORDERS = {"1,1": (1, 1), "2,1": (2, 1), "1,2": (1, 2), "3,2": (3, 2)}
# Where R has no kappa, its slot holds the function of that name.
NO_VALUE = ["kappa"]
# A time difference in units of R's choosing, and mcsGARCH's private row numbers.
NO_VALUE += ["period", "idx1", "idx2"]


@case("rugarch", ignore=NO_VALUE, model=MODELS, order=ORDERS)
def filter_slots(r, model, order):
    returns, own = sample_for(model, 50)
    spec = fixed_spec(r, model, "sstd", order)
    filtered = r.ugarchfilter(spec, returns, n_old=40, trunclag=30, **own)
    return {"slots": filtered, "text": r.printed(filtered)}


@case("rugarch", model=MODELS, rec_init=[12, 0.7])
def openings(r, model, rec_init):
    returns, own = sample_for(model, 40)
    filtered = r.ugarchfilter(fixed_spec(r, model), returns, rec_init=rec_init, **own)
    return r.sigma(filtered)


@case("rugarch", scale=[0.02, 0.5, 3.0], surprise=[30, 38, 38.5, 38.57, 38.59, 39])
def faint_measures(r, scale, surprise):
    """One measure lies so many lambdas from its mean that its density has few digits, or none."""
    returns, own = sample_for("realGARCH", 40)
    plain = {"eta11": 0, "eta21": 0, "delta": 0, "xi": 0, "lambda": scale}
    measure = own["realizedVol"] ** (scale / 4)
    measure.iloc[-1] = np.exp(surprise * scale)
    spec = fixed_spec(r, "realGARCH", pars=plain)
    return r.ugarchfilter(spec, returns, realizedVol=measure).filter.log_likelihoods


@case("rugarch", digits=[10, 15, 16, 20])
def faint_after_division(r, digits):
    """The density of the last shock is an ordinary number, until it is divided by sigma."""
    size = 10.0**digits
    pars = {"mu": 0, "omega": size**2, "alpha1": 0, "beta1": 0}
    spec = fixed_spec(r, "sGARCH", mean={"armaOrder": (0, 0)}, pars=pars)
    return r.ugarchfilter(spec, size * np.append(RETURNS[:39], 37.5)).filter.log_likelihoods


@case("rugarch", model=[m for m in MODELS if m != "fiGARCH"], target=[True, 0.3])
def targeting(r, model, target):
    returns, own = sample_for(model, 40)
    x = regressors(40)
    pars = {"vxreg1": 0.002, "vxreg2": 0.001}
    spec = fixed_spec(r, model, "sged", pars=pars, variance_targeting=target, external_regressors=x)
    filtered = r.ugarchfilter(spec, returns, **own)
    return {"sigma": r.sigma(filtered), "ipars": filtered.filter.ipars}


@case(
    "rugarch", model=["sGARCH", "eGARCH", "gjrGARCH", "apARCH", "ALLGARCH"], order=[(2, 0), (0, 1)]
)
def lopsided_orders(r, model, order):
    returns, _ = sample_for(model, 40)
    spec = fixed_spec(r, model, "std", order)
    return {
        "filter": r.sigma(r.ugarchfilter(spec, returns)),
        "forecast": r.sigma(r.ugarchforecast(spec, returns, n_ahead=4)),
        "path": r.ugarchpath(spec, 8, rseed=1).path,
    }


X = regressors(80)
SLOPES = {"mxreg1": 0.05, "mxreg2": -0.03}
MEANS = {
    "none": ({"armaOrder": (0, 0), "include_mean": False}, {}),
    "arma23": (
        {"armaOrder": (2, 3)},
        {"mu": 0.02, "ar1": 0.4, "ar2": -0.2, "ma1": 0.1, "ma2": 0.2, "ma3": -0.1},
    ),
    "ma2": ({"armaOrder": (0, 2)}, {"mu": -0.02, "ma1": 0.3, "ma2": 0.1}),
    "archm": ({"armaOrder": (0, 0), "archm": True}, {"mu": 0.01, "archm": 0.2}),
    "archm2": (
        {"armaOrder": (1, 1), "archm": True, "archpow": 2},
        {"mu": 0.01, "ar1": 0.2, "ma1": 0.1, "archm": -0.3},
    ),
    "regressors": (
        {"armaOrder": (2, 0), "external_regressors": X},
        {"mu": 0.01, "ar1": 0.2, "ar2": 0.1, **SLOPES},
    ),
    "archex": (
        {"armaOrder": (1, 0), "external_regressors": X, "archex": 1},
        {"mu": 0.01, "ar1": 0.2, **SLOPES},
    ),
    "archex2": (
        {"armaOrder": (0, 0), "external_regressors": X, "archex": 2},
        {"mu": 0.01, **SLOPES},
    ),
    "arfima": (
        {"armaOrder": (2, 1), "arfima": True},
        {"mu": 0.01, "ar1": 0.2, "ar2": 0.1, "ma1": -0.3, "arfima": 0.2},
    ),
    "arfima_archm": (
        {"armaOrder": (1, 2), "arfima": True, "archm": True},
        {"mu": 0.01, "ar1": 0.2, "ma1": -0.3, "ma2": 0.1, "arfima": 0.3, "archm": 0.1},
    ),
}


# R's ugarchpath leaves tauSim unfilled; that of ugarchsim is compared below.
@case(
    "rugarch",
    ignore=["tauSim"],
    model=["sGARCH", "eGARCH", "apARCH", "csGARCH", "fiGARCH", "realGARCH"],
    mean=MEANS,
)
def means(r, model, mean):
    returns, own = sample_for(model, 80)
    options, pars = mean
    spec = fixed_spec(r, model, "norm", (2, 1), options, pars)
    has_regressors = "mxreg1" in pars
    short = {"trunclag": 30} if model == "fiGARCH" else {}
    r.set_seed(2)
    forecast = r.ugarchforecast(
        spec,
        returns,
        n_ahead=4,
        n_roll=2,
        out_sample=3,
        external_forecasts={"mregfor": X[10:16]} if has_regressors else {},
        **own | short | forecast_options(model, returns),
    )
    future = {"mexsimdata": [X[:9], X[20:29]]} if has_regressors else {}
    past = {"prereturns": [0.1, -0.2, 0.05][: max(2, *options["armaOrder"])]}
    filtered = r.ugarchfilter(spec, returns, **own, **short)
    return {
        "filter": [r.likelihood(filtered), r.residuals(filtered)],
        "forecast": forecast.forecast,
        "path": r.ugarchpath(spec, 6, 3, 2, rseed=3, **future, **past).path,
    }


@case("rugarch", model=["sGARCH", "eGARCH"], arma=[(0, 0), (1, 0)])
def arfima_without_ma(r, model, arma):
    returns, _ = sample_for(model, 60)
    pars = {"mu": 0.01, "arfima": 0.25} | ({"ar1": 0.3} if arma[0] else {})
    spec = fixed_spec(r, model, "norm", (3, 1), {"armaOrder": arma, "arfima": True}, pars)
    return [r.ugarchfilter(spec, returns).filter.z, r.ugarchforecast(spec, returns).forecast]


@case("rugarch", ignore=NO_VALUE, model=MODELS, order={"1,1": (1, 1), "2,2": (2, 2)})
def after_a_fit(r, model, order):
    """Forecasts and simulations from a fit at fixed parameters, with variance regressors."""
    # R forecasts NA from two shock lags without etas, and misreports a fixed iGARCH's last beta.
    order = {"GARCH": (1, order[1]), "NGARCH": (1, order[1]), "iGARCH": (order[0], 1)}.get(
        model, order
    )
    returns, own = sample_for(model, 110)
    x = regressors(110)
    spec = fixed_spec(
        r, model, "snorm", order, pars={"vxreg1": 0.003, "vxreg2": 0.001}, external_regressors=x
    )
    control = AT_FIXED | {"trunclag": 50, "rec_init": 0.8}
    fit = r.ugarchfit(spec, returns, 4, fit_control=control, numderiv_control=ONE_STEP, **own)
    r.set_seed(3)
    forecast = r.ugarchforecast(
        fit,
        n_ahead=5,
        n_roll=2,
        external_forecasts={"vregfor": x[:7]},
        **forecast_options(model, returns),
    )
    days = later_days(returns, 1) if model == "mcsGARCH" else {}
    options = {"n_sim": 5, "n_start": 0 if days else 2, "m_sim": 2, "rseed": [4, 9]} | days
    options["vexsimdata"] = [x[: 5 + options["n_start"]]] * 2
    simulations = [r.ugarchsim(fit, startMethod=m, **options) for m in ("unconditional", "sample")]
    return {
        "forecast": forecast.forecast,
        "simulations": [each.simulation for each in simulations],
        "text": [r.printed(forecast), r.printed(simulations[0])],
    }


@case("rugarch", ignore=NO_VALUE, model=PLAIN_MODELS)
def presample_values(r, model):
    returns, _ = sample_for(model, 100)
    spec = fixed_spec(r, model, "ged", (2, 1))
    past = {"presigma": [0.4, 0.6], "prereturns": [0.3, -0.1], "preresiduals": [0.2, -0.5]}
    past |= {"preq": [0.2, 0.3]} if model == "csGARCH" else {}
    fit = fixed_fit(r, spec, returns)
    path = r.ugarchpath(spec, 5, m_sim=2, rseed=11, **past)
    return {
        "path": path,
        "text": r.printed(path),
        "simulation": r.ugarchsim(fit, 5, rseed=11, **past).simulation,
        "from_sample": r.ugarchsim(
            fit, 5, startMethod="sample", presigma=[0.4, 0.6], rseed=1
        ).simulation,
    }


@case(
    "rugarch",
    model=["sGARCH", "iGARCH", "eGARCH", "gjrGARCH", "apARCH", "csGARCH", "ALLGARCH"],
    method=["unconditional", "sample"],
)
def many_short_paths(r, model, method):
    """rugarch has a second routine for more than 100 paths of under 1,000 steps."""
    spec = fixed_spec(r, model)
    fit = fixed_fit(r, spec, sample_for(model, 100)[0])
    simulation = r.ugarchsim(fit, 1, 2, 101, method, rseed=8)
    return [r.fitted(simulation), r.fitted(r.ugarchpath(spec, 1, 2, 101, rseed=8))]


@case("rugarch", model=["sGARCH", "csGARCH", "fiGARCH"])
def long_paths(r, model):
    """Long enough to be worked out in several stretches."""
    return r.fitted(r.ugarchpath(fixed_spec(r, model), 3, 9000, 2, rseed=2))


@case("rugarch", model=PLAIN_MODELS, order={"1,1": (1, 1), "2,2": (2, 2)})
def long_samples(r, model, order):
    """Long enough to be filtered in several stretches."""
    mean = MEANS["archm2"] if order == (2, 2) else ()
    filtered = r.ugarchfilter(fixed_spec(r, model, "std", order, *mean), np.resize(RETURNS, 4200))
    joins = r.twin(
        python=lambda x: x[np.r_[2046:2052, 4094:4100]], r="function(x) x[c(2047:2052, 4095:4100)]"
    )
    return [r.likelihood(filtered), joins(filtered.filter.sigma)]


@case("rugarch", model=["sGARCH", "eGARCH"])
def own_shocks(r, model):
    z = np.cos(np.arange(24.0)).reshape(8, 3)
    custom = {"name": "sample", "distfit": z}
    return r.ugarchpath(fixed_spec(r, model), 6, 2, 3, custom_dist=custom).path
