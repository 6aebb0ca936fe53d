"""The four plots of a simulation from a fit, and of a path from a spec."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._plotting.panels import BLUE, Target, Which, time_axis
from pyrugarch._rlang.arguments import as_count
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.plots.charts import HORIZON, RED, Chart, Line, draw_charts, draw_lines
from pyrugarch.rugarch.plots.densities import DENSITY_POINTS, kernel_density
from pyrugarch.rugarch.plots.timeline import extended

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


# How many observations R shows before a simulation: the first, if the sample has that many.
_LONG_PAST, _SHORT_PAST = 501, 201
# An exploding path passes this on its way to infinity, and its variance cannot be computed.
_LARGEST_VALUE = 1e150


class _PlottedSample(NamedTuple):
    values: Floats
    color: str
    name: str | None = None


def plot_sim(slots: RList, which: Which = "ask", m_sim: int = 1, ax: Target = None) -> Figure:
    """R's `plot` of a `uGARCHsim`; see that class's method for the panels."""
    column, sigma, series = _chosen_path(slots["simulation"], m_sim)
    data, note = slots["model"]["modeldata"], _seed_note(slots["seed"], column)
    returns = data["data"][: data["T"]]
    times = _times(slots, len(sigma))

    def continuation(title: str, name: str, actual: Floats, simulated: Floats) -> Chart:
        return Chart(title, HORIZON, name, partial(_draw_continued, times, actual, simulated), note)

    def densities(title: str, name: str, actual: Floats, simulated: Floats) -> Chart:
        samples = [
            _PlottedSample(actual, BLUE, "Actual"),
            _PlottedSample(simulated, RED, "Simulated"),
        ]
        # R divides these heights by the number of points.
        return _densities(title, name, samples, 1 / DENSITY_POINTS, note)

    charts = [
        continuation("Simulated Conditional Sigma", "Sigma", data["sigma"], sigma),
        continuation("Simulated Series", "Series", returns, series),
        densities("Conditional Sigma", "Sigma", data["sigma"], sigma),
        densities("Time Series", "Returns", returns, series),
    ]
    return draw_charts(charts, slots["model"], which, ax)


def plot_path(slots: RList, which: Which = "ask", m_sim: int = 1, ax: Target = None) -> Figure:
    """R's `plot` of a `uGARCHpath`; see that class's method for the panels."""
    _, sigma, series = _chosen_path(slots["path"], m_sim)
    steps = pd.RangeIndex(1, len(sigma) + 1)
    draw_sigma = partial(draw_lines, [Line(steps, sigma, BLUE)])
    draw_returns = partial(draw_lines, [Line(steps, series, "red")])
    charts = [
        Chart("Simulated Path of Conditional Sigma", HORIZON, "Sigma", draw_sigma),
        Chart("Simulated Path of Series", HORIZON, "Series", draw_returns),
        _densities("Simulated Conditional Sigma", "Sigma", [_PlottedSample(sigma, BLUE)]),
        _densities("Simulated Conditional Time Series", "Returns", [_PlottedSample(series, "red")]),
    ]
    return draw_charts(charts, slots["model"], which, ax)


def _chosen_path(matrices: RList, m_sim: object) -> tuple[int, Floats, Floats]:
    """Its column, its sigma and its returns."""
    number, count = as_count(m_sim, "m_sim", least=1), matrices["sigmaSim"].shape[1]
    if number > count:
        raise ArgumentError(f"m_sim is {number}, and the paths are numbered from 1 to {count}.")
    column = number - 1
    return column, matrices["sigmaSim"][:, column], matrices["seriesSim"][:, column]


def _seed_note(seeds: Floats, column: int) -> str:
    seed = seeds[column if len(seeds) > 1 else 0]
    return "" if np.isnan(seed) else f"seed: {int(seed)}"


def _times(slots: RList, steps: int) -> pd.Index[Any]:
    """Those of the sample, and then those of the path."""
    data = slots["model"]["modeldata"]
    if "DiurnalVar" not in slots["simulation"]:
        return extended(data["index"], data["T"] + steps)
    # mcsGARCH simulates given times of day, the first of which go to the burn-in.
    simulated = slots["simulation"]["DiurnalVar"].index[-steps:]
    return extended(data["index"], data["T"]).append(simulated)


def _draw_continued(times: pd.Index[Any], actual: Floats, simulated: Floats, ax: Axes) -> None:
    end = len(actual)
    past = slice(max(end - (_LONG_PAST if end >= _LONG_PAST else _SHORT_PAST), 0), end)
    before = Line(times[past], actual[past], BLUE, "Actual")
    draw_lines([before, Line(times[end:], simulated, RED, "Simulated")], ax)
    ax.axvline(time_axis(before.times)[-1], color="red", linestyle=":", linewidth=0.8)


def _densities(
    subject: str, xlabel: str, samples: list[_PlottedSample], scale: float = 1, note: str = ""
) -> Chart:
    def draw(ax: Axes) -> None:
        for values, color, name in samples:
            points, heights = kernel_density(values)
            ax.plot(points, scale * heights, color=color, label=name, linewidth=1)

    obstacle = None
    if any(len(sample.values) < 2 for sample in samples):
        obstacle = "a density needs a path of two steps or more. Raise n_sim."
    elif not all((np.abs(sample.values) < _LARGEST_VALUE).all() for sample in samples):
        obstacle = "the path explodes or holds NaN, and so has no density."
    return Chart(f"{subject}\nKernel Density", xlabel, "Probability", draw, note, obstacle)
