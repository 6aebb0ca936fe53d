"""R's `round` and `signif`, to the last bit."""

import math
from collections.abc import Callable
from functools import cache
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._support.typing import Floats

_LARGEST_EXPONENT = 308
_RELIABLE_DIGITS = 15
_MOST_SIGNIFICANT_DIGITS = 22


@overload
def r_round(x: float, digits: int = 0) -> float: ...
@overload
def r_round(x: ArrayLike, digits: int = 0) -> Floats: ...
def r_round(x: ArrayLike, digits: int = 0) -> float | Floats:
    """`x` to `digits` decimals: the closer of the two candidates as doubles, else the even one."""
    return _on_magnitudes(_to_decimals, x, int(digits))


@overload
def signif(x: float, digits: int = 6) -> float: ...
@overload
def signif(x: ArrayLike, digits: int = 6) -> Floats: ...
def signif(x: ArrayLike, digits: int = 6) -> float | Floats:
    """`x` to `digits` significant digits."""
    return _on_magnitudes(_to_significant, x, max(int(digits), 1))


def _on_magnitudes(
    rounded: Callable[[float, int], float], x: ArrayLike, digits: int
) -> float | Floats:
    values = np.asarray(x, dtype=np.float64)
    results: list[float] = [
        math.copysign(rounded(abs(value), digits), value) if 0 < abs(value) < math.inf else value
        for value in values.ravel().tolist()
    ]
    return np.reshape(results, values.shape) if values.ndim else results[0]


@cache
def _power_of_ten(exponent: int) -> float:
    """By repeated squaring, whose rounding errors beyond 1e22 show in R's results."""
    power, square = 1.0, 10.0
    for bit in reversed(f"{abs(exponent):b}"):
        power, square = power * square if bit == "1" else power, square * square
    return power if exponent >= 0 else 1 / power


def _two_factors(exponent: int) -> tuple[float, float]:
    """A power of ten that may be too large for one double."""
    first = min(exponent, _LARGEST_EXPONENT)
    return _power_of_ten(first), _power_of_ten(exponent - first)


def _to_decimals(x: float, digits: int) -> float:
    if digits == 0:
        return float(round(x))
    if digits < -_LARGEST_EXPONENT:
        return 0.0
    magnitude = math.log10(2) * (math.frexp(x)[1] - 0.5)
    if digits + max(magnitude, -_LARGEST_EXPONENT) > _RELIABLE_DIGITS:
        return x
    first, second = _two_factors(digits)
    scaled = x * first * second
    below, above = math.floor(scaled) / first / second, math.ceil(scaled) / first / second
    if above - x == x - below:
        return above if math.floor(scaled) % 2 else below
    return above if above - x < x - below else below


def _to_significant(x: float, digits: int) -> float:
    if digits > _MOST_SIGNIFICANT_DIGITS:
        return x
    decimals = digits - 1 - math.floor(math.log10(x))
    if abs(math.log10(x)) >= _LARGEST_EXPONENT - 2:
        return _extreme_to_significant(x, digits, decimals)
    if decimals <= 0:
        unit = _power_of_ten(-decimals)
        return round(x / unit) * unit
    first, second = _two_factors(decimals)
    return round(x * first * second) / first / second


def _extreme_to_significant(x: float, digits: int, decimals: int) -> float:
    """Near the ends of the doubles, halves go up, and nothing goes up that might overflow."""
    part = digits + (_MOST_SIGNIFICANT_DIGITS if decimals > 0 else -_MOST_SIGNIFICANT_DIGITS)
    first, second = _power_of_ten(part), _power_of_ten(decimals - part)
    has_room = _LARGEST_EXPONENT - math.log10(x) >= _power_of_ten(-digits)
    return float(np.floor(x * first * second + (0.5 if has_room else 0.0))) / first / second
