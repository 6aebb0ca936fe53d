"""The result of `dccroll`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.matrices import standard_deviations
from pyrugarch._multivariate.matrix_series import (
    OUTPUTS,
    Matrices,
    Output,
    as_output,
    matrix_kind,
    time_first,
)
from pyrugarch._multivariate.moments import ConditionalMoments
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.choices import CorrelationType
from pyrugarch._support.inputs.panel import Panel, panel_of
from pyrugarch._support.typing import Floats
from pyrugarch.rmgarch.results import text
from pyrugarch.rmgarch.results.forecast import DCCforecast
from pyrugarch.rmgarch.results.slot_types import DCCRollModel
from pyrugarch.rmgarch.results.spec import HasDCCSpecification

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class DCCroll(HasDCCSpecification, r_class="DCCroll"):
    """One-step forecasts from a run of refits. Its slots are `mforecast` and `model`.

    If some windows failed, `model.noncidx` has their positions, and `mforecast` has None there.
    """

    mforecast: list[DCCforecast]
    model: DCCRollModel

    @property
    def _panel(self) -> Panel:
        """The rows that were forecast."""
        return panel_of(self["model"]["data"].iloc[self["model"]["n.start"] :])

    @property
    def _labels(self) -> list[str]:
        return [f"roll-{number + 1}" for number in range(self["model"]["n.refits"])]

    def _show(self) -> str:
        return text.roll(self._specification, self["model"], self.coef())

    def _concatenated(self, name: str) -> Floats:
        """Over time, in the last axis. A failed window has NaN."""
        size, arrays = self._specification.size, list[Floats]()
        for each, count in zip(self["mforecast"], self["model"]["out.sample"], strict=True):
            arrays += each["mforecast"][name] if each else [np.full((size, size, count), NA)]
        return np.concatenate(arrays, axis=-1)

    def _moments(self) -> ConditionalMoments:
        panel = self._panel
        shapes: Any = np.repeat(self.rshape().to_numpy(), self["model"]["out.sample"])
        parts = (
            self.fitted().to_numpy(),
            time_first(self._concatenated("H")),
            self._specification.distribution,
        )
        return ConditionalMoments(panel.index, panel.names, *parts, shapes)

    def coef(self) -> pd.DataFrame:
        """The parameters of each refit.

        Returns
        -------
        DataFrame
            The parameters, with a column for each refit.

        Examples
        --------
        {examples: dccroll}
        >>> roll.coef().columns.tolist()
        ['roll-1', 'roll-2']
        """
        owners = zip(self._panel.names, self._specification.margins, strict=True)
        cells = [
            (f"[{series}].{name}", name, f"Asset{number}")
            for number, (series, margin) in enumerate(owners, 1)
            for name in margin._specification.layout.included
        ] + [(f"[Joint]{name}", name, "Joint") for name in self._specification.ranges]
        tables = self["model"]["rollcoef"]
        values = [
            [NA if table is None else table.at[row, column] for table in tables]
            for _, row, column in cells
        ]
        return pd.DataFrame(values, [label for label, _, _ in cells], self._labels)

    def likelihood(self) -> "pd.Series[float]":
        """The log-likelihood of each refit.

        Returns
        -------
        Series
            The joint log-likelihood of each refit.

        Examples
        --------
        {examples: dccroll}
        >>> roll.likelihood().index.tolist()
        ['roll-1', 'roll-2']
        """
        return pd.Series(self["model"]["rolllik"], self._labels)

    def rshape(self) -> "pd.Series[float]":
        """The shape of the joint distribution in each refit.

        Returns
        -------
        Series
            The degrees of freedom of "mvt" in each refit. For the other distributions they are NaN.

        Examples
        --------
        {examples: dccroll}
        >>> roll.rshape().tolist()
        [nan, nan]
        """
        return pd.Series([each._shape if each else NA for each in self["mforecast"]], self._labels)

    def rskew(self) -> "pd.Series[float]":
        """The skew of the joint distribution in each refit.

        Returns
        -------
        Series
            NaN for each refit, since all three distributions are symmetric.

        Examples
        --------
        {examples: dccroll}
        >>> roll.rskew().tolist()
        [nan, nan]
        """
        return pd.Series(NA, self._labels)

    def fitted(self) -> pd.DataFrame:
        """The one-step forecasts of each series' returns.

        Returns
        -------
        DataFrame
            The one-step forecasts of the returns, with a column for each series.

        Examples
        --------
        {examples: dccroll}
        >>> roll.fitted().shape
        (4, 2)
        """
        pairs = zip(self["mforecast"], self["model"]["out.sample"], strict=True)
        size = self._specification.size
        means = [
            each.fitted()[0].T if each else np.full((count, size), NA) for each, count in pairs
        ]
        return as_xts(self._panel.frame(np.vstack(means)))

    def sigma(self) -> pd.DataFrame:
        """The one-step forecasts of each series' conditional standard deviation.

        Returns
        -------
        DataFrame
            The one-step forecasts of the volatility, with a column for each series.

        Examples
        --------
        {examples: dccroll}
        >>> roll.sigma().shape
        (4, 2)
        """
        return as_xts(self._panel.frame(standard_deviations(time_first(self._concatenated("H")))))

    @overload
    def rcov(self, output: Literal["array"] = ...) -> Floats: ...
    @overload
    def rcov(self, output: Literal["matrix"]) -> pd.DataFrame: ...
    @overload
    def rcov(self, output: Output = ...) -> Any: ...
    @r_function
    def rcov(self, output: Output = OUTPUTS) -> Matrices:
        """The one-step forecasts of the covariance matrix.

        Parameters
        ----------
        {dcc: output}

        Returns
        -------
        ndarray or DataFrame
            The covariances that were forecast for each time.

        Examples
        --------
        {examples: dccroll}
        >>> roll.rcov().shape
        (2, 2, 4)
        """
        panel = self._panel
        return as_output(self._concatenated("H"), output, panel.names, panel.index, diagonal=True)

    @overload
    def rcor(self, type: CorrelationType = "R", output: Literal["array"] = ...) -> Floats: ...
    @overload
    def rcor(self, type: CorrelationType = "R", *, output: Literal["matrix"]) -> pd.DataFrame: ...
    @overload
    def rcor(self, type: CorrelationType = "R", output: Output = ...) -> Any: ...
    @r_function
    def rcor(self, type: CorrelationType = "R", output: Output = OUTPUTS) -> Matrices:
        """The one-step forecasts of the correlation matrix.

        Parameters
        ----------
        {dcc: type, output}

        Returns
        -------
        ndarray or DataFrame
            The correlations that were forecast for each time.

        Examples
        --------
        {examples: dccroll}
        >>> roll.rcor(output="matrix").shape
        (4, 1)
        """
        panel, array = self._panel, self._concatenated(matrix_kind(type))
        return as_output(array, output, panel.names, panel.index, diagonal=False)

    @r_function
    def plot(
        self, which: Which = "ask", series: Sequence[int] = (1, 2), *, ax: Target = None
    ) -> "Figure":
        """Draw the rolling forecasts of the means, volatilities and correlations.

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
        {examples: dccroll}
        >>> figure = roll.plot(which=4)
        """
        from pyrugarch.rmgarch.plots import plot_forecast

        whole, first = panel_of(self["model"]["data"]), self["model"]["n.start"]
        return plot_forecast(whole, first, None, self._moments(), "Rolling", (which, series, ax))
