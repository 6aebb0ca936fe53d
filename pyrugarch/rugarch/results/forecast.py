"""The result of `ugarchforecast`."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from pyrugarch._inference.forecast_losses import forecast_performance
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecasting import forecast_tables
from pyrugarch._univariate.models.base import policy_of
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.future_series import FutureSeries
from pyrugarch.rugarch.results.risk import HasRisk

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def forecast_of(
    fixed_model: FixedModel,
    dataset: Dataset,
    model: RList,
    regressors: tuple[Floats, Floats],
    shape: tuple[int, int],
    own: dict[str, Any],
) -> "uGARCHforecast":
    context, residuals, tables = forecast_tables(fixed_model, dataset, regressors, shape, own)
    (origins, steps), filtered = shape, context.filtered
    variance_model = policy_of(fixed_model.specification)
    results = {
        "n.ahead": steps,
        "N": len(dataset.observations),
        "n.start": dataset.held_out,
        "n.roll": origins - 1,
    }
    history = {"sigma": filtered.series["sigma"], "residuals": residuals}
    if "qFor" in tables:
        history["q"] = variance_model.series_slots(filtered, fixed_model)["q"]
    slots = {
        "forecast": RList(results | tables),
        "model": model | {"modeldata": model["modeldata"] | history},
    }
    return variance_model.result_class(uGARCHforecast)(slots)._with_cached(_fixed_model=fixed_model)


class uGARCHforecast(FutureSeries, HasRisk, r_class="uGARCHforecast"):
    """Forecasts, with a row for each step and a column for each origin.

    Its slots are `forecast` and `model`.
    """

    def _show(self) -> str:
        return text.forecast(self._fixed_model.specification, self._slots)

    @r_function
    def plot(self, which: Which = "ask", n_roll: int = 0, *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1, 3: the returns and sigma, from the origin `n_roll` steps after the first.
        2, 4: their rolling one-step forecasts beside what followed; these need a forecast that was
        made with `n_roll` of 5 or more.
        """
        from pyrugarch.rugarch.plots.forecast import plot_forecast

        return plot_forecast(self._slots, which, n_roll, ax)

    def sigma(self) -> pd.DataFrame:
        """The forecasts of the conditional standard deviation."""
        return self["forecast"]["sigmaFor"]

    def fitted(self) -> pd.DataFrame:
        """The forecasts of the returns."""
        return self["forecast"]["seriesFor"]

    @r_function
    def fpm(self, summary: bool = True) -> pd.DataFrame | RList:
        """The squared and absolute errors and the directional accuracy of the held-out returns.

        With `summary`, their means; without, those of each forecast.
        """
        data = self["model"]["modeldata"]
        first = self["forecast"]["N"] - self["forecast"]["n.start"]
        realised = pd.Series(data["data"], data["index"]).iloc[first:]
        return forecast_performance(self.fitted(), realised, as_flag(summary, "summary"))

    @r_function
    def as_data_frame(self, rollframe: int = 0) -> pd.DataFrame:
        """Sigma and the returns side by side, from the origin `rollframe` steps after the first."""
        column = as_count(rollframe, "rollframe", limit=self["forecast"]["n.roll"])
        tables = {"sigma": self.sigma(), "series": self.fitted()}
        return pd.DataFrame({name: table.iloc[:, column] for name, table in tables.items()})
