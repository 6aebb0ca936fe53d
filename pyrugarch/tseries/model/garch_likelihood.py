"""The Gaussian GARCH(p, q) likelihood of Bollerslev (1986), and its scores.

The coefficients are a0, a1 ... aq, b1 ... bp. The first max(p, q) observations are given. Terms are
added one at a time and in time order, because rounding decides where the solver stops.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._rlang.missing import NA
from pyrugarch._support.jit import allow_interrupt_at, inlined, kernel, subroutine
from pyrugarch._support.jit.lane_math import log
from pyrugarch._support.jit.lanes import (
    LANES,
    Lanes,
    Rows,
    broadcast,
    lane,
    lane_array,
    product,
    rows,
)
from pyrugarch._support.typing import EPSILON, Floats

INADMISSIBLE = 1e10
"""The objective where a coefficient is negative. It is the solver's only sign of the bounds."""

_LOGARITHM_DOUBT = 3 * EPSILON

# The rows of `GarchWorkspace.series`: the squared observations, the variances, the derivative of
# each term of the objective in its variance, and a bound on either side of each term.
_SQUARES, _H, _WEIGHTS, _LEAST, _MOST = _ROWS = range(5)


class GarchWorkspace(NamedTuple):
    """The data, and room for what the kernels work out. Few arrays make for a quick compile."""

    n: int
    p: int
    q: int
    mean_square: float
    series: Floats
    """Rows over time, padded to a whole number of lanes."""
    slopes: Floats
    """The derivatives of the variances: tables of a row for each time, a lane for a coefficient."""
    latest: Floats
    """The coefficients that the variances belong to."""


def garch_workspace(x: Floats, p: int, q: int) -> GarchWorkspace:
    """A sample whose first variances are the mean square."""
    n = len(x)
    series = lane_array(len(_ROWS), math.ceil(n / LANES)).reshape(len(_ROWS), -1)
    series[_SQUARES, :n] = x * x
    series[_H] = mean_square = float(series[_SQUARES].cumsum()[-1] / n)
    slopes = lane_array(math.ceil((1 + p + q) / LANES), n)
    # As in R, though the mean square does not depend on a0.
    slopes[0, : max(p, q), 0] = 1.0
    return GarchWorkspace(n, p, q, mean_square, series, slopes, np.full(1 + p + q, np.nan))


@kernel
def fill_variances(squares: Floats, p: int, q: int, coef: Floats, h: Floats) -> None:
    """Continue `h` from its first max(p, q) values. It may be one longer than `squares`."""
    given = max(p, q)
    later = h[given:]
    for t in range(len(later)):
        later[t] = coef[0]
    for lag in range(1, q + 1):
        a, past = coef[lag], squares[given - lag :]
        for t in range(len(later)):
            later[t] += a * past[t]
    if p:
        b1, variance = coef[q + 1], h[given - 1]
        for t in range(len(later)):
            variance = later[t] + b1 * variance
            for lag in range(2, p + 1):
                variance += coef[q + lag] * h[given + t - lag]
            later[t] = variance


@inlined
def _is_new(coef: Floats, latest: Floats) -> bool:
    """Note `coef` as the latest. A gradient is mostly asked for where a value just was."""
    new = False
    for k in range(len(coef)):
        new |= coef[k] != latest[k]
        latest[k] = coef[k]
    return new


@subroutine
def _sum_of_terms(series: Floats, first: int, end: int) -> float:
    """The sum of log h + x^2 / h, to the same bits as with the C library's logarithm.

    The logarithm of lanes is far quicker, but may differ in its last places. The library's is
    called only for the few terms where that could change how the sum is rounded.
    """
    table, width = rows(series), series.shape[1] // LANES
    for block in range(width):
        squares, h = table[_SQUARES * width + block], table[_H * width + block]
        logs, ratios = log(h), squares / h
        doubt = abs(logs) * _LOGARITHM_DOUBT
        table[_LEAST * width + block] = (logs - doubt) + ratios
        table[_MOST * width + block] = (logs + doubt) + ratios
    # Indices that count from zero spare a test for negative ones.
    total, least, most = 0.0, series[_LEAST, first:end], series[_MOST, first:end]
    for i in range(len(least)):
        if total + least[i] == total + most[i]:
            total += least[i]
        else:
            variance = series[_H, first + i]
            total += np.log(variance) + series[_SQUARES, first + i] / variance
    return total


