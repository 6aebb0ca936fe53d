"""The plot of `diagnoseBEKK`."""

from functools import partial
from typing import TYPE_CHECKING

import pandas as pd

from pyrugarch._plotting import panels
from pyrugarch._support.typing import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot_residuals(eps: pd.DataFrame, residuals: list[Floats], ax: panels.Target) -> "Figure":
    """A panel for each series, with the dates and names of `eps`."""

    def draw(name: str, values: Floats, place: "Axes") -> None:
        style = {"linestyle": "", "marker": "o", "ms": 3, "mfc": "none"}
        panels.draw_series(place, eps.index, values, **style)
        panels.label(place, name, ylabel="residuals")

    pairs = zip(eps.columns, residuals, strict=True)
    return panels.draw_panels([partial(draw, *pair) for pair in pairs], None, ax)
