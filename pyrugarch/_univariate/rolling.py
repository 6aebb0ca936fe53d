"""The refits of a roll, and their one-step forecasts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._engine.mean import mean_level
from pyrugarch._parallel import Cluster, run_serially, run_tasks
from pyrugarch._support.inputs import Observations
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.covariance import coefficient_table
from pyrugarch._univariate.estimation.method import FitMethod, with_regressors
from pyrugarch._univariate.estimation.post_estimation import PostEstimation, estimates_in
from pyrugarch._univariate.estimation.raw_fit import RawFit
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecasting import filter_onwards, forecast_tables
from pyrugarch._univariate.negative_variance import warn_of_negative_variance
from pyrugarch._univariate.specification import Specification
from pyrugarch._univariate.windows import Window
from pyrugarch.errors import ArgumentError, DataError

_COLUMNS = ["Mu", "Sigma", "Skew", "Shape", "Shape(GIG)", "Realized"]
_REALIZED_COLUMNS = ["RVol", "RVolForecast"]

_Failure = str | ArgumentError


class RollPlan(NamedTuple):
    """All of `whole` is in its sample."""

    whole: Dataset
    method: FitMethod
    keeps_coefficients: bool


class Refit(NamedTuple):
    """`density` has a row for each forecast. `table` makes R's `robust.matcoef`.

    `negative_at` has the estimates, if they give some forecast a negative variance.
    """

    density: Floats
    table: Callable[[], pd.DataFrame] | None
    likelihood: float
    partial_likelihood: float | None
    negative_at: FixedModel | None = None


def density_columns(s: Specification) -> list[str]:
    return _COLUMNS + (_REALIZED_COLUMNS if s.model.has_realized_measure else [])


def refit_windows(plan: RollPlan, windows: Sequence[Window], cluster: Cluster) -> list[Refit | str]:
    """A window that fails has the reason in its place."""
    index = plan.whole.index
    if _filter_forecasts(plan.whole.specification):
        # Dates play no part, and are slow to slice.
        undated = Observations(plan.whole.returns, pd.RangeIndex(plan.whole.length))
        plan = plan._replace(whole=replace(plan.whole, observations=undated))
    if plan.whole.specification.model.forecasts_by_simulation:
        raw_fits = run_tasks(_estimate_window, plan, windows, cluster, "refits")
        outcomes = run_serially(
            _forecast_window, plan, zip(windows, raw_fits, strict=True), "refits"
        )
    else:
        outcomes = run_tasks(_refit, plan, windows, cluster, "refits")
    # An argument that suits no window is a mistake. Bounds, say, may suit only some.
    if isinstance(first := outcomes[0], ArgumentError) and len(set(map(type, outcomes))) == 1:
        raise first
    _warn_of_negative_variance(index, windows, outcomes)
    return [each if isinstance(each, Refit) else str(each) for each in outcomes]


def _warn_of_negative_variance(
    index: "pd.Index[Any]", windows: Sequence[Window], outcomes: Sequence[Refit | _Failure]
) -> None:
    """With the cause and the remedy of the first refit that has one."""
    pairs = zip(windows, outcomes, strict=True)
    lost = [
        (window.split + np.flatnonzero(np.isnan(each.density[:, 1])), each.negative_at)
        for window, each in pairs
        if isinstance(each, Refit) and each.negative_at
    ]
    if lost:
        times, effect = (
            np.concatenate([times for times, _ in lost]),
            "Sigma and the VaR are NaN there.",
        )
        warn_of_negative_variance(lost[0][1], index, times, effect)


def _refit(plan: RollPlan, window: Window) -> Refit | _Failure:
    part = _window_data(plan.whole, window)
    return _refit_from(plan, window, part, _estimate(plan, part))


def _estimate_window(plan: RollPlan, window: Window) -> RawFit | _Failure:
    return _estimate(plan, _window_data(plan.whole, window))


def _forecast_window(plan: RollPlan, pair: tuple[Window, RawFit | _Failure]) -> Refit | _Failure:
    window, outcome = pair
    return _refit_from(plan, window, _window_data(plan.whole, window), outcome)


def _estimate(plan: RollPlan, part: Dataset) -> RawFit | _Failure:
    try:
        return plan.method.raw_fit(part, with_errors=plan.keeps_coefficients)
    except ArgumentError as error:
        return error.with_traceback(None)


def _window_data(whole: Dataset, window: Window) -> Dataset:
    data, (start, split, stop) = whole.observations, window
    return Dataset(
        with_regressors(whole.specification, slice(start, stop)),
        Observations(data.values[start:stop], data.index[start:stop]),
        split - start,
        whole.mean_regressors[start:split],
        whole.variance_regressors[start:split],
        whole.measure[start:stop],
    )


def _refit_from(
    plan: RollPlan, window: Window, part: Dataset, outcome: RawFit | _Failure
) -> Refit | _Failure:
    if not isinstance(outcome, RawFit):
        return outcome
    if outcome.post_estimation is None:
        return str(plan.method.failure_of(outcome))
    s, post_estimation = plan.whole.specification, outcome.post_estimation
    truncation = plan.method.control.truncation
    fixed_model = FixedModel(
        part.specification, post_estimation.parameters, truncation, part.length
    )
    try:
        density = _density(plan.whole, window, part, fixed_model)
    except DataError as error:
        return str(error)
    terms, measured = (
        post_estimation.filtered.terms,
        post_estimation.filtered.series.get("measure_density"),
    )
    return Refit(
        density,
        _table(s, post_estimation) if plan.keeps_coefficients else None,
        post_estimation.filtered.log_likelihood,
        None if measured is None else float((terms - measured).sum()),
        fixed_model if np.isnan(density[:, 1]).any() and not s.model.is_logarithmic else None,
    )


def _table(s: Specification, post_estimation: PostEstimation) -> Callable[[], pd.DataFrame]:
    errors = (
        post_estimation.inference.covariances.errors(robust=True).tolist()
        if post_estimation.inference
        else []
    )
    named = dict(zip(post_estimation.varied, errors, strict=True))
    return partial(coefficient_table, estimates_in(s, post_estimation.parameters), named)


def _density(whole: Dataset, window: Window, part: Dataset, fixed_model: FixedModel) -> Floats:
    s, parameters = part.specification, fixed_model.parameters
    seen = slice(window.start, window.stop)
    regressors = whole.mean_regressors[seen], whole.variance_regressors[seen]
    forecaster = _filtered_steps if _filter_forecasts(s) else _forecast_steps
    mean, sigma, *measures = forecaster(fixed_model, part, regressors)
    realized = part.observations.values[part.length :]
    columns: list[Floats | float] = [mean, sigma, *parameters.shape_parameters, realized, *measures]
    density = np.empty((part.held_out, len(columns)))
    for place, column in enumerate(columns):
        density[:, place] = column
    return density


def _filter_forecasts(s: Specification) -> bool:
    return s.model.filter_gives_forecast and not s.arfima


def _filtered_steps(
    fixed_model: FixedModel, part: Dataset, regressors: tuple[Floats, Floats]
) -> list[Floats]:
    later = slice(part.length, None)
    series = filter_onwards(fixed_model, part, regressors, part.held_out).series
    sigma = series["sigma"][later]
    if any(fixed_model.specification.arma_order):
        return [part.observations.values[later] - series["eps"][later], sigma]
    process, parameters = fixed_model.process, fixed_model.parameters
    return [mean_level(process, parameters, sigma, regressors[0][later]), sigma]


def _forecast_steps(
    fixed_model: FixedModel, part: Dataset, regressors: tuple[Floats, Floats]
) -> list[Floats]:
    own = {"returnDistribution": False}
    _, _, slot = forecast_tables(fixed_model, part, regressors, (part.held_out, 1), own)
    steps = [slot[name].to_numpy()[0] for name in ("seriesFor", "sigmaFor")]
    if "realizedFor" in slot:
        steps += [part.measure[part.length :], slot["realizedFor"].to_numpy()[0]]
    return steps
