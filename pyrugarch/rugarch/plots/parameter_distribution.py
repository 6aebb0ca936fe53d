"""The four plots of a simulated distribution of estimates."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from pyrugarch._plotting.panels import BLUE, GREY, Target, Which
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.specification import Specification
from pyrugarch.rugarch.plots.charts import Chart
from pyrugarch.rugarch.plots.densities import silverman_bandwidth
from pyrugarch.rugarch.plots.groups import Group, draw_groups, normal_density, parameter_densities

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_PAIRS = {
    ("ar", "ma"): "AR vs MA",
    ("alpha", "gamma"): "Shock vs Asymmetry",
    ("alpha", "eta1"): "Shock vs Shift",
    ("alpha", "eta2"): "Shock vs Rotation",
    ("alpha", "beta"): "Shock vs Persistence",
    ("lambda", "delta"): "Power(1) vs Power(2)",
    ("skew", "shape"): "Skew vs Shape Parameter",
    ("skew", "gamma"): "Skew vs Asymmetry Parameter",
    ("skew", "eta1"): "Skew vs Shift Parameter",
    ("skew", "eta2"): "Skew vs Rotation Parameter",
}
# The shares of the lowest and of the highest values that R leaves out of each density.
_TRIMS = {
    "Avg.LLH": (0.0, 0.0),
    "Persistence": (0.025, 0.025),
    "Half-Life": (0.025, 0.15),
    "Unc.Variance": (0.0, 0.15),
    "Unc.Mean": (0.025, 0.025),
    "Sample Skewness": (0.025, 0.025),
    "Sample Kurtosis": (0.025, 0.025),
}
_GRID_POINTS = 50

# The result's `as_data_frame`.
Tables = Callable[..., pd.DataFrame]


def plot_distribution(
    slots: RList, s: Specification, tables: Tables, which: Which, window: int, ax: Target
) -> Figure:
    """R's `plot` of a `uGARCHdistribution`; see that class's method for the panels."""
    estimates = tables(window=window)
    groups: list[Group] = [
        partial(parameter_densities, estimates, slots["truecoef"].iloc[:, 0]),
        lambda: (
            list(_pairs(estimates.dropna(), s)) or "the model has no pair of related parameters."
        ),
        partial(_statistics, slots, tables),
        partial(_errors, slots),
    ]
    return draw_groups(groups, range(1, 5), slots["model"], which, ax)


def _pairs(estimates: pd.DataFrame, s: Specification) -> Iterator[Chart]:
    layout = s.layout
    for (first, second), title in _PAIRS.items():
        if second.startswith("eta") and not s.model.etas_are_asymmetries:
            continue
        for x, y in product(layout.names_in(first), layout.names_in(second)):
            yield Chart(title, x, y, partial(_draw_pair, *estimates[[x, y]].to_numpy().T))
    ar, ma = (estimates[layout.names_in(block)].to_numpy() for block in ("ar", "ma"))
    if ar.size or ma.size:
        title, draw = "Inverse Roots and Unit Circle", partial(_draw_roots, ar, ma)
        yield Chart(title, "Real Part", "Imaginary Part", draw)


def _draw_pair(x: Floats, y: Floats, ax: Axes) -> None:
    if len(x) > 2 and np.ptp(x) and np.ptp(y):
        (xs, across), (ys, up) = _kernels(x), _kernels(y)
        density = up @ across.T
        ax.pcolormesh(xs, ys, density, cmap="YlOrRd", alpha=0.6, shading="gouraud")
        ax.contour(xs, ys, density, colors=BLUE, linewidths=0.7)
    ax.plot(x, y, "o", markersize=2.5, markerfacecolor="none", color="black", markeredgewidth=0.5)
    ax.locator_params("x", nbins=5)


def _kernels(x: Floats) -> tuple[Floats, Floats]:
    """A grid, and each value's weight at each of its points."""
    grid = np.linspace(x.min(), x.max(), _GRID_POINTS)
    return grid, np.exp(-(((grid[:, np.newaxis] - x) / silverman_bandwidth(x)) ** 2) / 2)


def _draw_roots(ar: Floats, ma: Floats, ax: Axes) -> None:
    angles = np.linspace(0, 2 * np.pi, 361)
    ax.plot(np.cos(angles), np.sin(angles), color=GREY, linewidth=0.8)
    for name, terms, marker in (("AR", -ar, "D"), ("MA", ma, "o")):
        if terms.size:
            roots = np.concatenate([np.roots([1, *row]) for row in terms])
            ax.plot(roots.real, roots.imag, marker, ms=3, markerfacecolor="none", label=name)
    ax.set_aspect("equal", adjustable="datalim")


def _statistics(slots: RList, tables: Tables) -> list[Chart]:
    windows = {
        length: _sorted_figures(tables(which="stats", window=number), length)
        for number, length in enumerate(slots["dist"].lengths(), 1)
    }

    def draw(title: str, ax: Axes) -> None:
        for length, figures in windows.items():
            values = figures[title]
            low, high = (round(share * len(values)) for share in _TRIMS[title])
            points, heights = normal_density(values[low : len(values) - high])
            ax.plot(points, heights, linewidth=1, label=f"window-{length}")

    titles = next(iter(windows.values()))
    return [Chart(title, "", "Density", partial(draw, title)) for title in titles]


def _sorted_figures(stats: pd.DataFrame, length: int) -> dict[str, Floats]:
    # A constant variance has none of its own figures.
    absent = () if "persist" in stats else ("Persistence", "Half-Life", "Unc.Variance")
    stats = stats[stats["llh"].notna()].reindex(columns=stats.columns.union(["persist", "uncvar"]))
    with np.errstate(all="ignore"):
        halflife = np.log(0.5) / np.log(stats["persist"].to_numpy())
    others = stats[["uncvar", "uncmean", "skewness", "kurtosis"]].to_numpy().T
    columns = stats["llh"] / length, stats["persist"], halflife, *others
    figures = zip(_TRIMS, columns, strict=True)
    return {title: np.sort(column) for title, column in figures if title not in absent}


def _errors(slots: RList) -> list[Chart] | str:
    if not slots["dist"]["details"]["recursive"]:
        return "it needs a distribution made with recursive=True."
    lengths = np.array(slots["dist"].lengths())
    errors = np.array([slots["dist"][i]["rmse"] for i in range(len(lengths))])

    def draw(rmse: Floats, ax: Axes) -> None:
        ax.plot(lengths, rmse, color="black", linewidth=1, marker=".")
        expected = rmse[0] * np.sqrt(lengths[0] / lengths)
        ax.plot(lengths, expected, color="red", linewidth=1, label="sqrt(N) consistency")

    pairs = zip(slots["truecoef"].index, errors.T, strict=True)
    return [Chart(name, "sample size", "rmse", partial(draw, rmse)) for name, rmse in pairs]
