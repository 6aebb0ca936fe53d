"""One series of observations, and the checks that it can carry a GARCH model."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._support.inputs.order import check_date_order
from pyrugarch._support.inputs.tables import Table, checked, unchecked_table
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError, DataWarning, IgnoredArgumentWarning, warn

# Squares of values outside this range overflow or vanish inside the likelihood.
_SMALLEST_SCALE, _LARGEST_SCALE = 1e-70, 1e70
_PRICE_AUTOCORRELATION = 0.9
_LEAST_POSITIVE_SHARE = 0.85
# Values of both signs must be more alike, and more in number, to pass for a level.
_LEVEL_AUTOCORRELATION, _LEAST_FOR_LEVEL = 0.97, 100


@dataclass(frozen=True)
class Observations:
    """Our own copy of a series, on the input's index or, if it had none, on positions."""

    values: Floats
    index: "pd.Index[Any]"

    def __len__(self) -> int:
        return len(self.values)


def read_series(data: object, what: str = "data") -> Observations:
    """Read one series of finite numbers; `what` names it in errors."""
    table = checked(_first_column(unchecked_table(data, what), what), what)
    values = table.values.ravel()
    if table.index is None:
        return Observations(values, pd.RangeIndex(len(values)))
    _check_separator(table.index, what)
    check_date_order(table.index, what)
    return Observations(values, table.index)


def read_returns(data: object, what: str = "data") -> Observations:
    """Read a series whose variance is to be modelled."""
    series = read_series(data, what)
    require_variation(series.values, what)
    if _looks_like_prices(series.values):
        is_positive = series.values.min() > 0
        share = "every" if is_positive else "nearly every"
        prices = "prices" if is_positive else "prices[prices > 0]"
        warn(
            f"{what} looks like prices: {share} value is positive and close to the one before. "
            f"GARCH models returns, such as np.log({prices}).diff().dropna().",
            DataWarning,
        )
    elif (
        len(series) >= _LEAST_FOR_LEVEL and _autocorrelation(series.values) > _LEVEL_AUTOCORRELATION
    ):
        warn(
            f"{what} looks like prices, or a sum of returns: each value is close to the one "
            "before. GARCH models returns, such as x.diff().dropna().",
            DataWarning,
        )
    return series


def require_length(length: int, least: int, purpose: str, what: str = "data") -> None:
    """`purpose` completes the sentence "... needs at least"."""
    if length < least:
        raise DataError(
            f"{what} is too short: it has {length} observation{'s' * (length != 1)}, and "
            f"{purpose} needs at least {least}."
        )


def require_variation(values: Floats, what: str) -> None:
    """Refuse a series that has no variance, or one that floating point cannot hold."""
    require_length(len(values), 2, "a variance", what)
    low, high = values.min(), values.max()
    if low == high:
        raise DataError(f"{what} is constant: all {len(values)} values are {low:g}.")
    scale = max(-low, high)
    if not _SMALLEST_SCALE < scale < _LARGEST_SCALE:
        raise DataError(
            f"{what} has values of size {scale:g}, outside the limits of {_SMALLEST_SCALE:g} "
            f"and {_LARGEST_SCALE:g}. Rescale it."
        )


def _first_column(table: Table, what: str) -> Table:
    width = table.values.shape[1]
    if width <= 1:
        return table
    first = "" if table.columns is None else f", {table.columns[0]!r},"
    warn(
        f"{what} has {width} columns; as in R, only the first{first} is used. "
        "Pass the one column that you mean.",
        IgnoredArgumentWarning,
    )
    return Table(table.values[:, :1], table.index, None)


def _check_separator(index: "pd.Index[Any]", what: str) -> None:
    """Split at its decimal commas, a file leaves the whole part of each number in the label."""
    first = index[0][0] if isinstance(index, pd.MultiIndex) else index[0]
    if isinstance(first, str) and (found := re.search(r"([;\t])\s*-?\d+$", first)):
        separator = found[1].replace("\t", "\\t")
        warn(
            f"The first label of {what} is {first!r}, so its file was split at the decimal commas, "
            "and the values are only the digits after them. Use "
            f'pd.read_csv(..., sep="{separator}", decimal=",", index_col=0).',
            DataWarning,
        )


def _looks_like_prices(values: Floats) -> bool:
    positive = values[values > 0]
    if len(positive) < max(2, _LEAST_POSITIVE_SHARE * len(values)):
        return False
    # A few wild values, such as -999 for a gap, would hide the likeness of neighbours.
    tamed = np.clip(positive, *np.quantile(positive, [0.01, 0.99]))
    return _autocorrelation(tamed) > _PRICE_AUTOCORRELATION


def _autocorrelation(values: Floats) -> float:
    """At the first lag."""
    centred = values - values.mean()
    return float(np.dot(centred[1:], centred[:-1]) / (centred @ centred or np.inf))
