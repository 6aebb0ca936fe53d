"""How skewness and kurtosis depend on the parameters of a distribution."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pyrugarch._plotting.panels import Target, draw_panels
from pyrugarch._rlang.arguments import as_count, choose, r_function
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import PlottedDistribution
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.ranges import RANGES
from pyrugarch.errors import ArgumentError, BoundaryWarning, warn
from pyrugarch.rugarch.distributions.moments import dkurtosis, dskewness
from pyrugarch.rugarch.distributions.plots import (
    Surface,
    draw_kurtosis,
    draw_skewness,
    draw_surfaces,
)
from pyrugarch.rugarch.distributions.vectors import Numbers, read

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _PlotDefaults(NamedTuple):
    """The name in titles, and the default limits of the parameters that vary."""

    title: str
    limits: dict[str, tuple[float, float]]


_PICTURES: dict[PlottedDistribution, _PlotDefaults] = {
    "snorm": _PlotDefaults("Skew-Normal", {"skew": (0.1, 10)}),
    "std": _PlotDefaults("Student", {"shape": (4.5, 35)}),
    "ged": _PlotDefaults("GED", {"shape": (0.75, 10)}),
    "sstd": _PlotDefaults("Skew-Student", {"skew": (0.2, 5), "shape": (4.5, 15)}),
    "sged": _PlotDefaults("Skew-GED", {"skew": (0.01, 5), "shape": (0.5, 5)}),
    "ghst": _PlotDefaults("GHST", {"skew": (-15, 15), "shape": (9.1, 15)}),
    "nig": _PlotDefaults("NIG", {"skew": (-0.99, 0.999), "shape": (0.15, 5)}),
    "jsu": _PlotDefaults("JSU", {"skew": (-5, 5), "shape": (1, 2)}),
}
# The kurtosis soars at small shapes, which get an inset from here on.
_INSET_STARTS = {"std": 4.1, "ged": 0.25}
# By the number of parameters that vary.
_DEFAULT_POINTS = {1: 1000, 2: 50}
_MOST_POINTS = {1: 1_000_000, 2: 1000}


@r_function
def distplot(
    distribution: PlottedDistribution = "snorm",
    skewbounds: Numbers = None,
    shapebounds: Numbers = None,
    n_points: int | None = None,
    *,
    ax: Target = None,
) -> Figure:
    """Draw how the skewness and excess kurtosis of a distribution depend on its parameters.

    Parameters
    ----------
    distribution : str
        "snorm", "std" or "ged", which give a curve; or "sstd", "sged", "ghst", "nig" or "jsu",
        which give two surfaces.
    skewbounds : pair of float, optional
        The lowest and highest skew to draw. Each family has its own default.
    shapebounds : pair of float, optional
        The lowest and highest shape to draw.
    n_points : int, optional
        How many values of each parameter to use: by default 1000 for a curve, and 50 for a
        surface.
    ax : Axes or pair of Axes, optional
        The matplotlib axes to draw on. The surfaces need two, with `projection="3d"`.

    Returns
    -------
    {common: Figure}

    Examples
    --------
    {examples: import}
    >>> figure = distplot("std", shapebounds=(5, 12))
    """
    name = choose(distribution, _PICTURES, "distribution", prefix=True)
    title, limits = _PICTURES[name]
    count = _DEFAULT_POINTS[len(limits)] if n_points is None else n_points
    count = as_count(count, "n_points", least=2, limit=_MOST_POINTS[len(limits)])
    given = {"skew": skewbounds, "shape": shapebounds}
    axes = [_axis(name, parameter, given[parameter], count) for parameter in limits]
    if len(axes) == 2:
        return draw_surfaces(_surfaces(name, title, *axes), ax)
    (values,) = axes
    if name == "snorm":
        panel = partial(draw_skewness, title=title, skew=values, skewness=dskewness(name, values))
        return draw_panels([panel], ax=ax)
    curves = [values]
    if values[0] > _INSET_STARTS[name]:
        curves.append(np.linspace(_INSET_STARTS[name], values[0], 200))
    pairs = [(shapes, dkurtosis(name, shape=shapes)) for shapes in curves]
    return draw_panels([lambda ax: draw_kurtosis(ax, title, *pairs)], ax=ax)


def _axis(name: PlottedDistribution, parameter: str, bounds: Numbers, count: int) -> Floats:
    what, least = f"{parameter}bounds", RANGES[name][parameter].lower
    limits = read(_PICTURES[name].limits[parameter] if bounds is None else bounds, what)
    if limits.size != 2 or not np.isfinite(limits).all() or max(limits[0], least) == limits[1]:
        raise ArgumentError(f"{what} must be two different finite numbers, not {quoted(bounds)}.")
    if limits[0] < least:
        message = f"{what} starts at {limits[0]:g}; it is raised to the bound of {name}, {least:g}."
        warn(message, BoundaryWarning)
    return np.linspace(max(limits[0], least), limits[1], count)


def _surfaces(
    name: PlottedDistribution, title: str, skews: Floats, shapes: Floats
) -> list[Surface]:
    skew, shape = np.meshgrid(skews, shapes, indexing="ij")
    skewness, kurtosis = (
        moment(name, skew, shape).reshape(skew.shape, order="F")
        for moment in (dskewness, dkurtosis)
    )
    return [
        Surface(f"{title} Skewness Surface", "skewness", skew, shape, skewness, turn=-50),
        Surface(f"{title} Kurtosis (Ex) Surface", "Kurtosis (Ex)", skew, shape, kurtosis, turn=50),
    ]
