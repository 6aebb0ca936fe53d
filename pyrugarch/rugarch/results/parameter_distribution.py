"""The class of a simulated distribution of estimates."""

import operator
from typing import TYPE_CHECKING, Any, get_args, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_count, choose, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_data_frame
from pyrugarch._support.choices import ParameterTable
from pyrugarch.rugarch.results.frames import named_rows
from pyrugarch.rugarch.results.model_slot import specification_in
from pyrugarch.rugarch.results.slot_types import (
    DistributionDetails,
    DistributionWindow,
    FittedModelSlots,
)
from pyrugarch.rugarch.results.text import banner, count_text, logical_text, submodel_lines

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Each column of "stats": its table, and the column of that.
_STATISTICS = {
    "llh": ("likelist", 0),
    "persist": ("persist", 0),
    "uncvar": ("vlongrun", 0),
    "uncmean": ("mlongrun", 0),
    "maxret": ("simmaxdata", 0),
    "minret": ("simmindata", 0),
    "meanret": ("simmeandata", 0),
    "kurtosis": ("simmomdata", 0),
    "skewness": ("simmomdata", 1),
    "maxsigma": ("simmaxdata", 2),
    "minsigma": ("simmindata", 2),
    "meansigma": ("simmeandata", 2),
}
_BY_PARAMETER = {"coef": "simcoef", "coefse": "simcoefse", "rmse": "rmse"}


class DistributionWindows(RObject, r_class="distribution windows"):
    """R's `dist`, a list that is partly named: `dist[0]` is the first window; `dist.details`."""

    details: DistributionDetails

    @overload
    def __getitem__(self, name: int) -> DistributionWindow: ...
    @overload
    def __getitem__(self, name: str) -> Any: ...
    def __getitem__(self, name: str | int) -> Any:
        if isinstance(name, str):
            return super().__getitem__(name)
        return super().__getitem__(str(range(len(self.lengths()))[operator.index(name)]))

    def _show(self) -> str:
        return repr(self._slots)

    def lengths(self) -> list[int]:
        """The length of the simulated series in each window.

        Returns
        -------
        list of int
            One length; or with `recursive`, one for each repetition of the study.

        Examples
        --------
        {examples: fixed}
        >>> ugarchdistribution(spec, n_sim=1000, m_sim=2, rseed=1).dist.lengths()
        [1000]
        """
        first, gap, count = (self["details"][n] for n in ("n.sim", "recursive.window", "nwindows"))
        return [int(first + number * gap) for number in range(int(count))]


class uGARCHdistribution(RObject, r_class="uGARCHdistribution"):
    """Estimates from simulated series. Its slots are `dist`, `truecoef` and `model`."""

    dist: DistributionWindows
    truecoef: pd.DataFrame
    model: FittedModelSlots

    def _show(self) -> str:
        description = self["model"]["modeldesc"]
        lines = [
            *banner("    GARCH Parameter Distribution    "),
            f"Model : {description['vmodel']}",
            *submodel_lines(description),
        ]
        return "\n".join([*lines, *self._summary_lines()])

    def _summary_lines(self) -> list[str]:
        windows, details = self["dist"], self["dist"]["details"]
        names = [f"window-{count_text(length)}" for length in windows.lengths()]
        means = [self.as_data_frame(window=i + 1).mean() for i in range(len(names))]
        rows = np.array([self["truecoef"].iloc[:, 0], *means])
        columns = dict(zip(self["truecoef"].index, rows.T, strict=True))
        lines = [
            f"No. Paths (m.sim) : {count_text(details['m.sim'])}",
            f"Length of Paths (n.sim) : {count_text(details['n.sim'])}",
            f"Recursive : {logical_text(details['recursive'])}",
        ]
        if details["recursive"]:
            lines.append(f"Recursive Length : {count_text(details['recursive.length'])}")
            lines.append(f"Recursive Window : {count_text(details['recursive.window'])}")
        lines += ["", "Coefficients: True vs Simulation Mean (Window-n)"]
        lines.append(format_data_frame(columns, ["true-coef", *names], 5))
        for number, name in enumerate(names):
            if failures := int(windows[number]["convergence"].sum()):
                lines += ["", f"{name} no. of non-converged fits: {failures}"]
        return [*lines, "", ""]

    def _window(self, number: object) -> RList:
        count = len(self["dist"].lengths())
        return self["dist"][as_count(number, "window", least=1, limit=count) - 1]

    @r_function
    def as_data_frame(
        self,
        row_names: ArrayLike | None = None,
        optional: bool = False,
        which: ParameterTable = "coef",
        window: int = 1,
    ) -> pd.DataFrame:
        """The results of the fits to the simulated series.

        Parameters
        ----------
        {common: row_names, optional}
        which : {"coef", "coefse", "rmse", "stats"}
            The estimates, their robust standard errors, their root mean squared error about the
            true values, or statistics of each fit and series, such as the persistence.
        window : int
            With `recursive`: which length of series to give, counted from 1.

        Returns
        -------
        DataFrame
            The estimates ("coef"), their errors ("coefse") or other "stats", with a row for each
            simulated series. "rmse" has one row.

        Examples
        --------
        {examples: fixed}
        >>> ugarchdistribution(spec, n_sim=1000, m_sim=5, rseed=1).as_data_frame(which="rmse").shape
        (1, 4)
        """
        which, figures = choose(which, get_args(ParameterTable), "which"), self._window(window)
        if which == "stats":
            return named_rows(_statistics(figures), row_names, optional)
        values = np.atleast_2d(figures[_BY_PARAMETER[which]])
        table = pd.DataFrame(values, columns=self["truecoef"].index, copy=True)
        return named_rows(table, row_names, optional)

    @r_function
    def plot(self, which: Which = "ask", window: int = 1, *, ax: Target = None) -> "Figure":
        """Draw the distribution of the estimates.

        Parameters
        ----------
        which : int, sequence of int or "all"
            The plots to draw, each of several panels. R's default, "ask", draws all that apply.

            - 1: the density of each estimate.
            - 2: pairs of estimates, one against the other.
            - 3: the densities of the likelihood, the persistence and the moments.
            - 4: the root mean squared error against the length of the series, which needs
              `recursive`.
        window : int
            With `recursive`: which length of series to draw, counted from 1.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: fixed}
        >>> figure = ugarchdistribution(spec, n_sim=1000, m_sim=5, rseed=1).plot(which=1)
        """
        from pyrugarch.rugarch.plots.parameter_distribution import plot_distribution

        specification = specification_in(self["model"])
        return plot_distribution(self._slots, specification, self.as_data_frame, which, window, ax)


def _statistics(figures: RList) -> pd.DataFrame:
    """Those that the model has."""
    tables = {name: np.atleast_2d(figures[name].T) for name in figures}
    return pd.DataFrame(
        {
            title: tables[name][column]
            for title, (name, column) in _STATISTICS.items()
            if column < len(tables.get(name, ()))
        }
    )
