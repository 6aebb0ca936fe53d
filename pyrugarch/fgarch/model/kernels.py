"""fGarch's recursion and likelihood, for eight parameter vectors at a time."""

import math
from typing import NamedTuple

from pyrugarch._engine.distributions.base import SHAPE, SKEW
from pyrugarch._engine.distributions.special import LOG_ROOT_2_PI, compact_exp, compact_log
from pyrugarch._support.jit import Pointer, allow_interrupt_at, inlined, invoke, kernel, linked
from pyrugarch._support.jit.lane_math import LOG_2
from pyrugarch._support.jit.lanes import (
    LANES,
    Lanes,
    any_lane,
    broadcast,
    exponent,
    lane,
    mantissa,
    rows,
    section,
    sqrt,
    where,
)
from pyrugarch._support.typing import Floats, Ints
from pyrugarch.fgarch.formulas import Order
from pyrugarch.fgarch.model.aparch import AparchOffsets

# A shock so large that a density with a floor is on it.
_FAR = 1e6
# The product of this many numbers below 2 cannot overflow.
_RUN = 512
# The normal density of a shock with this square underflows.
_VANISHING_SQUARE = 1488.0


class AparchRecursion(NamedTuple):
    """The series, the parameters in lanes, and their residuals `z` and variances `h`."""

    x: Floats
    order: Order
    at: AparchOffsets
    first_residual: int
    first_variance: int
    unconditional: bool
    """Start from the model's own variance, in place of the mean squared residual."""
    kappas: Floats
    table: Floats
    z: Floats
    h: Floats


class AparchWorkspace(NamedTuple):
    """The context of `objective`."""

    recursion: AparchRecursion
    free: Ints
    is_usual: bool
    """The shocks are normal and delta is fixed at 2, so `log_density` is never called."""
    log_density: Pointer
    least_shape: float
    form: Floats
    work: Floats
    """A row for each observation, and one more."""
    keeps_least: bool
    memory: Floats
    """The last value, or else the least so far."""


@inlined
def _residuals(recursion: AparchRecursion) -> Lanes:
    """Fill `z`, and return its mean square."""
    x, z, table, at = recursion.x, rows(recursion.z), rows(recursion.table), recursion.at
    ar, ma = section(table, at.ar, recursion.order.u), section(table, at.ma, recursion.order.v)
    mu, squares = table[at.mu], broadcast(0.0)
    for t in range(recursion.first_residual, len(x)):
        residual = x[t] - mu
        for i in range(len(ar)):
            residual -= ar[i] * x[t - 1 - i]
        for i in range(len(ma)):
            residual -= ma[i] * z[t - 1 - i]
        z[t] = residual
        squares += residual * residual
    return squares / len(x)


@inlined
def _variances(recursion: AparchRecursion, mean_square: Lanes) -> None:
    z, h, table, at = rows(recursion.z), rows(recursion.h), rows(recursion.table), recursion.at
    p, q = recursion.order.p, recursion.order.q
    alpha, gamma = section(table, at.alpha, p), section(table, at.gamma, p)
    beta, omega, delta = section(table, at.beta, q), table[at.omega], table[at.delta]
    persistence = broadcast(0.0)
    for i in range(p):
        persistence += alpha[i] * recursion.kappas[i]
    for i in range(q):
        persistence += beta[i]
    long_run = where(persistence < 1.0, omega / (1.0 - persistence), math.nan)
    before = long_run if recursion.unconditional else mean_square
    variance = omega + persistence * before
    for t in range(recursion.first_variance):
        h[t] = variance
    # The latest variance stays in a register, which shortens the chain from step to step.
    latest_weight = beta[0] if q else broadcast(0.0)
    squared = not any_lane(delta != 2.0)
    if squared and recursion.first_variance == 1:
        # Order (1, 1) runs three times as fast without the loops over lags.
        weight, leverage = alpha[0], gamma[0]
        for t in range(1, len(h)):
            news = abs(z[t - 1]) - leverage * z[t - 1]
            h[t] = variance = (omega + weight * (news * news)) + latest_weight * variance
        return
    for t in range(recursion.first_variance, len(h)):
        total = omega + 0.0  # A copy: the interpreter adds in place.
        for i in range(p):
            news = abs(z[t - 1 - i]) - gamma[i] * z[t - 1 - i]
            total += alpha[i] * (news * news if squared else _power(abs(news), delta, 2.0))
        for i in range(1, q):
            total += beta[i] * h[t - 1 - i]
        h[t] = variance = total + latest_weight * variance


