"""The result of `ugarchforecast`."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from pyrugarch._inference.forecast_losses import forecast_performance
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.slot_types import Rarely
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecasting import forecast_tables
from pyrugarch._univariate.models.base import policy_of
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.future_series import FutureSeries
from pyrugarch.rugarch.results.risk import HasRisk
from pyrugarch.rugarch.results.slot_types import ForecastModel, ForecastSlots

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

    forecast: ForecastSlots
    model: ForecastModel

    def _show(self) -> str:
        return text.forecast(self._fixed_model.specification, self._slots)

    @r_function
    def plot(self, which: Which = "ask", n_roll: int = 0, *, ax: Target = None) -> "Figure":
        """Draw the forecasts, after the end of the sample.

        Parameters
        ----------
        which : int, sequence of int or "all"
            The plots to draw. R's default, "ask", draws all that apply.

            - 1, 3: the forecasts of the returns and of sigma from one origin.
            - 2, 4: their one-step forecasts from every origin, beside what followed. These need a
              forecast that was made with an `n_roll` of 5 or more.
        n_roll : int
            The origin of plots 1 and 3. 0 is the end of the sample.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: fit}
        >>> figure = ugarchforecast(fit).plot(which=3)
        """
        from pyrugarch.rugarch.plots.forecast import plot_forecast

        return plot_forecast(self._slots, which, n_roll, ax)

    def sigma(self) -> pd.DataFrame:
        """The forecasts of the conditional standard deviation.

        Returns
        -------
        DataFrame
            The forecast volatility, with a row for each period ahead. Each column is labelled by
            its origin: the last time whose return is known.

        Examples
        --------
        {examples: fit}
        >>> ugarchforecast(fit, n_ahead=2).sigma().round(2)
             1973
        T+1  0.38
        T+2  0.39
        """
        return self["forecast"]["sigmaFor"]

    def fitted(self) -> pd.DataFrame:
        """The forecasts of the returns.

        Returns
        -------
        DataFrame
            The forecast returns, with a row for each period ahead. Each column is labelled by its
            origin: the last time whose return is known.

        Examples
        --------
        {examples: fit}
        >>> ugarchforecast(fit, n_ahead=2).fitted().round(3)
              1973
        T+1 -0.006
        T+2 -0.006
        """
        return self["forecast"]["seriesFor"]

    @r_function
    def fpm(self, summary: bool = True) -> pd.DataFrame | Rarely:
        """Measure how near the forecasts of the returns came to those that `out_sample` kept back.

        Parameters
        ----------
        summary : bool
            Whether to give the means of the measures, or those of each forecast.

        Returns
        -------
        DataFrame or mapping
            The mean squared error (MSE), mean absolute error (MAE) and share of right signs (DAC).
            With `n_ahead` above 1 there is a column for each origin, or without `summary` a table
            for each.

        Examples
        --------
        {examples: spec}
        >>> fit = ugarchfit(spec, data("dem2gbp"), out_sample=20)
        >>> ugarchforecast(fit, n_ahead=1, n_roll=19).fpm().round(2)
           MSE   MAE   DAC
        1  0.1  0.25  0.65
        """
        data = self["model"]["modeldata"]
        first = self["forecast"]["N"] - self["forecast"]["n.start"]
        realised = pd.Series(data["data"], data["index"]).iloc[first:]
        return forecast_performance(self.fitted(), realised, as_flag(summary, "summary"))

    @r_function
    def as_data_frame(self, rollframe: int = 0) -> pd.DataFrame:
        """The forecasts from one origin, side by side.

        Parameters
        ----------
        rollframe : int
            The origin: 0 is the end of the sample, and `n_roll` is the last.

        Returns
        -------
        DataFrame
            The columns `sigma` and `series`, with a row for each period ahead.

        Examples
        --------
        {examples: fit}
        >>> ugarchforecast(fit, n_ahead=2).as_data_frame().round(2)
             sigma  series
        T+1   0.38   -0.01
        T+2   0.39   -0.01
        """
        column = as_count(rollframe, "rollframe", limit=self["forecast"]["n.roll"])
        tables = {"sigma": self.sigma(), "series": self.fitted()}
        return pd.DataFrame({name: table.iloc[:, column] for name, table in tables.items()})
