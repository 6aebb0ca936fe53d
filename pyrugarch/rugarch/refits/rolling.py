"""The refits of a roll, and their one-step forecasts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch.arrays import Floats
from pyrugarch.engine.mean import mean_level
from pyrugarch.errors import ArgumentError, DataError
from pyrugarch.inputs import Observations
from pyrugarch.parallel import Cluster, run_in_turn, run_tasks
from pyrugarch.rlang.lists import RList
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.covariance import coefficient_table
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.fit import Attempt
from pyrugarch.rugarch.fit_slots import Findings, estimates_in
from pyrugarch.rugarch.forecast import filter_onwards, forecast_of
from pyrugarch.rugarch.negative_variance import warn_of_negative_variance
from pyrugarch.rugarch.refits.method import Method, forecast_draws, measure_of, with_regressors
from pyrugarch.rugarch.refits.windows import Window
from pyrugarch.rugarch.specification import Specification

_COLUMNS = ["Mu", "Sigma", "Skew", "Shape", "Shape(GIG)", "Realized"]
_REALIZED_COLUMNS = ["RVol", "RVolForecast"]

_Failure = str | ArgumentError


class Plan(NamedTuple):
    """All of `whole` is in its sample."""

    whole: Dataset
    method: Method
    keeps_coefficients: bool


class Refit(NamedTuple):
    """`density` has a row for each forecast. `table` makes R's `robust.matcoef`.

    `negative_at` has the estimates, if they give some forecast a negative variance.
    """

    density: Floats
    table: Callable[[], pd.DataFrame] | None
    likelihood: float
    partial_likelihood: float | None
    negative_at: Calibration | None = None


def density_columns(s: Specification) -> list[str]:
    return _COLUMNS + (_REALIZED_COLUMNS if measure_of(s) == "realizedVol" else [])


def refit_windows(plan: Plan, windows: Sequence[Window], cluster: Cluster) -> list[Refit | str]:
    """A window that fails has the reason in its place."""
    index = plan.whole.index
    if _filter_forecasts(plan.whole.specification):
        # Dates play no part, and are slow to slice.
        undated = Observations(plan.whole.returns, pd.RangeIndex(plan.whole.length))
        plan = plan._replace(whole=replace(plan.whole, observations=undated))
    if forecast_draws(plan.whole.specification):
        attempts = run_tasks(_attempt_window, plan, windows, cluster, "refits")
        outcomes = run_in_turn(_conclude, plan, zip(windows, attempts, strict=True), "refits")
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


def _refit(plan: Plan, window: Window) -> Refit | _Failure:
    part = _part(plan.whole, window)
    return _concluded(plan, window, part, _attempt(plan, part))


def _attempt_window(plan: Plan, window: Window) -> Attempt | _Failure:
    return _attempt(plan, _part(plan.whole, window))


def _conclude(plan: Plan, pair: tuple[Window, Attempt | _Failure]) -> Refit | _Failure:
    window, outcome = pair
    return _concluded(plan, window, _part(plan.whole, window), outcome)


def _attempt(plan: Plan, part: Dataset) -> Attempt | _Failure:
    try:
        return plan.method.attempt(part, with_errors=plan.keeps_coefficients)
    except ArgumentError as error:
        return error.with_traceback(None)


def _part(whole: Dataset, window: Window) -> Dataset:
    data, (start, split, stop) = whole.observations, window
    return Dataset(
        with_regressors(whole.specification, slice(start, stop)),
        Observations(data.values[start:stop], data.index[start:stop]),
        split - start,
        whole.mean_regressors[start:split],
        whole.variance_regressors[start:split],
        whole.measure[start:stop],
    )


def _concluded(
    plan: Plan, window: Window, part: Dataset, outcome: Attempt | _Failure
) -> Refit | _Failure:
    if not isinstance(outcome, Attempt):
        return outcome
    if outcome.findings is None:
        return str(plan.method.failure_of(outcome))
    s, findings = plan.whole.specification, outcome.findings
    truncation = plan.method.control.truncation
    calibration = Calibration(part.specification, findings.parameters, truncation, part.length)
    try:
        density = _density(plan.whole, window, part, calibration)
    except DataError as error:
        return str(error)
    terms, measured = findings.filtered.terms, findings.filtered.series.get("measure_density")
    return Refit(
        density,
        _table(s, findings) if plan.keeps_coefficients else None,
        findings.filtered.log_likelihood,
        None if measured is None else float((terms - measured).sum()),
        calibration if np.isnan(density[:, 1]).any() and not s.model.is_logarithmic else None,
    )


def _table(s: Specification, findings: Findings) -> Callable[[], pd.DataFrame]:
    errors = findings.inference.spread.errors(robust=True).tolist() if findings.inference else []
    named = dict(zip(findings.varied, errors, strict=True))
    return partial(coefficient_table, estimates_in(s, findings.parameters), named)


def _density(whole: Dataset, window: Window, part: Dataset, calibration: Calibration) -> Floats:
    s, parameters = part.specification, calibration.parameters
    seen = slice(window.start, window.stop)
    regressors = whole.mean_regressors[seen], whole.variance_regressors[seen]
    forecaster = _filtered_steps if _filter_forecasts(s) else _forecast_steps
    mean, sigma, *measures = forecaster(calibration, part, regressors)
    realized = part.observations.values[part.length :]
    columns: list[Floats | float] = [mean, sigma, *parameters.form, realized, *measures]
    density = np.empty((part.held_out, len(columns)))
    for place, column in enumerate(columns):
        density[:, place] = column
    return density


def _filter_forecasts(s: Specification) -> bool:
    """Whether rugarch's forecast of the next step is the filter's, which costs far less."""
    # fGARCH's filter rounds off the corner of |z|, and its forecast does not.
    return not (s.arfima or s.model.has_long_memory or s.model.submodel or measure_of(s))


def _filtered_steps(
    calibration: Calibration, part: Dataset, regressors: tuple[Floats, Floats]
) -> list[Floats]:
    later = slice(part.length, None)
    series = filter_onwards(calibration, part, regressors, part.held_out).series
    sigma = series["sigma"][later]
    if any(calibration.specification.arma_order):
        return [part.observations.values[later] - series["eps"][later], sigma]
    process, parameters = calibration.process, calibration.parameters
    return [mean_level(process, parameters, sigma, regressors[0][later]), sigma]


def _forecast_steps(
    calibration: Calibration, part: Dataset, regressors: tuple[Floats, Floats]
) -> list[Floats]:
    model, own = RList(modeldata=RList()), {"returnDistribution": False}
    slot = forecast_of(calibration, part, model, regressors, (part.held_out, 1), own)["forecast"]
    steps = [slot[name].to_numpy()[0] for name in ("seriesFor", "sigmaFor")]
    if "realizedFor" in slot:
        steps += [part.measure[part.length :], slot["realizedFor"].to_numpy()[0]]
    return steps