@linked
def _power(x: Lanes, y: Lanes, special: float) -> Lanes:
    """Lanes at the `special` power, 2 or 1/2, get what they would get among their like."""
    exact = x * x if special == 2.0 else sqrt(x)
    return where(y == special, exact, compact_exp(y * compact_log(x)))


@inlined
def _log_scales(recursion: AparchRecursion) -> Lanes:
    """The sum of the logs of the standard deviations, by one log of their product."""
    h, product, twos = rows(recursion.h), broadcast(1.0), broadcast(0.0)
    for first in range(0, len(h), _RUN):
        for t in range(first, min(first + _RUN, len(h))):
            product *= mantissa(h[t])
            twos += exponent(abs(h[t]))
        twos += exponent(product)
        product = mantissa(product)
    # An overflow lasts to the end, and has no exponent.
    total = compact_log(product) + twos * LOG_2 + 0.0 * h[len(h) - 1]
    return total / rows(recursion.table)[recursion.at.delta]


@inlined
def _normal_log_density(recursion: AparchRecursion) -> Lanes:
    """The sum for the usual model, which needs no square roots: they are half of the cost."""
    z, h = rows(recursion.z), rows(recursion.h)
    total, largest = broadcast(0.0), broadcast(0.0)
    for t in range(len(z)):
        square = z[t] * z[t] / abs(h[t])
        total += square
        largest = where(square > largest, square, largest)
    return where(largest < _VANISHING_SQUARE, -0.5 * total - len(z) * LOG_ROOT_2_PI, math.nan)


@inlined
def _log_density(problem: AparchWorkspace) -> Lanes:
    """The sum. It is not finite wherever fGarch's is not, although the densities have floors."""
    recursion, work, form = problem.recursion, rows(problem.work), rows(problem.form)
    z, h, table = rows(recursion.z), rows(recursion.h), rows(recursion.table)
    root = 1.0 / table[recursion.at.delta]
    squared = not any_lane(root != 0.5)
    for t in range(len(z)):
        work[t] = z[t] / (sqrt(abs(h[t])) if squared else _power(abs(h[t]), root, 0.5))
    work[len(z)] = _FAR
    form[SKEW], form[SHAPE] = table[recursion.at.skew], table[recursion.at.shape]
    invoke(problem.log_density, (problem.work, problem.form, problem.work))
    floor, total = work[len(z)], broadcast(0.0)
    for t in range(len(z)):
        total += where(work[t] == floor, math.nan, work[t])
    return where(form[SHAPE] > problem.least_shape, total, math.nan)


@kernel
def objective(problem: AparchWorkspace, points: Floats, values: Floats) -> None:
    """The negative log-likelihood. Where there is none, R takes a tenth more than `memory`."""
    recursion, memory = problem.recursion, problem.memory
    table = recursion.table
    for first in range(0, len(points), LANES):
        allow_interrupt_at(first // LANES, len(recursion.x) * len(problem.free))
        count = min(LANES, len(points) - first)
        for k in range(LANES):
            for j in range(len(problem.free)):
                table[problem.free[j], k] = points[first + (k if k < count else 0), j]
        _variances(recursion, _residuals(recursion))
        density = _normal_log_density(recursion) if problem.is_usual else _log_density(problem)
        results = _log_scales(recursion) - density
        for k in range(count):
            value = lane(results, k)
            if not math.isfinite(value):
                value = memory[0] + 0.1 * abs(memory[0])
            if value < memory[0] or not problem.keeps_least:
                memory[0] = value
            values[first + k, 0] = value
