"""Arguments that are a probability, a pair of lag orders or a vector of numbers."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import (
    as_count,
    as_number,
)
from pyrugarch._support import limits
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn

# What stands for R's named list or vector of parameters, such as the result of `coef`.
NamedNumbers: TypeAlias = "Mapping[str, float] | pd.Series[float] | None"


def read_level(value: object, what: str) -> float:
    level = as_number(value, what)
    if not 0 < level < 1:
        raise ArgumentError(f"{what} must lie between 0 and 1, as 0.05 does, not {quoted(value)}.")
    return level


def read_lag_orders(given: Any, what: str) -> tuple[int, int]:
    orders = np.asarray(given, dtype=object).ravel().tolist()
    if len(orders) < 2:
        raise ArgumentError(
            f"{what} must be two whole numbers, such as (1, 1), not {quoted(given)}."
        )
    first, second = (as_count(order, what, limit=limits.LAGS) for order in orders[:2])
    if len(orders) > 2:
        warn(
            f"{what} has {len(orders)} numbers; as in R, only the first two are used, which gives "
            f"({first}, {second}). Pass just the two orders, with no order of differencing.",
            IgnoredArgumentWarning,
        )
    return first, second


def read_numbers(given: object, what: str) -> Floats:
    """One or more finite numbers."""
    items = np.ravel(np.asarray(given, dtype=object)).tolist()
    return np.array([as_number(item, f"Each value of {what}") for item in items])
