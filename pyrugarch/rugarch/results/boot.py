"""The class of a bootstrap."""

from typing import TYPE_CHECKING, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import choose, r_function
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import as_character, format_matrix, r_round
from pyrugarch._support.choices import BootSeries, BootTable
from pyrugarch._support.typing import Floats
from pyrugarch.rugarch.results.forecast import uGARCHforecast
from pyrugarch.rugarch.results.frames import named_rows
from pyrugarch.rugarch.results.slot_types import BootModel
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

    fseries: Floats
    fsigma: Floats
    bcoef: pd.DataFrame
    forc: uGARCHforecast
    model: BootModel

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

    def _summary_text(self, which: BootSeries, analytic: pd.DataFrame) -> str:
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
        which: BootSeries = "sigma",
        type: BootTable = "raw",
        qtile: ArrayLike = (0.01, 0.099),
    ) -> pd.DataFrame:
        """The bootstrapped paths, or a summary of them.

        Parameters
        ----------
        {common: row_names, optional}
        which : {"sigma", "series"}
            The volatility or the returns.
        type : {"raw", "q", "summary"}
            "raw" has a row for each path, "q" one for each quantile, and "summary" rows for the
            least value, the quartiles, the mean and the greatest.
        qtile : sequence of float
            For "q": the probabilities of the quantiles.

        Returns
        -------
        DataFrame
            The paths of "sigma" or of the "series", or their quantiles, with a column for each
            period ahead.

        Examples
        --------
        {examples: fit}
        >>> boot = ugarchboot(fit, n_ahead=5, n_bootpred=100)
        >>> boot.as_data_frame(which="series", type="q", qtile=[0.05, 0.95]).shape
        (2, 5)
        """
        which = choose(which, get_args(BootSeries), "which")
        kind, paths = choose(type, get_args(BootTable), "type"), self[f"f{which}"]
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
        """Draw the bootstrapped forecasts.

        Parameters
        ----------
        which : int, sequence of int or "all"
            The plots to draw. R's default, "ask", draws 2 and 3.

            - 1: the density of each parameter, which needs the full bootstrap.
            - 2, 3: the forecasts of the returns and of sigma, with the mean and quantiles of the
              paths.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: fit}
        >>> figure = ugarchboot(fit, n_bootpred=100).plot(which=3)
        """
        from pyrugarch.rugarch.plots.boot import plot_boot

        return plot_boot(self._slots, which, ax)
