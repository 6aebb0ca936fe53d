"""The paths of the bootstrap of Pascual, Romo and Ruiz (2006)."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.process import RecursionStart
from pyrugarch._parallel import Cluster, run_tasks
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.method import FitMethod
from pyrugarch._univariate.estimation.post_estimation import estimates_in
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.parametric_bootstrap import account_for_failures, refit_simulated
from pyrugarch._univariate.presample import FitHistory
from pyrugarch._univariate.series import series_slots
from pyrugarch._univariate.simulation import SimulationRequest, simulate
from pyrugarch._univariate.specification import Specification


class BootstrapShocks(NamedTuple):
    """The shocks, a column for each path, with their seeds and the regressors as given."""

    shocks: Floats
    seeds: list[int]
    mexsimdata: Any
    vexsimdata: Any


class BootstrapPaths(NamedTuple):
    """The paths of one set of parameters, in rows."""

    estimates: list[float]
    series: Floats
    sigma: Floats


class BootstrapSource(NamedTuple):
    """A fit, which has a `history`, or the filter of a spec. `results` is its slot."""

    dataset: Dataset
    fixed_model: FixedModel
    results: RList
    history: FitHistory | None
    estimates: dict[str, float]


def paths_after(sample: BootstrapSource, future: BootstrapShocks) -> BootstrapPaths:
    """From the end of a fit, or of a spec's filter."""
    request = _request(sample.dataset, sample.results, future)
    return _simulate_paths(sample.fixed_model, sample.history, sample.history is not None, request)


def _request(dataset: Dataset, results: RList, future: BootstrapShocks) -> SimulationRequest:
    lags, (steps, paths) = dataset.specification.lags, future.shocks.shape
    last = slice(dataset.length - lags, dataset.length)
    return SimulationRequest(
        *(steps, 0, paths),
        *(results["sigma"][last], dataset.returns[last], results["residuals"][last]),
        *(future.seeds, {"name": "sample", "distfit": future.shocks}),
        *(future.mexsimdata, future.vexsimdata),
        policy_of(dataset.specification).presample_arguments(results, last),
    )


def _simulate_paths(
    fixed_model: FixedModel,
    history: FitHistory | None,
    from_sample: bool,
    request: SimulationRequest,
) -> BootstrapPaths:
    series = simulate(fixed_model, history, from_sample, request).series
    estimates = estimates_in(fixed_model.specification, fixed_model.parameters)
    return BootstrapPaths(list(estimates.values()), series["seriesSim"].T, series["sigmaSim"].T)


class _BootstrapRefits(NamedTuple):
    specification: Specification
    method: FitMethod
    original: Dataset
    future: BootstrapShocks


def refitted_paths(
    s: Specification,
    method: FitMethod,
    cluster: Cluster,
    sample: BootstrapSource,
    replicas: BootstrapShocks,
    future: BootstrapShocks,
) -> list[BootstrapPaths]:
    """Fit `s` to each path of `replicas`, and go on from the end of `sample` with each fit."""
    start = {name: value for name, value in sample.estimates.items() if name in s.settable}
    shared = _BootstrapRefits(replace(s, start=start), method, sample.dataset, future)
    series = np.ascontiguousarray(paths_after(sample, replicas).series)
    outcomes = run_tasks(_refitted, shared, list(series), cluster, "bootstrap refits")
    account_for_failures(list(outcomes))
    return [each for each in outcomes if isinstance(each, BootstrapPaths)]


def _refitted(shared: _BootstrapRefits, series: Floats) -> BootstrapPaths | str:
    refit = refit_simulated(shared.specification, shared.method, series, with_errors=False)
    if isinstance(refit, str):
        return refit
    fixed_model, original = refit.fixed_model, shared.original
    recursion_start = RecursionStart(original.length, 0.0, original.length)
    process, parameters = fixed_model.process, fixed_model.parameters
    filtered = Likelihood(process, original.sample(), recursion_start, parameters).filtered()
    if not np.isfinite(filtered.log_likelihood):
        return "Its estimates give the data no finite variance."
    request = _request(original, RList(series_slots(filtered, fixed_model)), shared.future)
    results = RList(series_slots(refit.post_estimation.filtered, fixed_model))
    return _simulate_paths(fixed_model, FitHistory(refit.dataset, results, RList()), False, request)
