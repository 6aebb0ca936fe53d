"""`arma`: an ARMA model by conditional least squares."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import compiled_objective
from pyrugarch._optimize.optim.dispatch import optim
from pyrugarch._optimize.optim.result import OptimResult
from pyrugarch._rlang.arguments import as_count, as_flag, as_number, match_options, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.model_arguments import read_numbers
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import OptimMethod
from pyrugarch._support.inputs import read_series, require_length
from pyrugarch._support.inputs.labels import in_order_of
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._support.typing import Floats
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceWarning,
    IgnoredArgumentWarning,
    StandardErrorWarning,
    warn,
)
from pyrugarch.tseries.arguments import (
    DATA_NAME,
    MOST_COEFFICIENTS,
    frequency_of,
    read_order,
    recording_call,
    require_one_each,
    series_name,
    univariate,
)
from pyrugarch.tseries.model import arma_css
from pyrugarch.tseries.results.arma import Arma
from pyrugarch.tseries.results.estimates import RANK_TOLERANCE, has_full_rank, inverse_table

Lags = dict[str, list[int]]

_DEFAULT_ORDER = (1, 1)


@r_function
@recording_call
def arma(
    x: ArrayLike,
    order: Sequence[int] | None = _DEFAULT_ORDER,
    lag: Mapping[str, ArrayLike | None] | None = None,
    coef: ArrayLike | None = None,
    include_intercept: bool = True,
    series: str | None = None,
    qr_tol: float = RANK_TOLERANCE,
    *,
    method: OptimMethod = "Nelder-Mead",
    lower: ArrayLike = -math.inf,
    upper: ArrayLike = math.inf,
    control: Mapping[str, Any] | None = None,
) -> Arma:
    """Estimate an ARMA model by conditional least squares.

    The estimates minimise the sum of the squared residuals `e`, given the first observations:

        x[t] = intercept + ar1 x[t-1] + ... + arp x[t-p] + e[t] + ma1 e[t-1] + ... + maq e[t-q]

    Parameters
    ----------
    {tseries: x}
    order : pair of int
        (p, q): the number of AR lags, and then of MA lags.
    lag : dict, optional
        In place of `order`, the single lags to include, as in `dict(ar=(1, 12), ma=1)`.
    coef : array_like, optional
        Starting values. By default they come from Hannan and Rissanen's two regressions.
    include_intercept : bool
        Whether the model has an intercept.
    {tseries: series}
    qr_tol : float
        The tolerance below which the Hessian counts as singular. There are then no standard
        errors.
    method : {"Nelder-Mead", "BFGS", "CG", "L-BFGS-B", "SANN", "Brent"}
        The method of R's `optim`. "Brent" is for one coefficient between finite bounds.
    lower, upper : float or array_like
        Bounds on the coefficients, for "L-BFGS-B" and "Brent".
    control : dict, optional
        The settings of `optim`, such as `dict(maxit=2000)`.

    Returns
    -------
    Arma
        The fit, for `summary`, `coef`, `residuals`, `fitted` and `plot`, among others.

    References
    ----------
    {references: HannanRissanen1982}

    Examples
    --------
    {examples: arma}
    >>> coef(fit).round(4).to_dict()
    {'ar1': 0.0094, 'intercept': -0.0164}
    """
    lags, intercept = _lags(order, lag), as_flag(include_intercept, "include_intercept")
    names, name = _names(lags, intercept), series_name(series)
    tolerance = as_number(qr_tol, "qr_tol")
    data = read_series(univariate(x), DATA_NAME)
    require_variation(data.values, DATA_NAME)
    problem = arma_css.css_workspace(data.values, lags["ar"], lags["ma"])
    start = _start(problem, coef, names)

    objective = compiled_objective(arma_css.sum_of_squares, problem)
    found = optim(objective, start, method, lower=lower, upper=upper, control=control)
    _check_convergence(found.convergence)
    residuals = arma_css.residuals_at(problem, found.par)
    residuals[: problem.given] = NA
    slots = {
        "coef": pd.Series(found.par, names),
        "css": found.value,
        "n.used": len(data),
        "residuals": pd.Series(residuals, data.index),
        "fitted.values": pd.Series(data.values - residuals, data.index),
        "series": name,
        "frequency": frequency_of(data.index),
        "call": None,
        "vcov": _covariance(found, names, len(data), tolerance),
        "lag": RList({kind: np.array(each) if each else None for kind, each in lags.items()}),
        "convergence": found.convergence,
        "include.intercept": intercept,
    }
    return Arma(slots, {"data": data.values})


def _lags(order: object, lag: object) -> Lags:
    if lag is None:
        if order is None:
            raise ArgumentError("arma() needs order or lag, and both are None.")
        p, q = read_order(order)
        return {"ar": list(range(1, p + 1)), "ma": list(range(1, q + 1))}
    if order is not None and order is not _DEFAULT_ORDER:
        warn(
            f"As in R, arma() ignores order={quoted(order)} when it has lag.",
            IgnoredArgumentWarning,
        )
    given = match_options(lag, {"ar": (), "ma": ()}, "lag")
    return {kind: _distinct_lags(each, kind) for kind, each in given.items()}


def _distinct_lags(given: object, kind: str) -> list[int]:
    numbers = read_numbers(given, f"the {kind} lags").tolist()
    lags = list(
        dict.fromkeys(as_count(n, f"Each {kind} lag", least=1, limit=2**31) for n in numbers)
    )
    as_count(len(lags), f"The number of {kind} lags", limit=MOST_COEFFICIENTS)
    return lags


def _names(lags: Lags, intercept: bool) -> list[str]:
    names = [f"{kind}{lag}" for kind, each in lags.items() for lag in each]
    if not (names or intercept):
        raise ArgumentError("With no lags and no intercept, the model has nothing to estimate.")
    return [*names, "intercept"] if intercept else names


def _start(problem: arma_css.CssWorkspace, coef: object, names: list[str]) -> Floats:
    length, least = len(problem.x), problem.given + len(names)
    if coef is None:
        order = arma_css.long_ar_order(length)
        require_length(length, order + max(least, order + 2), "this model's start", DATA_NAME)
        return arma_css.hannan_rissanen(problem, "intercept" in names)
    require_length(length, least, "this model", DATA_NAME)
    start = read_numbers(in_order_of(names, coef, "coef", "the model's coefficients"), "coef")
    require_one_each(start, names, "coef")
    if not math.isfinite(arma_css.value_at(problem, start)):
        raise ArgumentError(f"The residuals overflow at coef={start}. Start with smaller MA terms.")
    return start


def _check_convergence(code: int) -> None:
    if code:
        remedy = (
            "Raise the limit, control=dict(maxit=...)" if code == 1 else "Start from other coef"
        )
        message = f"arma() did not converge (optim's code {code}). {remedy}, or try another method."
        warn(message, ConvergenceWarning)


def _covariance(
    found: OptimResult, names: list[str], length: int, tolerance: float
) -> pd.DataFrame:
    regular = has_full_rank(found.hessian, tolerance, "Hessian", "qr_tol")
    covariance = inverse_table(found.hessian, names, regular) * (2 * found.value / length)
    if (np.diag(covariance) < 0).any():
        warn(
            "The Hessian is not positive definite, so some standard errors are NaN and the rest "
            "are unreliable. The AR and MA terms may cancel: try a lower order.",
            StandardErrorWarning,
        )
    return covariance
