"""The four plots of a forecast."""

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
from pyrugarch.rugarch.plots.charts import HORIZON, PALE, RED, Chart, Line, draw_charts, draw_lines
from pyrugarch.rugarch.plots.timeline import extended

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


# How many observations R shows before the forecasts.
_PAST_RETURNS, _PAST_SIGMAS, _PAST_OF_ROLLING = 101, 26, 25
_FEWEST_ROLLS = 5


class _History(NamedTuple):
    """What was seen, of which the first `length` are in the sample; `times` run on beyond it."""

    times: pd.Index[Any]
    returns: Floats
    sigma: Floats
    length: int


def plot_forecast(slots: RList, which: Which = "ask", n_roll: int = 0, ax: Target = None) -> Figure:
    """R's `plot` of a `uGARCHforecast`; see that class's method for the panels."""
    forecast, data = slots["forecast"], slots["model"]["modeldata"]
    roll, rolls = as_count(n_roll, "n_roll"), forecast["n.roll"]
    if roll > rolls:
        raise ArgumentError(f"n_roll is {roll}, and the forecast was made with n_roll={rolls}.")
    length = forecast["N"] - forecast["n.start"]
    times = extended(data["index"], length + rolls + forecast["n.ahead"])
    history = _History(times, data["data"], data["sigma"], length)
    mean, sigma = forecast["seriesFor"].to_numpy(), forecast["sigmaFor"].to_numpy()
    series, volatility = _from_origin(history, roll, mean[:, roll], sigma[:, roll])
    # The last origin's forecast may have no observation to stand beside.
    rolling_series, rolling_volatility = _rolling(history, mean[0, :rolls], sigma[0, :rolls])
    charts = [series, rolling_series, volatility, rolling_volatility]
    return draw_charts(charts, slots["model"], which, ax)


def _from_origin(history: _History, roll: int, mean: Floats, sigma: Floats) -> tuple[Chart, Chart]:
    origin = history.length + roll
    ahead = history.times[origin : origin + len(mean)]

    def lines(actual: Floats, shown: int, expected: Floats) -> list[Line]:
        past = slice(max(origin - shown, 0), origin)
        link = np.array([actual[origin - 1], expected[0]])
        return [
            Line(history.times[past], actual[past], BLUE, "Actual"),
            Line(ahead, expected, RED, "Forecast", 1.2),
            Line(history.times[origin - 1 : origin + 1], link, RED),
        ]

    series = partial(_draw_banded, ahead, mean, sigma, lines(history.returns, _PAST_RETURNS, mean))
    volatility = partial(draw_lines, lines(history.sigma, _PAST_SIGMAS, sigma))
    chart = partial(Chart, note=f"Horizon: {len(mean)}")
    return (
        chart("Forecast Series\nw/th unconditional 1-Sigma bands", HORIZON, "Series", series),
        chart(f"Forecast Unconditional Sigma\n(n.roll = {roll})", HORIZON, "Sigma", volatility),
    )


def _rolling(history: _History, mean: Floats, sigma: Floats) -> tuple[Chart, Chart]:
    rolls = len(mean)
    shown = slice(max(history.length - _PAST_OF_ROLLING, 0), history.length + rolls)
    times, x, filtered = history.times[shown], history.returns[shown], history.sigma[shown]
    ahead = history.times[history.length : shown.stop]
    returns = [
        Line(times, x, BLUE, "Actual"),
        Line(ahead, mean, RED, "Forecast", 2),
        Line(times, x + 2 * filtered, PALE, width=0.5),
        Line(times, x - 2 * filtered, PALE, width=0.5),
    ]
    sigmas = [
        Line(times, filtered, BLUE, "Actual", 1.5),
        Line(ahead, sigma, RED, "Forecast"),
        Line(times, np.abs(x), PALE, "|Series|"),
    ]
    obstacle = (
        f"it needs a forecast made with out_sample and n_roll of {_FEWEST_ROLLS} or more, and "
        f"this one has n_roll={rolls}."
    )
    chart = partial(
        Chart, note=f"Horizon: {rolls}", obstacle=obstacle if rolls < _FEWEST_ROLLS else None
    )
    title = "Rolling Forecast vs Actual Series\nw/th conditional 2-Sigma bands"
    return (
        chart(title, HORIZON, "Series", partial(_draw_banded, ahead, mean, 2 * sigma, returns)),
        chart("Forecast Rolling Sigma vs |Series|", HORIZON, "Sigma", partial(draw_lines, sigmas)),
    )


def _draw_banded(
    times: pd.Index[Any], centre: Floats, reach: Floats, lines: list[Line], ax: Axes
) -> None:
    # The edge keeps the band of a single step visible.
    ax.fill_between(time_axis(times), centre - reach, centre + reach, color="gold", linewidth=2)
    draw_lines(lines, ax)
