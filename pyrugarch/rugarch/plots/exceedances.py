"""Returns beside their value at risk."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from pyrugarch._plotting.panels import (
    MathText,
    Target,
    draw_panels,
    draw_series,
    grid,
    label,
    time_axis,
    zero_line,
)
from pyrugarch._support.inputs import Observations
from pyrugarch._support.typing import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from numpy.typing import NDArray

_TICKS = 6
# As in Markdown, a formula has no space just inside its dollar signs. An escaped one counts too.
_TYPESET = r"(?<![^\W\d])\$[^$\s]([^$]*[^$\s])?\$(?!\d)|\\\$"


def plot_exceedances(
    returns: Observations, bound: Floats, labels: tuple[str, str, str], ax: Target
) -> Figure:
    """`labels` are the title, and those of the x and y axes."""

    def draw(ax: Axes) -> None:
        draw_exceedances_on(ax, returns, bound)
        zero_line(ax, linestyle="--")
        label(ax, *map(_caption, labels))
        grid(ax)
        ax.legend(loc="upper left", fontsize="x-small", frameon=False)

    return draw_panels([draw], "all", ax)


def _caption(text: str) -> str:
    """A caption of the user's may hold a formula, as a name such as "A$ %" does not."""
    return MathText(text) if re.search(_TYPESET, str(text)) else text


def draw_exceedances_on(ax: Axes, returns: Observations, bound: Floats) -> None:
    times, values, hits = time_axis(returns.index), returns.values, returns.values < bound
    # Within the day the points are evenly spaced, so that nights leave no gaps.
    is_intraday = _is_intraday(times)
    index = pd.RangeIndex(len(times)) if is_intraday else returns.index
    marker = "+" if is_intraday else "D"
    draw_series(ax, index, values, color="lightgrey", ls="", marker="D", ms=3, label="returns")
    style: dict[str, Any] = {"color": "red", "ls": "", "marker": marker, "ms": 3 + 3 * is_intraday}
    ax.plot(time_axis(index)[hits], values[hits], label="return < VaR", **style)
    draw_series(ax, index, bound, color="black", linewidth=0.8 if is_intraday else 1.4, label="VaR")
    if is_intraday:
        ticks = np.unique(np.linspace(0, len(times) - 1, _TICKS).astype(int))
        ax.set_xticks(ticks, pd.DatetimeIndex(times[ticks]).strftime("%b %d\n%H:%M"))


def _is_intraday(times: NDArray[Any]) -> bool:
    is_dated = times.dtype.kind == "M" and len(times) > 1
    return is_dated and bool(np.abs(np.diff(times)).min() < np.timedelta64(1, "h"))
