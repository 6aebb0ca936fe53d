"""The regressors of the times after the sample."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.errors import DataError, IgnoredArgumentWarning, MissingRegressorWarning, warn
from pyrugarch.inputs import read_table
from pyrugarch.rlang.arguments import is_absent
from pyrugarch.rugarch.dataset import Dataset


def forecast_regressors(
    dataset: Dataset, given: Mapping[str, Any], count: int
) -> tuple[Floats, Floats]:
    """Those of the mean and of the variance, over the sample and `count` times more."""

    def extended(past: Floats, key: str) -> Floats:
        what, width = f"{key} of external_forecasts", past.shape[1]
        if not _is_usable(given[key], width, what):
            return np.pad(past, ((0, count), (0, 0)))
        future = _matrix(given[key], width, what)
        if len(future) < count:
            raise DataError(f"{what} has {len(future)} rows, and n_ahead + n_roll needs {count}.")
        return np.vstack([past, future[:count]])

    return extended(dataset.mean_regressors, "mregfor"), extended(
        dataset.variance_regressors, "vregfor"
    )


def simulated_regressors(given: Any, width: int, paths: int, steps: int, what: str) -> Floats:
    """By path, step and variable, from a list of a matrix for each path. One may serve all."""
    if not _is_usable(given, width, what):
        return np.zeros((1, steps, width))
    is_list = isinstance(given, list | tuple) and len(given) and np.ndim(given[0]) > 0
    tables = list(given) if is_list else [given]
    if len(tables) not in (1, paths):
        warn(
            f"{what} has {len(tables)} matrices and m_sim is {paths}; as in R, every path takes "
            "the first. Give one for each path.",
            IgnoredArgumentWarning,
        )
        tables = tables[:1]
    matrices = [_matrix(table, width, what) for table in tables]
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


def _matrix(given: Any, width: int, what: str) -> Floats:
    values = read_table([given] if np.isscalar(given) else given, what).values
    if values.shape[1] != width:
        raise DataError(
            f"{what} has {values.shape[1]} columns, and the model has {width} regressors."
        )
    return values
