"""What a model is given to forecast its variance from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.projection import project_variance
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel


@dataclass(frozen=True)
class ForecastContext:
    """Forecasts of `steps` from `origins` times in a row, the first at the end of the sample.

    `filtered` reaches the last origin, and `variance_regressors` the last step from there.
    """

    fixed_model: FixedModel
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
        lags = self.fixed_model.process.lags
        return {name: self.windows(values, lags) for name, values in self.filtered.series.items()}

    def project(self, given: Mapping[str, Floats]) -> dict[str, Floats]:
        """The future of each series; see `project_variance`."""
        regressors = self.windows(self.variance_regressors, 0, self.steps)
        process, parameters = self.fixed_model.process, self.fixed_model.parameters
        shape = self.origins, self.steps
        series = project_variance(process, parameters, given, regressors, shape, expected=True)
        return {name: values[:, -self.steps :] for name, values in series.items()}

    def table(self, values: Floats) -> pd.DataFrame:
        """R's layout: a row for each step and a column for each origin."""
        first = self.dataset.length - 1
        origins = self.dataset.observations.index[first : first + self.origins]
        return pd.DataFrame(values.T, step_labels(self.steps), origins)


def step_labels(count: int) -> list[str]:
    return [f"T+{step}" for step in range(1, count + 1)]
