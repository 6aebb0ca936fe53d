"""`varxforecast`."""

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.autoregression import continue_var
from pyrugarch._rlang.arguments import as_count, r_function
from pyrugarch._support.inputs import require_length
from pyrugarch._support.typing import Floats
from pyrugarch.rmgarch.varx.arguments import (
    in_series_order,
    read_coefficients,
    read_future_regressors,
    read_horizon,
    read_lags,
    read_series_panel,
)
from pyrugarch.rmgarch.varx.system import with_constant


@r_function
def varxforecast(
    X: ArrayLike,
    Bcoef: ArrayLike,
    p: int,
    out_sample: int,
    n_ahead: int,
    n_roll: int,
    mregfor: ArrayLike | None,
) -> Floats:
    """Forecast from a vector autoregression with known coefficients.

    Parameters
    ----------
    {var: X, Bcoef, p}
    out_sample : int
        How many of the last rows to keep back. The first forecast starts before them.
    {common: n_ahead, n_roll}
    mregfor : array_like or None
        The outside regressors of the `n_ahead + n_roll` periods after the sample, or None if
        there are none.

    Returns
    -------
    ndarray
        The forecasts, by period ahead, series and origin.

    Examples
    --------
    {examples: import}
    >>> varxforecast([[1, 2], [4, 8]], [[0.5, 0], [0, 0.25]], 1, 0, 2, 0, None)[..., 0].tolist()
    [[2.0, 2.0], [1.0, 0.5]]
    """
    panel, lags, held_out = read_series_panel(X), read_lags(p), as_count(out_sample, "out_sample")
    steps, rolls = read_horizon(n_ahead, n_roll, held_out, len(panel.names))
    require_length(len(panel) - held_out, lags, f"a VAR of {lags} lags", "X less out_sample")
    exogenous, names = read_future_regressors(mregfor, steps + rolls, "mregfor")
    Bcoef = in_series_order(Bcoef, panel, lags, names)
    coefficients, has_constant = read_coefficients(Bcoef, panel, lags, exogenous.shape[1])
    w, origins = with_constant(exogenous, has_constant), np.arange(rolls + 1)[:, np.newaxis]
    pasts = panel.values[len(panel) - held_out + origins + np.arange(-lags, 0)]
    return continue_var(coefficients, pasts, w[origins + np.arange(steps)], 0.0).transpose(1, 2, 0)
