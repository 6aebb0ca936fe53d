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
        """Plus and minus the conditional standard deviation."""
        return as_xts(self["fitted.values"])

    @r_function
    def predict(self, newdata: ArrayLike | None = None, genuine: bool = False) -> pd.DataFrame:
        """Plus and minus the standard deviation of each observation, given those before it.

        Args:
            newdata: The series; by default, the one that was fitted.
            genuine: Whether to add a row for the period after the last. Its label is "T+1" if the
                index has no regular step.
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
        """The log-likelihood, with R's constant: one term for each residual that is not NaN."""
        constant = self["residuals"].count() * math.log(2 * math.pi) / 2
        return LogLik(-self["n.likeli"] - constant, len(self["coef"]))

    @overload
    def AIC(self, *, k: float = 2) -> float: ...
    @overload
    def AIC(self, other: Garch, /, *others: Garch, k: float = 2) -> pd.DataFrame: ...
    @r_function
    def AIC(self, *others: Garch, k: float = 2) -> float | pd.DataFrame:
        """-2 logLik + k df; with `others`, a table of it for all the fits."""
        penalty = as_number(k, "k")
        return _criterion("AIC", [self, *others], lambda _: penalty)

    @overload
    def BIC(self) -> float: ...
    @overload
    def BIC(self, other: Garch, /, *others: Garch) -> pd.DataFrame: ...
    def BIC(self, *others: Garch) -> float | pd.DataFrame:
        """-2 logLik + log(n) df, for the n terms of the likelihood; with `others`, a table."""
        return _criterion("BIC", [self, *others], lambda fit: math.log(fit._likelihood_terms()))

    def _estimator(self) -> Estimator:
        p, q = self["order"].tolist()
        return garch_estimator(self._extras["data"], p, q, self["coef"])

    def _likelihood_terms(self) -> int:
        return self["n.used"] - int(self["order"].max())

    @r_function
    def summary(self) -> GarchSummary:
        """Standard errors, and tests of the residuals for normality and for remaining ARCH."""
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
        """The series, histogram, Q-Q plot and ACF of squares, each for the data and the residuals.

        Args:
            ask: Whether to show two panels at a time, as R does, in place of one figure.
            which: The numbers, from 1 to 8, of the panels to draw; by default, all.
            ax: Matplotlib axes to draw on, one for each panel.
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
