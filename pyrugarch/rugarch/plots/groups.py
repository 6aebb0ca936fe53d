"""Plots that have several panels under one of R's numbers, and the densities that they show."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from pyrugarch._plotting.panels import Target, Which, panel_numbers
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.plots.charts import Chart, draw_charts
from pyrugarch.rugarch.plots.densities import DENSITY_POINTS, silverman_bandwidth

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Gives the panels of one number, or the reason why this object has none.
Group = Callable[[], list[Chart] | str]

DARK_BLUE = "#36648b"
_MOST_SMOOTHED = 5000


def draw_groups(
    groups: Sequence[Group], usual: Sequence[int], model: RList, which: Which, ax: Target
) -> Figure:
    """Draw the groups that `which` numbers, or else those of `usual` that can be drawn."""
    numbers, is_usual = panel_numbers(which, len(groups)), which is None or isinstance(which, str)
    charts: list[Chart] = []
    for number in usual if is_usual else numbers:
        group = groups[number - 1]()
        if not isinstance(group, str):
            charts += group
        elif not is_usual:
            raise ArgumentError(f"Plot {number} cannot be drawn: {group}")
    return draw_charts(charts, model, "all", ax)


def normal_density(x: Floats) -> tuple[Floats, Floats]:
    """The points and heights of R's `density` of the finite values, without its binning."""
    x = x[np.isfinite(x)]
    if not len(x):
        return x, x
    bandwidth = silverman_bandwidth(x)
    points = np.linspace(x.min() - 3 * bandwidth, x.max() + 3 * bandwidth, DENSITY_POINTS)
    if len(x) > _MOST_SMOOTHED:
        x = np.quantile(x, (np.arange(_MOST_SMOOTHED) + 0.5) / _MOST_SMOOTHED)
    u = (points[:, np.newaxis] - x) / bandwidth
    return points, np.exp(-u * u / 2).mean(axis=1) / (bandwidth * math.sqrt(2 * math.pi))


def parameter_densities(estimates: pd.DataFrame, truth: pd.Series[float]) -> list[Chart]:
    def draw(values: Floats, ax: Axes) -> None:
        ax.plot(*normal_density(values), color=DARK_BLUE, linewidth=1)
        ax.locator_params("x", nbins=5)

    return [
        Chart(
            f"Parameter {name}\nTrue Value: {value:.3g}",
            f"N = {estimates[name].count()}",
            "Density",
            partial(draw, estimates[name].to_numpy()),
        )
        for name, value in truth.items()
    ]
