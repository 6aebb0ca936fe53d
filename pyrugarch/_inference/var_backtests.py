"""Tests of the days on which a return fell below its value at risk."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.objective import Objective, compiled_objective
from pyrugarch._support.jit import kernel, linked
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


class Durations(NamedTuple):
    """The logs of the waits between hits. An end of the sample censors a wait by cutting it."""

    log_waits: Floats
    is_censored: tuple[bool, bool]
    """Of the first wait and of the last."""

    @classmethod
    def between(cls, hits: Bools) -> "Durations":
        ends = not hits[0], not hits[-1]
        marks = np.concatenate(([-1] * ends[0], hits.nonzero()[0], [len(hits) - 1] * ends[1]))
        return cls(np.log(marks[1:] - marks[:-1]), ends)

    def objective(self) -> Objective:
        """`weibull_negloglik` as a function of the shape."""
        return compiled_objective(_evaluate, self)


@kernel
def _evaluate(durations: Durations, points: Floats, values: Floats) -> None:
    for row in range(len(points)):
        values[row, 0] = weibull_negloglik(durations, points[row, 0])


@kernel
def weibull_negloglik(durations: Durations, shape: float) -> float:
    """Minus the log-likelihood of Christoffersen and Pelletier (2004), at its best scale.

    With shape b and scale a, a wait d has the cumulative hazard H = (a d)**b and the hazard
    b H / d. Every wait contributes its log-survival -H, and a complete wait its log-hazard as
    well. At the best scale the H add up to the number of complete waits.
    """
    logs, (cut_first, cut_last) = durations
    complete = logs[int(cut_first) : len(logs) - cut_last]
    if len(complete) < 1 or len(logs) < 2:
        return IMPOSSIBLE
    powers = sum_of_logs = 0.0
    for k in range(len(logs)):
        powers += math.exp(shape * logs[k])
    for k in range(len(complete)):
        sum_of_logs += complete[k]
    factor = len(complete) / powers  # a**b
    loglik = len(complete) * (np.log(shape * factor) - 1) + (shape - 1) * sum_of_logs
    loglik += _rugarch_excess(logs[0], cut_first, shape, factor, len(logs) == 2)
    loglik += _rugarch_excess(logs[-1], cut_last, shape, factor, len(logs) == 2)
    return -loglik if math.isfinite(loglik) else IMPOSSIBLE


@linked
def _rugarch_excess(
    log_wait: float, is_censored: bool, shape: float, factor: float, is_one_of_two: bool
) -> float:
    """What rugarch's log-likelihood has over the paper's, on account of an outer wait.

    It knows the survival only to the spacing of numbers just below 1, and gives up when that
    leaves zero. If there are no inner waits, it counts the density a second time.
    """
    cumulative = factor * math.exp(shape * log_wait)
    survival = 1.0 - (1.0 - math.exp(-cumulative))
    if not survival:
        return -math.inf
    rounding = math.log(survival) + cumulative if is_censored else 0.0
    repeated = np.log(shape * cumulative) - log_wait - cumulative if is_one_of_two else 0.0
    return rounding + repeated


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
