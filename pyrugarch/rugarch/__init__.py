# ruff: noqa: F405
"""R's rugarch: univariate GARCH models."""

from pyrugarch.rlang.generics import (
    as_data_frame,
    coef,
    confint,
    convergence,
    fitted,
    fpm,
    getspec,
    gof,
    infocriteria,
    likelihood,
    newsimpact,
    nyblom,
    pit,
    plot,
    quantile,
    reduce,
    residuals,
    setbounds,
    setfixed,
    setstart,
    sigma,
    signbias,
    uncmean,
    vcov,
)
from pyrugarch.rlang.show import show
from pyrugarch.rugarch.arfima import *  # noqa: F403
from pyrugarch.rugarch.backtests import *  # noqa: F403
from pyrugarch.rugarch.bench import ugarchbench
from pyrugarch.rugarch.distributions import *  # noqa: F403
from pyrugarch.rugarch.filter import uGARCHfilter, ugarchfilter
from pyrugarch.rugarch.fit import uGARCHfit, ugarchfit
from pyrugarch.rugarch.forecast import uGARCHforecast, ugarchforecast
from pyrugarch.rugarch.long_run import halflife, persistence, uncvariance
from pyrugarch.rugarch.refits import *  # noqa: F403
from pyrugarch.rugarch.simulation import uGARCHpath, ugarchpath, uGARCHsim, ugarchsim
from pyrugarch.rugarch.spec import uGARCHspec, ugarchspec

# Spelt out, because type checkers cannot follow a computed list.
__all__ = [  # noqa: RUF022
    "arfimacv", "ARFIMAdistribution", "arfimadistribution", "ARFIMAfilter", "arfimafilter",
    "ARFIMAfit", "arfimafit", "arfimaforecast", "ARFIMAforecast", "ARFIMAmultifilter",
    "ARFIMAmultifit", "ARFIMAmultiforecast", "ARFIMAmultispec", "arfimapath", "ARFIMApath",
    "arfimaroll", "ARFIMAroll", "arfimasim", "ARFIMAsim", "ARFIMAspec", "arfimaspec",
    "as_data_frame", "autoarfima", "BerkowitzTest", "coef", "confint", "convergence", "DACTest",
    "ddist", "distplot", "dkurtosis", "dskewness", "ESTest", "fitdist", "fitted", "fpm", "ftseq",
    "generatefwd", "getspec", "ghyptransform", "GMMTest", "gof", "halflife", "HLTest",
    "infocriteria", "likelihood", "mcsTest", "move", "multifilter", "multifit", "multiforecast",
    "multispec", "newsimpact", "nyblom", "pdist", "persistence", "pit", "plot", "qdist", "qgh",
    "qnig", "quantile", "rdist", "reduce", "report", "residuals", "resume", "setbounds", "setfixed",
    "setstart", "show", "sigma", "signbias", "skdomain", "ugarchbench", "ugarchboot", "uGARCHboot",
    "ugarchdistribution", "uGARCHdistribution", "uGARCHfilter", "ugarchfilter", "uGARCHfit",
    "ugarchfit", "uGARCHforecast", "ugarchforecast", "uGARCHmultifilter", "uGARCHmultifit",
    "uGARCHmultiforecast", "uGARCHmultispec", "uGARCHpath", "ugarchpath", "uGARCHroll",
    "ugarchroll", "ugarchsim", "uGARCHsim", "ugarchspec", "uGARCHspec", "uncmean", "uncvariance",
    "VaRDurTest", "VaRloss", "VaRplot", "VaRTest", "vcov",
]  # fmt: skip
