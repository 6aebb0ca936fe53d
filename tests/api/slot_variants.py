"""Results that have slots which the usual specimens lack, and calls that return R's lists."""

import numpy as np

import pyrugarch as p
from parity.examples import fixed_spec, later_days, sample_for, variance_model
from tests.specimens import FLAT, PAIR, PARS, ROLL, X, bekk_fit, dcc_fit, garch_spec


def _of_model(model):
    returns, own = sample_for(model, 400)
    later = later_days(returns, 2) if model == "mcsGARCH" else {}
    fixed = fixed_spec(p, model)
    fit = p.ugarchfit(p.ugarchspec(variance_model(model), FLAT), returns, **own)
    yield from (fit, p.ugarchfilter(fixed, returns, **own))
    yield p.ugarchforecast(fit, n_ahead=2, **later)
    yield p.ugarchsim(fit, 3, rseed=1, startMethod="sample", **later)
    if model != "mcsGARCH":
        yield p.ugarchpath(fixed, 3, rseed=1)
    if model in ("realGARCH", "mcsGARCH"):
        yield p.ugarchroll(p.ugarchspec(variance_model(model), FLAT), returns, **ROLL, **own)


def _rugarch():
    for model in ("csGARCH", "fiGARCH", "realGARCH", "mcsGARCH", "TGARCH"):
        yield from _of_model(model)
    regressors = {"external_regressors": np.abs(X.to_numpy()[::-1])}
    spec = p.ugarchspec(regressors, FLAT | regressors, start_pars={"mu": 0})
    yield p.ugarchfit(spec, X.to_numpy(), solver="nlminb")
    yield p.ugarchfit(garch_spec(), X, solver="lbfgs")
    yield p.ugarchforecast(garch_spec(fixed=True), X, n_ahead=2)
    yield p.ugarchroll(garch_spec(), X, **ROLL, window_size=300)
    yield p.ugarchboot(p.ugarchfit(garch_spec(), X), method="Full", n_bootfit=2, n_bootpred=3)
    yield p.ugarchdistribution(p.ugarchfit(garch_spec(), X), 600, m_sim=2, rseed=[1, 2])


def _rmgarch():
    margins = p.multispec([garch_spec()] * 2)
    with_var = p.dccspec(margins, VAR=True, distribution="mvt", start_pars={"dcca1": 0.05})
    for spec in (with_var, p.dccspec(margins, model="FDCC", groups=[1, 2])):
        fit = p.dccfit(spec, PAIR)
        yield from (spec, fit, p.dccforecast(fit, 1))
        yield p.dccsim(fit, 3, startMethod="sample", rseed=1)
    yield p.dccroll(with_var, PAIR, **ROLL, window_size=300)
    yield p.dccfit(p.dccspec(margins), PAIR.set_axis(X.index))
    yield p.dccroll(p.dccspec(margins), PAIR.set_axis(X.index), **ROLL)
    fixed = p.multispec([p.ugarchspec(mean_model=FLAT, fixed_pars=PARS)] * 2)
    fixed = p.dccspec(fixed, fixed_pars={"dcca1": 0.05, "dccb1": 0.9})
    start = {"preQ": dcc_fit().mfit.Q[-1], "Qbar": np.eye(2), "preZ": np.zeros((1, 2))}
    yield p.dccsim(fixed, 3, rseed=1, **start)


def _smaller_packages():
    yield p.garchFit("~ garch(1, 1)", X, cond_dist="QMLE", algorithm="lbfgsb", trace=False)
    yield p.garchSpec({"skew": 0.9, "shape": 5}, cond_dist="sstd", rseed=1)
    yield p.sstdFit(X, hessian=True)
    yield p.arma(X, (1, 1))
    yield p.garch_control(start=[0.1, 0.1, 0.8])
    yield p.adf_test(X)


VARIANTS = (_rugarch, _rmgarch, _smaller_packages)


def calls_that_return_lists():
    """Each as the function and its arguments."""
    fit = p.ugarchfit(garch_spec(), X)
    z, risk = fit.residuals(standardize=True).to_numpy(), fit.quantile(0.05).iloc[:, 0]
    folds = [range(1, 201), range(1, 251)], [range(201, 251), range(251, 301)]
    return [
        (p.VaRTest, 0.05, X, risk),
        (p.VaRDurTest, 0.05, X, risk),
        (p.ESTest, 0.05, X, 1.3 * risk, risk),
        (p.BerkowitzTest, z),
        (p.BerkowitzTest, z, 1, 0.05, True),
        (p.GMMTest, z),
        (p.HLTest, fit.pit()),
        (p.DACTest, z, X),
        (p.mcsTest, np.column_stack([z**2, z**2 + X, z**2 + 1]), 0.05, 20),
        (p.autoarfima, X, 1, 0),
        (p.arfimacv, X, *folds, 1, 0),
        (p.fitdist, "std", X),
        (p.fitdist, "ghst", X),
        (p.skdomain, "nig", 30, 5),
        (p.stationarityBEKK, bekk_fit()),
        (p.DCCtest, PAIR),
        (p.varxfit, PAIR, 1),
        (p.varxfilter, PAIR, 1, p.varxfit(PAIR, 1).Bcoef),
        (fit.newsimpact,),
        (fit.nyblom,),
        (dcc_fit().nisurface, "cov", (1, 2), False),
    ]
