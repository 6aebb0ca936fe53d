"""`multifilter` and `multiforecast`: many models whose parameters are known."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster, run_serially, run_tasks
from pyrugarch._rlang.arguments import is_absent, named_values, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.advice.misplaced_horizon import data_unless_horizon
from pyrugarch._support.choices import OneOf, RecInit
from pyrugarch._univariate.estimation.method import kernels_of
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.filter import ugarchfilter
from pyrugarch.rugarch.forecast import NO_FORECASTS, ugarchforecast
from pyrugarch.rugarch.multi_data import (
    SeriesCall,
    call_for_series,
    description,
    for_each,
    own_columns,
    read_columns,
    title_of,
)
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.multi import (
    uGARCHmultifilter,
    uGARCHmultifit,
    uGARCHmultiforecast,
    uGARCHmultispec,
)
from pyrugarch.rugarch.results.spec import spec_of, uGARCHspec


@r_function
def multifilter(
    multifitORspec: uGARCHmultifit | uGARCHmultispec,
    data: ArrayLike | None = None,
    out_sample: int | Sequence[int] = 0,
    n_old: int | None = None,
    rec_init: OneOf[RecInit] = "all",
    cluster: Cluster = None,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: ArrayLike | None = None,
) -> uGARCHmultifilter:
    """Run a model with known parameters over each column of a table.

    Parameters
    ----------
    {many: multifitORspec, data, out_sample}
    {rugarch: n_old}
    rec_init : "all", int, float or sequence
        How the first variance is found, as in `ugarchfilter`: one value for all series, or one
        for each.
    {common: cluster}
    {many: realizedVol, DailyVar}

    Returns
    -------
    uGARCHmultifilter
        The filters, which the slot `filter` lists. `sigma`, `fitted` and `residuals` give
        tables with a column for each series.

    Examples
    --------
    {examples: multispec}
    >>> fits = multifit(specs, returns.iloc[:1500])
    >>> sigma(multifilter(fits, returns, n_old=1500)).shape
    (1859, 2)
    """
    members, kind = _members(multifitORspec, "multifilter")
    count = len(members)
    columns = read_columns(data, count, order=multifitORspec._names)
    measures = own_columns(count, columns.names, realizedVol=realizedVol, DailyVar=DailyVar)
    held_out, starts = (
        for_each(out_sample, count, "out_sample", columns.names),
        for_each(rec_init, count, "rec_init", columns.names),
    )
    calls = [
        SeriesCall(
            title_of(columns.names, i), (each, series, held_out[i], n_old, starts[i]), measures[i]
        )
        for i, (each, series) in enumerate(zip(members, columns.series, strict=True))
    ]
    calls = [_with_fixed_spec(call) for call in calls]
    titles = [call.title for call in calls]
    filters = run_tasks(
        call_for_series, ugarchfilter, calls, cluster, "multifilter", kind=_kernels, names=titles
    )
    slots = {"filter": filters, "desc": RList(description(kind, columns.names))}
    return _specification(members[0]).model.result_class(uGARCHmultifilter)(slots)


def _with_fixed_spec(call: SeriesCall) -> SeriesCall:
    holder, *others = call.arguments
    if isinstance(holder, uGARCHfit):
        holder = call_for_series(fixed_spec_of, SeriesCall(call.title, (holder,), {}))
    return call._replace(arguments=(holder, *others))


def fixed_spec_of(fit: uGARCHfit) -> uGARCHspec:
    """R's `setfixed(getspec(fit), coef(fit))`."""
    fixed_model = fit._fixed_model
    s, values = fit.getspec()._specification, fixed_model.parameters.values
    return spec_of(replace(s, fixed={n: float(values[s.layout.row_of[n]]) for n in s.settable}))


@r_function
def multiforecast(
    multifitORspec: uGARCHmultifit | uGARCHmultispec,
    data: ArrayLike | None = None,
    n_ahead: int = 1,
    n_roll: int = 0,
    out_sample: int | Sequence[int] | None = 0,
    external_forecasts: Mapping[str, ArrayLike | None] | None = NO_FORECASTS,
    cluster: Cluster = None,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: ArrayLike | None = None,
    n_sim: int | None = None,
    returnDistribution: bool | None = None,
) -> uGARCHmultiforecast:
    """Forecast each of several series from its own model.

    Parameters
    ----------
    {many: multifitORspec}
    data : DataFrame or array_like, optional
        With a multispec: the returns, with a column for each series. A multifit uses its own.
    {common: n_ahead, n_roll}
    out_sample : int or sequence of int
        With a multispec: how many of the last observations to keep back, for all series or for
        each.
    {rugarch: external_forecasts}
    {common: cluster}
    {many: realizedVol, DailyVar}
    {rugarch: n_sim, returnDistribution}

    Returns
    -------
    uGARCHmultiforecast
        The forecasts, which the slot `forecast` lists. `sigma` and `fitted` give arrays by
        period ahead, origin and series.

    Examples
    --------
    {examples: multispec}
    >>> sigma(multiforecast(multifit(specs, returns), n_ahead=5)).shape
    (5, 1, 2)
    """
    members, kind = _members(multifitORspec, "multiforecast")
    data = data_unless_horizon(data)
    count = len(members)
    if isinstance(multifitORspec, uGARCHmultifit):
        names = multifitORspec._names
        series = (
            [None] * count if is_absent(data) else read_columns(data, count, order=names).series
        )
    else:
        series, names = read_columns(data, count, order=multifitORspec._names)
    measures = own_columns(count, names, realizedVol=realizedVol, DailyVar=DailyVar)
    held_out = for_each(0 if out_sample is None else out_sample, count, "out_sample", names)
    future = RList(named_values(external_forecasts, "external_forecasts"))
    drawing = {"n_sim": n_sim, "returnDistribution": returnDistribution}
    calls = [
        SeriesCall(
            title_of(names, i),
            (member, series[i], n_ahead, n_roll, held_out[i], future),
            measures[i] | drawing,
        )
        for i, member in enumerate(members)
    ]
    titles = [call.title for call in calls]
    if any(_specification(member).model.forecasts_by_simulation for member in members):
        forecasts = run_serially(
            call_for_series, ugarchforecast, calls, "multiforecast", names=titles
        )
    else:
        forecasts = run_tasks(
            call_for_series,
            ugarchforecast,
            calls,
            cluster,
            "multiforecast",
            kind=_kernels,
            names=titles,
        )
    slots = {"forecast": forecasts, "desc": RList(description(kind, names))}
    return _specification(members[0]).model.result_class(uGARCHmultiforecast)(slots)


def _members(holder: object, caller: str) -> tuple[list[Any], str]:
    """The fits or specs, and the type of the result; R calls all that come from fits "equal"."""
    if isinstance(holder, uGARCHmultifit):
        return holder["fit"], "equal"
    if isinstance(holder, uGARCHmultispec):
        return holder["spec"], holder["type"]
    raise ArgumentError(
        f"{caller}() takes a multifit or a multispec first, and got {type(holder).__name__}."
    )


def _specification(member: uGARCHfit | uGARCHspec) -> Specification:
    return member._dataset.specification if isinstance(member, uGARCHfit) else member._specification


def _kernels(call: SeriesCall) -> tuple[Any, ...]:
    return kernels_of(_specification(call.arguments[0]))
