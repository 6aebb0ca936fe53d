"""`dccforecast`."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.correlation import DCCState, expected_correlations
from pyrugarch._engine.multivariate.matrices import correlation_of, covariance_of
from pyrugarch._multivariate.matrix_series import time_last
from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import is_absent, match_options, r_function
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.future_regressors import (
    check_future_dates,
    read_regressors,
    simulated_regressors,
)
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.rmgarch.model.data import DCCData
from pyrugarch.rmgarch.model.margins import MarginData, filter_margin, map_series
from pyrugarch.rmgarch.results.fit import DCCfit
from pyrugarch.rmgarch.results.forecast import SHOWN_PAST, DCCforecast
from pyrugarch.rmgarch.results.in_sample import DCCInSample
from pyrugarch.rmgarch.varx.arguments import read_horizon
from pyrugarch.rmgarch.varx.forecast import varxforecast
from pyrugarch.rugarch.forecast import ugarchforecast

_NO_FORECASTS: Mapping[str, Any] = MappingProxyType({"mregfor": None, "vregfor": None})
_BLOCKS = {"mregfor": "mxreg", "vregfor": "vxreg"}


@r_function
def dccforecast(
    fit: DCCfit,
    n_ahead: int = 1,
    n_roll: int = 0,
    external_forecasts: Mapping[str, ArrayLike | None] | None = _NO_FORECASTS,
    cluster: Cluster = None,
) -> "DCCforecast":
    """Forecast the means, covariances and correlations of several series.

    Beyond one step the expected correlations have no exact formula. They are taken to approach
    their long-run value `Rbar` as

        R[T+k] = Rbar + (a + b)**(k - 1) (R[T+1] - Rbar)

    Parameters
    ----------
    fit : DCCfit or DCCfilter
        The result of `dccfit` or `dccfilter`.
    {common: n_ahead, n_roll}
    external_forecasts : dict, optional
        The regressors of the `n_ahead + n_roll` periods after the sample: `mregfor` for those
        of the means or of the VAR, and `vregfor` for those of the variances.
    {common: cluster}

    Returns
    -------
    DCCforecast
        The forecasts, for `rcor`, `rcov`, `sigma`, `fitted` and `portfolio_var`.

    References
    ----------
    {references: EngleSheppard2001}

    Examples
    --------
    {examples: dccfit}
    >>> rcor(dccforecast(fit, n_ahead=3))[0][0, 1].round(2).tolist()
    [0.75, 0.75, 0.75]
    """
    if not isinstance(fit, DCCInSample):
        raise ArgumentError(f"dccforecast() takes a DCC fit, and got {type(fit).__name__}.")
    data, specification = fit._data, fit._specification
    steps, rolls = read_horizon(n_ahead, n_roll, data.held_out, specification.size**2)
    future = _read_future(data, external_forecasts)
    columns = data.columns(fit._extras["margins"])
    found = map_series(_forecast_margin, (steps, rolls, future), columns, cluster, draws=True)
    z, sigma, mu = (np.stack(parts, axis=1) for parts in zip(*found, strict=True))
    if data.mean:
        mu = _var_forecast(data, steps, rolls, future["mregfor"])

    Q, R, Rbar = zip(*_correlations(fit, z, steps), strict=True)
    H = [covariance_of(matrices, sigma[..., origin]) for origin, matrices in enumerate(R)]
    results = {name: list(map(time_last, each)) for name, each in {"H": H, "R": R, "Q": Q}.items()}
    recent = slice(-SHOWN_PAST if specification.groups else 0, None)
    history = {"H": Lazy(lambda: fit._results["H"][..., recent])}
    if specification.groups:
        history["R"] = Lazy(lambda: time_last(np.array(fit._results["R"][recent])))
    slots = {
        "mforecast": RList(results, Rbar=list(Rbar), mu=mu),
        "model": fit["model"] | {"n.roll": rolls, "n.ahead": steps} | history,
    }
    return DCCforecast(slots, fit._extras)._with_cached(_specification=specification)


def _read_future(data: DCCData, given: object) -> dict[str, Any]:
    future = match_options(given, _NO_FORECASTS, "external_forecasts")
    layouts = [margin._specification.layout for margin in data.specification.margins]
    for key, block in _BLOCKS.items():
        is_used = any(layout.size(block) for layout in layouts) or (key == "mregfor" and data.mean)
        if not (is_used or is_absent(future[key])):
            warn(f"The model has no regressors for {key}, and ignores it.", IgnoredArgumentWarning)
    return future


def _forecast_margin(request: tuple[int, int, dict[str, Any]], column: MarginData) -> list[Floats]:
    """The shocks up to the last origin; and the sigmas and means, by step and origin."""
    (steps, rolls, future), layout = request, column.spec._specification.layout
    own = {key: future[key] for key, block in _BLOCKS.items() if layout.size(block)}
    length, realized = len(column.returns) - column.held_out, column.realized
    ahead = ugarchforecast(
        column.spec, column.returns, steps, rolls, column.held_out, own, realizedVol=realized
    )
    seen = filter_margin(length, replace(column, held_out=column.held_out - rolls))
    return [seen._shocks, ahead.sigma().to_numpy(), ahead.fitted().to_numpy()]


def _var_forecast(data: DCCData, steps: int, rolls: int, given: Any) -> Floats:
    assert data.mean is not None
    assert data.specification.var is not None
    names, count = data.specification.var.regressor_names, steps + rolls
    what = "mregfor of external_forecasts"
    if is_absent(given) or not names:
        zeros = simulated_regressors(given, names, 1, count, what)[0]
        given = zeros if names else None
    else:
        future = read_regressors(given, names, what)
        check_future_dates(future, count, data.panel.index, data.length, what)
        given = future.values
    lag, coefficients, _ = data.mean
    return varxforecast(data.panel.values, coefficients, lag, data.held_out, steps, rolls, given)


def _correlations(
    fit: DCCInSample, z: Floats, steps: int
) -> Iterator[tuple[Floats, Floats, Floats]]:
    """`Q`, `R` and the long-run `R` from each origin, with targets from all the shocks so far."""
    dynamics, length, lags = fit._dynamics, fit._length, fit._specification.recursion.lags
    state = DCCState(dynamics, z[length - lags : length], fit._results["Q"][length - lags :])
    for origin in range(length, len(z) + 1):
        targets = dynamics.recursion.targets(z[:origin])
        intercept = dynamics.intercept(targets)
        Q = state.next(intercept)
        long_run = intercept if fit._specification.groups else targets.Qbar
        R = expected_correlations(dynamics, correlation_of(Q), correlation_of(long_run), steps)
        yield np.tile(Q, (steps, 1, 1)), R, correlation_of(long_run)
        if origin < len(z):
            state.push(z[origin], Q)
