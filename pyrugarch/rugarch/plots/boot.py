"""The three plots of a bootstrap."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.rugarch.plots.charts import PALE, Chart
from pyrugarch.rugarch.plots.groups import (
    DARK_BLUE,
    Group,
    draw_groups,
    normal_density,
    parameter_densities,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_BANDS = {0.05: "#63b8ff", 0.25: "#5cacee", 0.75: "#4f94cd", 0.95: DARK_BLUE}
_SUBTITLE = "Forecast with Bootstrap Error Bands\n(q: 5%, 25%, 75%, 95%)"
_STEPS_AN_OVERLAY = 10


def plot_boot(slots: RList, which: Which, ax: Target) -> Figure:
    """R's `plot` of a `uGARCHboot`; see that class's method for the panels."""
    groups: list[Group] = [
        partial(_parameters, slots),
        lambda: [Chart(f"Series {_SUBTITLE}", "T+i", "returns", partial(_draw_series, slots))],
        lambda: [Chart(f"Sigma {_SUBTITLE}", "T+i", "sigma", partial(_draw_sigma, slots))],
    ]
    return draw_groups(groups, (2, 3), slots["model"], which, ax)


def _parameters(slots: RList) -> list[Chart] | str:
    if slots["model"]["type"] != "full":
        return 'it needs a bootstrap made with method="Full".'
    return parameter_densities(slots["bcoef"], slots["model"]["truecoef"])


def _draw_fan(analytic: Floats, paths: Floats, ax: Axes) -> None:
    steps, marker = np.arange(1, len(analytic) + 1), "o" if len(analytic) == 1 else None
    ax.plot(steps, analytic, color="red", linewidth=1, marker=marker, label="forecast")
    ax.plot(steps, paths.mean(axis=0), color="black", lw=1, marker=marker, label="bootstrapped")
    for level, color in _BANDS.items():
        ax.plot(steps, np.nanquantile(paths, level, axis=0), "o", color=color, markersize=2.5)


def _draw_series(slots: RList, ax: Axes) -> None:
    paths = slots["fseries"]
    _draw_fan(slots["forc"].fitted().to_numpy()[:, 0], paths, ax)
    limits, count = ax.get_ylim(), paths.shape[1]
    # Densities on their sides, each reaching as far as the next.
    firsts = np.array([min(count, 5)])
    if count > _STEPS_AN_OVERLAY:
        overlays = round(count / _STEPS_AN_OVERLAY)
        firsts = np.unique(np.linspace(_STEPS_AN_OVERLAY, count - 10, overlays).astype(int))
    for step, width in zip(firsts, np.diff([*firsts, count]), strict=True):
        points, heights = normal_density(paths[:, step - 1])
        ax.plot(step + width * heights / heights.max(initial=0), points, color=PALE, linewidth=0.8)
    ax.set_ylim(limits)


def _draw_sigma(slots: RList, ax: Axes) -> None:
    _draw_fan(slots["forc"].sigma().to_numpy()[:, 0], slots["fsigma"], ax)
    if (filtered := slots["model"]["modeldata"].get("filtered.s")) is not None:
        known = np.ravel(filtered)[: slots["fsigma"].shape[1]]
        ax.plot(np.arange(1, len(known) + 1), known, color="green", linewidth=1, label="filtered")
