"""DCC at fixed parameters: specs, filters, forecasts, simulations, and the VAR family."""

import numpy as np
import pandas as pd

from parity.examples import fixed_spec, regressors
from parity.harness import case, signatures
from pyrugarch import data

PERCENT = 100 * np.log(data("EuStockMarkets")).diff().dropna()
DATED = PERCENT.set_axis(pd.bdate_range("1991-07-01", periods=len(PERCENT)))
SHORT = DATED.iloc[:110, :3]
UNDATED = ["index", "period", "timer"]

_A, _B = {"dcca1": 0.03, "dccb1": 0.9}, {"dccg1": 0.02}
_GROUPED = {"fdcca[g=1,P=1]": 0.15, "fdcca[g=2,P=1]": 0.17}
_GROUPED |= {"fdccb[g=1,Q=1]": 0.95, "fdccb[g=2,Q=1]": 0.94}
JOINT = {
    "DCC": {"fixed_pars": _A},
    "mvt": {"distribution": "mvt", "fixed_pars": _A | {"mshape": 7.5}},
    "mvlaplace": {"distribution": "mvlaplace", "fixed_pars": _A},
    "aDCC": {"model": "aDCC", "fixed_pars": _A | _B},
    "aDCC22": {
        "model": "aDCC",
        "dccOrder": (2, 2),
        "distribution": "mvt",
        "fixed_pars": _A | _B | {"dcca2": 0.01, "dccb2": 0.02, "dccg2": 0.01, "mshape": 6},
    },
    "DCC12": {"dccOrder": (1, 2), "fixed_pars": _A | {"dccb2": 0.04}},
    "DCC10": {"dccOrder": (1, 0), "fixed_pars": {"dcca1": 0.1}},
    "FDCC": {"model": "FDCC", "groups": (1, 2, 2), "fixed_pars": _GROUPED},
}
CORRELATION = np.array([[1, 0.5, 0.3], [0.5, 1, 0.2], [0.3, 0.2, 1]])

signatures("rmgarch", "dccspec dccfit dccfilter dccforecast dccsim dccroll DCCtest wmargin")
signatures("rmgarch", "varxfit varxfilter varxforecast varxsim first last")
signatures("rmgarch", "coef rcov rcor nisurface", of="DCCfit")
signatures("rmgarch", "rcov rcor", of="DCCforecast")
signatures("rmgarch", "rcov rcor fitted sigma", of="DCCsim")
signatures("rmgarch", "rcov rcor", of="DCCroll")


def mixed_margins(r):
    flat = {"armaOrder": (0, 0)}
    return r.multispec(
        [
            fixed_spec(r, "sGARCH", "std", order=(2, 1)),
            fixed_spec(r, "gjrGARCH", mean=flat, pars={"mu": 0.02}),
            fixed_spec(r, "eGARCH", "sstd"),
        ]
    )


def filtered(r, joint, returns=SHORT, **options):
    return r.dccfilter(r.dccspec(mixed_margins(r), **joint), returns, **options)


def as_fit(r, result):
    """R forecasts and simulates from fits alone, and has no fit at fixed parameters."""
    recast = "function(x) new('DCCfit', mfit = x@mfilter, model = x@model)"
    return r.twin(python=lambda x: x, r=recast)(result)


def path_of(r, sim, number=1):
    # R's rows keep the labels that tail() gave them.
    unnumbered = r.twin(python=lambda x: x, r="function(x) `rownames<-`(x, NULL)")
    return {
        "returns": unnumbered(r.fitted(sim, sim=number)),
        "sigma": r.sigma(sim, sim=number),
        "H": r.last(r.rcov(sim, sim=number)),
        "R": r.last(r.rcor(sim, sim=number)),
        "Q": r.last(r.rcor(sim, type="Q", sim=number)),
    }


@case("rmgarch", joint=JOINT)
def spec(r, joint):
    result = r.dccspec(mixed_margins(r), **joint)
    return {"slots": result, "text": r.printed(result)}


@case("rmgarch")
def spec_with_var(r):
    margins = r.multispec([r.ugarchspec(distribution_model="std")] * 3)
    result = r.dccspec(margins, True, lag=2, lag_max=3, external_regressors=regressors(8))
    changed = r.setstart(r.setfixed(result, {"dcca1": 0.02}), {"dccb1": 0.8})
    return {"slots": result, "text": r.printed(result), "changed": changed.model.pars}


