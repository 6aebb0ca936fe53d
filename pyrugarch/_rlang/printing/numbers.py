"""Numbers as R writes them: the fewest digits that serve, in the narrower notation.

Integers and booleans stand for R's integers and logicals: 100000 is written in full, and
100000.0 as 1e+05.
"""

import math
import re
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._rlang.missing import NA, is_na
from pyrugarch._support.advice.quoting import quoted
from pyrugarch.errors import ArgumentError

_MOST_DIGITS = 22
_RELIABLE_DIGITS = 15
# R keeps powers of ten in a table of doubles, the last few of which are inexact.
_LARGEST_EXACT_POWER = 22
_LARGEST_TABLED_POWER = 27
_TRAILING_ZEROS = re.compile(r"(?:(\.\d*[1-9])|\.)0+(?=e|$)")


class _Digits(NamedTuple):
    """What one number needs."""

    negative: bool
    significant: int
    before_point: int  # zero or less for a number below one


def format_numbers(
    values: ArrayLike, digits: int = 7, nsmall: int = 0, *, fixed: bool = False, scipen: int = 0
) -> list[str]:
    """R's `format`: one width and notation, showing every element to `digits` digits.

    Fixed notation has at least `nsmall` decimals; `fixed` is R's `scientific = FALSE`.
    `scipen` is R's `scientific = n`: by how much fixed notation may be the wider.
    """
    if not 1 <= digits <= _MOST_DIGITS:
        raise ArgumentError(f"digits must be from 1 to {_MOST_DIGITS}, not {quoted(digits)}.")
    array = np.asarray(values).ravel()
    if array.dtype.kind in "biu":
        texts = [str(value).upper() for value in array.tolist()]
        width = max(map(len, texts), default=0)
        return [text.rjust(width) for text in texts]
    if array.dtype == object:
        array = np.array([NA if value is None else value for value in array])
    allowance = math.inf if fixed else scipen
    return _format_doubles(array.astype(np.float64).tolist(), int(digits), nsmall, allowance)


def format_number(x: float, digits: int = 7) -> str:
    """One number, as `cat` shows it."""
    (text,) = format_numbers(x, digits)
    return text.lstrip()


def as_character(x: float) -> str:
    """One number to 15 significant digits, as `paste` shows it."""
    return _TRAILING_ZEROS.sub(r"\1", format_number(x, _RELIABLE_DIGITS))


def _format_doubles(values: list[float], digits: int, nsmall: int, allowance: float) -> list[str]:
    needs = [_digits_of(x, digits) for x in values if math.isfinite(x)]
    width, pattern = _notation(needs, nsmall, allowance) if needs else (0, "")
    width = max([width, *(len(_non_finite_text(x)) for x in values if not math.isfinite(x))])
    # Adding zero drops the sign of a negative zero.
    texts = [format(x + 0.0, pattern) if math.isfinite(x) else _non_finite_text(x) for x in values]
    return [text.rjust(width) for text in texts]


def _non_finite_text(x: float) -> str:
    if math.isnan(x):
        return "NA" if is_na(x) else "NaN"
    return "Inf" if x > 0 else "-Inf"


def _notation(needs: list[_Digits], nsmall: int, allowance: float) -> tuple[int, str]:
    """The common width and Python's format for it; fixed notation wins a tie."""
    left = max(need.negative + max(need.before_point, 1) for need in needs)
    decimals = max(0, *(need.significant - need.before_point for need in needs))
    mantissa = max(need.significant for need in needs) - 1
    exponent = 4 if all(-99 < need.before_point <= 100 for need in needs) else 5
    scientific = any(need.negative for need in needs) + 1 + _with_point(mantissa) + exponent
    if left + _with_point(decimals) > scientific + allowance:
        return scientific, f".{mantissa}e"
    decimals = max(decimals, nsmall)
    return left + _with_point(decimals), f".{decimals}f"


def _with_point(decimals: int) -> int:
    return decimals + 1 if decimals else 0


def _digits_of(x: float, digits: int) -> _Digits:
    if x == 0:
        return _Digits(False, 1, 1)
    figures, exponent = _rounded(abs(x), digits)
    significant = len(figures.rstrip("0"))
    if significant == 1 and digits <= _RELIABLE_DIGITS and 0 < exponent <= _LARGEST_TABLED_POWER:
        # 9996 to three digits is 1e+04, but fixed notation does not carry it to a fifth place.
        half_unit = 0.5 / 10 ** max(digits - exponent, 0)
        exponent -= _tabled_power(exponent) - Fraction(abs(x)) > half_unit
    return _Digits(x < 0, significant, exponent + 1)


def _rounded(x: float, digits: int) -> tuple[str, int]:
    """The first `digits` figures of `x`, and the power of ten of the first."""
    last = math.floor(math.log10(x)) - digits + 1
    near_tie = f"{x:.{digits + 2}e}".partition("e")[0].endswith("500")
    if digits <= _RELIABLE_DIGITS and (near_tie or abs(last) > _LARGEST_EXACT_POWER):
        return _rounded_in_extended_precision(x, digits, last)
    mantissa, exponent = f"{x:.{digits - 1}e}".split("e")
    return mantissa.replace(".", ""), int(exponent)


def _rounded_in_extended_precision(x: float, digits: int, last: int) -> tuple[str, int]:
    """R scales with 64 bits on x86, and the errors of that decide the close cases."""
    if abs(last) <= _LARGEST_TABLED_POWER:
        unit = _tabled_power(abs(last)) ** (1 if last > 0 else -1)
    else:
        unit = _to_64_bits(Fraction(10) ** last)
    scaled = _to_64_bits(Fraction(x) / unit)
    if scaled < 10 ** (digits - 1):
        scaled, last = _to_64_bits(10 * scaled), last - 1
    figures = str(round(scaled))
    return figures, last + len(figures) - 1


def _tabled_power(exponent: int) -> Fraction:
    return Fraction(float(10**exponent))


def _to_64_bits(x: Fraction) -> Fraction:
    power = x.numerator.bit_length() - x.denominator.bit_length()
    power -= x < Fraction(2) ** power
    unit = Fraction(2) ** (power - 63)
    return round(x / unit) * unit
