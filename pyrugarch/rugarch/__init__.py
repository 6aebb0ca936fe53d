# ruff: noqa: F405
"""R's rugarch: univariate GARCH models."""

from pyrugarch._rlang.generics import (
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
    report,
    residuals,
    resume,
    setbounds,
    setfixed,
    setstart,
    sigma,
    signbias,
    uncmean,
    vcov,
)
from pyrugarch._rlang.show import show
from pyrugarch.rugarch.arfima import *  # noqa: F403
from pyrugarch.rugarch.backtests import *  # noqa: F403
from pyrugarch.rugarch.bench import ugarchbench
from pyrugarch.rugarch.boot import ugarchboot
from pyrugarch.rugarch.distributions import *  # noqa: F403
from pyrugarch.rugarch.filter import ugarchfilter
from pyrugarch.rugarch.fit import ugarchfit
from pyrugarch.rugarch.forecast import ugarchforecast
from pyrugarch.rugarch.multi import multifit, multispec
from pyrugarch.rugarch.multi_filter import multifilter, multiforecast
from pyrugarch.rugarch.parameter_distribution import ugarchdistribution
from pyrugarch.rugarch.results.boot import uGARCHboot
from pyrugarch.rugarch.results.filter import uGARCHfilter
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.forecast import uGARCHforecast
from pyrugarch.rugarch.results.multi import (
    uGARCHmultifilter,
    uGARCHmultifit,
    uGARCHmultiforecast,
    uGARCHmultispec,
)
from pyrugarch.rugarch.results.parameter_distribution import uGARCHdistribution
from pyrugarch.rugarch.results.roll import uGARCHroll
from pyrugarch.rugarch.results.simulation import uGARCHpath, uGARCHsim
from pyrugarch.rugarch.results.spec import uGARCHspec
from pyrugarch.rugarch.roll import ugarchroll
from pyrugarch.rugarch.simulation import ugarchpath, ugarchsim
from pyrugarch.rugarch.spec import ugarchspec
from pyrugarch.rugarch.unconditional import halflife, persistence, uncvariance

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
