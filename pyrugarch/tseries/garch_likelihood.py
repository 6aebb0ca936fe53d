"""The Gaussian GARCH(p, q) likelihood of Bollerslev (1986), and its scores.

The coefficients are a0, a1 ... aq, b1 ... bp. The first max(p, q) observations are given. Terms are
added one at a time and in time order, because rounding decides where the solver stops.
"""

from typing import NamedTuple

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.jit import kernel
from pyrugarch.rlang.missing import NA

INADMISSIBLE = 1e10
"""The objective where a coefficient is negative. It is the solver's only sign of the bounds."""


class Sample(NamedTuple):
    """The squared observations, and room for what the kernels work out from them."""

    squares: Floats
    p: int
    q: int
    h: Floats
    slopes: Floats
    """The derivatives of each variance in each coefficient."""
    scores: Floats
    """The same for each observation's term of the objective."""


def new_sample(x: Floats, p: int, q: int) -> Sample:
    """A sample whose first variances are the mean square."""
    squares, shape = x * x, (len(x), 1 + p + q)
    h = np.full(len(x), np.cumsum(squares)[-1] / len(x))
    slopes = np.zeros(shape)
    # As in R, though the mean square does not depend on a0.
    slopes[: max(p, q), 0] = 1.0
    return Sample(squares, p, q, h, slopes, np.zeros(shape))


@kernel
def fill_variances(squares: Floats, p: int, q: int, coef: Floats, h: Floats) -> None:
    """Continue `h` from its first max(p, q) values. It may be one longer than `squares`."""
    for t in range(max(p, q), len(h)):
        variance = coef[0]
        for lag in range(1, q + 1):
            variance += coef[lag] * squares[t - lag]
        for lag in range(1, p + 1):
            variance += coef[q + lag] * h[t - lag]
        h[t] = variance


@kernel
def objective(sample: Sample, points: Floats, values: Floats) -> None:
    """Minus the log-likelihood, less its constant."""
    squares, p, q, h, _, _ = sample
    for row in range(len(points)):
        coef = points[row]
        inadmissible = coef[0] <= 0
        for k in range(len(coef)):
            inadmissible |= coef[k] < 0
        if inadmissible:
            values[row, 0] = INADMISSIBLE
            continue
        fill_variances(squares, p, q, coef, h)
        total = 0.0
        for t in range(max(p, q), len(h)):
            total += np.log(h[t]) + squares[t] / h[t]
        values[row, 0] = 0.5 * total


@kernel
def gradient(sample: Sample, points: Floats, values: Floats) -> None:
    """The gradient of `objective` at the one row of `points`, leaving its terms in the scores."""
    squares, p, q, h, slopes, scores = sample
    coef = points[0]
    fill_variances(squares, p, q, coef, h)
    for k in range(len(coef)):
        values[0, k] = 0.0
    for t in range(max(p, q), len(h)):
        weight = 0.5 * (1 - squares[t] / h[t]) / h[t]
        for k in range(len(coef)):
            slope = 1.0 if k == 0 else squares[t - k] if k <= q else h[t - (k - q)]
            for lag in range(1, p + 1):
                slope += coef[q + lag] * slopes[t - lag, k]
            slopes[t, k], scores[t, k] = slope, weight * slope
            values[0, k] += weight * slope


def fill_scores(sample: Sample, coef: Floats) -> None:
    """Bring the sample's variances, slopes and scores to `coef`."""
    with np.errstate(all="ignore"):
        gradient(sample, np.array([coef]), np.empty((1, len(coef))))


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
