"""`varxfilter`."""

from typing import cast

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import OneOf, Padding
from pyrugarch.rmgarch.varx.arguments import (
    in_series_order,
    read_coefficients,
    read_lags,
    read_series_panel,
)
from pyrugarch.rmgarch.varx.slot_types import VARFilter
from pyrugarch.rmgarch.varx.system import PADDINGS, VarSystem, read_system


@r_function
def varxfilter(
    X: ArrayLike,
    p: int,
    Bcoef: ArrayLike,
    exogen: ArrayLike | None = None,
    postpad: OneOf[Padding] = PADDINGS,
) -> VARFilter:
    """Find the fitted values and residuals of a vector autoregression with known coefficients.

    Parameters
    ----------
    {var: X, p, Bcoef, exogen, postpad}

    Returns
    -------
    mapping
        `xfitted` and `xresiduals`, with a column for each series; and `Bcoef`, `lag` and
        `constant`.

    Examples
    --------
    {examples: import}
    >>> varxfilter([[1, 2], [3, 5]], 1, [[1, 0], [0, 2]]).xresiduals.to_numpy().tolist()
    [[2.0, 1.0]]
    """
    panel = read_series_panel(X)
    exogenous = read_system(panel, p, False, exogen).exogenous
    Bcoef = in_series_order(Bcoef, panel, read_lags(p), exogenous.names)
    coefficients, has_constant = read_coefficients(Bcoef, panel, read_lags(p), len(exogenous.names))
    system = VarSystem(panel, read_lags(p), has_constant, exogenous)
    table = pd.DataFrame(coefficients, panel.names, system.terms)
    shown = Bcoef.copy() if isinstance(Bcoef, pd.DataFrame) else table
    series = system.series(coefficients, postpad)
    if isinstance(Bcoef, pd.DataFrame):
        series["xfitted"].columns = Bcoef.index
    return cast(VARFilter, RList(Bcoef=shown, **series, lag=system.lags, constant=has_constant))
