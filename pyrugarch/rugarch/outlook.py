"""Where a model looks ahead from: the origins of a forecast, or the start of a simulation."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from pyrugarch.arrays import Floats
from pyrugarch.engine.likelihood import Filtered
from pyrugarch.engine.projection import project_variance
from pyrugarch.rlang.lists import RList
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.dataset import Dataset


@dataclass(frozen=True)
class Outlook:
    """Forecasts of `steps` from `origins` times in a row, the first at the end of the sample.

    `filtered` reaches the last origin, and `variance_regressors` the last step from there.
    """

    calibration: Calibration
    dataset: Dataset
    filtered: Filtered
    variance_regressors: Floats
    origins: int
    steps: int
    own_arguments: Mapping[str, Any]

    def windows(self, series: Floats, before: int, after: int = 0) -> Floats:
        """A row for each origin, with so many times of `series` up to it and so many after it."""
        first = self.dataset.length - before
        views = sliding_window_view(series[first:], before + after, axis=0)[: self.origins]
        return np.moveaxis(views, -1, 1)

    def recent(self) -> dict[str, Floats]:
        """The lags of every filtered series."""
        lags = self.calibration.process.lags
        return {name: self.windows(values, lags) for name, values in self.filtered.series.items()}

    def project(self, given: Mapping[str, Floats]) -> dict[str, Floats]:
        """The future of each series; see `project_variance`."""
        regressors = self.windows(self.variance_regressors, 0, self.steps)
        process, parameters = self.calibration.process, self.calibration.parameters
        shape = self.origins, self.steps
        series = project_variance(process, parameters, given, regressors, shape, expected=True)
        return {name: values[:, -self.steps :] for name, values in series.items()}

    def table(self, values: Floats) -> pd.DataFrame:
        """R's layout: a row for each step and a column for each origin."""
        first = self.dataset.length - 1
        origins = self.dataset.observations.index[first : first + self.origins]
        return pd.DataFrame(values.T, step_labels(self.steps), origins)


@dataclass(frozen=True)
class History:
    """The fit that a simulation follows: its data, and its `fit` and `model` slots."""

    dataset: Dataset
    results: RList
    model: RList


@dataclass(frozen=True)
class Launch:
    """A simulation of `steps`, of which the first `burn_in` are dropped.

    It starts from the end of `history` if `from_sample`, and otherwise from the long run.
    """

    calibration: Calibration
    history: History | None
    from_sample: bool
    steps: int
    burn_in: int
    paths: int
    seeds: list[int]
    own_arguments: Mapping[str, Any]

    @property
    def lags(self) -> int:
        return self.calibration.process.lags

    def last(self, name: str, count: int | None = None) -> Floats:
        """The end of a series in the fit's slot."""
        assert self.history is not None
        series = self.history.results[name]
        return series[len(series) - (self.lags if count is None else count) :]

    def kept(self, series: Floats) -> Floats:
        """R's layout: a row for each step after the burn-in, and a column for each path."""
        return series[:, self.burn_in - self.steps :].T


def step_labels(count: int) -> list[str]:
    return [f"T+{step}" for step in range(1, count + 1)]
