"""The exact Gaussian likelihood of an ARMA process by the Kalman filter, as in R's `arima`.

Element i of the state is what the past contributes to the level i steps on (Harvey 1989).
Variances are in units of the variance of the shocks.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.arima.likelihood import jones_transform
from pyrugarch._support.jit import allow_interrupt_at, kernel, subroutine
from pyrugarch._support.typing import Floats

# R leaves an observation out if its prediction is this uncertain.
_DIFFUSE = 1e4
_SETTLED = 1e-15
_MOST_RESPONSES = 200_000


class KalmanFilter(NamedTuple):
    """A series and a model. Vectors are one longer than the state, and end in a zero."""

    x: Floats
    ar_order: int
    ma_order: int
    ar: Floats
    response: Floats
    """The effect of a shock on the state: 1, and then the MA terms."""
    state: Floats
    covariance: Floats
    work: Floats


def new_filter(x: Floats, ar_order: int, ma_order: int) -> KalmanFilter:
    size = max(ar_order, ma_order + 1) + 1
    ar, response, state, work = np.zeros((4, size))
    response[0] = 1.0
    return KalmanFilter(x, ar_order, ma_order, ar, response, state, np.zeros((size, size)), work)


@subroutine
def _start(model: KalmanFilter) -> None:
    """The stationary covariance, summed over the effects of past shocks; vast if there is none."""
    effect, covariance, size = model.work, model.covariance, len(model.work) - 1
    for i in range(size + 1):
        effect[i], model.state[i] = model.response[i], 0.0
        for j in range(size):
            covariance[i, j] = 0.0
    for _ in range(_MOST_RESPONSES):
        level, norm = effect[0], 0.0
        for i in range(size):
            for j in range(size):
                covariance[i, j] += effect[i] * effect[j]
        for i in range(size):
            effect[i] = model.ar[i] * level + effect[i + 1]
            norm += effect[i] * effect[i]
        if not 1e-20 < norm < _DIFFUSE**2:
            break


@subroutine
def _advance_covariance(model: KalmanFilter) -> bool:
    """From one prediction to the next, with the first row in `work`. Tells if it has settled."""
    first, covariance, response = model.work, model.covariance, model.response
    change = 0.0
    for i in range(len(first) - 1):
        for j in range(len(first) - 1):
            left = covariance[i + 1, j + 1] - first[i + 1] * first[j + 1] / first[0]
            change += abs(left + response[i] * response[j] - covariance[i, j])
            covariance[i, j] = left + response[i] * response[j]
    return change < _SETTLED


@kernel
def run_filter(model: KalmanFilter, mean: float) -> tuple[float, float]:
    """Predict the state after the series. Returns the shocks' variance and R's criterion."""
    _start(model)
    ar, state, first = model.ar, model.state, model.work
    squares = logs = log_variance = precision = 0.0
    count, settled = 0, False
    for t in range(len(model.x)):
        if not settled:
            allow_interrupt_at(t, len(first) * len(first))
            for i in range(len(first)):
                first[i] = model.covariance[0, i]
            log_variance, precision = math.log(first[0]), 1.0 / first[0]
            settled = _advance_covariance(model)
        level = model.x[t] - mean
        error = level - state[0]
        for i in range(len(state) - 1):
            state[i] = ar[i] * level + state[i + 1] + first[i + 1] * precision * error
        if first[0] < _DIFFUSE:
            squares += error * error * precision
            logs += log_variance
            count += 1
    return squares / len(model.x), 0.5 * (np.log(squares / count) + logs / count)


@kernel
def exact_objective(model: KalmanFilter, points: Floats, values: Floats) -> None:
    """A point has the AR terms as `jones_transform` takes them, the MA terms, and maybe a mean."""
    p, q = model.ar_order, model.ma_order
    for row in range(len(points)):
        allow_interrupt_at(row, len(model.x) * points.shape[1])
        for i in range(p):
            model.ar[i] = points[row, i]
        for i in range(q):
            model.response[i + 1] = points[row, p + i]
        jones_transform(model.ar, p, model.work)
        mean = points[row, p + q] if points.shape[1] > p + q else 0.0
        values[row, 0] = run_filter(model, mean)[1]
