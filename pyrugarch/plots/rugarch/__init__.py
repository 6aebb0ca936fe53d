"""The plots of rugarch's results, drawn from their public methods and slots."""

from pyrugarch.plots.rugarch.forecast import plot_forecast
from pyrugarch.plots.rugarch.in_sample import plot_filter, plot_fit
from pyrugarch.plots.rugarch.simulation import plot_path, plot_sim

__all__ = ["plot_filter", "plot_fit", "plot_forecast", "plot_path", "plot_sim"]
