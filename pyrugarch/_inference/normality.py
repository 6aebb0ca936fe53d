"""Tests for normality."""

import math

from pyrugarch._support.typing import Floats


def jarque_bera(x: Floats) -> tuple[float, float]:
    """The statistic n (skewness^2 / 6 + excess kurtosis^2 / 24), and its p-value.

    Jarque and Bera (1980). The p-value is one less the chi-squared distribution function, as in R,
    so it is 0 below about 1e-16.
    """
    centred = x - x.mean()
    standard = centred / math.sqrt(centred @ centred / len(x))
    squares = standard * standard
    skewness, kurtosis = (squares * standard).mean(), (squares * squares).mean()
    statistic = float(len(x) * (skewness**2 / 6 + (kurtosis - 3) ** 2 / 24))
    return statistic, 1 - (1 - math.exp(-statistic / 2))
