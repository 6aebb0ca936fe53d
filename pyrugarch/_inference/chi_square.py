"""The chi-squared distribution, as tests use it."""

import math


def p_value(statistic: float, degrees: int) -> float:
    """R takes the distribution function from 1, so this is 0 below about 1e-16."""
    from scipy.special import chdtrc

    if math.isnan(statistic):
        return statistic
    return 1 - (1 - float(chdtrc(degrees, max(statistic, 0))))


def critical_value(confidence: float, degrees: int) -> float:
    from scipy.special import gammaincinv

    return 2 * float(gammaincinv(degrees / 2, confidence))
