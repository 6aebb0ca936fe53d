"""The paths of the bootstrap of Pascual, Romo and Ruiz (2006)."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.engine.likelihood import Likelihood
from pyrugarch.engine.process import Opening
from pyrugarch.parallel import Cluster, run_tasks
from pyrugarch.rlang.lists import RList
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.filter import series_slots
from pyrugarch.rugarch.fit import uGARCHfit
from pyrugarch.rugarch.fit_slots import estimates_in
from pyrugarch.rugarch.in_sample import InSample
from pyrugarch.rugarch.outlook import History
from pyrugarch.rugarch.paths import Request, simulate
from pyrugarch.rugarch.refits.imitation import account_for_failures, imitate
from pyrugarch.rugarch.refits.method import Method
from pyrugarch.rugarch.specification import Specification


class Future(NamedTuple):
    """The shocks, a column for each path, with their seeds and the regressors as given."""

    shocks: Floats
    seeds: list[int]
    mexsimdata: Any
    vexsimdata: Any


class Futures(NamedTuple):
    """The paths of one set of parameters, in rows."""

    estimates: list[float]
    series: Floats
    sigma: Floats


def paths_after(sample: InSample, future: Future) -> Futures:
    """From the end of a fit, or of a spec's filter."""
    history = sample._history if isinstance(sample, uGARCHfit) else None
    request = _request(sample._dataset, sample._results, future)
    return _futures(sample._calibration, history, history is not None, request)


def _request(dataset: Dataset, results: RList, future: Future) -> Request:
    lags, (steps, paths) = dataset.specification.lags, future.shocks.shape
    last = slice(dataset.length - lags, dataset.length)
    is_component = dataset.specification.model.name == "csGARCH"
    return Request(
        *(steps, 0, paths),
        *(results["sigma"][last], dataset.returns[last], results["residuals"][last]),
        *(future.seeds, {"name": "sample", "distfit": future.shocks}),
        *(future.mexsimdata, future.vexsimdata),
        {"preq": results["q"][last]} if is_component else {},
    )


def _futures(
    calibration: Calibration, history: History | None, from_sample: bool, request: Request
) -> Futures:
    series = simulate(calibration, history, from_sample, request).series
    estimates = estimates_in(calibration.specification, calibration.parameters)
    return Futures(list(estimates.values()), series["seriesSim"].T, series["sigmaSim"].T)


class _Refitting(NamedTuple):
    specification: Specification
    method: Method
    original: Dataset
    future: Future


def refitted_paths(
    s: Specification,
    method: Method,
    cluster: Cluster,
    sample: InSample,
    replicas: Future,
    future: Future,
) -> list[Futures]:
    """Fit `s` to each path of `replicas`, and go on from the end of `sample` with each fit."""
    start = {str(name): value for name, value in sample.coef().items() if name in s.settable}
    shared = _Refitting(replace(s, start=start), method, sample._dataset, future)
    series = np.ascontiguousarray(paths_after(sample, replicas).series)
    outcomes = run_tasks(_refitted, shared, list(series), cluster, "bootstrap refits")
    account_for_failures(list(outcomes))
    return [each for each in outcomes if isinstance(each, Futures)]


def _refitted(shared: _Refitting, series: Floats) -> Futures | str:
    refit = imitate(shared.specification, shared.method, series, with_errors=False)
    if isinstance(refit, str):
        return refit
    calibration, original = refit.calibration, shared.original
    opening = Opening(original.length, 0.0, original.length)
    process, parameters = calibration.process, calibration.parameters
    filtered = Likelihood(process, original.sample(), opening, parameters).filtered()
    if not np.isfinite(filtered.log_likelihood):
        return "Its estimates give the data no finite variance."
    request = _request(original, RList(series_slots(filtered, calibration)), shared.future)
    results = RList(series_slots(refit.findings.filtered, calibration))
    return _futures(calibration, History(refit.dataset, results, RList()), False, request)
