"""R's package fGarch: ARMA-GARCH and ARMA-APARCH models, and their distributions."""

from pyrugarch._numerics.random import set_seed
from pyrugarch._rlang.generics import (
    ES,
    VaR,
    coef,
    fitted,
    formula,
    plot,
    predict,
    residuals,
    summary,
    tsdiag,
    update,
    volatility,
)
from pyrugarch.datasets import data
from pyrugarch.fgarch.control import garchFitControl
from pyrugarch.fgarch.distribution_fits import gedFit, sgedFit, snormFit, sstdFit, stdFit
from pyrugarch.fgarch.distributions import (
    dged,
    dsged,
    dsnorm,
    dsstd,
    dstd,
    pged,
    psged,
    psnorm,
    psstd,
    pstd,
    qged,
    qsged,
    qsnorm,
    qsstd,
    qstd,
    rged,
    rsged,
    rsnorm,
    rsstd,
    rstd,
)
from pyrugarch.fgarch.fit import garchFit
from pyrugarch.fgarch.moments import absMoments, garchKappa
from pyrugarch.fgarch.results.fit import fGARCH
from pyrugarch.fgarch.results.spec import fGARCHSPEC
from pyrugarch.fgarch.simulation import garchSim
from pyrugarch.fgarch.spec import garchSpec

__all__ = [
    "ES",
    "VaR",
    "absMoments",
    "coef",
    "data",
    "dged",
    "dsged",
    "dsnorm",
    "dsstd",
    "dstd",
    "fGARCH",
    "fGARCHSPEC",
    "fitted",
    "formula",
    "garchFit",
    "garchFitControl",
    "garchKappa",
    "garchSim",
    "garchSpec",
    "gedFit",
    "pged",
    "plot",
    "predict",
    "psged",
    "psnorm",
    "psstd",
    "pstd",
    "qged",
    "qsged",
    "qsnorm",
    "qsstd",
    "qstd",
    "residuals",
    "rged",
    "rsged",
    "rsnorm",
    "rsstd",
    "rstd",
    "set_seed",
    "sgedFit",
    "snormFit",
    "sstdFit",
    "stdFit",
    "summary",
    "tsdiag",
    "update",
    "volatility",
]
