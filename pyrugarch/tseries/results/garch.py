"""The result of `garch`, its methods and its summary."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.exact_errors import Estimator
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_flag, as_number, r_function
from pyrugarch._rlang.printing import format_number
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs import Observations, read_series, require_length
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataError, DataWarning, warn
from pyrugarch.tseries.arguments import univariate
from pyrugarch.tseries.model.garch_likelihood import conditional_sigma
from pyrugarch.tseries.plots import draw_fit, garch_panels
from pyrugarch.tseries.results.estimates import Estimates, Summary
from pyrugarch.tseries.results.exact_errors import garch_estimator
from pyrugarch.tseries.results.htest import HTest, box_htest, jarque_bera_htest

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BANDS = pd.Index(["sigt", "-sigt"])


def sigma_bands(sigma: Floats, index: pd.Index[Any]) -> pd.DataFrame:
    """Plus and minus the conditional standard deviation."""
    return pd.DataFrame(np.column_stack([sigma, -sigma]), index, _BANDS.copy())


class LogLik(float):
    """A log-likelihood that knows its degrees of freedom, `df`. It pickles as the plain number."""

    df: int

    def __new__(cls, value: float, df: int) -> Self:
        number = super().__new__(cls, value)
        number.df = df
        return number

    def __repr__(self) -> str:
        return f"'log Lik.' {format_number(float(self))} (df={self.df})"

    def __reduce__(self) -> tuple[Any, ...]:
        return float, (float(self),)


class Garch(Estimates, r_class="garch"):
    """The result of `garch`.

    Beside R's slots it has the solver's `message` and `iterations`; `shortfall`, a lower bound on
    the log-likelihood still to be gained; and `convergence`, which is 1 if it stopped short.
    """

    order: pd.Series[int]
    n_likeli: float
    fitted_values: pd.DataFrame
    message: str
    iterations: int
    shortfall: float

    def fitted(self) -> pd.DataFrame:
        """The conditional standard deviation, as a band around zero.

        Returns
        -------
        DataFrame
            Plus and minus the conditional standard deviation, in the columns `sigt` and `-sigt`.

        Examples
        --------
        {examples: garch}
        >>> fit.fitted().iloc[-1].round(2).to_dict()
        {'sigt': 0.34, '-sigt': -0.34}
        """
        return as_xts(self["fitted.values"])

    @r_function
    def predict(self, newdata: ArrayLike | None = None, genuine: bool = False) -> pd.DataFrame:
        """The conditional standard deviation of each value of a series, given those before it.

        Parameters
        ----------
        {tseries: newdata, genuine}

        Returns
        -------
        DataFrame
            Plus and minus the standard deviation of each value, given those before it, in the
            columns `sigt` and `-sigt`.

        Examples
        --------
        {examples: garch}
        >>> fit.predict(genuine=True).iloc[-1].round(2).to_dict()
        {'sigt': 0.38, '-sigt': -0.38}
        """
        if newdata is None and np.isnan(self._extras["data"]).any():
            raise DataError("R does not save a fit's series with it. Give that as newdata.")
        if newdata is None:
            series = Observations(self._extras["data"], self["residuals"].index)
        else:
            series = read_series(univariate(newdata, "newdata"), "newdata")
        p, q = self["order"].tolist()
        require_length(len(series), max(p, q), f"GARCH({p},{q})", "newdata")
        index = _with_next_label(series.index) if as_flag(genuine, "genuine") else series.index
        sigma = conditional_sigma(series.values, p, q, self["coef"].to_numpy(), len(index))
        return as_xts(sigma_bands(sigma, index))

    def logLik(self) -> LogLik:
        """The log-likelihood of the fit.

        Returns
        -------
        float
            The log-likelihood. Its attribute `df` is the number of parameters.

        Examples
        --------
        {examples: garch}
        >>> round(fit.logLik(), 1), fit.logLik().df
        (-1106.7, 3)
        """
        constant = self["residuals"].count() * math.log(2 * math.pi) / 2
        return LogLik(-self["n.likeli"] - constant, len(self["coef"]))

    @overload
    def AIC(self, *, k: float = 2) -> float: ...
    @overload
    def AIC(self, other: Garch, /, *others: Garch, k: float = 2) -> pd.DataFrame: ...
    @r_function
    def AIC(self, *others: Garch, k: float = 2) -> float | pd.DataFrame:
        """Akaike's information criterion, which weighs the fit against its number of parameters.

        Parameters
        ----------
        {tseries: *others, k}

        Returns
        -------
        float or DataFrame
            `-2 logLik + k df`, for `df` parameters. Lower is better. With other fits, a table with
            a row for each.

        Examples
        --------
        {examples: garch}
        >>> round(fit.AIC(), 1)
        2219.3
        """
        penalty = as_number(k, "k")
        return _criterion("AIC", [self, *others], lambda _: penalty)

    @overload
    def BIC(self) -> float: ...
    @overload
    def BIC(self, other: Garch, /, *others: Garch) -> pd.DataFrame: ...
    def BIC(self, *others: Garch) -> float | pd.DataFrame:
        """The Bayesian information criterion, which penalises parameters more than `AIC` does.

        Parameters
        ----------
        {tseries: *others}

        Returns
        -------
        float or DataFrame
            `-2 logLik + log(n) df`, for `df` parameters and `n` terms in the likelihood. Lower is
            better. With other fits, a table with a row for each.

        Examples
        --------
        {examples: garch}
        >>> round(fit.BIC(), 1)
        2236.1
        """
        return _criterion("BIC", [self, *others], lambda fit: math.log(fit._likelihood_terms()))

    def _estimator(self) -> Estimator:
        p, q = self["order"].tolist()
        return garch_estimator(self._extras["data"], p, q, self["coef"])

    def _likelihood_terms(self) -> int:
        return self["n.used"] - int(self["order"].max())

    @r_function
    def summary(self) -> GarchSummary:
        """The estimates with their standard errors, and tests of the residuals. Print it.

        Returns
        -------
        GarchSummary
            The table `coef`, Jarque and Bera's test of normality `j_b_test`, and Ljung and Box's
            test of the squared residuals `l_b_test`.

        Examples
        --------
        {examples: garch}
        >>> round(with_exact_errors(fit).summary().l_b_test.p_value, 2)
        0.11
        """
        slots = self._summary_slots()
        residuals = slots["residuals"].to_numpy()
        if len(residuals) < 2:
            raise DataError(
                "The fit has no residuals to summarise: its coefficients sum to more than 1, and "
                "the fitted variance, which then starts below zero, never recovers."
            )
        tests = {
            "j.b.test": jarque_bera_htest(residuals, "Residuals"),
            "l.b.test": box_htest(residuals**2, "Squared.Residuals", lag=1, ljung=True),
        }
        return GarchSummary(slots | {"order": self["order"]} | tests)

    @r_function
    def plot(self, ask: bool = False, *, which: Which = None, ax: Target = None) -> Figure:
        """Draw the series and its residuals, with checks of their distribution and of ARCH.

        Parameters
        ----------
        {tseries: ask}
        which : int or sequence of int, optional
            The panels to draw; by default, all. Odd numbers are for the data, and even ones for the
            residuals: 1, 2 the series; 3, 4 histograms; 5, 6 normal QQ plots; 7, 8 the
            autocorrelations of the squares.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: garch}
        >>> figure = fit.plot(which=8)
        """
        panels = garch_panels(self["series"], self._extras["data"], self["residuals"])
        return draw_fit(panels, as_flag(ask, "ask"), which, ax)


class GarchSummary(Summary, r_class="summary.garch"):
    """The result of `summary` for a fit of `garch`."""

    order: pd.Series[int]
    j_b_test: HTest
    l_b_test: HTest

    def _show(self) -> str:
        p, q = self["order"]
        tests = f"{self['j.b.test']}\n{self['l.b.test']}"
        return f"{self._summary_head(f'GARCH({p},{q})')}\n\nDiagnostic Tests:{tests}"


def _criterion(
    name: str, fits: list[Garch], penalty: Callable[[Garch], float]
) -> float | pd.DataFrame:
    for fit in fits:
        if not isinstance(fit, Garch):
            raise ArgumentError(f"{name}() compares fits of garch(); it got {quoted(fit)}.")
    if len({fit["n.used"] for fit in fits}) > 1:
        warn(f"The fits are to series of different lengths: {name} cannot rank them.", DataWarning)
    df = [len(fit["coef"]) for fit in fits]
    values = [float(-2 * fit.logLik() + penalty(fit) * len(fit["coef"])) for fit in fits]
    return pd.DataFrame({"df": df, name: values}) if len(fits) > 1 else values[0]


def _with_next_label(index: pd.Index[Any]) -> pd.Index[Any]:
    if isinstance(index, pd.RangeIndex):
        return pd.RangeIndex(index.start, index[-1] + 2 * index.step, index.step, name=index.name)
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex) and index.freq is not None:
        return index.insert(len(index), index[-1] + index.freq)
    if index.dtype.kind in "iuf" and len(index) > 1:
        steps = np.diff(index.to_numpy())
        if np.allclose(steps, steps[-1], rtol=1e-5, atol=0):
            return index.insert(len(index), index[-1] + steps[-1])
    return pd.Index([*index, "T+1"], name=index.name, tupleize_cols=False)
