"""A small object of every class that the package returns, by the name of its class in pickles."""

import numpy as np

import pyrugarch as p
from parity.examples import DATED

X = DATED[:400]
PAIR = 100 * np.log(p.data("EuStockMarkets")[["DAX", "FTSE"]]).diff().iloc[1400:1800]
FLAT = {"armaOrder": (0, 0)}
PARS = {"mu": 0, "omega": 0.01, "alpha1": 0.1, "beta1": 0.8}
MEAN_PARS = {"mu": 0, "ar1": 0.1, "sigma": 0.5}
ROLL = {"forecast_length": 20, "refit_every": 10, "refit_window": "moving"}
BEKK_START = [0.2, 0.1, 0.1, 0.3, 0, 0, 0.3, 0.9, 0, 0, 0.9]


def garch_spec(fixed=False):
    return p.ugarchspec(mean_model=FLAT, fixed_pars=PARS if fixed else {})


def arfima_spec(fixed=False):
    return p.arfimaspec({"armaOrder": (1, 0)}, fixed_pars=MEAN_PARS if fixed else {})


def dcc_spec(fixed=False):
    joint = {"dcca1": 0.05, "dccb1": 0.9} if fixed else {}
    return p.dccspec(p.multispec([garch_spec(fixed)] * 2), fixed_pars=joint)


def dcc_fit():
    return p.dccfit(dcc_spec(), PAIR)


def fgarch_fit():
    return p.garchFit("~ garch(1, 1)", X, trace=False)


def bekk_fit():
    diagonal = [[5, 6, 9, 10], [0, 0, 0, 0]]
    return p.BEKK(PAIR - PAIR.mean(), params=BEKK_START, fixed=diagonal)


def seeded(function, *arguments, **options):
    p.set_seed(1)
    return function(*arguments, **options)


def _family(prefix, function_prefix, spec):
    """rugarch has the same classes for GARCH and for ARFIMA models."""

    def call(name, *arguments, **options):
        return getattr(p, function_prefix + name)(*arguments, **options)

    def fit():
        return call("fit", spec(), X, out_sample=5)

    def many():
        return p.multifit(p.multispec([spec()] * 2), PAIR)

    makers = {
        "spec": spec,
        "fit": fit,
        "filter": lambda: call("filter", spec(fixed=True), X),
        "forecast": lambda: call("forecast", fit(), n_ahead=3, n_roll=1),
        "sim": lambda: call("sim", fit(), 5, m_sim=2, rseed=[1, 2]),
        "path": lambda: call("path", spec(fixed=True), 5, m_sim=2, rseed=[1, 2]),
        "roll": lambda: call("roll", spec(), X, **ROLL),
        "distribution": lambda: call("distribution", spec(fixed=True), 600, m_sim=2, rseed=[1, 2]),
        "multispec": lambda: p.multispec([spec()] * 2),
        "multifit": many,
        "multifilter": lambda: p.multifilter(p.multispec([spec(fixed=True)] * 2), PAIR),
        "multiforecast": lambda: p.multiforecast(many(), n_ahead=3),
    }
    return {prefix + name: make for name, make in makers.items()}


# By the R package that has the class.
SPECIMENS = {
    "rugarch": {
        **_family("uGARCH", "ugarch", garch_spec),
        **_family("ARFIMA", "arfima", arfima_spec),
        "uGARCHboot": lambda: seeded(
            p.ugarchboot, p.ugarchfit(garch_spec(), X), method="Partial", n_ahead=3, n_bootpred=9
        ),
        "list": lambda: p.VaRTest(0.05, X, np.full(len(X), -0.6)),
    },
    "fGarch": {
        "fGARCH": fgarch_fit,
        "fGARCHSPEC": lambda: seeded(p.garchSpec, {"beta": 0.7}),
        "fGarch distribution fit": lambda: p.stdFit(X),
    },
    "tseries": {
        "garch": lambda: p.garch(X, trace=False),
        "garch.control": lambda: p.garch_control(maxiter=50),
        "summary.garch": lambda: p.summary(p.garch(X, trace=False)),
        "arma": lambda: p.arma(X, (1, 0)),
        "summary.arma": lambda: p.summary(p.arma(X, (1, 0))),
        "htest": lambda: p.jarque_bera_test(X),
    },
    "rmgarch": {
        "DCCspec": dcc_spec,
        "DCCfit": dcc_fit,
        "DCCfilter": lambda: p.dccfilter(dcc_spec(fixed=True), PAIR),
        "DCCforecast": lambda: p.dccforecast(dcc_fit(), 3),
        "DCCsim": lambda: p.dccsim(dcc_fit(), 4, m_sim=2, startMethod="sample", rseed=[1, 2]),
        "DCCroll": lambda: p.dccroll(dcc_spec(), PAIR, **ROLL),
    },
    "mgarchBEKK": {
        "BEKK": bekk_fit,
        "simulateBEKK": lambda: seeded(p.simulateBEKK, 2, 200, params=BEKK_START),
    },
}
# What R lacks, prints without returning, or has only as a part of a result.
OTHER_SPECIMENS = {
    "summary_fGARCH": lambda: p.summary(fgarch_fit()),
    "tsdiag_fGARCH": lambda: p.tsdiag(fgarch_fit(), plot=False),
    "distribution windows": lambda: SPECIMENS["rugarch"]["uGARCHdistribution"]().dist,
    "BEKKforecast": lambda: p.forecastBEKK(bekk_fit(), 3),
    "garch.comparison": lambda: p.garch_comparison(X, ["sGARCH"], ["norm", "std"]),
    "garch.stationarity": lambda: seeded(p.garch_stationarity, garch_spec(fixed=True)),
}
EVERY_SPECIMEN = OTHER_SPECIMENS | {
    name: make for makers in SPECIMENS.values() for name, make in makers.items()
}
