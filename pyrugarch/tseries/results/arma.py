"""The result of `arma`, its methods and its summary."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from pyrugarch._inference.exact_errors import Estimator
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_flag, r_function
from pyrugarch._rlang.printing import format_number, r_round
from pyrugarch._rlang.xts import as_xts
from pyrugarch.tseries.plots import arma_panels, draw_fit
from pyrugarch.tseries.results.estimates import DIGITS, Estimates, Summary
from pyrugarch.tseries.results.exact_errors import arma_estimator
from pyrugarch.tseries.results.slot_types import ArmaLags

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Arma(Estimates, r_class="arma"):
    """The result of `arma`."""

    css: float
    fitted_values: pd.Series[float]
    lag: ArmaLags
    include_intercept: bool

    def fitted(self) -> pd.Series[float]:
        """The fitted values of the model.

        Returns
        -------
        Series
            The series less its residuals. The first are NaN, one for each lag.

        Examples
        --------
        {examples: arma}
        >>> fit.fitted().head(3).round(3).tolist()
        [nan, -0.015, -0.016]
        """
        return as_xts(self["fitted.values"])

    def _estimator(self) -> Estimator:
        lags = [[] if each is None else list(map(int, each)) for each in self["lag"].values()]
        return arma_estimator(self._extras["data"], lags[0], lags[1], self["coef"])

    @r_function
    def summary(self) -> ArmaSummary:
        """The estimates with their standard errors, and the size of the residuals. Print it.

        Returns
        -------
        ArmaSummary
            The table `coef`, the variance `var` of the residuals, their sum of squares `css`, and
            the `aic`.

        Examples
        --------
        {examples: arma}
        >>> round(fit.summary().var, 3)
        0.221
        """
        slots = self._summary_slots()
        variance, n = float(slots["residuals"].var()), self["n.used"]
        with np.errstate(divide="ignore"):
            aic = n * (1 + float(np.log(2 * math.pi * variance))) + 2 * len(self["coef"])
        p, q = (0 if lags is None else int(lags.max()) for lags in self["lag"].values())
        figures = {"css": self["css"], "var": variance, "aic": aic, "p": p, "q": q}
        return ArmaSummary(slots | figures)

    @r_function
    def plot(self, ask: bool = False, *, which: Which = None, ax: Target = None) -> Figure:
        """Draw the series and its residuals, and the autocorrelations of both.

        Parameters
        ----------
        {tseries: ask}
        which : int or sequence of int, optional
            The panels to draw; by default, all. Odd numbers are for the data, and even ones for the
            residuals: 1, 2 the series; 3, 4 the autocorrelations; 5, 6 the partial
            autocorrelations.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: arma}
        >>> figure = fit.plot(which=4)
        """
        panels = arma_panels(self["series"], self._extras["data"], self["residuals"])
        return draw_fit(panels, as_flag(ask, "ask"), which, ax)


class ArmaSummary(Summary, r_class="summary.arma"):
    """The result of `summary` for a fit of `arma`."""

    css: float
    var: float
    aic: float
    p: int
    q: int

    def _show(self) -> str:
        css, aic = (format_number(float(r_round(self[name], 2))) for name in ("css", "aic"))
        opening = self._summary_head(f"ARMA({self['p']},{self['q']})")
        return (
            f"{opening}\n\nFit:\nsigma^2 estimated as {format_number(self['var'], DIGITS)},  "
            f"Conditional Sum-of-Squares = {css},  AIC = {aic}\n"
        )