@case("rmgarch", ignore=UNDATED)
def filter_slots(r):
    result = filtered(r, JOINT["aDCC"], SHORT.iloc[:103], out_sample=3)
    kinds = {kind: r.coef(result, kind) for kind in ("all", "dcc", "garch")}
    series = {name: getattr(r, name)(result) for name in ("sigma", "fitted", "residuals", "rshape")}
    pairs = {"cov": r.rcov(result, output="matrix"), "cor": r.rcor(result, output="matrix")}
    return {"slots": result, "text": r.printed(result), **kinds, **series, **pairs}


@case("rmgarch", joint=JOINT, n_old=[None, 300])
def filter(r, joint, n_old):
    result = filtered(r, joint, DATED.iloc[:400, :3], filter_control={"n_old": n_old})
    return {
        "likelihood": r.likelihood(result),
        "first": r.first(r.rcor(result, "Q"), 3),
        "last": r.last(r.rcov(result), 2),
        "Qbar": result.mfilter.Qbar,
        "shape": r.rshape(result),
    }


@case("rmgarch", width=[2, 4], distribution=["mvnorm", "mvt", "mvlaplace"])
def whole_sample(r, width, distribution):
    models = ("apARCH", "iGARCH", "csGARCH", "TGARCH")[:width]
    margins = r.multispec([fixed_spec(r, model) for model in models])
    fixed = _A | ({"mshape": 8} if distribution == "mvt" else {})
    spec = r.dccspec(margins, distribution=distribution, fixed_pars=fixed)
    result = r.dccfilter(spec, PERCENT.iloc[:, :width])
    tables = {name: result.model[name] for name in ("mpars", "midx")}
    return {"text": r.printed(result), "R": r.last(r.rcor(result)), **tables}


@case(
    "rmgarch", joint={name: JOINT[name] for name in ("mvt", "DCC12", "DCC10", "FDCC")}, steps=[3, 7]
)
def forecast(r, joint, steps):
    result = r.dccforecast(as_fit(r, filtered(r, joint, out_sample=2)), n_ahead=steps, n_roll=1)
    return {
        "mu": result.mforecast.mu,
        "H": result.mforecast.H,
        "Q": r.first(result.mforecast.Q[1]),
        "text": r.printed(result),
        "sigma": r.sigma(result),
        "mean": r.fitted(result),
        "cov": r.rcov(result, output="matrix"),
        "cor": r.rcor(result),
    }


@case("rmgarch", joint=JOINT)
def rolling_forecast(r, joint):
    return r.dccforecast(as_fit(r, filtered(r, joint, out_sample=4)), n_roll=4).mforecast


@case("rmgarch", joint=JOINT, start=["unconditional", "sample"])
def simulation(r, joint, start):
    sim = r.dccsim(as_fit(r, filtered(r, joint)), 6, 3, 2, start, rseed=11)
    return {"path": path_of(r, sim, 2), "seeds": sim.msim.rseed, "text": r.printed(sim)}


@case("rmgarch", ignore=["simX"])
def simulation_from_given_past(r):
    past = {"presigma": np.full((2, 3), 0.7), "preresiduals": SHORT.to_numpy()[:2]}
    past |= {"prereturns": SHORT.to_numpy()[2:4], "preZ": np.array([[0.5, -1, -2]])}
    targets = {"preQ": 1.1 * CORRELATION, "Qbar": CORRELATION, "Nbar": 0.4 * CORRELATION}
    fit = as_fit(r, filtered(r, JOINT["aDCC22"]))
    sim = r.dccsim(fit, 5, m_sim=3, rseed=[4, 5, 6], **past, **targets)
    return {
        "slots": sim.msim,
        "path": path_of(r, sim, 3),
        "pairs": r.rcor(sim, sim=3, output="matrix"),
    }


