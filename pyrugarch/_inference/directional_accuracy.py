"""Tests that forecasts get the sign of a return right. Each statistic is standard normal."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._support.typing import Floats


class DirectionalTest(NamedTuple):
    """`statistic` is NaN if the signs never vary. `accuracy` is the share of right signs."""

    statistic: float
    accuracy: float


def pesaran_timmermann(forecast: Floats, actual: Floats) -> DirectionalTest:
    """Pesaran and Timmermann (1992): the right signs, against those that chance would give."""
    n, accuracy = len(actual), float(np.mean(forecast * actual > 0))
    up, called_up = float(np.mean(actual > 0)), float(np.mean(forecast > 0))
    by_chance = up * called_up + (1 - up) * (1 - called_up)
    # The paper's difference of two variances, simplified so that nothing cancels.
    variance = 4 * up * (1 - up) * called_up * (1 - called_up) * (n - 1) / n**2
    return DirectionalTest(_standardised(accuracy - by_chance, variance), accuracy)


def anatolyev_gerko(forecast: Floats, actual: Floats) -> DirectionalTest:
    """Anatolyev and Gerko (2005): the profit of trading on the signs, against that of chance."""
    positions = np.sign(forecast)
    profits, long = positions * actual, (1 + positions.mean()) / 2
    excess = profits.mean() - positions.mean() * actual.mean()
    variance = 4 * long * (1 - long) * actual.var() / len(actual)
    return DirectionalTest(_standardised(excess, variance), float(np.mean(profits > 0)))


def _standardised(value: float, variance: float) -> float:
    return float(value) / math.sqrt(variance) if variance > 0 else math.nan
