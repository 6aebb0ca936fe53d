"""`BEKK`: its arguments and its estimation."""

import time
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.bekk import Bekk, BekkOrders
from pyrugarch._engine.multivariate.bekk_likelihood import BekkLikelihood
from pyrugarch._engine.multivariate.elliptical import LOG_2_PI
from pyrugarch._engine.multivariate.matrices import correlation_of, standard_deviations, whitened
from pyrugarch._numerics.linear_algebra import inverse
from pyrugarch._numerics.numderiv import Evaluate
from pyrugarch._optimize.optim.dispatch import MULTIVARIATE_METHODS, optim
from pyrugarch._rlang.arguments import as_count, as_flag, choose, is_absent, r_function
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.choices import MultivariateOptimMethod
from pyrugarch._support.inputs import read_returns, read_table, require_length
from pyrugarch._support.inputs.panel import Panel, read_panel, require_full_rank
from pyrugarch._support.typing import Bools, Floats
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceWarning,
    DataWarning,
    StandardErrorWarning,
    warn,
)
from pyrugarch.mgarchbekk.arguments import presample, read_orders, read_parameters
from pyrugarch.mgarchbekk.false_maximum import past_false_maximum
from pyrugarch.mgarchbekk.results import text
from pyrugarch.mgarchbekk.results.base import shared_slots
from pyrugarch.mgarchbekk.results.fit import BEKKfit

_FIRST_STARTS, _OTHER_STARTS = (1, 0, 1, 0, 0, 1), 0.1
_UNDEFINED = 1e10
# Below this, the solver's fixed step of 0.001 is too coarse for C.
_SMALL_SCALE = 0.1


@r_function
def BEKK(
    eps: ArrayLike,
    order: Sequence[int] = (1, 1),
    params: ArrayLike | None = None,
    fixed: ArrayLike | None = None,
    method: MultivariateOptimMethod = "BFGS",
    verbose: bool = False,
    *,
    maxit: int | None = None,
    keep_false_maximum: bool = False,
) -> BEKKfit:
    """Estimate a BEKK model of the covariances of several series, by maximum likelihood.

    With `C` upper triangular, the covariance matrix is positive definite by its form:

        H[t] = C'C + sum A[i]' eps eps'[t-i] A[i] + sum G[j]' H[t-j] G[j]

    `mvBEKK_est` is another name for this function.

    Parameters
    ----------
    eps : DataFrame or array_like
        The returns less their means, with a column for each series. Give them in percent: the
        solver's starts and steps suit values near 1.
    {bekk: order}
    params : array_like, optional
        Starting values: the upper triangle of `C`, then each `A` and each `G`, all by columns.
        R's default is far from what daily returns need, so it pays to give your own.
    fixed : array_like, optional
        Parameters to hold, in two rows: their positions in `params`, counted from 1, and their
        values.
    method : {"BFGS", "Nelder-Mead", "CG", "L-BFGS-B", "SANN"}
        The method of R's `optim`.
    verbose : bool
        Whether to print R's messages.
    maxit : int, optional
        The most iterations, in place of the method's own limit. R has no such argument.
    {common: keep_false_maximum}

    Returns
    -------
    BEKKfit
        The fit. `est_params` has the matrices, and `rcov`, `rcor` and `sigma` give the
        covariances over time.

    References
    ----------
    {references: EngleKroner1995}

    Examples
    --------
    {examples: BEKK}
    >>> C, A, G = fit.est_params.values()
    >>> G.shape
    (2, 2)
    """
    panel, name = read_panel(eps, "eps"), choose(method, MULTIVARIATE_METHODS, "method")
    orders, is_verbose = read_orders(len(panel.names), order), as_flag(verbose, "verbose")
    limit = None if is_absent(maxit) else as_count(maxit, "maxit", least=1, limit=2**31 - 1)
    keeps = as_flag(keep_false_maximum, "keep_false_maximum")
    start = _default_start(orders) if is_absent(params) else read_parameters(params, orders)
    values, is_free = _with_fixed(start, fixed)
    _check_data(panel, orders, int(is_free.sum()))
    if is_verbose:
        print(text.estimation_banner(start if is_absent(params) else None, name), end="")

    began = time.perf_counter()
    criterion = _criterion(orders, panel.values, values, is_free)
    found = optim(criterion, values[is_free], name, control={"maxit": limit}).as_list()
    # A limit of the user's own is meant to stop the search.
    if is_free.any() and not (limit and found["convergence"] == 1):
        found = past_false_maximum(criterion, orders, panel.values, is_free, found, name, keeps)
    seconds, values[is_free] = time.perf_counter() - began, found["par"]
    _warn_of_outcome(found, name)
    model, errors = Bekk(orders, orders.matrices(values)), np.zeros(len(values))
    errors[is_free] = _standard_errors(found["hessian"])
    slots = {
        "eps": panel.frame(),
        "series.length": len(panel),
        "estimation.time": seconds,
        "total.time": time.perf_counter() - began,
        "estimation": found,
        "aic": found["value"] + int(is_free.sum()),
        "asy.se.coef": list(orders.matrices(errors)),
        **shared_slots(model, "est.params"),
        **_series_slots(model, panel.values),
    }
    if is_verbose:
        print(text.CLOSING, end="")
    return BEKKfit(slots)


