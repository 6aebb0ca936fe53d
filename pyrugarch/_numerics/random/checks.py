"""How the random functions read their arguments."""

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Bools, Floats
from pyrugarch.errors import ArgumentError

MOST_DRAWS = 2**31 - 1


def numbers(value: ArrayLike, name: str) -> Floats:
    """A new vector of one number or more; a matrix is read by columns, as R reads it."""
    try:
        if value is not None and not np.iscomplexobj(value):
            vector = np.array(value, dtype=np.float64).ravel(order="F")
            if vector.size:
                return vector
    except (TypeError, ValueError, OverflowError):
        pass
    raise ArgumentError(f"{name} must be numeric and not empty, not {quoted(value)}.")


def first_number(value: ArrayLike, name: str) -> float:
    """The one element that R looks at where it expects a single number."""
    return float(numbers(value, name)[0])


def count(value: ArrayLike, name: str) -> int:
    """A number of draws; a fraction is dropped."""
    vector = numbers(value, name)
    if vector.size != 1 or not 0 <= vector[0] <= MOST_DRAWS:
        raise ArgumentError(
            f"{name} must be one number from 0 to {MOST_DRAWS}, not {quoted(value)}."
        )
    return int(vector[0])


def require(valid: Bools, values: Floats, name: str, rule: str) -> None:
    """Refuse the first of `values` that is not `valid`."""
    if not valid.all():
        raise ArgumentError(f"{name} must be {rule}, not {values[~valid][0]:g}.")


def non_negative(value: ArrayLike, name: str, *, finite: bool = False) -> Floats:
    """`numbers`, none of them negative or NaN."""
    vector = numbers(value, name)
    require(vector >= 0, vector, name, "zero or more")
    if finite:
        require(vector < np.inf, vector, name, "finite")
    return vector


def positive(value: ArrayLike, name: str) -> Floats:
    """`numbers`, all of them above zero."""
    vector = numbers(value, name)
    require(vector > 0, vector, name, "positive")
    return vector
