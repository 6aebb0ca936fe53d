"""The class of a roll."""

import time
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Self, cast, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.forecast_losses import MEAN_LOSSES, forecast_losses
from pyrugarch._parallel import Cluster
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_flag, choose, r_function
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import as_character
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.choices import RollReport, RollTable, SolverName
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._univariate.estimation.method import read_method
from pyrugarch._univariate.rolling import RollPlan, refit_windows
from pyrugarch._univariate.specification import Specification
from pyrugarch._univariate.windows import schedule_in
from pyrugarch.errors import ArgumentError, ConvergenceError, ConvergenceWarning, DataError, warn
from pyrugarch.rugarch.backtests import VaRloss
from pyrugarch.rugarch.distributions import pdist
from pyrugarch.rugarch.distributions.vectors import read_probabilities
from pyrugarch.rugarch.results import roll_slots, roll_text
from pyrugarch.rugarch.results.frames import named_rows
from pyrugarch.rugarch.results.roll_slot_types import RollCoefficients, RollForecast, RollModel

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class RollConvergence(int):
    """0 or 1, with R's attribute `nonconverged`: the positions of the windows that failed."""

    nonconverged: list[int]


class uGARCHroll(RObject, r_class="uGARCHroll"):
    """One-step forecasts from a model that is refitted as time goes on.

    Its slots are `model` and `forecast`. While some windows have failed, `forecast` is a list with
    an entry for each window, and tables have NaN for the forecasts of those.
    """

    forecast: RollForecast
    model: RollModel

    @property
    def _specification(self) -> Specification:
        return self["model"]["spec"]._specification

    @property
    def _failed(self) -> list[int]:
        positions = self["model"].get("noncidx")
        return [] if positions is None else np.ravel(positions).astype(int).tolist()

    def _require_whole(self, caller: str) -> None:
        if self._failed:
            raise ConvergenceError(
                f"{caller}() needs every forecast, and {len(self._failed)} window(s) did not "
                f"converge. {roll_slots.REMEDY}"
            )

    def _require_variances(self, caller: str) -> None:
        sigma = self["forecast"]["density"]["Sigma"]
        if len(lost := sigma.index[sigma.isna()]):
            raise DataError(
                f"{caller}() needs every forecast, and {len(lost)} have a negative variance, the "
                f"first at {label_text(lost[0])}. Roll again with bounds that keep it positive, or "
                "with eGARCH."
            )

    def _with_gaps(self) -> list[Any]:
        warn(
            f"{len(self._failed)} window(s) did not converge, and have NaN here. "
            + roll_slots.REMEDY,
            ConvergenceWarning,
        )
        return roll_slots.refits_in(self["forecast"])

    def _tables(self) -> RList:
        if self._failed:
            return roll_slots.forecast_slot(self["model"], self._with_gaps())
        return self["forecast"]

    def _risk_at(self, level: object) -> tuple[float, "pd.Series[float]", "pd.Series[float]"]:
        """The level, the returns and their VaR."""
        rate = read_level(np.ravel(np.asarray(level))[:1].tolist(), "VaR_alpha")
        table, levels = self.as_data_frame(which="VaR"), np.ravel(self["model"]["VaR.alpha"])
        if not (matches := np.flatnonzero(np.isclose(levels, rate, 1e-9, 0))).size:
            known = ", ".join(map(as_character, levels))
            raise ArgumentError(f"VaR_alpha is {rate:g}, and the roll has the VaR at {known}.")
        return rate, table["realized"], table.iloc[:, int(matches[0])]

    def _show(self) -> str:
        return roll_text.FAILED if self._failed else roll_text.roll(self)

    def convergence(self) -> RollConvergence:
        """Whether every refit found estimates.

        Returns
        -------
        int
            0 if every refit converged, and otherwise 1. Its attribute `nonconverged` lists those
            that failed, counted from 0.

        Examples
        --------
        {examples: roll}
        >>> roll.convergence().nonconverged
        []
        """
        verdict = RollConvergence(bool(self._failed))
        verdict.nonconverged = self._failed
        return verdict

    def coef(self) -> list[RollCoefficients]:
        """The estimates of each refit.

        Returns
        -------
        list of mappings
            For each refit, the label `index` at which its sample ends, and the table `coef` of its
            estimates and robust standard errors.

        Examples
        --------
        {examples: roll}
        >>> [refit["index"] for refit in roll.coef()]
        [1673, 1823]
        """
        if self._failed:
            return cast(
                list[RollCoefficients], roll_slots.coefficients(self["model"], self._with_gaps())
            )
        return self["model"]["coef"]

    @r_function
    def as_data_frame(
        self,
        row_names: ArrayLike | None = None,
        optional: bool = False,
        which: RollTable = "density",
    ) -> pd.DataFrame:
        """The forecasts beside the returns that followed.

        Parameters
        ----------
        {common: row_names, optional}
        which : {"density", "VaR"}
            The parameters of each forecast distribution, or its quantiles at the roll's
            `VaR_alpha`.

        Returns
        -------
        DataFrame
            The parameters of each forecast "density", or its "VaR", beside the return. Each row is
            labelled by the time that it is for.

        Examples
        --------
        {examples: roll}
        >>> roll.as_data_frame().columns.tolist()
        ['Mu', 'Sigma', 'Skew', 'Shape', 'Shape(GIG)', 'Realized']
        """
        table = self._tables()[choose_or(which, get_args(RollTable), "which", otherwise="VaR")]
        if table is None:
            raise ArgumentError("The roll has no VaR: it was made with calculate_VaR=False.")
        return named_rows(table, row_names, optional)

    @r_function
    def quantile(self, probs: ArrayLike = (0.01, 0.05)) -> pd.DataFrame:
        """The forecast quantiles of each return.

        Parameters
        ----------
        {common: probs}

        Returns
        -------
        DataFrame
            The forecast quantiles, with a row for each return and a column for each probability.

        Examples
        --------
        {examples: roll}
        >>> roll.quantile([0.01, 0.025]).shape
        (300, 2)
        """
        levels, density = read_probabilities(probs), self._tables()["density"]
        values = roll_slots.quantiles(self["model"], density, levels)
        labels = [f"q[{as_character(p)}]" for p in levels]
        return as_xts(pd.DataFrame(values, density.index, labels))

    def pit(self) -> "pd.Series[float]":
        """The probability integral transform: how likely a return below each one seen was.

        Returns
        -------
        Series
            The forecast probability of a return below each one seen. If the model is right, these
            are independent and uniform.

        Examples
        --------
        {examples: roll}
        >>> roll.pit().mean().round(1).item()
        0.5
        """
        density = self._tables()["density"]
        known, values = density["Mu"].notna().to_numpy(), np.full(len(density), NA)
        if len(rows := density.to_numpy()[known]):
            shapes = roll_slots.shape_arguments(rows[:, 2:5])
            name = self.model.spec.model.modeldesc.distribution
            values[known] = pdist(name, rows[:, 5], rows[:, 0], rows[:, 1], **shapes)
        return as_xts(pd.Series(values, density.index, name="pit"))

    @r_function
    def fpm(self, summary: bool = True) -> pd.DataFrame:
        """Measure how near the forecasts of the returns came to those that followed.

        Parameters
        ----------
        summary : bool
            Whether to give the means of the measures, or those of each forecast.

        Returns
        -------
        DataFrame
            The mean squared error (MSE), mean absolute error (MAE) and share of right signs (DAC).
            Without `summary`, a row for each forecast, with the `VaRloss` of each VaR too.

        Examples
        --------
        {examples: roll}
        >>> roll.fpm()["Stats"].round(1).to_dict()
        {'MSE': 0.1, 'MAE': 0.2, 'DAC': 0.5}
        """
        self._require_whole("fpm")
        density, risk = self["forecast"]["density"], self["forecast"].get("VaR")
        losses = forecast_losses(density["Mu"].to_numpy(), density["Realized"])
        if as_flag(summary, "summary"):
            return pd.DataFrame({"Stats": losses.mean().to_numpy()}, MEAN_LOSSES)
        table = losses.rename(columns={"DAC": "HIT"}).astype(float)
        for place, level in enumerate([] if risk is None else np.ravel(self["model"]["VaR.alpha"])):
            loss = VaRloss(level, risk["realized"].to_numpy(), risk.iloc[:, place].to_numpy())
            table[f"VaRLoss({as_character(level)})"] = loss
        return table

    @r_function
    def report(
        self, type: RollReport = "VaR", VaR_alpha: float = 0.01, conf_level: float = 0.95
    ) -> None:
        """Print the backtest of the forecasts.

        Parameters
        ----------
        type : {"VaR", "fpm"}
            "VaR" prints the tests of `VaRTest`, and "fpm" the measures of `fpm`.
        VaR_alpha : float
            The probability of the VaR to test. It must be one of those that the roll was made with.
        conf_level : float
            The confidence level of the tests.

        Returns
        -------
        None
            The report is printed.

        References
        ----------
        {references: Kupiec1995, Christoffersen1998}

        Examples
        --------
        {examples: roll}
        >>> roll.report(VaR_alpha=0.05)  # doctest: +ELLIPSIS
        VaR Backtest Report
        ...
        """
        self._require_whole("report")
        if (kind := choose(type, get_args(RollReport), "type")) == "VaR":
            self._require_variances("report")
        print(self._report(kind, VaR_alpha, conf_level))

    def _report(self, kind: str, level: object, confidence: object) -> str:
        if kind == "fpm":
            return roll_text.performance(self)
        name = f"{self._specification.model.name}-{self._specification.distribution}"
        return roll_text.backtest(name, *self._risk_at(level), read_level(confidence, "conf_level"))

    @r_function
    def resume(
        self,
        solver: SolverName = "hybrid",
        fit_control: Mapping[str, Any] | None = RList(),
        solver_control: Mapping[str, Any] | None = RList(),
        cluster: Cluster = None,
        *,
        keep_false_maximum: bool = False,
    ) -> Self:
        """Fit again the windows that did not converge, with other settings.

        Parameters
        ----------
        {rugarch: solver, fit_control, solver_control}
        {common: cluster, keep_false_maximum}

        Returns
        -------
        uGARCHroll
            A roll with the new fits in place of the failed ones, or the same roll if none had
            failed.

        Examples
        --------
        {examples: roll}
        >>> int(roll.resume(solver="global").convergence())
        0
        """
        began, model = time.perf_counter(), self["model"]
        method = read_method(
            self._specification, solver, solver_control, fit_control, keep_false_maximum
        )
        if not self._failed:
            return self
        plan = RollPlan(roll_slots.dataset_in(model), method, bool(model["keep.coef"]))
        windows, refits = schedule_in(model).windows(), roll_slots.refits_in(self["forecast"])
        again = refit_windows(plan, [windows[place] for place in self._failed], cluster)
        for place, refit in zip(self._failed, again, strict=True):
            refits[place] = refit
        return self.__class__(roll_slots.roll_slots(model, refits, time.perf_counter() - began))

    @r_function
    def plot(
        self,
        which: Which = "ask",
        VaR_alpha: float = 0.01,
        density_support: ArrayLike = (-0.15, 0.15),
        *,
        ax: Target = None,
    ) -> "Figure":
        """Draw the rolling forecasts beside the returns that followed.

        Parameters
        ----------
        which : int, sequence of int or "all"
            The plots to draw. R's default, "ask", draws the first four.

            - 1: the forecast densities.
            - 2: sigma, with the absolute returns.
            - 3: the mean, with the returns.
            - 4: the value at risk and its exceedances.
            - 5: each parameter's estimates over time, with one robust standard error on either
              side.
        VaR_alpha : float
            For plot 4: the probability of the VaR. It must be one of those that the roll was made
            with.
        density_support : pair of float
            For plot 1: the range of returns to draw. The default suits returns in decimals.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: roll}
        >>> figure = roll.plot(which=4)
        """
        from pyrugarch.rugarch.plots.roll import plot_roll

        self._require_whole("plot")
        return plot_roll(self, which, VaR_alpha, density_support, ax)
