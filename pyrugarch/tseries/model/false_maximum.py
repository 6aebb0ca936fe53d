"""Finding the maximum, where the solver of `garch` ends below a constant variance."""

import math

import numpy as np

from pyrugarch._optimize.false_maximum import climb
from pyrugarch._support.typing import Floats
from pyrugarch.tseries.model.garch_likelihood import GarchWorkspace, objective

# The sums of the a and of the b from which the search starts.
_STARTS = (0.0, 0.0), (0.1, 0.0), (0.4, 0.0), (0.2, 0.5), (0.1, 0.8), (0.03, 0.96)
_LEAST_SHARE = 1e-12


def log_likelihood(sample: GarchWorkspace, value: float) -> float:
    """From a value of the objective, which leaves out the constant and the first lags."""
    return -value - (sample.n - max(sample.p, sample.q)) * math.log(2 * math.pi) / 2


def constant_variance_likelihood(sample: GarchWorkspace, x: Floats) -> float:
    counted = x[max(sample.p, sample.q) :]
    return log_likelihood(sample, len(counted) * (np.log(np.mean(counted**2)) + 1) / 2)


def search_for_maximum(sample: GarchWorkspace) -> Floats:
    def values_at(points: Floats) -> Floats:
        values = np.empty((len(points), 1))
        objective(sample, np.array(points), values)
        return values

    p, q, size = sample.p, sample.q, sample.mean_square
    starts = np.array(
        [[0.0, *[a / (q or 1)] * q, *[b / (p or 1)] * p] for a, b in _STARTS], dtype=float
    )
    starts[:, 0] = size * (1 - starts.sum(axis=1))
    sizes = np.append(size, np.ones(p + q))
    lower = np.append(_LEAST_SHARE * size, np.zeros(p + q))
    return climb(values_at, starts, (lower, sample.n * sizes), sizes)[0]
