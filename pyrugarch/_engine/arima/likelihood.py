"""The Gaussian likelihood of an ARMA process, as R's `arima0` defines it.

That is the algorithm of Gardner, Harvey and Phillips (1980): a Kalman filter from the stationary
distribution, which gives way to the plain recursion once the variance of its predictions has nearly
settled. The gains come from the recursions of Morf, Sidhu and Kailath (1974), which need the
autocovariances only, and no matrix.
"""

import math

from pyrugarch._engine.arima.recursion import (
    AR,
    GAIN,
    GAIN_CHANGE,
    KALMAN_STATE,
    MA,
    SLOPES,
    STATE,
    ArmaWorkspace,
    advance,
    load,
    mean_at,
)
from pyrugarch._support.jit import allow_interrupt_at, kernel, subroutine
from pyrugarch._support.jit.lane_math import log
from pyrugarch._support.jit.lanes import (
    LANES,
    Lanes,
    any_lane,
    broadcast,
    lane,
    rows,
    sqrt,
    where,
    with_lane,
)
from pyrugarch._support.typing import Floats

# The excess of the prediction variance over that of the shocks at which the filter gives way.
_SETTLED = 0.01


@kernel
def jones_transform(terms: Floats, order: int, correlations: Floats) -> float:
    """Turn the first `order` free numbers in `terms` into a stationary autoregression.

    Their tanh are its partial autocorrelations (Jones 1980). Fills the longer `correlations` with
    its autocorrelations, and returns its variance for shocks of variance one.
    """
    correlations[0] = unexplained = 1.0
    for lag in range(1, len(correlations)):
        partial = math.tanh(terms[lag - 1]) if lag <= order else 0.0
        correlations[lag] = partial * unexplained
        for j in range(min(lag - 1, order)):
            correlations[lag] += terms[j] * correlations[lag - 1 - j]
        unexplained *= 1.0 - partial * partial
        if lag <= order:
            terms[lag - 1] = partial
            for j in range(lag // 2):
                near, far = terms[j], terms[lag - 2 - j]
                terms[j], terms[lag - 2 - j] = near - partial * far, far - partial * near
    return 1.0 / unexplained


@subroutine
def _start_filter(problem: ArmaWorkspace, k: int) -> float:
    """Unfold the terms in lane `k`, set its first gain, and return the variance of its level."""
    scratch, q = problem.scratch, problem.ma_order
    ar, ma = scratch[AR, :, k], scratch[MA, :, k]
    # These tables are free until the gains go into them.
    correlations, covariances = scratch[KALMAN_STATE, :, k], scratch[GAIN_CHANGE, :, k]
    jones_transform(ma, q, correlations)
    variance = jones_transform(ar, problem.ar_order, correlations)
    for lag in range(problem.lags + 1):
        covariances[lag] = 0.0
        for i in range(q + 1):
            for j in range(q + 1):
                weight = (ma[i - 1] if i else 1.0) * (ma[j - 1] if j else 1.0)
                covariances[lag] += variance * weight * correlations[abs(lag + i - j)]
    for j in range(problem.lags):
        scratch[GAIN, j, k] = covariances[j + 1]
        for i in range(j):
            scratch[GAIN, j, k] -= ar[i] * covariances[j - i]
    variance = covariances[0]
    for j in range(problem.lags + 1):
        scratch[GAIN_CHANGE, j, k], scratch[KALMAN_STATE, j, k] = scratch[GAIN, j, k], 0.0
    return variance


@subroutine
def _filter_step(problem: ArmaWorkspace, variance: Lanes, error: Lanes) -> Lanes:
    """Take in one prediction error, and return the variance of the next."""
    scratch = problem.scratch
    ar, state = rows(scratch[AR]), rows(scratch[KALMAN_STATE])
    gain, change = rows(scratch[GAIN]), rows(scratch[GAIN_CHANGE])
    predicted, leading = state[0], change[0]
    ratio = leading / variance
    for j in range(problem.lags):
        state[j] = state[j + 1] + ar[j] * predicted + gain[j] * (error / variance)
        moved = change[j + 1] + ar[j] * leading
        change[j] = moved - ratio * gain[j]
        gain[j] = gain[j] - ratio * moved
    return variance - ratio * leading


@kernel
def exact_objective(problem: ArmaWorkspace, points: Floats, values: Floats) -> None:
    """Minus the concentrated log-likelihood for one observation, less constants.

    The AR and MA terms of `points` are the free numbers that `jones_transform` takes.
    """
    series, design, _, _, lags, scratch = problem
    ar, ma, slopes = rows(scratch[AR]), rows(scratch[MA]), rows(scratch[SLOPES])
    state, kalman_state = rows(scratch[STATE]), rows(scratch[KALMAN_STATE])
    for first in range(0, len(points), LANES):
        allow_interrupt_at(first // LANES, len(series) * (lags + 1))
        load(problem, points, first)
        prediction = squares = logs = variance = broadcast(0.0)
        for k in range(LANES):
            variance = with_lane(variance, k, _start_filter(problem, k))
        filtering = logs == 0.0
        for t in range(len(series)):
            level = mean_at(series, design, slopes, t)
            residual = level - prediction
            if any_lane(filtering):
                error = level - kalman_state[0]
                residual = where(filtering, error / sqrt(variance), residual)
                logs = logs + log(where(filtering, variance, 1.0))
                variance = _filter_step(problem, variance, error)
                filtering = filtering & ~(variance - 1.0 < _SETTLED)
            squares = squares + residual * residual
            prediction = advance(ar, ma, state, lags, level, residual)
        criterion = 0.5 * (log(squares / len(series)) + logs / len(series))
        for k in range(min(LANES, len(points) - first)):
            values[first + k, 0] = lane(criterion, k)
