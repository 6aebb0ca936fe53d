"""What rugarch's panels share: their frame, and the choice among those that can be drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from pyrugarch._plotting.panels import (
    GREY,
    Panel,
    Target,
    Which,
    draw_panels,
    draw_series,
    grid,
    label,
    panel_numbers,
    zero_line,
)
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

RED = "tomato"
PALE = "lightgrey"
HORIZON = "Time/Horizon"


@dataclass(frozen=True)
class Chart:
    """A panel and its labels. `obstacle` says why this object has no such panel."""

    title: str
    xlabel: str
    ylabel: str
    draw: Panel
    note: str = ""
    obstacle: str | None = None


class Line(NamedTuple):
    """A series over time. With a `name` it is in the legend."""

    times: pd.Index[Any]
    values: Floats
    color: str
    name: str | None = None
    width: float = 0.8


def draw_lines(lines: Sequence[Line], ax: Axes) -> None:
    for times, values, color, name, width in lines:
        marker = "o" if len(values) == 1 else None
        draw_series(ax, times, values, color=color, label=name, linewidth=width, marker=marker)
    zero_line(ax)


def draw_charts(charts: Sequence[Chart], model: RList, which: Which, ax: Target) -> Figure:
    """Draw the charts that `which` numbers, or else all that can be drawn.

    `model` is the slot of that name, which the margin of each panel describes.
    """
    chosen = [(number, charts[number - 1]) for number in panel_numbers(which, len(charts))]
    if which is None or isinstance(which, str):
        chosen = [(number, chart) for number, chart in chosen if chart.obstacle is None]
    for number, chart in chosen:
        if chart.obstacle is not None:
            raise ArgumentError(f"Plot {number} cannot be drawn: {chart.obstacle}")
    margin = _model_note(model["modeldesc"])
    return draw_panels([partial(_draw_framed, chart, margin) for _, chart in chosen], "all", ax)


def _model_note(description: RList) -> str:
    name = f"GARCH model : {description['vmodel']}"
    submodel = description.get("vsubmodel")
    return f"{name}\nfGARCH submodel: {submodel}" if submodel else name


def _draw_framed(chart: Chart, margin: str, ax: Axes) -> None:
    chart.draw(ax)
    label(ax, chart.title, chart.xlabel, chart.ylabel)
    grid(ax)
    style: dict[str, Any] = {"transform": ax.transAxes, "color": GREY, "fontsize": "x-small"}
    ax.text(1.01, 0, margin, rotation=90, ha="left", va="bottom", **style)
    if chart.note:
        ax.text(0.99, 0.98, chart.note, ha="right", va="top", **style)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="upper left", fontsize="x-small", frameon=False)
