"""R's package tseries: `garch`, `arma`, and the tests that scripts run before and after them."""

from pyrugarch._rlang.generics import (
    AIC,
    BIC,
    coef,
    confint,
    fitted,
    logLik,
    plot,
    predict,
    residuals,
    summary,
    vcov,
)
from pyrugarch.tseries.arma_fit import arma
from pyrugarch.tseries.box_test import Box_test
from pyrugarch.tseries.control import garch_control
from pyrugarch.tseries.garch_fit import garch
from pyrugarch.tseries.jarque_bera import jarque_bera_test
from pyrugarch.tseries.unit_roots import adf_test, kpss_test, pp_test

__all__ = [
    "AIC",
    "BIC",
    "Box_test",
    "adf_test",
    "arma",
    "coef",
    "confint",
    "fitted",
    "garch",
    "garch_control",
    "jarque_bera_test",
    "kpss_test",
    "logLik",
    "plot",
    "pp_test",
    "predict",
    "residuals",
    "summary",
    "vcov",
]
