"""The series that a formula picks from the `data` of `garchFit`."""

from collections.abc import Mapping
from functools import partial
from typing import Any, cast

import numpy as np
import pandas as pd

from pyrugarch import datasets
from pyrugarch._rlang.arguments import choose
from pyrugarch._support.choices import DataName
from pyrugarch._support.inputs import Observations, read_returns, read_table
from pyrugarch._support.inputs.conversion import as_frame
from pyrugarch._support.inputs.frames import indexed_by_dates
from pyrugarch._support.inputs.tables import unchecked_table
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn
from pyrugarch.fgarch.formulas import Formula


def read_response(formula: Formula, data: Any) -> tuple[Observations, pd.DataFrame | None]:
    """The series, and our own copy of its table if `data` has several columns."""
    if data is None:
        raise ArgumentError('garchFit needs data, as in garchFit("~ garch(1, 1)", data=returns).')
    data = _labelled(data)
    has_columns = isinstance(data, pd.DataFrame) and data.shape[1] > 1
    if not has_columns or (formula.response is None and indexed_by_dates(data).shape[1] == 1):
        if formula.response is not None and formula.response.operands:
            warn(
                f"With one column of data, R drops the left-hand side {formula.response}, and so "
                "do we. Apply it to the data yourself.",
                IgnoredArgumentWarning,
            )
        return read_returns(data), None
    table = data.rename(columns=str).copy()
    return _left_hand_side(formula, indexed_by_dates(table)), table


def _labelled(data: Any) -> Any:
    """Anything with several columns as a DataFrame, named as R's `as.data.frame` names them."""
    if isinstance(data, pd.Series | pd.DataFrame):
        return data
    if isinstance(data, str):
        return datasets.data(cast(DataName, data))
    if isinstance(data, Mapping):
        return _frame_of(data)
    if (frame := as_frame(data)) is not None:
        return frame
    values = unchecked_table(data, "data").values
    if values.shape[1] < 2:
        return values
    return pd.DataFrame(values, columns=[f"V{j + 1}" for j in range(values.shape[1])])


def _frame_of(columns: Mapping[Any, Any]) -> pd.DataFrame:
    try:
        return pd.DataFrame(dict(columns))
    except ValueError:
        raise DataError("The columns of data must be sequences of one length.") from None


def _left_hand_side(formula: Formula, table: pd.DataFrame) -> Observations:
    if not table.columns.is_unique:
        repeated = table.columns[table.columns.duplicated()][0]
        raise DataError(f"The column names of data must be unique, but {repeated!r} repeats.")
    if formula.response is None:
        raise ArgumentError(
            f"data has {table.shape[1]} columns, so the formula must name one on its left, as in "
            f'"{table.columns[0]} {formula.text}". The columns are {", ".join(table.columns)}.'
        )
    with np.errstate(all="ignore"):
        values = formula.response.value(partial(_column, table))
    return read_returns(pd.Series(values, index=table.index), str(formula.response))


def _column(table: pd.DataFrame, name: str) -> Floats:
    column = table[choose(name, list(table.columns), "column")]
    return read_table(column, f"Column {name!r}").values.ravel()
