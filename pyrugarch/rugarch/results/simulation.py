"""The results of `ugarchsim` and `ugarchpath`."""

from typing import TYPE_CHECKING, ClassVar

import pandas as pd

from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import choose, r_function
from pyrugarch._support.choices import SimulatedSeries
from pyrugarch._support.typing import Ints
from pyrugarch._univariate.forecast_context import step_labels
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.future_series import FutureSeries
from pyrugarch.rugarch.results.slot_types import (
    PathSlots,
    SimulationModel,
    SimulationSlots,
    SpecModelSlots,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MATRICES = {"sigma": "sigmaSim", "series": "seriesSim", "residuals": "residSim"}


class Simulated(FutureSeries):
    """`_results_slot` names the slot that holds the matrices."""

    _results_slot: ClassVar[str]

    def sigma(self) -> pd.DataFrame:
        """The simulated conditional standard deviations.

        Returns
        -------
        DataFrame
            The simulated volatility, with a row for each period and a column for each path.

        Examples
        --------
        {examples: fixed}
        >>> ugarchpath(spec, n_sim=100, m_sim=3, rseed=1).sigma().shape
        (100, 3)
        """
        return self.as_data_frame("sigma")

    def fitted(self) -> pd.DataFrame:
        """The simulated returns.

        Returns
        -------
        DataFrame
            The simulated returns, shocks included, with a row for each period and a column for each
            path.

        Examples
        --------
        {examples: fixed}
        >>> ugarchpath(spec, n_sim=100, m_sim=3, rseed=1).fitted().shape
        (100, 3)
        """
        return self.as_data_frame("series")

    @r_function
    def as_data_frame(self, which: SimulatedSeries = "sigma") -> pd.DataFrame:
        """One of the simulated quantities, as a table.

        Parameters
        ----------
        which : {"sigma", "series", "residuals"}
            The volatility, the returns or the residuals.

        Returns
        -------
        DataFrame
            The simulated "sigma", "series" or "residuals", with a row for each period and a column
            for each path.

        Examples
        --------
        {examples: fixed}
        >>> ugarchpath(spec, n_sim=100, m_sim=3, rseed=1).as_data_frame("residuals").shape
        (100, 3)
        """
        values = self[self._results_slot][_MATRICES[choose(which, _MATRICES, "which")]]
        return pd.DataFrame(values, step_labels(len(values)), copy=True)


class uGARCHsim(Simulated, r_class="uGARCHsim"):
    """Paths from a fit. Its slots are `simulation`, `model` and `seed`."""

    simulation: SimulationSlots
    model: SimulationModel
    seed: Ints

    _results_slot = "simulation"

    def _show(self) -> str:
        return text.simulation(self._fixed_model, self._slots)

    @r_function
    def plot(self, which: Which = "ask", m_sim: int = 1, *, ax: Target = None) -> "Figure":
        """Draw one simulated path, beside the fitted sample.

        Parameters
        ----------
        which : int, sequence of int or "all"
            The plots to draw. R's default, "ask", draws all.

            - 1, 2: sigma and the returns, going on from the sample.
            - 3, 4: their densities, with those of the sample.
        m_sim : int
            The path to draw, counted from 1.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: fit}
        >>> figure = ugarchsim(fit, n_sim=100, rseed=1).plot(which=1)
        """
        from pyrugarch.rugarch.plots.simulation import plot_sim

        return plot_sim(self._slots, which, m_sim, ax)


class uGARCHpath(Simulated, r_class="uGARCHpath"):
    """Paths from a spec. Its slots are `path`, `model` and `seed`."""

    path: PathSlots
    model: SpecModelSlots
    seed: Ints

    _results_slot = "path"

    def _show(self) -> str:
        return text.path(self._fixed_model, self._slots)

    @r_function
    def plot(self, which: Which = "ask", m_sim: int = 1, *, ax: Target = None) -> "Figure":
        """Draw one simulated path.

        Parameters
        ----------
        which : int, sequence of int or "all"
            The plots to draw. R's default, "ask", draws all.

            - 1, 2: sigma and the returns.
            - 3, 4: their densities.
        m_sim : int
            The path to draw, counted from 1.
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: fixed}
        >>> figure = ugarchpath(spec, n_sim=100, rseed=1).plot(which=2)
        """
        from pyrugarch.rugarch.plots.simulation import plot_path

        return plot_path(self._slots, which, m_sim, ax)
