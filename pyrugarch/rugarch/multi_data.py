"""The columns of data for many series, and the arguments that go with each."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import is_absent
from pyrugarch._support.inputs import read_table
from pyrugarch._support.inputs.labels import in_order_of, with_columns
from pyrugarch.errors import ArgumentError, DataError, PyrugarchError


class Columns(NamedTuple):
    """An array for each series, or a Series if the data had an index."""

    series: list[Any]
    names: list[str] | None


def read_columns(
    data: Any, count: int, what: str = "data", order: Sequence[str] | None = None
) -> Columns:
    """If both they and the models have names, the columns are put in the models' `order`."""
    if data is None:
        raise ArgumentError(f"{what} must be given, with a column for each of the {count} models.")
    table = with_columns(read_table(data, what), order, what, "the series")
    if (width := table.values.shape[1]) != count:
        raise DataError(f"{what} has {width} columns, and there are {count} models.")
    names = None if table.columns is None else [str(label) for label in table.columns]
    if table.index is None:
        return Columns(list(table.values.T), names)
    return Columns([pd.Series(column, table.index) for column in table.values.T], names)


def own_columns(
    count: int, order: Sequence[str] | None = None, **measures: object
) -> list[dict[str, Any]]:
    """For each series, its column of those of `measures` that are given."""
    given = {
        name: read_columns(table, count, name, order).series
        for name, table in measures.items()
        if not is_absent(table)
    }
    return [{name: columns[i] for name, columns in given.items()} for i in range(count)]


def for_each(value: object, count: int, what: str, order: Sequence[str] | None = None) -> list[Any]:
    """One value for each series; as in R, too few start over."""
    value = in_order_of(order, value, what, "the series")
    values = np.asarray(value, dtype=object).ravel().tolist()
    if not 0 < len(values) <= count:
        raise ArgumentError(f"{what} has {len(values)} values; give one, or {count}.")
    return (values * count)[:count]


def title_of(names: Sequence[str] | None, position: int) -> str:
    return f"column {position}" if names is None else f"column {names[position]!r}"


def description(kind: str, names: Sequence[str] | None) -> Mapping[str, Any]:
    """R's `desc` slot."""
    return {"type": kind, "asset.names": None if names is None else list(names)}


class SeriesCall(NamedTuple):
    title: str
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]


def call_for_series(function: Callable[..., Any], call: SeriesCall) -> Any:
    """An error names the series."""
    try:
        return function(*call.arguments, **call.keywords)
    except PyrugarchError as error:
        raise type(error)(f"For {call.title}: {error}") from None
