"""`multispec` and `multifit`: a model for each of many series."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster, run_serially, run_tasks
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import SolverName
from pyrugarch._univariate.data import Dataset, read_dataset
from pyrugarch._univariate.estimation import fit_warnings
from pyrugarch._univariate.estimation.controls import FitOptions
from pyrugarch._univariate.estimation.method import FitMethod, kernels_of, read_method
from pyrugarch._univariate.estimation.raw_fit import RawFit
from pyrugarch._univariate.estimation.solvers import read_solver
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, ConvergenceWarning, DataError, warn
from pyrugarch.rugarch.multi_data import (
    SeriesCall,
    call_for_series,
    description,
    for_each,
    own_columns,
    read_columns,
    title_of,
)
from pyrugarch.rugarch.results.fit import fit_by, uGARCHfit
from pyrugarch.rugarch.results.multi import uGARCHmultifit, uGARCHmultispec
from pyrugarch.rugarch.results.spec import uGARCHspec

_FIT_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    FitOptions(stationarity=1, fixed_se=0, scale=0, rec_init="all")
)


@r_function
def multispec(speclist: Iterable[uGARCHspec]) -> uGARCHmultispec:
    """Gather a spec for each of several series.

    Parameters
    ----------
    speclist : list or dict of specs
        The specs, all from `ugarchspec` or all from `arfimaspec`. R's `replicate(n, spec)` is
        `[spec] * n`. The keys of a dict name the columns of the data that the specs are for.

    Returns
    -------
    uGARCHmultispec
        The specs, for `multifit` and `dccspec`. Its `type` is "equal" if they all have the same
        parameters, and otherwise "unequal".

    Examples
    --------
    {examples: import}
    >>> multispec([ugarchspec(), ugarchspec(distribution_model="std")]).type
    'unequal'
    """
    given: Any = list(speclist.values()) if isinstance(speclist, Mapping) else speclist
    specs = list(given) if isinstance(given, Iterable) else []
    if not specs or not all(isinstance(spec, uGARCHspec) for spec in specs):
        found = ", ".join(sorted({type(each).__name__ for each in specs or [given]}))
        raise ArgumentError(f"multispec() takes a list of specs, such as [spec] * 3; got {found}.")
    if len({type(spec) for spec in specs}) > 1:
        raise ArgumentError("multispec() cannot mix GARCH and ARFIMA specs.")
    models = [spec._specification for spec in specs]
    names = {frozenset([*s.layout.included, *s.model.constants]) for s in models}
    slots = {"spec": specs, "type": "equal" if len(names) == 1 else "unequal"}
    extras = {"names": list(map(str, speclist))} if isinstance(speclist, Mapping) else None
    return models[0].model.result_class(uGARCHmultispec)(slots, extras)


@r_function
def multifit(
    multispec: uGARCHmultispec,
    data: ArrayLike,
    out_sample: int | Sequence[int] = 0,
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: FitOptions | Mapping[str, Any] | None = _FIT_DEFAULTS,
    cluster: Cluster = None,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: ArrayLike | None = None,
    keep_false_maximum: bool = False,
) -> uGARCHmultifit:
    """Estimate a separate model for each column of a table.

    As in R, a GARCH model that `solver` fails on is tried again with gosolnp.

    Parameters
    ----------
    multispec : uGARCHmultispec
        A spec for each series, from `multispec`.
    {many: data, out_sample}
    {rugarch: solver, solver_control, fit_control}
    {common: cluster}
    {many: realizedVol, DailyVar}
    {common: keep_false_maximum}

    Returns
    -------
    uGARCHmultifit
        The fits, which the slot `fit` lists. `coef`, `sigma`, `fitted` and `residuals` give
        tables with a column for each series.

    Examples
    --------
    {examples: multispec}
    >>> coef(multifit(specs, returns)).loc["beta1"].round(1).to_dict()
    {'DAX': 0.9, 'FTSE': 0.9}
    """
    if not isinstance(multispec, uGARCHmultispec):
        raise ArgumentError(
            f"multifit() takes a multispec() first, and got {type(multispec).__name__}."
        )
    models = [spec._specification for spec in multispec["spec"]]
    columns = read_columns(data, len(models), order=multispec._names)
    measures = own_columns(len(models), columns.names, realizedVol=realizedVol, DailyVar=DailyVar)
    held_out = for_each(out_sample, len(models), "out_sample", columns.names)
    calls = [
        SeriesCall(title_of(columns.names, i), (s, columns.series[i], held_out[i], measures[i]), {})
        for i, s in enumerate(models)
    ]
    controls = solver, solver_control, fit_control, keep_false_maximum
    distinct = {id(s): s for s in models}
    methods = {key: read_method(s, *controls) for key, s in distinct.items()}
    titles = [call.title for call in calls]
    datasets = run_serially(call_for_series, _read_series, calls, "series", names=titles)
    series = [
        _SeriesToFit(call.title, dataset, methods[id(s)])
        for call, dataset, s in zip(calls, datasets, models, strict=True)
    ]
    outcomes = run_tasks(
        _estimate, None, series, cluster, "multifit", kind=_SeriesToFit.kernels, names=titles
    )
    fits = run_serially(_fit_of, None, zip(series, outcomes, strict=True), "multifit", names=titles)
    slots = {"fit": fits, "desc": RList(description(multispec["type"], columns.names))}
    return models[0].model.result_class(uGARCHmultifit)(slots)


def _read_series(s: Specification, data: object, held_out: object, own: dict[str, Any]) -> Dataset:
    return read_dataset(s, s.model.read_data(data), held_out, s.model.accepted(**own))


class _SeriesToFit(NamedTuple):
    title: str
    dataset: Dataset
    method: FitMethod

    def kernels(self) -> tuple[Any, ...]:
        return kernels_of(self.dataset.specification)


def _estimate(_: None, series: _SeriesToFit) -> RawFit:
    title, dataset, method = series
    if not (dataset.specification.free or method.control.fixed_se):
        raise ArgumentError(f"Every parameter is fixed for {title}. Use multifilter.")
    outcome = method.raw_fit(dataset)
    # rugarch gives an ARFIMA model no second try.
    if method.failure_of(outcome) and not dataset.specification.model.has_constant_variance:
        outcome = replace(method, solver=read_solver("gosolnp", None)).raw_fit(dataset)
        if not method.failure_of(outcome):
            warn(
                f"{method.solver.name} failed to converge, so as in R the estimates are "
                "gosolnp's, which depend on the seed.",
                ConvergenceWarning,
            )
    if isinstance(outcome, str):
        raise DataError(f"For {title}: {outcome}")
    return outcome


def _fit_of(_: None, pair: tuple[_SeriesToFit, RawFit]) -> uGARCHfit:
    (title, dataset, method), outcome = pair
    if outcome.post_estimation is None:
        warn(f"The fit of {title} failed to converge. {fit_warnings.REMEDIES}", ConvergenceWarning)
    return fit_by(method, dataset, outcome)
