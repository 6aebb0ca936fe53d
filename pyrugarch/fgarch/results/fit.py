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
        """The parameters of the fit.

        Returns
        -------
        Series
            The estimates, by name.

        Examples
        --------
        {examples: garchFit}
        >>> fit.coef().round(3).to_dict()
        {'mu': -0.006, 'omega': 0.011, 'alpha1': 0.153, 'beta1': 0.806}
        """
        return self.fit.coef

    @r_function
    def vcov(self, *, robust: bool | None = None, exact: bool = False) -> pd.DataFrame:
        """The covariance matrix of the estimates. R's fGarch has no such method.

        Parameters
        ----------
        {garchFit: robust}
        {common: exact}

        Returns
        -------
        DataFrame
            By default the slot `fit.cvar`: the inverse of the Hessian, or for QMLE the sandwich.

        References
        ----------
        {references: BollerslevWooldridge1992}

        Examples
        --------
        {examples: garchFit}
        >>> fit.vcov(robust=True).shape
        (4, 4)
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
        """Confidence intervals for the estimates, from the normal distribution.

        Parameters
        ----------
        {common: parm, level}
        {garchFit: robust}
        {common: exact}

        Returns
        -------
        DataFrame
            The lower and upper limit, in a row for each estimated parameter.

        Examples
        --------
        {examples: garchFit}
        >>> fit.confint("alpha1").round(2).to_numpy().tolist()
        [[0.1, 0.2]]
        """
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
        """The formula of the model.

        Returns
        -------
        str
            The formula, with its left-hand side.

        Examples
        --------
        {examples: garchFit}
        >>> fit.formula()
        'data ~ garch(1, 1)'
        """
        return self["formula"]

    @slot_and_method
    def fitted(self) -> pd.Series[float]:
        """The conditional mean: the expected value of each return, given the past.

        Returns
        -------
        Series
            The conditional mean of each return, on the index of the data.

        Examples
        --------
        {examples: garchFit}
        >>> fit.fitted().tail(2).round(3).tolist()
        [-0.006, -0.006]
        """
        return as_xts(self["fitted"])

    @slot_and_method
    @r_function
    def residuals(self, standardize: bool = False) -> pd.Series[float]:
        """The returns less their conditional mean.

        Parameters
        ----------
        {common: standardize}

        Returns
        -------
        Series
            The residual of each return, on the index of the data.

        Examples
        --------
        {examples: garchFit}
        >>> fit.residuals(standardize=True).std().round(2).item()
        1.0
        """
        process = self._fitted_model
        return self._dated(
            process.standardised if as_flag(standardize, "standardize") else process.z
        )

    @r_function
    def volatility(self, type: OneOf[VolatilityType] = ("sigma", "h")) -> pd.Series[float]:
        """The conditional standard deviation of each return.

        Parameters
        ----------
        type : {"sigma", "h"}
            The standard deviation (the default), or its power `delta`, which for GARCH is the
            variance.

        Returns
        -------
        Series
            The volatility of each return, on the index of the data.

        Examples
        --------
        {examples: garchFit}
        >>> fit.volatility().tail(2).round(2).tolist()
        [0.35, 0.34]
        """
        return self._dated(self[f"{choose(type, get_args(VolatilityType), 'type', prefix=True)}.t"])

    @r_function
    def summary(self) -> summary_fGARCH:
        """The fit, with tests of its standardised residuals. Print it to see them.

        Returns
        -------
        summary_fGARCH
            The printed fit; `stat_tests`, the tests of the standardised residuals for normality,
            autocorrelation and remaining ARCH; and the information criteria `ics`.

        Examples
        --------
        {examples: garchFit}
        >>> fit.summary().ics.round(2).to_dict()
        {'AIC': 1.13, 'BIC': 1.14, 'SIC': 1.13, 'HQIC': 1.13}
        """
        tests = residual_tests(self._fitted_model.standardised)
        lines = repr(self).split("\n")
        return summary_fGARCH({"show": lines, "stat_tests": tests, "ics": self.fit.ics})

    def update(self, *unnamed: Any, **changes: Any) -> fGARCH:
        """Fit the model again, with some arguments changed.

        Parameters
        ----------
        {garchFit: *unnamed}
        **changes : dict
            Arguments of `garchFit`, by name. The others stay as they were.

        Returns
        -------
        fGARCH
            The new fit, from `garchFit`.

        Examples
        --------
        {examples: garchFit}
        >>> fit.update(include_mean=False).coef().index.tolist()
        ['omega', 'alpha1', 'beta1']
        """
        arguments, table = dict(self._extras.arguments), self._extras.table
        if arguments["data"] is None:
            arguments["data"] = self.data if table is None else table
        return call_again("garchFit", arguments, unnamed, changes)

    @r_function
    def VaR(self, p_loss: ArrayLike = 0.05, tol: float = _VAR_TOLERANCE) -> pd.Series[float]:
        """The value at risk: the loss that each return had a probability `p_loss` of exceeding.

        Parameters
        ----------
        {risk: p_loss}
        {garchFit: tol}

        Returns
        -------
        Series
            The value at risk of each return, in the unit of the data. A loss is positive.

        Examples
        --------
        {examples: garchFit}
        >>> fit.VaR(0.01).tail(2).round(2).tolist()
        [0.81, 0.79]
        """
        if as_number(tol, "tol") != _VAR_TOLERANCE:
            warn("As in R, tol has no effect on the VaR of a fit.", IgnoredArgumentWarning)
        process = self._fitted_model
        return self._dated(process.value_at_risk(p_loss, process.x - process.z, process.sigma))

    @r_function
    def ES(self, p_loss: ArrayLike = 0.05) -> pd.Series[float]:
        """The expected shortfall: the mean loss, given that it exceeds the value at risk.

        Parameters
        ----------
        {risk: p_loss}

        Returns
        -------
        Series
            The expected shortfall of each return, in the unit of the data. A loss is positive.

        Examples
        --------
        {examples: garchFit}
        >>> fit.ES(0.01).tail(2).round(1).tolist()
        [0.9, 0.9]
        """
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
        """Forecast the returns and their conditional standard deviation.

        Parameters
        ----------
        {common: n_ahead}
        {garchFit: trace, mse, plot, nx, crit_val, conf, p_loss}
        {common: ax}

        Returns
        -------
        DataFrame
            A row for each period ahead, with the forecast return `meanForecast`, its standard error
            `meanError`, and the forecast volatility `standardDeviation`.

        Examples
        --------
        {examples: garchFit}
        >>> fit.predict(n_ahead=2).round(2)
           meanForecast  meanError  standardDeviation
        0         -0.01       0.38               0.38
        1         -0.01       0.39               0.39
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
        """Draw the fitted volatility, and checks of the model.

        Parameters
        ----------
        which : int, sequence of int or "all"
            The plots to draw. R's default, "ask", draws all.

            - 1, 2, 3: the series, its volatility, and both.
            - 4, 5, 6: the autocorrelations of the series and of its squares, and the
              cross-correlations of the two.
            - 7, 8, 9: the residuals, the volatility and the standardised residuals.
            - 10, 11: the autocorrelations of the standardised residuals and of their squares.
            - 12: the cross-correlations of the residuals and their squares.
            - 13: the QQ plot of the standardised residuals.
            - 14, 15, 16: the series with its value at risk, its expected shortfall, and both.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: garchFit}
        >>> figure = fit.plot(which=2)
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
        """Draw checks of the residuals, and test that they have the model's distribution.

        Parameters
        ----------
        {tsdiag: gof_lag, ask, plot, layout}
        {common: ax}

        Returns
        -------
        tsdiag_fGARCH
            The standardised `residuals`, the `figure`, and two tables of the Anderson-Darling and
            Cramér-von Mises tests. As in R, it is `gof` that allows for estimated parameters, by
            random groups, and `gof_composite` that does not.

        Examples
        --------
        {examples: garchFit}
        >>> fit.tsdiag(plot=False).gof.shape
        (2, 2)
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
