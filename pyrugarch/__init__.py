# ruff: noqa: F405
"""R's GARCH packages in Python, with R's arguments and R's numbers."""

import importlib
import sys
from typing import TYPE_CHECKING, Any

from pyrugarch import _exports
from pyrugarch._former_modules import FormerModules

if TYPE_CHECKING:
    from pyrugarch._numerics.random import rchisq, rexp, rgamma, rnorm, rt, runif, sample, set_seed
    from pyrugarch.beyond import *  # noqa: F403
    from pyrugarch.datasets import data
    from pyrugarch.errors import *  # noqa: F403
    from pyrugarch.fgarch import *  # noqa: F403
    from pyrugarch.interop import *  # noqa: F403
    from pyrugarch.mgarchbekk import *  # noqa: F403
    from pyrugarch.rmgarch import *  # noqa: F403
    from pyrugarch.rugarch import *  # noqa: F403
    from pyrugarch.tseries import *  # noqa: F403

__version__ = "0.1.0"

sys.meta_path.append(FormerModules())

# Spelt out, because type checkers cannot follow a computed list.
__all__ = [  # noqa: RUF022
    "absMoments", "adf_test", "AIC", "arfimacv", "ARFIMAdistribution", "arfimadistribution",
    "ARFIMAfilter", "arfimafilter", "ARFIMAfit", "arfimafit", "arfimaforecast", "ARFIMAforecast",
    "ARFIMAmultifilter", "ARFIMAmultifit", "ARFIMAmultiforecast", "ARFIMAmultispec", "arfimapath",
    "ARFIMApath", "arfimaroll", "ARFIMAroll", "arfimasim", "ARFIMAsim", "ARFIMAspec", "arfimaspec",
    "ArgumentError", "arma", "as_data_frame", "autoarfima", "basel_capital_charge",
    "basel_traffic_light", "BEKK", "BEKKfit", "BEKKforecast", "BEKKsim", "BerkowitzTest", "BIC",
    "BoundaryWarning", "Box_test", "coef", "confint", "convergence", "ConvergenceError",
    "ConvergenceWarning", "DACTest", "data", "DataError", "DataWarning", "DCCfilter", "dccfilter",
    "DCCfit", "dccfit", "dccforecast", "DCCforecast", "DCCroll", "dccroll", "dccsim", "DCCsim",
    "dccspec", "DCCspec", "DCCtest", "ddist", "dged", "diagnoseBEKK", "distplot", "dkurtosis",
    "dsged", "dskewness", "dsnorm", "dsstd", "dstd", "ES", "ESTest", "fGARCH", "fGARCHSPEC",
    "FalseMaximumWarning", "NegativeVarianceWarning",
    "first", "fitdist", "fitted", "forecastBEKK", "ForecastWarning", "formula", "fpm", "ftseq",
    "garch", "garch_comparison", "garch_control", "garch_stationarity", "GarchComparison",
    "garchFit", "garchFitControl", "garchKappa", "garchSim", "garchSpec", "GarchStationarity",
    "gedFit", "generatefwd", "getspec", "ghyptransform", "GMMTest", "gof", "halflife", "HLTest",
    "horizon_risk", "IgnoredArgumentWarning", "infocriteria", "jarque_bera_test",
    "KnownFaultWarning", "kpss_test", "last", "likelihood", "logLik", "mcsTest",
    "MissingRegressorWarning", "MomentWarning", "move", "multifilter", "multifit", "multiforecast",
    "multispec", "mvBEKK_est", "newsimpact", "nisurface", "nyblom", "pdist", "persistence", "pged",
    "pit", "plot", "portfolio_var", "pp_test", "predict", "psged", "psnorm", "psstd", "pstd",
    "PValueWarning", "PyrugarchError", "PyrugarchWarning", "qdist", "qged", "qgh", "qnig", "qsged",
    "qsnorm", "qsstd", "qstd", "quantile", "rchisq", "rcor", "rcov", "rdist", "readRDS", "reduce",
    "report", "residuals", "resume", "rexp", "rgamma", "rged", "rnorm", "rsged", "rshape", "rskew",
    "rsnorm", "rsstd", "rstd", "rt", "RUnavailableError", "runif", "sample", "SavedStateError",
    "set_seed", "setbounds", "setfixed", "setstart", "sgedFit", "show", "sigma", "signbias",
    "simulateBEKK", "skdomain", "snormFit", "sstdFit", "StandardErrorWarning", "stationarityBEKK",
    "StationarityWarning", "stdFit", "summary", "to_r_code", "tsdiag", "ugarchbench", "ugarchboot",
    "uGARCHboot", "ugarchdistribution", "uGARCHdistribution", "uGARCHfilter", "ugarchfilter",
    "uGARCHfit", "ugarchfit", "uGARCHforecast", "ugarchforecast", "uGARCHmultifilter",
    "uGARCHmultifit", "uGARCHmultiforecast", "uGARCHmultispec", "uGARCHpath", "ugarchpath",
    "uGARCHroll", "ugarchroll", "ugarchsim", "uGARCHsim", "ugarchspec", "uGARCHspec", "uncmean",
    "uncvariance", "update", "VaR", "VaRDurTest", "VaRloss", "VaRplot", "VaRTest", "varxfilter",
    "varxfit", "varxforecast", "varxsim", "vcov", "Verification", "verify", "volatility",
    "with_exact_errors", "wmargin",
]  # fmt: skip

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in _exports.PARTS:
            return importlib.import_module(f"{__name__}.{name}")
        if name in __all__:
            globals()[name] = _exports.exported(name)
            return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