@kernel
def objective(sample: GarchWorkspace, points: Floats, values: Floats) -> None:
    """Minus the log-likelihood, less its constant."""
    n, p, q, _, series, _, latest = sample
    for row in range(len(points)):
        allow_interrupt_at(row, n * (1 + p + q))
        inadmissible = points[row, 0] <= 0
        for k in range(1 + p + q):
            inadmissible |= points[row, k] < 0
        if inadmissible:
            values[row, 0] = INADMISSIBLE
            continue
        if _is_new(points[row], latest):
            fill_variances(series[_SQUARES], p, q, points[row], series[_H])
        values[row, 0] = 0.5 * _sum_of_terms(series, max(p, q), n)


@kernel
def gradient(sample: GarchWorkspace, points: Floats, values: Floats) -> None:
    """The gradient of `objective` at the one row of `points`."""
    n, p, q, _, series, tables, latest = sample
    squares, h, weights = series[_SQUARES], series[_H], series[_WEIGHTS]
    coef, given = points[0], max(p, q)
    if _is_new(coef, latest):
        fill_variances(squares, p, q, coef, h)
    for t in range(n):
        weights[t] = 0.5 * (1 - squares[t] / h[t]) / h[t]
    for k in range(len(coef)):
        table, column = tables[k // LANES], k % LANES
        later = table[given:, column]
        past = squares[given - k :] if k <= q else h[given - (k - q) :]
        for t in range(len(later)):
            later[t] = past[t] if k else 1.0
        if column == LANES - 1 or k == p + q:
            totals = _recursive_scores(rows(table), coef[q + 1 :], given, weights)
            for j in range(column + 1):
                values[0, k - column + j] = lane(totals, j)


@subroutine
def _recursive_scores(slopes: Rows, b: Floats, given: int, weights: Floats) -> Lanes:
    """Add to each direct effect on a variance those through earlier ones; sum the scores."""
    totals, slope, b1 = broadcast(0.0), slopes[max(given - 1, 0)], b[0] if len(b) else 0.0
    for t in range(given, len(slopes)):
        slope = slopes[t] + product(b1, slope)
        for j in range(1, len(b)):
            slope = slope + product(b[j], slopes[t - 1 - j])
        slopes[t] = slope
        totals = totals + product(weights[t], slope)
    return totals


class Information(NamedTuple):
    """The gradient of the objective, and two estimates of its Hessian."""

    gradient: Floats
    outer_product: Floats
    """That of the scores, which gives R's standard errors."""
    information: Floats
    """Fisher's, were the shocks normal."""


def information_at(sample: GarchWorkspace, coef: Floats) -> Information:
    """The derivatives at `coef`."""
    given, total = max(sample.p, sample.q), np.empty((1, len(coef)))
    with np.errstate(all="ignore"):
        gradient(sample, np.array([coef]), total)
        slopes = np.array([sample.slopes[k // LANES, given:, k % LANES] for k in range(len(coef))])
        series = sample.series[:, given : sample.n]
        scores, relative = slopes * series[_WEIGHTS], slopes / series[_H]
        return Information(total[0], scores @ scores.T, relative @ relative.T / 2)


def conditional_sigma(x: Floats, p: int, q: int, coef: Floats, length: int) -> Floats:
    """The first `length` standard deviations, from a start at a0 / (1 - persistence), as in R.

    The first max(p, q) are NA. Past a persistence of 1 the start is negative, and those that follow
    are NaN until it has worn off.
    """
    with np.errstate(all="ignore"):
        h = np.full(length, coef[0] / (1 - sum(coef[1:], np.float64(0))))
        fill_variances(x * x, p, q, np.array(coef), h)
        sigma = np.sqrt(h)
    sigma[: max(p, q)] = NA
    return sigma
