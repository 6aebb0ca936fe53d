"""Forecasts of the mean and the variance, from one origin or several."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from pyrugarch._engine.likelihood import Filtered, Likelihood
from pyrugarch._engine.mean import continue_arma, fractional_difference, mean_level
from pyrugarch._engine.process import RecursionStart
from pyrugarch._engine.projection import project_variance
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.negative_variance import without_negative_variance

if TYPE_CHECKING:
    pass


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


def filter_onwards(
    fixed_model: FixedModel, dataset: Dataset, regressors: tuple[Floats, Floats], count: int
) -> Filtered:
    """Over the sample, and up to `count` of the held-out observations."""
    mean_regressors, variance_regressors = regressors
    seen = dataset.length + min(dataset.held_out, count)
    longer = replace(
        dataset,
        length=seen,
        mean_regressors=mean_regressors[:seen],
        variance_regressors=variance_regressors[:seen],
    )
    # Whatever the fit's rec_init was, rugarch starts this recursion from the whole sample.
    recursion_start = RecursionStart(dataset.length, 0.0, dataset.length)
    process, parameters = fixed_model.process, fixed_model.parameters
    filtered = Likelihood(process, longer.sample(), recursion_start, parameters).filtered()
    return without_negative_variance(fixed_model, filtered)


def forecast_tables(
    fixed_model: FixedModel,
    dataset: Dataset,
    regressors: tuple[Floats, Floats],
    shape: tuple[int, int],
    own: dict[str, Any],
) -> tuple[ForecastContext, Floats, dict[str, Any]]:
    """The residuals up to the last origin, and the forecasts under R's names.

    `shape` has the numbers of origins and of steps, and `own` the model's own arguments.
    """
    (origins, steps), (mean_regressors, variance_regressors) = shape, regressors
    filtered = filter_onwards(fixed_model, dataset, regressors, steps + origins - 1)
    context = ForecastContext(
        fixed_model, dataset, filtered, variance_regressors, origins, steps, own
    )
    variance_model = fixed_model.specification.model
    with np.errstate(all="ignore"):
        sigma, more = variance_model.forecast(context)
        residuals = variance_model.reported_residuals(filtered)
        series = _expected_returns(context, residuals, mean_regressors, sigma)
    tables = {"sigmaFor": context.table(sigma), "seriesFor": context.table(series)}
    return context, residuals, tables | more


def _expected_returns(
    context: ForecastContext, eps: Floats, regressors: Floats, sigma: Floats
) -> Floats:
    process, parameters = context.fixed_model.process, context.fixed_model.parameters
    lags, steps, seen = process.lags, context.steps, len(eps)
    past_level = mean_level(
        process, parameters, context.filtered.series["sigma"], regressors[:seen]
    )
    deviations = context.dataset.observations.values[:seen] - past_level
    shocks = np.pad(context.windows(eps, lags), ((0, 0), (0, steps)))
    level = mean_level(process, parameters, sigma, context.windows(regressors, 0, steps))
    if not len(d := parameters["arfima"]):
        return (
            level + continue_arma(parameters, context.windows(deviations, lags), shocks)[:, lags:]
        )

    differenced = fractional_difference(deviations, d[0])
    futures = continue_arma(parameters, context.windows(differenced, lags), shocks)[:, lags:]
    ends = range(context.dataset.length, context.dataset.length + context.origins)
    wholes = (np.append(differenced[:end], row) for end, row in zip(ends, futures, strict=True))
    return level + np.array([fractional_difference(whole, -d[0])[-steps:] for whole in wholes])
