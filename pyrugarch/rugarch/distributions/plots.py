"""Pictures of the skewness and kurtosis of distributions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pyrugarch._plotting.figures import new_figure, shown_once
from pyrugarch._plotting.panels import BLUE, Target, grid, label
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SURFACE_INCHES = (6.0, 4.0)
_ELEVATION = 25


class Surface(NamedTuple):
    """Heights over a grid. `turn` is the direction of view, as `theta` in R's `persp`."""

    title: str
    height_label: str
    skew: Floats
    shape: Floats
    heights: Floats
    turn: float


def draw_skewness(ax: Axes, title: str, skew: Floats, skewness: Floats) -> None:
    """A curve, with a box around the part where the skewness is negative."""
    ax.plot(skew, skewness, color=BLUE)
    ax.plot([0, 1, 1, 0, 0], [-1, -1, 0, 0, -1], "k--", linewidth=0.8, scalex=False, scaley=False)
    label(ax, f"{title} Distribution\nSkewness", "Skew Range", "Skewness")
    grid(ax)


def draw_kurtosis(
    ax: Axes, title: str, curve: tuple[Floats, Floats], inset: tuple[Floats, Floats] | None = None
) -> None:
    """Each curve is the shapes and the excess kurtosis at them."""
    ax.plot(*curve, color=BLUE)
    label(ax, f"{title} Distribution\nKurtosis(Ex)", "Shape Range", "Kurtosis")
    grid(ax)
    if inset is not None:
        corner = ax.inset_axes((0.6, 0.58, 0.36, 0.36))
        corner.plot(*inset, color=BLUE)
        corner.tick_params(labelsize="x-small")


def draw_surfaces(surfaces: Sequence[Surface], ax: Target = None) -> Figure:
    """Draw each surface on one of `ax`, or else stacked on a new figure, and return the figure."""
    axes = _new_solid_axes(len(surfaces)) if ax is None else np.ravel(np.array(ax, dtype=object))
    if len(axes) < len(surfaces) or any(getattr(each, "name", None) != "3d" for each in axes):
        raise ArgumentError(
            f"ax must be {len(surfaces)} three-dimensional axes, as from "
            f'plt.subplots({len(surfaces)}, subplot_kw={{"projection": "3d"}}).'
        )
    for surface, place in zip(surfaces, axes, strict=False):
        _draw_surface(place, surface)
    return shown_once(axes[0].figure.figure)


def _new_solid_axes(count: int) -> list[Axes]:
    width, height = _SURFACE_INCHES
    figure = new_figure(width, height * count)
    return [figure.add_subplot(count, 1, place + 1, projection="3d") for place in range(count)]


def _draw_surface(ax: Any, surface: Surface) -> None:
    heights = np.where(np.isfinite(surface.heights), surface.heights, np.nan)
    if np.isfinite(heights).any():
        style = {"cmap": "jet", "edgecolor": "black", "linewidth": 0.15}
        ax.plot_surface(surface.skew, surface.shape, heights, **style)
    ax.view_init(elev=_ELEVATION, azim=surface.turn - 90)
    ax.set_box_aspect((1, 1, 0.5), zoom=1.05)
    label(ax, surface.title, "skew", "shape")
    ax.set_zlabel(surface.height_label)
    ax.tick_params(labelsize="x-small")


def draw_domain(
    ax: Axes, kurtosis: Floats, skewness: Floats, largest: float, name: str | None
) -> None:
    """Both branches of a limit of skewness, within that of all distributions up to `largest`.

    With a `name` there is a legend.
    """
    possible = np.linspace(-1, 1, 201) * np.sqrt(largest - 1)
    ax.plot(possible**2 + 1, possible, color="red", linewidth=2, label="MAX")
    ax.plot(kurtosis, skewness, color=BLUE, linewidth=2, label=name)
    ax.plot(kurtosis, -skewness, color=BLUE, linewidth=2)
    ax.axvline(3, color="lightgrey", linewidth=0.8, zorder=0)
    label(ax, "Authorized Domain", "Kurtosis", "Skewness")
    if name is not None:
        ax.legend(loc="upper left", frameon=False)
