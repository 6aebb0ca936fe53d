"""The class of a bootstrap."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import choose, r_function
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import as_character, format_matrix, r_round
from pyrugarch.rugarch.results.frames import named_rows
from pyrugarch.rugarch.results.text import banner, count_text, origin_text, submodel_lines

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_QUARTILE_NAMES = {"sigma": ("q0.25", "q0.75"), "series": ("q.25", "q.75")}
_STEPS_SHOWN = 10


class uGARCHboot(RObject, r_class="uGARCHboot"):
    """Bootstrapped paths, in the rows of `fseries` and `fsigma`.

    Its other slots are `bcoef`, the estimates of each refit; `forc`, the analytic forecast; and
    `model`.
    """

    def _show(self) -> str:
        model, forecast = self["model"], self["forc"]
        description, known = model["modeldesc"], forecast["forecast"]
        origin = origin_text(forecast["model"]["modeldata"]["index"], known["N"] - known["n.start"])
        lines = [
            *banner("     GARCH Bootstrap Forecast      "),
            f"Model : {description['vmodel']}",
            *submodel_lines(description),
            f"n.ahead : {count_text(model['n.ahead'])}",
            *(f"Bootstrap method:  {model['type']}", f"Date (T[0]): {origin}"),
            *("", "Series (summary):", self._summary_text("series", forecast.fitted()), "." * 21),
            *("", "Sigma (summary):", self._summary_text("sigma", forecast.sigma()), "." * 21),
        ]
        return "\n".join([*lines, ""])

    def _summary_text(self, which: str, analytic: pd.DataFrame) -> str:
        table = self.as_data_frame(which=which, type="summary").T
        table["forecast[analytic]"] = analytic.to_numpy()[:, 0]
        shown = table.iloc[:_STEPS_SHOWN]
        return format_matrix(
            np.asarray(r_round(shown.to_numpy(), 6)), shown.index, shown.columns, 5
        )

    @r_function
    def as_data_frame(
        self,
        row_names: ArrayLike | None = None,
        optional: bool = False,
        which: str = "sigma",
        type: str = "raw",
        qtile: ArrayLike = (0.01, 0.099),
    ) -> pd.DataFrame:
        """The paths of "sigma" or of the "series", with a column for each step.

        type: "raw" has a row for each path, "q" one for each quantile of `qtile`, and "summary"
        the least, the quartiles, the mean and the greatest.
        """
        which = choose(which, _QUARTILE_NAMES, "which")
        kind, paths = choose(type, ("raw", "q", "summary"), "type"), self[f"f{which}"]
        values, names = paths, None
        if kind == "q":
            levels = [read_level(level, "qtile") for level in np.ravel(qtile).tolist()]
            values = np.nanquantile(paths, levels, axis=0)
            names = [f"q{as_character(level)}" for level in levels]
        elif kind == "summary":
            least, first, third, most = np.nanquantile(paths, [0, 0.25, 0.75, 1], axis=0)
            values = np.array([least, first, np.nanmean(paths, axis=0), third, most])
            names = ["min", _QUARTILE_NAMES[which][0], "mean", _QUARTILE_NAMES[which][1], "max"]
        steps = [f"t+{step + 1}" for step in range(paths.shape[1])]
        return named_rows(pd.DataFrame(values, names, steps, copy=True), row_names, optional)

    @r_function
    def plot(self, which: Which = "ask", *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or the last two, on `ax` or a new figure, and return it.

        1: a panel with the density of each parameter, which needs the full bootstrap. 2, 3: the
        forecasts of the returns and of sigma, with the bootstrap's mean and quantiles.
        """
        from pyrugarch.rugarch.plots.boot import plot_boot

        return plot_boot(self._slots, which, ax)
