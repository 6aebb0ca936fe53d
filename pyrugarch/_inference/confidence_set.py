"""The model confidence set of Hansen, Lunde and Nason (2011)."""

from typing import NamedTuple

import numpy as np

from pyrugarch._support.typing import Floats, Ints


class ConfidenceSet(NamedTuple):
    """The models from worst to best, and the p-value of each under two statistics."""

    order: Ints
    range_p_values: Floats
    quadratic_p_values: Floats


def model_confidence_set(losses: Floats, resamples: Ints) -> ConfidenceSet:
    """`losses` has a column for each model; a row of `resamples` lists rows of it."""
    means = losses.mean(axis=0)
    counts = (np.bincount(rows, minlength=len(losses)) for rows in resamples)
    noise = np.array([count @ losses for count in counts]) / len(losses) - means
    order = _elimination_order(means, noise)
    # The observed means go above the resampled noise, so that one pass treats both.
    by_range, by_squares = _nested_p_values(np.vstack([means, noise])[:, order])
    return ConfidenceSet(order, np.maximum.accumulate(by_range), np.maximum.accumulate(by_squares))


def _elimination_order(means: Floats, noise: Floats) -> Ints:
    """Each time, the model that lies most standard errors above the average of those left."""
    left, order = list(range(len(means))), []
    while len(left) > 1:
        spread = noise[:, left] - noise[:, left].mean(axis=1, keepdims=True)
        with np.errstate(all="ignore"):
            t = (means[left] - means[left].mean()) / np.sqrt(np.mean(spread**2, axis=0))
        order.append(left.pop(int(np.argmax(np.nan_to_num(t)))))
    return np.array(order + left)


def _nested_p_values(means: Floats) -> tuple[Floats, Floats]:
    """Test each model with all after it, growing the set from the best so no pair comes twice."""
    count = means.shape[1]
    largest, squares = np.zeros((2, len(means)))
    by_range, by_squares = np.ones((2, count))
    for worst in reversed(range(count - 1)):
        gaps = means[:, worst + 1 :] - means[:, [worst]]
        with np.errstate(all="ignore"):
            t = np.abs(gaps) / np.sqrt(np.mean(gaps[1:] ** 2, axis=0))
            t[np.isnan(t)] = 0
            largest, squares = np.maximum(largest, t.max(axis=1)), squares + np.sum(t**2, axis=1)
        if largest[0]:
            by_range[worst] = np.mean(largest[1:] > largest[0])
            by_squares[worst] = np.mean(squares[1:] > squares[0])
    return by_range, by_squares