@case(
    "rmgarch",
    ignore=["simX"],
    joint={name: JOINT[name] for name in ("DCC", "mvt", "mvlaplace", "aDCC")},
)
def simulation_from_spec(r, joint):
    targets = {"preQ": CORRELATION, "Qbar": CORRELATION, "Nbar": 0.4 * CORRELATION}
    sim = r.dccsim(r.dccspec(mixed_margins(r), **joint), 5, 2, 2, rseed=[1, 2], **targets)
    return {"slots": sim.msim, "path": path_of(r, sim), "next draw": r.runif(1)}


@case("rmgarch", width=[0, 2], start=["unconditional", "sample"])
def var_mean(r, width, start):
    outside = regressors(len(SHORT), width) if width else None
    margin = fixed_spec(
        r, "sGARCH", mean={"armaOrder": (0, 0), "include_mean": False}, order=(2, 1)
    )
    spec = r.dccspec(
        r.multispec([margin] * 3), True, lag=2, external_regressors=outside, fixed_pars=_A
    )
    var = r.varxfit(SHORT, 2, exogen=outside, postpad="constant")
    fit = as_fit(r, result := r.dccfilter(spec, SHORT, out_sample=5, varcoef=var.Bcoef))
    future = {"mexsimdata": [regressors(7, width)] * 2 if width else None}
    options = {
        "n_sim": 4,
        "n_start": 3,
        "m_sim": 2,
        "startMethod": start,
        "rseed": [7, 8],
        **future,
    }
    given = {"mregfor": regressors(4, width) if width else None}
    return {
        "text": r.printed(result),
        "forecast": r.dccforecast(fit, 3, 1, given).mforecast,
        "from fit": r.dccsim(fit, **options).msim,
        "from spec": path_of(
            r, r.dccsim(spec, preQ=CORRELATION, Qbar=CORRELATION, VAR_fit=var, **options)
        ),
    }


@case("rmgarch", kind=["cov", "cor"], joint={n: JOINT[n] for n in ("aDCC22", "FDCC")})
def surface(r, kind, joint):
    result = r.nisurface(filtered(r, joint), kind, pair=(3, 1), plot=False)
    thin = r.twin(python=lambda x: x[::11, ::9], r="function(x) x[seq(1, 100, 11), seq(1, 100, 9)]")
    return {"heights": thin(result.nisurface), "axis": result.axis}


@case("rmgarch", distribution=["mvnorm", "mvt", "mvlaplace"])
def weighted_margin(r, distribution):
    Sigma, means = r.last(r.rcov(filtered(r, JOINT["DCC"])), 4), SHORT.to_numpy()[:4]
    return [
        r.wmargin(distribution, weights, mean, Sigma, shape=6)
        for weights, mean in (([0.5, 0.2, 0.3], means), (regressors(4, 3), [0.1, 0.2, 0]))
    ]


@case("rmgarch", lags=[1, 4])
def constancy(r, lags):
    return r.DCCtest(PERCENT, n_lags=lags, Z=PERCENT.to_numpy())


@case("rmgarch", postpad=["none", "constant", "zero", "NA"], constant=[True, False])
def var_fit(r, postpad, constant):
    returns, outside = SHORT.iloc[:30].set_axis(["a b", "1st", "c"], axis=1), regressors(30, 1)
    fit = r.varxfit(returns, 2, constant, outside, postpad=postpad)
    later = r.varxfilter(SHORT.iloc[30:38], 2, fit.Bcoef, regressors(8, 1), postpad)
    return {"fit": fit, "filter": later}


@case("rmgarch", ignore=["xfitted", "xresiduals"], width=[0, 2])
def robust_var(r, width):
    r.set_seed(3)
    outside = regressors(300, width) if width else None
    return r.varxfit(PERCENT.iloc[:300], 2, exogen=outside, robust=True, ns=40, gamma=0.2)


@case("rmgarch")
def var_futures(r):
    B, shocks = r.varxfit(SHORT, 3, exogen=regressors(110)).Bcoef, PERCENT.to_numpy()[:8, 1:]
    return [
        r.varxforecast(SHORT, B, 3, 5, 4, 2, regressors(6)),
        r.varxforecast(SHORT, B, 3, 0, 4, 0, regressors(6)),
        r.varxsim(SHORT, B, 3, 5, 3, None, shocks, regressors(8)),
        r.varxsim(SHORT, B, 3, 5, 0, shocks[:3], None, None),
    ]