def _default_start(orders: BekkOrders) -> Floats:
    return np.append(_FIRST_STARTS, [_OTHER_STARTS] * (orders.parameter_count - len(_FIRST_STARTS)))


def _with_fixed(start: Floats, fixed: object) -> tuple[Floats, Bools]:
    values, is_free = start.copy(), np.ones(len(start), dtype=bool)
    if is_absent(fixed):
        return values, is_free
    if len(table := read_table(fixed, "fixed").values) != 2:
        raise ArgumentError(
            "fixed must have two rows, positions from 1 and then values, such as "
            f"[[5, 6], [0, 0]]; its shape is {table.shape}."
        )
    for number, value in table.T.tolist():
        place = as_count(number, "A position in fixed", least=1, limit=len(start)) - 1
        if not is_free[place]:
            raise ArgumentError(f"fixed has position {place + 1} more than once.")
        values[place], is_free[place] = value, False
    return values, is_free


def _check_data(panel: Panel, orders: BekkOrders, free: int) -> None:
    least = orders.lags + 1 + free // orders.size
    require_length(len(panel), least, f"a fit of {free} parameters", "eps")
    require_full_rank(panel, "eps")
    for name, column in panel.frame().items():
        read_returns(column, f"Column {name!r} of eps")
    if free and (scale := panel.values.std(axis=0).min()) < _SMALL_SCALE:
        warn(
            f"A column of eps has a standard deviation of {scale:.2g}. As in R, the solver's "
            "starts and steps suit values near 1, so the fit may be poor. Give it in percent.",
            DataWarning,
        )


def _criterion(orders: BekkOrders, eps: Floats, values: Floats, is_free: Bools) -> Evaluate:
    """R's negative log-likelihood, whose constant is always that of two series."""
    unit = np.eye(orders.size)
    likelihood = BekkLikelihood(orders, eps, presample(orders, 0 * unit, unit))
    constant = (len(eps) - orders.lags) * LOG_2_PI

    def evaluate(points: Floats) -> Floats:
        whole = np.tile(values, (len(points), 1))
        whole[:, is_free] = points
        results = constant + 0.5 * likelihood.deviances(whole)
        return np.where(np.isnan(results), _UNDEFINED, results)

    return evaluate


def _warn_of_outcome(found: RList, method: str) -> None:
    if not found["value"] < _UNDEFINED:
        advice = "found no point with a likelihood. Give the data in percent, or other params"
    elif found["convergence"] == 1:
        advice = "stopped at its limit on iterations, as it does in R. Raise it with maxit=2000"
    elif found["convergence"]:
        advice = f"failed to converge (code {found['convergence']}). Try another method or params"
    else:
        return
    warn(f"{method} {advice}.", ConvergenceWarning)


def _standard_errors(hessian: Floats) -> Floats:
    covariance = inverse(hessian) if hessian.size else hessian
    variances = np.full(len(hessian), NA) if covariance is None else np.diag(covariance)
    if not (variances > 0).all():
        warn(
            "The Hessian is not positive definite, so the estimates are at no maximum and their "
            "standard errors are NaN or meaningless. Try other params, or fix some at zero.",
            StandardErrorWarning,
        )
    return np.sqrt(np.abs(variances))


def _series_slots(model: Bekk, eps: Floats) -> dict[str, Any]:
    """Before the recursion starts, `H` is the sample's, residuals are 0 and the rest is NA."""
    lags, sample = model.orders.lags, np.cov(eps, rowvar=False)

    @cache
    def covariances() -> Floats:
        with np.errstate(all="ignore"):
            H = model.filtered(eps, presample(model.orders, np.eye(len(sample)), sample))
        H[:lags] = sample
        return H

    def by_series(values: Floats, opening: float) -> Floats:
        values[:lags] = opening
        return np.moveaxis(values, 0, -1)

    return {
        "cor": Lazy(lambda: list(map(list, by_series(correlation_of(covariances()), NA)))),
        "sd": Lazy(lambda: list(by_series(standard_deviations(covariances()), NA))),
        "H.estimated": Lazy(lambda: list(covariances())),
        "residuals": Lazy(lambda: list(by_series(whitened(covariances(), eps), 0.0))),
    }


mvBEKK_est = BEKK
