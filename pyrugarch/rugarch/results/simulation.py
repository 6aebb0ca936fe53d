"""The results of `ugarchsim` and `ugarchpath`."""

from typing import TYPE_CHECKING, ClassVar

import pandas as pd

from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import choose, r_function
from pyrugarch._univariate.forecast_context import step_labels
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.future_series import FutureSeries

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MATRICES = {"sigma": "sigmaSim", "series": "seriesSim", "residuals": "residSim"}


class Simulated(FutureSeries):
    """`_results_slot` names the slot that holds the matrices."""

    _results_slot: ClassVar[str]

    def sigma(self) -> pd.DataFrame:
        """The conditional standard deviation, with a column for each path."""
        return self.as_data_frame("sigma")

    def fitted(self) -> pd.DataFrame:
        """The returns, with a column for each path."""
        return self.as_data_frame("series")

    @r_function
    def as_data_frame(self, which: str = "sigma") -> pd.DataFrame:
        """The paths of "sigma", of the "series" or of the "residuals"."""
        values = self[self._results_slot][_MATRICES[choose(which, _MATRICES, "which")]]
        return pd.DataFrame(values, step_labels(len(values)), copy=True)


class uGARCHsim(Simulated, r_class="uGARCHsim"):
    """Paths from a fit. Its slots are `simulation`, `model` and `seed`."""

    _results_slot = "simulation"

    def _show(self) -> str:
        return text.simulation(self._fixed_model, self._slots)

    @r_function
    def plot(self, which: Which = "ask", m_sim: int = 1, *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1, 2: sigma and the returns of the path `m_sim`, counted from 1, after the end of the
        sample. 3, 4: their densities, beside those of the sample.
        """
        from pyrugarch.rugarch.plots.simulation import plot_sim

        return plot_sim(self._slots, which, m_sim, ax)


class uGARCHpath(Simulated, r_class="uGARCHpath"):
    """Paths from a spec. Its slots are `path`, `model` and `seed`."""

    _results_slot = "path"

    def _show(self) -> str:
        return text.path(self._fixed_model, self._slots)

    @r_function
    def plot(self, which: Which = "ask", m_sim: int = 1, *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1, 2: sigma and the returns of the path `m_sim`, counted from 1. 3, 4: their densities.
        """
        from pyrugarch.rugarch.plots.simulation import plot_path

        return plot_path(self._slots, which, m_sim, ax)
