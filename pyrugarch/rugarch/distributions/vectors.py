"""How rugarch's distribution functions read, recycle and label their vectors."""

import math
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._numerics.random.checks import require
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs.labels import warn_of_other_rows
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn

Numbers: TypeAlias = "ArrayLike | None"
# A float, an array, a Series or a DataFrame, as the arguments were.
Labelled: TypeAlias = Any


def read(value: object, name: str) -> Floats:
    """A new vector, in which gaps are NaN; a matrix is read by columns, as R reads it."""
    if value is None:
        raise ArgumentError(f"{name} is missing: it must be a number or a vector of numbers.")
    if isinstance(value, np.ma.MaskedArray):
        value = np.where(np.ma.getmaskarray(value), np.nan, value.data)
    try:
        array = np.asarray(value)
        if array.dtype == object and not any(isinstance(item, str) for item in array.flat):
            array = np.where(pd.isna(array), np.nan, array).astype(np.float64)
        if array.dtype.kind in "biuf":
            return array.astype(np.float64).ravel(order="F")
    except (TypeError, ValueError, OverflowError):
        pass
    raise ArgumentError(f"{name} must be a number or a vector of them, not {quoted(value)}.")


def read_between(
    value: object, name: str, low: float = -math.inf, high: float = math.inf, context: str = ""
) -> Floats:
    """`read`, for numbers that are NaN or strictly between `low` and `high`."""
    vector = read(value, name)
    if high < math.inf:
        rule = f"strictly between {low:g} and {high:g}"
    else:
        rule = f"finite and above {low:g}" if low > -math.inf else "finite"
    require(~((vector <= low) | (vector >= high)), vector, name, rule + context)
    return vector


def read_probabilities(value: object) -> Floats:
    """`read`, for the argument `p`."""
    p = read(value, "p")
    require(~((p < 0) | (p > 1)), p, "p", "a probability, from 0 to 1")
    return p


def cycled(*vectors: Floats) -> list[Floats]:
    """R's usual rule: short vectors start over. Single numbers stay, to be broadcast."""
    length = _common_length(*vectors)
    return [v if v.size in (1, length) else np.resize(v, length) for v in vectors]


def whole_or_first(vectors: dict[str, Floats], length: int | None = None) -> list[Floats]:
    """rugarch's own rule: a vector of another length than the result counts as its first value."""
    length = _common_length(*vectors.values()) if length is None else length
    for name, vector in vectors.items():
        if length and not vector.size:
            raise ArgumentError(f"{name} is empty.")
        if length and vector.size not in (1, length):
            warn(
                f"{name} has {vector.size} values and the result has {length}; as in R, only the "
                f"first is used. Pass one value, or {length}.",
                IgnoredArgumentWarning,
            )
    return [v if v.size == length else v[: min(length, 1)] for v in vectors.values()]


def _common_length(*vectors: Floats) -> int:
    sizes = [vector.size for vector in vectors]
    return max(sizes) if all(sizes) else 0


def labelled(values: Floats, *arguments: object, matrices: tuple[object, ...] = ()) -> Labelled:
    """`values` in the form of the arguments that they came from.

    That is the shape of the first of `matrices` to be a matrix of their size, or else the index of
    the first argument to have one of their length. Single numbers give a single number.
    """
    tables = [each for each in arguments if isinstance(each, pd.Series | pd.DataFrame)]
    indexes = [table.index for table in tables if len(table) == values.size]
    for index in indexes[1:]:
        warn_of_other_rows(indexes[0], index, "two arguments")
    for matrix in matrices:
        if isinstance(matrix, pd.DataFrame) and matrix.size == values.size:
            shaped = values.reshape(matrix.shape, order="F")
            return as_xts(pd.DataFrame(shaped, matrix.index, matrix.columns))
        if isinstance(matrix, np.ndarray) and matrix.ndim > 1 and matrix.size == values.size:
            return values.reshape(matrix.shape, order="F")
    if indexes:
        return as_xts(pd.Series(values, indexes[0]))
    return float(values[0]) if values.size == 1 and all(map(np.isscalar, arguments)) else values
