"""The class of a simulated distribution of estimates."""

import operator
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_count, choose, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_data_frame
from pyrugarch.rugarch.results.frames import named_rows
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

    def __getitem__(self, name: str | int) -> Any:
        if isinstance(name, str):
            return super().__getitem__(name)
        return super().__getitem__(str(range(len(self.lengths()))[operator.index(name)]))

    def _show(self) -> str:
        return repr(self._slots)

    def lengths(self) -> list[int]:
        """Of the series in each window."""
        first, gap, count = (self["details"][n] for n in ("n.sim", "recursive.window", "nwindows"))
        return [int(first + number * gap) for number in range(int(count))]


class uGARCHdistribution(RObject, r_class="uGARCHdistribution"):
    """Estimates from simulated series. Its slots are `dist`, `truecoef` and `model`."""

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
        which: str = "coef",
        window: int = 1,
    ) -> pd.DataFrame:
        """The figures of the refits in `window`, counted from 1.

        which: the estimates, "coef"; their robust errors, "coefse"; their root mean squared error,
        "rmse"; or "stats" of each fit and series.
        """
        which, figures = choose(which, [*_BY_PARAMETER, "stats"], "which"), self._window(window)
        if which == "stats":
            return named_rows(_statistics(figures), row_names, optional)
        values = np.atleast_2d(figures[_BY_PARAMETER[which]])
        table = pd.DataFrame(values, columns=self["truecoef"].index, copy=True)
        return named_rows(table, row_names, optional)

    @r_function
    def plot(self, which: Which = "ask", window: int = 1, *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        Each has several panels. 1: the density of each estimate in `window`. 2: pairs of them.
        3: the densities of the likelihood, persistence and moments. 4: the root mean squared error
        against the length of the series, which needs `recursive`.
        """
        from pyrugarch.rugarch.plots.parameter_distribution import plot_distribution

        return plot_distribution(self._slots, self.as_data_frame, which, window, ax)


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
