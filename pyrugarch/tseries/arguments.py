"""How the functions of tseries read a series, an order and coefficients, and record their call."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import replace
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import as_count
from pyrugarch._rlang.calls import Call, Verbatim, deparse
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs import read_series
from pyrugarch._support.inputs.order import check_date_order
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._support.inputs.tables import checked, unchecked_table
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result", bound=RObject)

DATA_NAME = "x"
"""Python does not know the name of the user's variable, so the argument's stands in for it."""

MOST_COEFFICIENTS = 200
"""The limit on each of the two orders of a model."""

_PERIODS_A_YEAR = {"M": 12, "ME": 12, "MS": 12, "Q": 4, "QE": 4, "QS": 4}


def univariate(data: object, what: str = DATA_NAME) -> object:
    """`data`, unless it has several columns, which tseries refuses."""
    width = 1 if getattr(data, "ndim", None) == 1 else unchecked_table(data, what).values.shape[1]
    if width > 1:
        raise DataError(f"{what} must be one series, and has {width} columns. Pass one of them.")
    return data


def varying_values(data: object) -> Floats:
    """The values of one series, which must be finite and not all the same."""
    values = read_series(univariate(data), DATA_NAME).values
    require_variation(values, DATA_NAME)
    return values


def values_with_gaps(data: object) -> Floats:
    """The same, but missing values stay, as NaN."""
    table = unchecked_table(univariate(data), DATA_NAME)
    check_date_order(table.index, DATA_NAME)
    gaps = pd.isna(table.values)
    if table.values.dtype.kind in "fO":
        table = replace(table, values=np.where(gaps, 0, table.values))
    numbers = checked(table, DATA_NAME).values
    require_variation(numbers[~gaps], DATA_NAME)
    return np.where(gaps, np.nan, numbers).ravel()


def read_order(order: object) -> tuple[int, int]:
    """The two numbers of `order`."""
    items = np.ravel(np.asarray(order, dtype=object)).tolist()
    if len(items) < 2:
        raise ArgumentError(
            f"order must be two whole numbers, such as (1, 1), not {quoted(order)}."
        )
    p, q = (as_count(item, "Each order", limit=MOST_COEFFICIENTS) for item in items[:2])
    if len(items) > 2:
        message = f"order has {len(items)} numbers; as in R, only ({p}, {q}) is used."
        warn(message, IgnoredArgumentWarning)
    return p, q


def require_one_each(values: Floats, names: list[str], what: str) -> None:
    """Refuse `values` that are not one for each of the coefficients `names`."""
    if len(values) != len(names):
        raise ArgumentError(
            f"{what} has {len(values)} values, and the model has {len(names)} coefficients: "
            f"{', '.join(names)}."
        )


def series_name(series: object) -> str:
    """The name that the result and its plots give the data."""
    if series is not None and not isinstance(series, str):
        raise ArgumentError(
            f"series is the name of the data, and must be text, not {quoted(series)}."
        )
    return DATA_NAME if series is None else series


def frequency_of(index: "pd.Index[Any]") -> float:
    """R's `frequency`: observations a year on months, quarters or evenly spaced times, else 1."""
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return float(_PERIODS_A_YEAR.get(str(index.freqstr).partition("-")[0], 1))
    if index.dtype.kind != "f":
        return 1.0
    steps = np.diff(index.to_numpy())
    is_even = steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-5, atol=0)
    return round(1 / float(steps.mean()), 5) if is_even else 1.0


def recording_call(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Fill the `call` slot of the result with the arguments given, as R's `match.call` would."""
    parameters = inspect.signature(function).parameters.values()
    names = [p.name for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]

    @functools.wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        result = function(*args, **kwargs)
        given = dict(zip(names, args, strict=False)) | kwargs | {DATA_NAME: Verbatim(DATA_NAME)}
        in_order = {name: given[name] for name in names if name in given} | given
        text = deparse(Call(function.__name__, [(n, _shown(v)) for n, v in in_order.items()]))
        return type(result)(result._slots | {"call": text}, result._extras)

    return call


def _shown(value: Any) -> Any:
    """The result of `garch_control` is shown as the call that made it."""
    return cast(Any, value)._as_call() if isinstance(value, RObject) else value
