"""The pieces that R's plots share: choosing panels, laying them out, and the common charts."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, get_args

import numpy as np
import pandas as pd

from pyrugarch._inference.portmanteau import autocorrelations, partial_autocorrelations
from pyrugarch._plotting.figures import new_figure, shown_once
from pyrugarch._rlang.arguments import as_count, choose
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import PlotSelection
from pyrugarch._support.inputs.dates import read_dates
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from numpy.typing import NDArray

Panel: TypeAlias = Callable[["Axes"], object]
Which: TypeAlias = "int | PlotSelection | Sequence[int] | NDArray[Any] | None"
Target: TypeAlias = "Axes | Sequence[Axes] | NDArray[Any] | None"

BLUE = "steelblue"
GREY = "grey"

_LONE_PANEL_INCHES = (7.0, 4.5)
_STACKED_PANEL_INCHES = (7.5, 2.6)
_GRID_PANEL_INCHES = (4.4, 3.0)
_TEX_SIGNS = frozenset("$%&#_^~{}<>|\\")
_NORMAL_975 = 1.959963984540054


def panel_numbers(which: Which, count: int) -> list[int]:
    """R's numbers, from 1, of the panels that `which` asks for. R's menu, "ask", means all."""
    if which is None or isinstance(which, str):
        choose("all" if which is None else which, get_args(PlotSelection), "which")
        return list(range(1, count + 1))
    numbers = [as_count(number, "which", least=1) for number in np.ravel(which).tolist()]
    if not numbers or max(numbers) > count:
        raise ArgumentError(
            f'which must be "all" or numbers from 1 to {count}, not {quoted(which)}.'
        )
    return numbers


def draw_panels(
    panels: Sequence[Panel], which: Which = None, ax: Target = None, *, columns: int | None = None
) -> Figure:
    """Draw the panels that `which` asks for, on `ax` or else on a new figure, and return it."""
    chosen = [panels[number - 1] for number in panel_numbers(which, len(panels))]
    axes = new_axes(len(chosen), columns) if ax is None else _given_axes(ax, len(chosen))
    for panel, place in zip(chosen, axes, strict=True):
        panel(place)
    # A subfigure's own `figure` is the whole figure, and so is a figure's.
    return shown_once(axes[0].figure.figure)


def new_axes(count: int, columns: int | None = None) -> list[Axes]:
    """`count` axes on a new pyplot figure, by rows; up to three are stacked."""
    columns = min(count, columns or (1 if count <= 3 else math.ceil(math.sqrt(count))))
    rows = math.ceil(count / columns)
    inches = _STACKED_PANEL_INCHES if columns == 1 else _GRID_PANEL_INCHES
    width, height = _LONE_PANEL_INCHES if count == 1 else inches
    figure = new_figure(width * columns, height * rows)
    return [figure.add_subplot(rows, columns, place + 1) for place in range(count)]


def _given_axes(ax: Target, count: int) -> list[Axes]:
    from matplotlib.axes import Axes

    axes = np.asarray(ax, dtype=object).ravel().tolist()
    if not all(isinstance(each, Axes) for each in axes):
        raise ArgumentError(f"ax must be matplotlib axes, or a sequence of them, not {quoted(ax)}.")
    if len(axes) < count:
        raise ArgumentError(
            f"{count} panels need {count} axes, and ax has {len(axes)}. Pass one for each panel, "
            "or choose fewer panels."
        )
    return axes[:count]


class MathText(str):
    """A label for matplotlib to typeset. Any other is shown as it is written."""


def label(ax: Axes, title: str = "", xlabel: str = "", ylabel: str = "") -> None:
    """Name a panel and its axes."""
    ax.set_title(title, fontsize="medium", fontweight="bold", **_verbatim(title))
    ax.set_xlabel(xlabel, **_verbatim(xlabel))
    ax.set_ylabel(ylabel, **_verbatim(ylabel))


def legend_of(ax: Axes, entries: Sequence[tuple[Artist, str]], **style: Any) -> None:
    """A legend of names from the data, where matplotlib would drop one that begins with "_"."""
    box = ax.legend([artist for artist, _ in entries], ["name"] * len(entries), **style)
    for text, (_, name) in zip(box.get_texts(), entries, strict=True):
        text.set(text=name, **_verbatim(name))


def _verbatim(text: object) -> dict[str, Any]:
    """Matplotlib reads what lies between two "$" as a formula, and TeX reads more than that."""
    if isinstance(text, MathText):
        return {"parse_math": True}
    style = {"parse_math": False} if "$" in str(text) else {}
    return style | ({} if _TEX_SIGNS.isdisjoint(str(text)) else {"usetex": False})


def grid(ax: Axes) -> None:
    """R's `grid()`."""
    ax.grid(True, color="lightgrey", linestyle=":")
    ax.set_axisbelow(True)


