# ruff: noqa: C408, F403, F405
# pyright: reportUnnecessaryTypeIgnoreComment=true, reportWildcardImportFromLibrary=false
"""A user's program. mypy and pyright check it, and test_typed_program.py runs it."""

from typing import TYPE_CHECKING, assert_type

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import pyrugarch as rg
from pyrugarch import *
from pyrugarch.choices import DistributionName

Floats = NDArray[np.float64]

returns = data("dem2gbp")["DEM2GBP"].iloc[:500]
distribution: DistributionName = "std"

# rugarch
spec = ugarchspec(dict(model="gjrGARCH"), {"armaOrder": (0, 0)}, distribution)
fit = ugarchfit(spec, returns, solver="hybrid")
assert_type(fit, uGARCHfit)
assert_type(rg.ugarchfit(spec, returns).vcov(), Floats)
assert_type(vcov(fit, robust=True), Floats)
assert_type(sigma(fit), "pd.Series[float]")
assert_type(rg.residuals(fit, standardize=True), "pd.Series[float]")
assert_type(VaR(fit, 0.01), "pd.Series[float]")
assert_type(fit.fit.matcoef, pd.DataFrame)
assert_type(fit.fit.LLH, float)
assert_type(fit.model.modeldesc.vmodel, str)
assert_type(nyblom(fit).JointStat, float)
assert 0 < persistence(fit) < 2

forecast = ugarchforecast(fit, n_ahead=5)
assert_type(forecast.forecast.sigmaFor, pd.DataFrame)
assert_type(sigma(forecast), pd.DataFrame)
assert_type(forecast.ES(), pd.DataFrame)
assert_type(ugarchsim(fit, 5, startMethod="sample", rseed=1).simulation.seriesSim, Floats)
assert_type(ugarchfilter(setfixed(spec, coef(fit)), returns).filter.sigma, Floats)
assert_type(ugarchroll(spec, returns, forecast_length=20).forecast.density, pd.DataFrame)
assert_type(VaRTest(0.05, returns, quantile(fit, 0.05)).uc_LRp, float)

# fGarch
g = garchFit("~ garch(1, 1)", returns, cond_dist="norm", trace=False)
assert_type(g.sigma_t, Floats)
assert_type(g.fit.matcoef, pd.DataFrame)
assert_type(residuals(g), "pd.Series[float]")
assert_type(predict(g, n_ahead=3), pd.DataFrame)
assert_type(garchSim(garchSpec(rseed=1), n=5), "pd.Series[float]")
assert_type(garchSim(garchSpec(rseed=1), n=5, extended=True), pd.DataFrame)

# tseries
t = garch(returns, trace=False)
assert_type(t.n_likeli, float)
assert_type(coef(t), "pd.Series[float]")
assert_type(AIC(t), float)
assert_type(AIC(t, garch(returns, (0, 1), trace=False)), pd.DataFrame)
assert_type(summary(t).j_b_test.p_value, float)
assert_type(Box_test(returns, type="Ljung-Box").p_value, float)

# rmgarch
pair = 100 * data("EuStockMarkets")[["DAX", "FTSE"]].pct_change().iloc[1400:1800]
dcc = dccfit(dccspec(multispec([spec, spec]), distribution="mvnorm"), pair)
assert_type(dcc.mfit.Q, list[Floats])
assert_type(rcor(dcc), Floats)
assert_type(rcor(dcc, output="matrix"), pd.DataFrame)
assert_type(dcc.rcov(output="matrix"), pd.DataFrame)
assert_type(dccforecast(dcc, 3).mforecast.mu, Floats)

# mgarchBEKK
bekk = BEKK(pair - pair.mean(), method="BFGS")
assert_type(bekk.estimation.par, Floats)
assert_type(bekk.H_estimated, list[Floats])

if TYPE_CHECKING:
    # Mistakes. Each checker fails on an `ignore` that has nothing to ignore.
    print(fit.fit.matcoeff)  # type: ignore[attr-defined]
    print(g.sigmat)  # type: ignore[attr-defined]
    ugarchfit(spec, returns, solver="solpn")  # type: ignore[arg-type]
    ugarchspec(distribution_model="t")  # type: ignore[arg-type]
    ugarchsim(fit, startMethod="last")  # type: ignore[arg-type]
    residuals(fit, standardise=True)  # type: ignore[call-arg]
    sigma(spec)  # type: ignore[arg-type]
