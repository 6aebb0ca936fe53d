"""Figures that a notebook shows once."""

from __future__ import annotations

import io
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def new_figure(width: float, height: float) -> Figure:
    """A pyplot figure of so many inches."""
    from matplotlib import pyplot

    return shown_once(pyplot.figure(figsize=(width, height), layout="constrained"))


def shown_once(figure: Figure) -> Figure:
    """A notebook would show a returned figure as the cell's value, and again as an open figure."""
    vars(figure)["_ipython_display_"] = partial(_display, figure)
    return figure


def _display(figure: Figure) -> None:
    from IPython.display import publish_display_data
    from matplotlib import get_backend, pyplot

    backend, picture = get_backend().lower(), io.BytesIO()
    forms: dict[str, object] = {"text/plain": repr(figure)}
    # A widget is on show already.
    if not ("ipympl" in backend or "widget" in backend):
        figure.savefig(picture, format="png")
        forms["image/png"] = picture.getvalue()
    publish_display_data(forms)
    if "inline" in backend:
        pyplot.close(figure)
