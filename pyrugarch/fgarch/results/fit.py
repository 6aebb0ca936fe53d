"""The result of `garchFit`, and its methods."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.exact_errors import Estimator, HasExactErrors
from pyrugarch._inference.wald import normal_intervals
from pyrugarch._plotting.panels import Target, Which, draw_panels
from pyrugarch._rlang.arguments import as_count, as_flag, as_number, choose, r_function
from pyrugarch._rlang.objects import slot_and_method
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.choices import ForecastError, OneOf, VolatilityType
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import IgnoredArgumentWarning, warn
from pyrugarch.fgarch import plots
from pyrugarch.fgarch.calls import call_again
from pyrugarch.fgarch.model.fitted import FittedAparch, fitted_model_of
from pyrugarch.fgarch.model.forecast import MOST_STEPS_AHEAD, critical_values, forecast
from pyrugarch.fgarch.results.exact_errors import estimator_of, exact_fit
from pyrugarch.fgarch.results.forecast_trace import forecast_trace
from pyrugarch.fgarch.results.slot_types import GarchFitSlots
from pyrugarch.fgarch.results.summary import residual_tests, summary_fGARCH
from pyrugarch.fgarch.results.text import fit_text
from pyrugarch.fgarch.results.tsdiag import diagnose, diagnostic_panels, tsdiag_fGARCH

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_VAR_TOLERANCE = EPSILON**0.5


class fGARCH(HasExactErrors, r_class="fGARCH"):
    """A fit from `garchFit`.

    Slots: `call`, `formula`, `method`, `data`, `fit`, `residuals`, `fitted`, `h_t`, `sigma_t`,
    `title` and `description`. The list `fit` has `coef`, `se_coef`, `tval`, `matcoef`, `cvar`,
    `hessian`, `ics` and `llh`, which as in R is the negative log-likelihood.
    """

    call: str
    method: str
    title: str
    description: str
    data: pd.Series[float]
    fit: GarchFitSlots
    h_t: Floats
    sigma_t: Floats

    @cached_property
    def _fitted_model(self) -> FittedAparch:
        return fitted_model_of(self._slots)

    def _dated(self, values: Floats) -> pd.Series[float]:
        return as_xts(pd.Series(values, self._fitted_model.index, copy=True))

    def _show(self) -> str:
        return fit_text(self._slots, self._extras.arguments.get("data"))

    def coef(self) -> pd.Series[float]:
        """The estimates."""
        return self.fit.coef

    @r_function
    def vcov(self, *, robust: bool | None = None, exact: bool = False) -> pd.DataFrame:
        """The covariance of the estimates, `fit.cvar`. R has no such method.

        Args:
            robust: White's sandwich, or else the inverse Hessian; by default, the sandwich for QMLE
                alone. The kind that R does not give for this fit is always exact.
            exact: Use accurate derivatives in place of R's.
        """
        return self._covariance(self._is_robust if robust is None else robust, exact)

    @r_function
    def confint(
        self,
        parm: str | int | Sequence[str | int] | None = None,
        level: float = 0.95,
        *,
        robust: bool | None = None,
        exact: bool = False,
    ) -> pd.DataFrame:
        """Normal intervals from `vcov` for the estimates `parm`: names, or numbers from 1."""
        errors = self._errors(self._is_robust if robust is None else robust, exact)
        return normal_intervals(self.coef(), errors, parm, level)

    @property
    def _is_robust(self) -> bool:
        return self.fit.params.cond_dist == "QMLE"

    def _printed_errors(self) -> tuple[bool, ...]:
        return (self._is_robust,)

    def _estimator(self) -> Estimator:
        return estimator_of(self._fitted_model, self["fit"])

    def _r_covariance(self, robust: bool) -> pd.DataFrame | None:
        return self.fit.cvar if robust == self._is_robust else None

    def _exact_slots(self) -> Mapping[str, Any]:
        return {"fit": exact_fit(self["fit"], self._exact.covariance(self._is_robust))}

    @slot_and_method
    def formula(self) -> str:
        """The formula, with its left-hand side."""
        return self["formula"]

    @slot_and_method
    def fitted(self) -> pd.Series[float]:
        """The conditional mean of each observation."""
        return as_xts(self["fitted"])

    @slot_and_method
    @r_function
    def residuals(self, standardize: bool = False) -> pd.Series[float]:
        """The data less their conditional mean; with `standardize`, over their volatility."""
        process = self._fitted_model
        return self._dated(
            process.standardised if as_flag(standardize, "standardize") else process.z
        )

    @r_function
    def volatility(self, type: OneOf[VolatilityType] = ("sigma", "h")) -> pd.Series[float]:
        """The conditional standard deviation, or with "h" its power delta."""
        return self._dated(self[f"{choose(type, get_args(VolatilityType), 'type', prefix=True)}.t"])

    @r_function
    def summary(self) -> summary_fGARCH:
        """The printed fit, with tests of the standardised residuals and information criteria."""
        tests = residual_tests(self._fitted_model.standardised)
        lines = repr(self).split("\n")
        return summary_fGARCH({"show": lines, "stat_tests": tests, "ics": self.fit.ics})

    def update(self, *unnamed: Any, **changes: Any) -> fGARCH:
        """Call `garchFit` again with some arguments changed, as in `update(cond_dist="std")`."""
        arguments, table = dict(self._extras.arguments), self._extras.table
        if arguments["data"] is None:
            arguments["data"] = self.data if table is None else table
        return call_again("garchFit", arguments, unnamed, changes)

    @r_function
    def VaR(self, p_loss: ArrayLike = 0.05, tol: float = _VAR_TOLERANCE) -> pd.Series[float]:
        """The loss that each observation had a probability `p_loss` of exceeding."""
        if as_number(tol, "tol") != _VAR_TOLERANCE:
            warn("As in R, tol has no effect on the VaR of a fit.", IgnoredArgumentWarning)
        process = self._fitted_model
        return self._dated(process.value_at_risk(p_loss, process.x - process.z, process.sigma))

    @r_function
    def ES(self, p_loss: ArrayLike = 0.05) -> pd.Series[float]:
        """The mean loss of each observation, given that it exceeds the `VaR`."""
        process = self._fitted_model
        return self._dated(process.expected_shortfall(p_loss, process.x - process.z, process.sigma))

    @r_function
    def predict(
        self,
        n_ahead: int = 10,
        trace: bool = False,
        mse: OneOf[ForecastError] = ("cond", "uncond"),
        plot: bool = False,
        nx: int | None = None,
        crit_val: ArrayLike | None = None,
        conf: float | None = None,
        p_loss: ArrayLike | None = None,
        *,
        ax: Target = None,
    ) -> pd.DataFrame:
        """Forecast `n_ahead` steps: `meanForecast`, its `meanError`, and the `standardDeviation`.

        Args:
            trace: Print the parameters, and the ARMA model behind the forecast of the mean.
            mse: `meanError` follows the forecast variance ("cond") or a constant one ("uncond").
                "exact" is "cond" without R's slip in models with two AR terms.
            plot: Draw the last `nx` observations and the forecast, on `ax` or a new figure, and add
                the columns `lowerInterval` and `upperInterval`.
            crit_val: The multiples of `meanError` that bound the interval, one value or two.
            conf: Without `crit_val`, the interval's probability; 0.95 by default.
            p_loss: Add the columns `VaR` and `ES` at this probability.
        """
        process, count = (
            self._fitted_model,
            as_count(n_ahead, "n_ahead", least=1, limit=MOST_STEPS_AHEAD),
        )
        mse = choose(mse, get_args(ForecastError), "mse", prefix=True)
        mean, errors, sigma = predicted = forecast(process, count, mse)
        columns = predicted._asdict()
        if as_flag(trace, "trace"):
            print(forecast_trace(process, count))
        if as_flag(plot, "plot"):
            multiples, n = critical_values(process, crit_val, conf), len(process.x)
            shown = round(n / 4) if nx is None else as_count(nx, "nx", limit=n)
            columns["lowerInterval"], columns["upperInterval"] = mean + np.outer(multiples, errors)
            plots.draw_forecast(process.x[n - shown :], mean, errors, multiples, ax)
        elif any(given is not None for given in (nx, crit_val, conf, ax)):
            warn(
                "As in R, nx, crit_val and conf have no effect without plot=True.",
                IgnoredArgumentWarning,
            )
        if p_loss is None:
            return pd.DataFrame(columns)
        columns["VaR"] = process.value_at_risk(p_loss, mean, sigma)
        columns["ES"] = process.expected_shortfall(p_loss, mean, sigma)
        frame = pd.DataFrame(columns)
        frame.attrs["p_loss"] = np.asarray(p_loss).tolist()
        return frame

    @r_function
    def plot(self, which: Which = "ask", *, ax: Target = None) -> Figure:
        """Draw R's plots by number, or all 16, on `ax` or a new figure.

        1-3: the series, its volatility, and both. 4-6: correlations of the series and its squares.
        7-9: residuals, volatility, standardised residuals. 10-12: their correlations. 13: QQ plot.
        14-16: the series with VaR, ES, and both.
        """
        return draw_panels(plots.fit_panels(self._plotted), which, ax)

    @r_function
    def tsdiag(
        self,
        gof_lag: int | None = None,
        ask: bool = False,
        plot: bool | Sequence[int] | int | None = (4, 5, 7),
        layout: Sequence[Any] | None = None,
        *,
        ax: Target = None,
    ) -> tsdiag_fGARCH:
        """Draw diagnostic plots, and test that the standardised residuals have their distribution.

        Args:
            gof_lag: The last lag of the correlation plots; R accepts it and does not use it.
            ask: R's menu of the plots; here it draws all seven.
            plot: Numbers from 1 to 7, which are 7 to 13 of `plot`; or True, or False for none.
            layout: R's list for `layout`, whose matrix of panel numbers arranges the figure.
        """
        lag = None if gof_lag is None else as_count(np.max(gof_lag), "gof_lag", least=1)
        panels = plots.fit_panels(self._plotted, lag)
        figure = diagnostic_panels(panels, True if as_flag(ask, "ask") else plot, layout, ax)
        return diagnose(self.residuals(standardize=True), self._fitted_model.innovations, figure)

    @property
    def _plotted(self) -> plots.FitPlotData:
        process = self._fitted_model
        return plots.FitPlotData(
            process.index,
            process.x,
            process.z,
            process.sigma,
            process.model.cond_dist.replace("QMLE", "norm"),
            process.innovations.quantile,
            lambda: np.asarray(self.VaR()),
            lambda: np.asarray(self.ES()),
        )
