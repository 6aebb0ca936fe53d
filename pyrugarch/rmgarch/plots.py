"""The plots of DCC fits, filters, forecasts and rolls."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from pyrugarch._plotting import panels
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_count
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.plots.timeline import extended

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from pyrugarch._multivariate.moments import ConditionalMoments
    from pyrugarch._support.inputs.panel import Panel

_SHOWN = 50
_MOST_PANELS = 100
_OBSERVED, _FORECAST = "silver", "firebrick"


@dataclass(frozen=True)
class _Lines:
    moments: ConditionalMoments
    times: pd.Index[Any]
    colour: str
    name: str

    def draw(self, ax: Axes, values: Floats, **style: Any) -> None:
        marker = "o" if len(values) == 1 else ""
        style = {"color": self.colour, "label": self.name, "marker": marker, "ms": 3} | style
        panels.draw_series(ax, self.times, values, **style)


@dataclass(frozen=True)
class _Charts:
    """`heading` has a place for the quantity drawn. `tail` is the level of the VaR limits."""

    observed: Floats
    times: pd.Index[Any]
    names: list[str]
    layers: list[_Lines]
    heading: str
    tail: float

    def figure(self, which: Which, series: object, ax: Target) -> Figure:
        chosen = _read_series(series, len(self.names))
        pairs = [(i, j) for j, i in combinations(chosen, 2)]
        kinds: list[list[panels.Panel]] = [
            [partial(self._mean, i) for i in chosen],
            [partial(self._sigma, i) for i in chosen],
            [partial(self._pair, "Covariance", *pair) for pair in pairs],
            [partial(self._pair, "Correlation", *pair) for pair in pairs],
            [self._portfolio],
        ]
        drawn = [panel for k in panels.panel_numbers(which, len(kinds)) for panel in kinds[k - 1]]
        as_count(len(drawn), "The number of panels for these series", limit=_MOST_PANELS)
        return panels.draw_panels(drawn, None, ax)

    def _mean(self, i: int, ax: Axes) -> None:
        self._data(ax, self.observed[:, i], "Returns")
        for layer in self.layers:
            layer.draw(ax, layer.moments.mean[:, i])
        self._finish(ax, f"{self.heading.format('Mean')}\n{self.names[i]}")

    def _sigma(self, i: int, ax: Axes) -> None:
        self._data(ax, np.abs(self.observed[:, i]), "|Returns|")
        for layer in self.layers:
            layer.draw(ax, np.sqrt(layer.moments.covariance[:, i, i]))
        self._finish(ax, f"{self.heading.format('Sigma')}\n{self.names[i]}")

    def _pair(self, quantity: str, i: int, j: int, ax: Axes) -> None:
        for layer in self.layers:
            H = layer.moments.covariance
            scale = np.sqrt(H[:, i, i] * H[:, j, j]) if quantity == "Correlation" else 1
            layer.draw(ax, H[:, i, j] / scale)
        self._finish(ax, f"{self.heading.format(quantity)}\n{self.names[i]}-{self.names[j]}")

    def _portfolio(self, ax: Axes) -> None:
        self._data(ax, self.observed.mean(axis=1), "Realized")
        weights = np.full(len(self.names), 1 / len(self.names))
        for layer in self.layers:
            layer.draw(ax, layer.moments.mean @ weights)
            for limit in layer.moments.quantiles(weights, np.array([self.tail, 1 - self.tail])).T:
                layer.draw(ax, limit, linestyle="--", label=None)
        title = f"EW Portfolio with {100 * self.tail:g}% VaR Limits"
        self._finish(ax, f"{title}\n(based on Conditional Weighted Density)")

    def _data(self, ax: Axes, values: Floats, name: str) -> None:
        panels.draw_series(ax, self.times, values, color=_OBSERVED, label=name)

    def _finish(self, ax: Axes, title: str) -> None:
        panels.label(ax, title)
        panels.grid(ax)
        if self.layers[-1].colour == _FORECAST:
            start = panels.time_axis(self.layers[-1].times)[0]
            ax.axvline(start, color=panels.GREY, linestyle=":", linewidth=1)
            ax.legend(loc="upper left", fontsize="small", frameon=False)


def _read_series(series: Any, size: int) -> list[int]:
    numbers = [as_count(each, "series", least=1, limit=size) for each in np.ravel(series).tolist()]
    if len(chosen := list(dict.fromkeys(numbers))) < 2:
        raise ArgumentError(
            f"series must be the numbers of two or more series, not {quoted(series)}."
        )
    return [number - 1 for number in chosen]


def plot_sample(
    panel: Panel, fitted: ConditionalMoments, which: Which, series: object, ax: Target
) -> Figure:
    observed = panel.values[: len(fitted.times)]
    layer = _Lines(fitted, fitted.times, panels.BLUE, "Fitted")
    charts = _Charts(observed, fitted.times, panel.names, [layer], "DCC Conditional {}", 0.01)
    return charts.figure(which, series, ax)


def plot_forecast(
    panel: Panel,
    length: int,
    history: ConditionalMoments | None,
    ahead: ConditionalMoments,
    kind: str,
    choices: tuple[Which, object, Target],
) -> Figure:
    """`ahead` follows the first `length` rows of `panel`, which end with `history`."""
    end = length + len(ahead.times)
    times, seen = extended(panel.index, end), slice(length - _SHOWN, min(end, len(panel)))
    layers = [_Lines(ahead, times[length:], _FORECAST, "Forecast")]
    if history:
        layers.insert(
            0, _Lines(history, times[length - len(history.times) : length], panels.BLUE, "Fitted")
        )
    charts = _Charts(
        panel.values[seen], times[seen], panel.names, layers, f"DCC {{}} {kind} Forecast", 0.025
    )
    return charts.figure(*choices)


def plot_surface(
    axis: Floats, heights: Floats, kind: str, style: str, names: list[str], ax: Target
) -> None:
    """`heights` has a row for each shock to the first series."""
    from matplotlib import pyplot

    if ax is None and style == "surface":
        ax = pyplot.figure(figsize=(7, 5.5), layout="constrained").add_subplot(projection="3d")
    x, y = np.meshgrid(axis, axis, indexing="ij")
    quantity = {"cov": "Covariance", "cor": "Correlation"}[kind]

    def draw(place: Any) -> None:
        if style == "contour":
            place.clabel(place.contour(x, y, heights, 10, colors="forestgreen", linewidths=0.8))
        elif place.name != "3d":
            raise ArgumentError(
                'A surface needs axes with projection="3d". Or use plot_type="contour".'
            )
        else:
            place.plot_surface(x, y, heights, cmap="jet")
            place.view_init(elev=25, azim=-45)
            place.set_zlabel(kind)
        title = f"DCC News Impact {quantity} {style.capitalize()}\n{'-'.join(names)}"
        panels.label(place, title, "shock[z_1]", "shock[z_2]")

    panels.draw_panels([draw], None, ax)
