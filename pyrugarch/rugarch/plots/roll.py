"""The five plots of a roll."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np
import pandas as pd

from pyrugarch._plotting.panels import BLUE, GREY, Target, Which, legend_of
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import DistributionName
from pyrugarch._support.inputs import Observations, read_table
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.distributions import ddist
from pyrugarch.rugarch.plots.charts import RED, Chart, Line, draw_lines
from pyrugarch.rugarch.plots.exceedances import draw_exceedances_on as draw_exceedances
from pyrugarch.rugarch.plots.groups import Group, draw_groups

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_MOST_DENSITIES, _POINTS, _DATES_NAMED = 500, 1000, 5


class PlottedRoll(Protocol):
    """The slots of a roll, and the tables that are read from them."""

    def __getitem__(self, name: str) -> Any: ...

    def as_data_frame(self) -> pd.DataFrame: ...

    def coef(self) -> Sequence[Mapping[str, Any]]: ...

    def _risk_at(self, level: object) -> tuple[float, pd.Series[float], pd.Series[float]]: ...


def plot_roll(
    roll: PlottedRoll, which: Which, level: object, support: object, ax: Target
) -> Figure:
    """R's `plot` of a `uGARCHroll`; see that class's method for the panels."""
    density, ends = roll.as_data_frame(), read_table(support, "density_support").values.ravel()
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise ArgumentError(f"density_support must be (lowest, highest), not {quoted(support)}.")
    times, (mean, sigma, actual) = density.index, density[["Mu", "Sigma", "Realized"]].to_numpy().T
    densities = partial(
        _draw_densities, roll["model"]["spec"]._specification.distribution, density, ends
    )
    sizes = [Line(times, np.abs(actual), GREY), Line(times, sigma, BLUE, width=1.3)]
    returns = [Line(times, actual, GREY), Line(times, mean, RED, width=1.3)]
    groups: list[Group] = [
        lambda: [Chart("n.ahead-1 Forecast Density (time varying)", "", "", densities)],
        lambda: [Chart("Sigma Forecast vs |Series|", "", "", partial(draw_lines, sizes))],
        lambda: [Chart("Series Forecast vs Realized", "", "", partial(draw_lines, returns))],
        partial(_exceedances, roll, level),
        partial(_coefficients, roll),
    ]
    return draw_groups(groups, range(1, 5), roll["model"]["spec"]["model"], which, ax)


def _draw_densities(
    distribution: DistributionName, density: pd.DataFrame, ends: Floats, ax: Axes
) -> None:
    from matplotlib import colormaps

    shown = density.iloc[_even_positions(len(density), _MOST_DENSITIES)]
    x, named = np.linspace(ends[0], ends[1], _POINTS), _even_positions(len(shown), _DATES_NAMED)
    colors = colormaps["viridis"](np.linspace(0, 1, len(shown)))
    lines = []
    for i, (mu, sigma, skew, shape, order, *_) in enumerate(shown.to_numpy()):
        heights = ddist(distribution, x, mu, sigma, lambda_=order, skew=skew, shape=shape)
        lines += ax.plot(x, heights, color=colors[i], linewidth=0.8)
    entries = [(lines[i], label_text(shown.index[i])) for i in named]
    legend_of(ax, entries, loc="upper left", fontsize="x-small", frameon=False)


def _even_positions(length: int, most: int) -> Any:
    return np.linspace(0, length - 1, min(most, length)).astype(int)


def _exceedances(roll: PlottedRoll, level: object) -> list[Chart] | str:
    if not roll["model"]["calculate.VaR"]:
        return "the roll was made with calculate_VaR=False."
    rate, actual, risk = roll._risk_at(level)
    returns = Observations(np.asarray(actual, np.float64), actual.index)
    title = f"Daily Returns and Value-at-Risk Exceedances\n(alpha={rate:g})"
    return [
        Chart(
            title,
            "Time",
            "Daily Log Returns",
            lambda ax: draw_exceedances(ax, returns, np.asarray(risk, np.float64)),
        )
    ]


def _coefficients(roll: PlottedRoll) -> list[Chart] | str:
    if not roll["model"]["keep.coef"]:
        return "the roll was made with keep_coef=False."
    refits = roll.coef()
    times = pd.Index([each["index"] for each in refits])
    tables = np.array([each["coef"].to_numpy() for each in refits])
    note = f"{len(refits)} refits, with robust s.e. bands"

    def chart(name: str, value: Floats, error: Floats) -> Chart:
        bands = [Line(times, value + side * error, "red") for side in (-1, 1)]
        return Chart(name, "", "", partial(draw_lines, [Line(times, value, "black"), *bands]), note)

    return [chart(name, *tables[:, i, :2].T) for i, name in enumerate(refits[0]["coef"].index)]
