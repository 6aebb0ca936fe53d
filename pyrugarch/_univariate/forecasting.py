"""Forecasts of the mean and the variance, from one origin or several."""

from dataclasses import replace
from typing import Any

import numpy as np

from pyrugarch._engine.likelihood import Filtered, Likelihood
from pyrugarch._engine.mean import continue_arma, fractional_difference, mean_level
from pyrugarch._engine.process import RecursionStart
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecast_context import ForecastContext
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.negative_variance import without_negative_variance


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
    variance_model = policy_of(fixed_model.specification)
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
