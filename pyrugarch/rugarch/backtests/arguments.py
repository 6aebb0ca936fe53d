"""What the backtests read, and how they word a verdict."""

import math

import numpy as np

from pyrugarch._rlang.arguments import as_number
from pyrugarch._rlang.missing import NA
from pyrugarch._support.inputs import Observations, read_series
from pyrugarch._support.inputs.labels import warn_of_other_rows
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError


def read_beside(series: Observations, name: str, data: object, what: str) -> Floats:
    """`data`, which must have a value for each of `series`; `name` and `what` name the two."""
    other = read_series(data, what)
    if len(other) != len(series):
        raise DataError(f"{name} has {len(series)} values and {what} has {len(other)}.")
    warn_of_other_rows(series.index, other.index, f"{name} and {what}")
    return other.values


def read_beside_or_one(series: Observations, name: str, data: object, what: str) -> Floats:
    """The same, where one number may stand for all."""
    if np.size(np.asarray(data, dtype=object)) == 1:
        return np.full(len(series), as_number(data, what))
    return read_beside(series, name, data, what)


def decision(margin: float) -> str | float:
    """R's words; the null is rejected if `margin` is above zero."""
    if math.isnan(margin):
        return NA
    return "Reject H0" if margin > 0 else "Fail to Reject H0"
