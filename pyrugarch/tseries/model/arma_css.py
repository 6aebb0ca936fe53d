"""The conditional sum of squares of an ARMA model with any set of lags, and its starting values.

The coefficients are the AR terms, the MA terms and any intercept, in that order.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.jit.lanes import LANES, broadcast, lane, lane_array, rows
from pyrugarch._support.typing import Floats, Ints


class CssWorkspace(NamedTuple):
    """The series and its lags, and room for eight sets of coefficients and their residuals."""

    x: Floats
    ar: Ints
    ma: Ints
    given: int
    """The longest lag. The residuals before it are zero."""
    coefficients: Floats
    residuals: Floats


def css_workspace(x: Floats, ar: list[int], ma: list[int]) -> CssWorkspace:
    """Without an intercept, its row of the coefficients stays zero."""
    lags = np.array(ar, dtype=np.int64), np.array(ma, dtype=np.int64)
    room = lane_array(len(ar) + len(ma) + 1), lane_array(len(x))
    return CssWorkspace(x, *lags, max(ar + ma, default=0), *room)


@kernel
def sum_of_squares(problem: CssWorkspace, points: Floats, values: Floats) -> None:
    """The objective at each point."""
    x, ar, ma, given, table, _ = problem
    coef, residuals = rows(table), rows(problem.residuals)
    for first in range(0, len(points), LANES):
        allow_interrupt_at(first // LANES, len(x) * points.shape[1])
        count = min(LANES, len(points) - first)
        for k in range(LANES):
            for j in range(points.shape[1]):
                table[j, k] = points[first + k % count, j]
        total = broadcast(0.0)
        for t in range(given, len(x)):
            mean = coef[len(ar) + len(ma)]
            for j in range(len(ar)):
                mean = mean + coef[j] * x[t - ar[j]]
            for j in range(len(ma)):
                mean = mean + coef[len(ar) + j] * residuals[t - ma[j]]
            residuals[t] = residual = x[t] - mean
            total = total + residual * residual
        for k in range(count):
            values[first + k, 0] = lane(total, k)


def value_at(problem: CssWorkspace, coef: Floats) -> float:
    """The sum of squares at one point."""
    values = np.empty((1, 1))
    with np.errstate(all="ignore"):
        sum_of_squares(problem, np.array([coef]), values)
    return float(values[0, 0])


def residuals_at(problem: CssWorkspace, coef: Floats) -> Floats:
    """The residuals, of which the first are zero."""
    value_at(problem, coef)
    return problem.residuals[:, 0].copy()


def long_ar_order(length: int) -> int:
    """The order of the autoregression whose residuals stand in for the shocks."""
    return round(1.1 * math.log(length))


def hannan_rissanen(problem: CssWorkspace, intercept: bool) -> Floats:
    """Least squares on the lags of the series and of those residuals (Hannan and Rissanen 1982).

    Where R stops with an error, terms start at zero: any that is collinear with the others, and
    the MA terms if they make the residuals overflow.
    """
    x, ar, ma, given = problem[:4]
    if given == 0:
        return np.zeros(1)
    order = long_ar_order(len(x))
    past = _lagged(x, np.arange(1, order + 1), order)
    shocks = least_squares(_design([past], intercept), x[order:]).residuals
    design = _design([_lagged(x[order:], ar, given), _lagged(shocks, ma, given)], intercept)
    start = np.nan_to_num(least_squares(design, x[order + given :]).coefficients)
    start = np.roll(start, -1) if intercept else start
    if not math.isfinite(value_at(problem, start)):
        start[len(ar) : len(ar) + len(ma)] = 0.0
    return start


def _lagged(x: Floats, lags: Ints, first: int) -> Floats:
    return x[np.arange(first, len(x))[:, None] - lags]


def _design(blocks: list[Floats], intercept: bool) -> Floats:
    return np.column_stack([np.ones((len(blocks[0]), int(intercept))), *blocks])