def zero_line(ax: Axes, color: str = GREY, linestyle: str = ":") -> None:
    """R's `abline(h = 0)`, which leaves the limits of the axis alone."""
    limits = ax.get_ylim()
    ax.axhline(0, color=color, linestyle=linestyle, linewidth=0.8)
    ax.set_ylim(limits)


def time_axis(index: pd.Index[Any]) -> NDArray[Any]:
    """Where each label lies: at its date or number, or else at its position."""
    if isinstance(index, pd.DatetimeIndex):
        return index.tz_localize(None).to_numpy()
    if dates := read_dates(index):
        return dates.wall.to_numpy()
    return index.to_numpy() if index.dtype.kind in "iuf" else np.arange(len(index))


def draw_series(ax: Axes, index: pd.Index[Any], values: Floats, **style: Any) -> None:
    """A line over time; `style` goes to matplotlib's `plot`."""
    from matplotlib import dates

    times = time_axis(index)
    ax.plot(times, values, **{"color": BLUE, "linewidth": 0.8, **style})
    if times.dtype.kind == "M":
        locator = dates.AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
        ax.xaxis.set_major_locator(locator)
        ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]


def default_max_lag(length: int) -> int:
    """The last lag that R's `acf` shows."""
    return min(int(10 * math.log10(length)), length - 1)


def draw_acf(
    ax: Axes, x: Floats, max_lag: int | None = None, *, first_lag: int = 0, **style: Any
) -> None:
    """R's plot of `acf`; `style` goes to matplotlib's `vlines`."""
    last = default_max_lag(len(x)) if max_lag is None else min(max_lag, len(x) - 1)
    correlations = np.concatenate([[1.0], autocorrelations(x, last)])
    _draw_correlations(ax, first_lag, correlations[first_lag:], len(x), style)


def draw_pacf(ax: Axes, x: Floats, **style: Any) -> None:
    """R's plot of `pacf`; `style` goes to matplotlib's `vlines`."""
    _draw_correlations(ax, 1, partial_autocorrelations(x, default_max_lag(len(x))), len(x), style)


def draw_ccf(ax: Axes, x: Floats, y: Floats, max_lag: int | None = None, **style: Any) -> None:
    """R's plot of `ccf`: at lag k, the correlation of `x[t + k]` with `y[t]`."""
    n = len(x)
    last = min(default_max_lag(max(n // 2, 1)) if max_lag is None else max_lag, n - 1)
    x, y = x - x.mean(), y - y.mean()
    lags = range(-last, last + 1)
    products = [x[max(k, 0) : n + min(k, 0)] @ y[max(-k, 0) : n - max(k, 0)] for k in lags]
    _draw_correlations(ax, -last, np.array(products) / math.sqrt((x @ x) * (y @ y)), n, style)


def _draw_correlations(
    ax: Axes, first_lag: int, correlations: Floats, length: int, style: dict[str, Any]
) -> None:
    lags = first_lag + np.arange(len(correlations))
    ax.vlines(lags, 0, correlations, **{"color": BLUE, **style})
    ax.axhline(0, color="black", linewidth=0.8)
    for side in (-1, 1):
        band = side * _NORMAL_975 / math.sqrt(length)
        ax.axhline(band, color="blue", linestyle="--", linewidth=0.8)


def plotting_positions(count: int) -> Floats:
    """R's `ppoints`."""
    offset = 3 / 8 if count <= 10 else 1 / 2
    return (np.arange(1, count + 1) - offset) / (count + 1 - 2 * offset)


def draw_qq(ax: Axes, x: Floats, quantile: Callable[[Floats], Floats], color: str = BLUE) -> None:
    """The sorted sample against `quantile`, with R's line through the quartiles."""
    ax.plot(quantile(plotting_positions(len(x))), np.sort(x), "o", ms=3.5, mfc="none", mec=color)
    quartiles = np.array([0.25, 0.75])
    first, third = zip(quantile(quartiles), np.quantile(x, quartiles), strict=True)
    if first != third:
        ax.axline(first, third, color="black", linewidth=0.8)


def draw_histogram(
    ax: Axes,
    x: Floats,
    density: Callable[[Floats], Floats] | None = None,
    *,
    bins: int | str = "sturges",
    color: str = BLUE,
) -> None:
    """A histogram of area 1, under the curve of `density` if there is one."""
    ax.hist(x, bins=bins, density=True, color=color, edgecolor="white", linewidth=0.3)
    if density is not None:
        draw_curve(ax, density, x.min(), x.max(), color="darkorange")


def draw_curve(
    ax: Axes, function: Callable[[Floats], Floats], low: float, high: float, **style: Any
) -> None:
    """R's `curve`; `style` goes to matplotlib's `plot`."""
    points = np.linspace(low, high, 201)
    ax.plot(points, function(points), **style)
