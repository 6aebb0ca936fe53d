"""Tests of the days on which a return fell below its value at risk."""

import math
from dataclasses import dataclass

import numpy as np

from pyrugarch._support.typing import EPSILON, Bools, Floats

# What stands for a negative log-likelihood that is not finite.
IMPOSSIBLE = 1e10
_SPACING = EPSILON / 2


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
    """The waits between hits. A wait is censored if an end of the sample cuts it short."""

    waits: Floats
    is_censored: Bools

    @classmethod
    def between(cls, hits: Bools) -> "Durations":
        days = np.flatnonzero(hits) + 1
        marks = np.union1d(days, [1 if hits[0] else 0, len(hits)])
        is_hit = np.isin(marks, days)
        return cls(np.diff(marks).astype(float), ~(is_hit[:-1] & is_hit[1:]))

    def weibull_negloglik(self, shape: float) -> float:
        """Minus the log-likelihood of Christoffersen and Pelletier (2004), at its best scale.

        With shape b and scale a, a wait d has the cumulative hazard H = (a d)**b and the hazard
        b H / d. Every wait contributes its log-survival -H, and a complete wait its log-hazard as
        well. At the best scale the H add up to the number of complete waits.
        """
        is_complete = ~self.is_censored
        count = int(is_complete.sum())
        if count < 1 or len(self.waits) < 2:
            return IMPOSSIBLE
        powers = self.waits**shape
        cumulative = count * powers / powers.sum()
        log_hazards = np.log(shape * cumulative / self.waits)
        loglik = log_hazards[is_complete].sum() - count
        loglik += self._rugarch_excess(cumulative, log_hazards)
        return -float(loglik) if math.isfinite(loglik) else IMPOSSIBLE

    def _rugarch_excess(self, cumulative: Floats, log_hazards: Floats) -> float:
        """What rugarch's log-likelihood has over the paper's, on account of the two outer waits.

        It knows their survival only to the spacing of numbers just below 1, and gives up when that
        leaves zero. If they are the only waits, it counts their densities a second time.
        """
        rounding = 0.0
        for end in (0, -1):
            survival = round(math.exp(-cumulative[end]) / _SPACING, 0) * _SPACING
            if not survival:
                return -math.inf
            rounding += math.log(survival) + cumulative[end] if self.is_censored[end] else 0.0
        repeated = (log_hazards - cumulative).sum() if len(self.waits) == 2 else 0.0
        return float(rounding + repeated)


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
