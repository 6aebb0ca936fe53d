"""The plots of tseries: each chart is drawn for the data, and then for the residuals."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from statistics import NormalDist
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from pyrugarch._plotting.panels import (
    BLUE,
    Panel,
    Target,
    Which,
    draw_acf,
    draw_pacf,
    draw_panels,
    draw_series,
    label,
    panel_numbers,
    plotting_positions,
)
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Chart: TypeAlias = Callable[[str, "pd.Series[float]", "Axes"], None]


def garch_panels(name: str, x: Floats, residuals: pd.Series[float]) -> list[Panel]:
    """The eight panels of a GARCH fit, in R's order."""
    return _in_pairs([_series, _histogram, _normal_quantiles, _acf_of_squares], name, x, residuals)


def arma_panels(name: str, x: Floats, residuals: pd.Series[float]) -> list[Panel]:
    """The six panels of an ARMA fit, in R's order."""
    return _in_pairs([_series, _acf, _pacf], name, x, residuals)


def draw_fit(panels: list[Panel], ask: bool, which: Which, ax: Target) -> Figure:
    """One figure; or with `ask`, R's pages of two panels, each shown before the next is drawn."""
    if not ask:
        return draw_panels(panels, which, ax, columns=2)
    if ax is not None:
        raise ArgumentError("ask=True draws on figures of its own, and so cannot be used with ax.")
    from matplotlib import pyplot

    numbers = panel_numbers(which, len(panels))
    while len(numbers) > 2:
        draw_panels(panels, numbers[:2])
        pyplot.show()
        numbers = numbers[2:]
    return draw_panels(panels, numbers)


def _in_pairs(
    charts: list[Chart], name: str, x: Floats, residuals: pd.Series[float]
) -> list[Panel]:
    subjects = (name, pd.Series(x, residuals.index)), ("Residuals", residuals)
    return [partial(chart, *subject) for chart in charts for subject in subjects]


def _without_nan(series: pd.Series[Any]) -> Floats:
    return series.dropna().to_numpy()


def _series(name: str, series: pd.Series[float], ax: Axes) -> None:
    draw_series(ax, series.index, np.asarray(series, dtype=np.float64))
    label(ax, name, "Index" if series.index.dtype.kind in "iu" else "Time", "Series")


def _histogram(name: str, series: pd.Series[float], ax: Axes) -> None:
    from matplotlib.ticker import MaxNLocator

    x = _without_nan(series)
    # Sturges' number of classes, between round numbers as in R's `hist`.
    classes = MaxNLocator(int(1.6 * (np.log2(len(x)) + 2)), steps=[1, 2, 5, 10])
    ax.hist(x, classes.tick_values(x.min(), x.max()), color=BLUE, edgecolor="white")
    label(ax, f"Histogram of {name}", "Series", "Frequency")


def _normal_quantiles(name: str, series: pd.Series[float], ax: Axes) -> None:
    x = np.sort(_without_nan(series))
    normal = list(map(NormalDist().inv_cdf, plotting_positions(len(x))))
    ax.plot(normal, x, "o", ms=3.5, mfc="none", mec=BLUE)
    label(ax, f"Q-Q Plot of {name}", "Normal Quantiles", "Sample Quantiles")


def _acf_of_squares(name: str, series: pd.Series[float], ax: Axes) -> None:
    _acf(f"Squared {name}", series**2, ax)


def _acf(name: str, series: pd.Series[float], ax: Axes) -> None:
    draw_acf(ax, _without_nan(series))
    label(ax, f"ACF of {name}", "Lag", "ACF")


def _pacf(name: str, series: pd.Series[float], ax: Axes) -> None:
    draw_pacf(ax, _without_nan(series))
    label(ax, f"PACF of {name}", "Lag", "Partial ACF")
