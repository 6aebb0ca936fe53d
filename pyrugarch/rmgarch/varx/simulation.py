"""`varxsim`."""

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.autoregression import continue_var
from pyrugarch._rlang.arguments import as_count, is_absent, r_function
from pyrugarch._support import limits
from pyrugarch.rmgarch.varx.arguments import (
    in_series_order,
    read_coefficients,
    read_future_regressors,
    read_lags,
    read_series_matrix,
    read_series_panel,
)
from pyrugarch.rmgarch.varx.system import with_constant


@r_function
def varxsim(
    X: ArrayLike,
    Bcoef: ArrayLike,
    p: int,
    n_sim: int,
    n_start: int,
    prereturns: ArrayLike | None,
    resids: ArrayLike | None,
    mexsimdata: ArrayLike | None,
) -> pd.DataFrame:
    """Continue a vector autoregression with shocks that you give.

    Parameters
    ----------
    {var: X, Bcoef, p}
    n_sim : int
        The number of rows to return.
    {simulation: n_start}
    prereturns : array_like or None
        The `p` rows just before the path, oldest first. With None it goes on from the end of
        `X`.
    resids : array_like or None
        The shocks of all `n_start + n_sim` rows, with a column for each series. None means
        zeros: nothing is drawn at random.
    mexsimdata : array_like or None
        The outside regressors of those rows. None means zeros.

    Returns
    -------
    DataFrame
        The path, with a column for each series.

    Examples
    --------
    {examples: import}
    >>> varxsim([[4, 8]], [[0.5, 0], [0, 0.25]], 1, 2, 0, None, None, None).to_numpy().tolist()
    [[2.0, 2.0], [1.0, 0.5]]
    """
    panel, lags = read_series_panel(X), read_lags(p)
    kept, size = as_count(n_sim, "n_sim", least=1), len(panel.names)
    steps = as_count(kept + as_count(n_start, "n_start"), "n_sim + n_start", limit=limits.HORIZON)
    exogenous, names = read_future_regressors(mexsimdata, steps, "mexsimdata")
    Bcoef = in_series_order(Bcoef, panel, lags, names)
    count = None if is_absent(mexsimdata) else exogenous.shape[1]
    coefficients, has_constant = read_coefficients(Bcoef, panel, lags, count)
    past = read_series_matrix(X if is_absent(prereturns) else prereturns, "prereturns", panel, lags)
    shocks = (
        0.0 if is_absent(resids) else read_series_matrix(resids, "resids", panel, steps)[:steps]
    )
    w = with_constant(exogenous, has_constant)
    path = continue_var(coefficients[:, : lags * size + w.shape[1]], past[-lags:], w, shocks)
    return pd.DataFrame(path[-kept:], pd.RangeIndex(1, kept + 1), panel.names)
