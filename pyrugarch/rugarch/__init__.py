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
from pyrugarch.rugarch import arfima, backtests, distributions, refits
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

__all__ = [
    "as_data_frame",
    "coef",
    "confint",
    "convergence",
    "fitted",
    "fpm",
    "getspec",
    "gof",
    "halflife",
    "infocriteria",
    "likelihood",
    "newsimpact",
    "nyblom",
    "persistence",
    "pit",
    "plot",
    "quantile",
    "reduce",
    "residuals",
    "setbounds",
    "setfixed",
    "setstart",
    "show",
    "sigma",
    "signbias",
    "uGARCHfilter",
    "uGARCHfit",
    "uGARCHforecast",
    "uGARCHpath",
    "uGARCHsim",
    "uGARCHspec",
    "ugarchbench",
    "ugarchfilter",
    "ugarchfit",
    "ugarchforecast",
    "ugarchpath",
    "ugarchsim",
    "ugarchspec",
    "uncmean",
    "uncvariance",
    "vcov",
]  # fmt: skip
__all__ += arfima.__all__
__all__ += backtests.__all__
__all__ += distributions.__all__
__all__ += refits.__all__
