"""Tests of the days on which a return fell below its value at risk."""

import math
from dataclasses import dataclass

import numpy as np

from pyrugarch._support.typing import Bools, Floats

# What stands for a negative log-likelihood that is not finite.
IMPOSSIBLE = 1e10


def kupiec_lr(hits: Bools, rate: float) -> float:
    """Kupiec's (1995) likelihood ratio, against hits that come at `rate`."""
    count = int(hits.sum())
    return _likelihood_ratio(len(hits) - count, count, rate)


def christoffersen_lr(hits: Bools) -> float:
    """Christoffersen's (1998) likelihood ratio, of a Markov chain against independent hits."""
    transitions = np.bincount(2 * hits[:-1] + hits[1:], minlength=4).reshape(2, 2)
    rate = float(hits[1:].mean())
    return sum(_likelihood_ratio(misses, count, rate) for misses, count in transitions)


def _likelihood_ratio(misses: int, hits: int, rate: float) -> float:
    """In logarithms, since the likelihoods themselves underflow in long samples."""
    if not misses + hits:
        return 0.0
    seen = hits / (misses + hits)
    terms = (hits, seen, rate), (misses, 1 - seen, 1 - rate)
    return float(2 * sum(count * math.log(share / null) for count, share, null in terms if count))


@dataclass(frozen=True)
class Durations:
    """The waits between hits. Those at either end of the sample may be cut short by it."""

    waits: Floats
    is_first_censored: bool
    is_last_censored: bool

    @classmethod
    def between(cls, hits: Bools) -> "Durations":
        ends = [0] * (not hits[0]), np.flatnonzero(hits) + 1, [len(hits)] * (not hits[-1])
        return cls(np.diff(np.concatenate(ends)).astype(float), not hits[0], not hits[-1])

    def weibull_negloglik(self, shape: float) -> float:
        """The negative log-likelihood of Christoffersen and Pelletier (2004), at its best scale."""
        waits = self.waits
        complete = len(waits) - self.is_first_censored - self.is_last_censored
        if complete < 1 or len(waits) < 2:
            return IMPOSSIBLE
        with np.errstate(all="ignore"):
            rate = (complete / np.sum(waits**shape)) ** (1 / shape)
            exposure = (rate * waits) ** shape
            density = shape * np.log(rate) + np.log(shape) + (shape - 1) * np.log(waits) - exposure
            # R's way round, whose rounding decides where the search for the shape goes.
            survival = np.log(1 - (1 - np.exp(-exposure)))
            first, last = (
                censored * survival[end] + (not censored) * density[end]
                for end, censored in ((0, self.is_first_censored), (-1, self.is_last_censored))
            )
            # Of just two waits, R counts both a second time.
            total = first + (density[1:-1] if len(waits) > 2 else density).sum() + last
        return -float(total) if np.isfinite(total) else IMPOSSIBLE


def shortfall_p_values(excesses: Floats) -> Floats:
    """McNeil and Frey's (2000) one-sided test that each row has mean zero."""
    from scipy.special import ndtr

    errors = excesses.std(axis=1, ddof=1) / math.sqrt(excesses.shape[1])
    with np.errstate(all="ignore"):
        return 1 - (1 - ndtr(-excesses.mean(axis=1) / errors))


def smooth_quantile_loss(shortfalls: Floats, rate: float, sharpness: float) -> Floats:
    """The check function, with a logistic curve for its step: Gonzalez-Rivera et al. (2004)."""
    from scipy.special import expit

    return (rate - expit(-sharpness * shortfalls)) * shortfalls
