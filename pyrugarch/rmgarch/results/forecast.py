"""The result of `dccforecast`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.matrices import standard_deviations
from pyrugarch._multivariate.matrix_series import (
    OUTPUTS,
    ByOrigin,
    Output,
    as_output,
    matrix_kind,
    time_first,
)
from pyrugarch._multivariate.moments import ConditionalMoments
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import r_function
from pyrugarch._support.choices import CorrelationType
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.forecast_context import step_labels
from pyrugarch.rmgarch.results import text
from pyrugarch.rmgarch.results.in_sample import DCCResult
from pyrugarch.rmgarch.results.slot_types import DCCForecastModel, DCCForecastSlots

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SHOWN_PAST = 50


class DCCforecast(DCCResult, r_class="DCCforecast"):
    """Forecasts from one origin or several. Its slots are `mforecast` and `model`."""

    mforecast: DCCForecastSlots
    model: DCCForecastModel

    @property
    def _origins(self) -> "pd.Index[Any]":
        return self._panel.index[self._length - 1 :][: self["model"]["n.roll"] + 1]

    def _show(self) -> str:
        return text.forecast(self._specification, self["model"], self["mforecast"]["R"][0])

    def _moments(self) -> ConditionalMoments:
        times: pd.Index[Any] = pd.Index(step_labels(self["model"]["n.ahead"]))
        if self["model"]["n.roll"]:
            times = pd.MultiIndex.from_product([self._origins, times], names=["origin", "step"])
        mean = np.concatenate(time_first(self.fitted()))
        H = time_first(np.concatenate(self["mforecast"]["H"], axis=-1))
        shapes = np.full(len(times), self._shape)
        return ConditionalMoments(
            times, self._panel.names, mean, H, self._specification.distribution, shapes
        )

    def fitted(self) -> Floats:
        """The forecasts of each series' returns.

        Returns
        -------
        ndarray
            The forecast returns, by period ahead, series and origin.

        Examples
        --------
        {examples: dccfit}
        >>> dccforecast(fit, n_ahead=5).fitted().shape
        (5, 2, 1)
        """
        return self["mforecast"]["mu"].copy()

    def sigma(self) -> Floats:
        """The forecasts of each series' conditional standard deviation.

        Returns
        -------
        ndarray
            The forecast volatility, by period ahead, series and origin.

        Examples
        --------
        {examples: dccfit}
        >>> dccforecast(fit, n_ahead=5).sigma().shape
        (5, 2, 1)
        """
        return np.stack(
            [standard_deviations(time_first(H)) for H in self["mforecast"]["H"]], axis=-1
        )

    @r_function
    def rcov(self, output: Output = OUTPUTS) -> ByOrigin:
        """The forecasts of the covariance matrix.

        Parameters
        ----------
        {dcc: output}

        Returns
        -------
        mapping
            For each origin, by position or by date, the covariances of the periods ahead.

        Examples
        --------
        {examples: dccfit}
        >>> dccforecast(fit, n_ahead=5).rcov()[0].shape
        (2, 2, 5)
        """
        return self._by_origin("H", output)

    @r_function
    def rcor(self, type: CorrelationType = "R", output: Output = OUTPUTS) -> ByOrigin:
        """The forecasts of the correlation matrix.

        Parameters
        ----------
        {dcc: type, output}

        Returns
        -------
        mapping
            For each origin, by position or by date, the correlations of the periods ahead. "Q"
            repeats the matrix of the first period.

        Examples
        --------
        {examples: dccfit}
        >>> dccforecast(fit, n_ahead=5).rcor()[0].shape
        (2, 2, 5)
        """
        return self._by_origin(matrix_kind(type), output)

    def _by_origin(self, name: str, output: Output) -> ByOrigin:
        steps, entries = step_labels(self["model"]["n.ahead"]), {}
        for number, array in enumerate(self["mforecast"][name]):
            key = label_text(self._origins[number])
            shown = as_output(array, output, self._panel.names, steps, diagonal=name == "H")
            entries[f"{key} ({number})" if key in entries else key] = shown
        return ByOrigin(entries)

    @r_function
    def plot(
        self, which: Which = "ask", series: Sequence[int] = (1, 2), *, ax: Target = None
    ) -> "Figure":
        """Draw the forecasts, after the end of the sample.

        With several origins, it is the one-step forecast from each that is drawn.

        Parameters
        ----------
        {dcc_plot: which}
        {dcc: series}
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: dccfit}
        >>> figure = dccforecast(fit, n_ahead=10).plot(which=4)
        """
        from pyrugarch.rmgarch.plots import plot_forecast

        is_rolling, past = self["model"]["n.roll"] > 0, self["model"]["H"][..., -SHOWN_PAST:]
        ahead = self._moments().rows(
            slice(None, None, self["model"]["n.ahead"] if is_rolling else 1)
        )
        history = self._sample_moments(past)
        kind = "Rolling" if is_rolling else "Unconditional"
        return plot_forecast(self._panel, self._length, history, ahead, kind, (which, series, ax))
