"""`tsdiag` of a fit: some of its plots, and tests of its distribution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from pyrugarch._inference.goodness_of_fit import TESTS, braun_adjusted
from pyrugarch._plotting.panels import Panel, Target, draw_panels, panel_numbers
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_matrix
from pyrugarch._support.advice.quoting import quoted
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch.model.innovations import InnovationDistribution
from pyrugarch.fgarch.plots import arranged_axes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DIAGNOSTIC_PLOTS = slice(6, 13)


class tsdiag_fGARCH(RObject, r_class="tsdiag_fGARCH"):
    """Entries: the standardised `residuals`, and the tests `gof` and `gof_composite`.

    As in R, and against what the names say, it is `gof` that allows for estimated parameters. It
    does so by random groups, so `set_seed` makes it repeatable.
    """

    residuals: pd.Series[float]
    gof: pd.DataFrame
    gof_composite: pd.DataFrame

    figure: Figure | None = None
    """The plots. They are not pickled."""

    def _show(self) -> str:
        tables = {name: self[name] for name in ("gof", "gof_composite")}
        return "\n".join(
            f"\n{name}:\n{format_matrix(table.to_numpy(), table.index, table.columns)}"
            for name, table in tables.items()
        )


def diagnose(
    residuals: pd.Series[float], shock: InnovationDistribution, figure: Figure | None
) -> tsdiag_fGARCH:
    levels = shock.cdf(np.asarray(residuals))
    results = {
        "gof": [braun_adjusted(test, levels) for test in TESTS.values()],
        "gof_composite": [test(levels) for test in TESTS.values()],
    }
    tables = {
        name: pd.DataFrame(rows, list(TESTS), ["statistic", "p.value"])
        for name, rows in results.items()
    }
    return tsdiag_fGARCH({"residuals": residuals, **tables})._with_cached(figure=figure)


def diagnostic_panels(panels: Sequence[Panel], plot: Any, layout: Any, ax: Target) -> Figure | None:
    """Draw those of a fit's `panels` that `plot` asks for."""
    if plot is None or plot is False:
        return None
    choices = panels[_DIAGNOSTIC_PLOTS]
    numbers = panel_numbers("all" if plot is True else plot, len(choices))
    if layout is not None and ax is None:
        ax = arranged_axes(_layout_matrix(layout, len(numbers)))
    return draw_panels(choices, numbers, ax)


def _layout_matrix(layout: Any, count: int) -> Any:
    """R's list holds the matrix alone or under the name `mat`."""
    given: Any = layout.get("mat") if isinstance(layout, Mapping) else layout
    is_wrapped = isinstance(given, list | tuple) and len(given) == 1 and np.ndim(given[0]) == 2
    matrix = np.asarray(given[0] if is_wrapped else given)
    numbers = set(matrix.ravel().tolist()) - {0}
    if matrix.ndim != 2 or len(numbers) < count or numbers != set(range(1, len(numbers) + 1)):
        raise ArgumentError(
            f"layout must hold a matrix with each of the numbers 1 to {count}, one for each plot, "
            f"as in [[1, 2], [3, 3]]; it is {quoted(layout)}."
        )
    return np.where(matrix > count, 0, matrix).astype(int)
