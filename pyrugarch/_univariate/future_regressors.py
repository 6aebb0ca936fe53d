"""The regressors of the times after the sample."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import is_absent
from pyrugarch._support.inputs import Table, read_table
from pyrugarch._support.inputs.dates import Dates, read_dates
from pyrugarch._support.inputs.labels import names_in, warn_of_other_rows, with_columns
from pyrugarch._support.inputs.order import check_date_order
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch.errors import (
    DataError,
    DataWarning,
    IgnoredArgumentWarning,
    MissingRegressorWarning,
    warn,
)


def forecast_regressors(
    dataset: Dataset, given: Mapping[str, Any], count: int
) -> tuple[Floats, Floats]:
    """Those of the mean and of the variance, over the sample and `count` times more."""

    s, index = dataset.specification, dataset.observations.index

    def extended(past: Floats, table: Table | None, key: str) -> Floats:
        what, names = f"{key} of external_forecasts", regressor_names(table)
        if not _is_usable(given[key], len(names), what):
            return np.pad(past, ((0, count), (0, 0)))
        future = read_regressors(given[key], names, what)
        if (rows := len(future.values)) < count:
            raise DataError(f"{what} has {rows} rows, and n_ahead + n_roll needs {count}.")
        check_future_dates(future, count, index, dataset.length, what)
        return np.vstack([past, future.values[:count]])

    return (
        extended(dataset.mean_regressors, s.mean_regressors, "mregfor"),
        extended(dataset.variance_regressors, s.variance_regressors, "vregfor"),
    )


def regressor_names(table: Table | None) -> list[Any]:
    """Their numbers, if they have no names."""
    if table is None:
        return []
    return list(range(table.values.shape[1]) if table.columns is None else table.columns)


def check_future_dates(
    future: Table, count: int, index: "pd.Index[Any]", length: int, what: str
) -> None:
    """The first `count` rows of `future` must follow the first `length` labels of `index`."""
    if future.index is None or not (theirs := read_dates(future.index)):
        return
    check_date_order(future.index, what)
    if length < len(index):
        warn_of_other_rows(future.index[:count], index[length:], f"{what} and the held-out data")
    elif (ours := read_dates(index)) and not _begins_later(theirs, ours):
        warn(
            f"{what} begins at {label_text(future.index[0])}, and the sample ends at "
            f"{label_text(index[-1])}. As in R, its first row is taken for the first step. Give "
            "only the rows after the sample, or pass .to_numpy() if these are meant.",
            DataWarning,
        )


def _begins_later(future: Dates, past: Dates) -> bool:
    return future.wall[0] > past.wall[-1] or future.instants[0] > past.instants[-1]


def simulated_regressors(given: Any, names: list[Any], paths: int, steps: int, what: str) -> Floats:
    """By path, step and variable, from a list of a matrix for each path. One may serve all."""
    if not _is_usable(given, len(names), what):
        return np.zeros((1, steps, len(names)))
    is_list = isinstance(given, list | tuple) and len(given) and np.ndim(given[0]) > 0
    tables = list(given) if is_list else [given]
    if len(tables) not in (1, paths):
        warn(
            f"{what} has {len(tables)} matrices and m_sim is {paths}; as in R, every path takes "
            "the first. Give one for each path.",
            IgnoredArgumentWarning,
        )
        tables = tables[:1]
    matrices = [read_regressors(table, names, what).values for table in tables]
    if wrong := [len(matrix) for matrix in matrices if len(matrix) != steps]:
        raise DataError(f"A matrix of {what} has {wrong[0]} rows, and n_sim + n_start is {steps}.")
    return np.stack(matrices)


def _is_usable(given: object, width: int, what: str) -> bool:
    if width and is_absent(given):
        warn(
            f"The model has regressors and {what} is not given, so they are taken as zero from "
            "here on, as in R. Give their future values.",
            MissingRegressorWarning,
        )
    elif not width and not is_absent(given):
        warn(f"The model has no regressors for {what}, and ignores it.", IgnoredArgumentWarning)
    return bool(width) and not is_absent(given)


def read_regressors(given: Any, names: list[Any], what: str) -> Table:
    """A column for each of `names`: by name if `given` has names, and else by position."""
    if isinstance(given, pd.Series) and names_in(names) and set(given.index) == set(names):
        given = pd.DataFrame([given.to_dict()])
    table = read_table([given] if np.isscalar(given) else given, what)
    table = with_columns(table, names, what, "the model's regressors")
    if (width := table.values.shape[1]) != len(names):
        raise DataError(f"{what} has {width} columns, and the model has {len(names)} regressors.")
    return table
