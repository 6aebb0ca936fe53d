"""The first step: a univariate model for each series."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.multivariate.two_step import hessian_steps
from pyrugarch._engine.process import RecursionStart
from pyrugarch._parallel import Cluster, run_serially, run_tasks
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceWarning,
    IgnoredArgumentWarning,
    PyrugarchWarning,
    warn,
)
from pyrugarch.rugarch.filter import ugarchfilter
from pyrugarch.rugarch.fit import ugarchfit
from pyrugarch.rugarch.multi_data import SeriesCall, call_for_series
from pyrugarch.rugarch.results.filter import uGARCHfilter
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.in_sample import InSample
from pyrugarch.rugarch.results.multi import uGARCHmultispec
from pyrugarch.rugarch.results.spec import spec_of, uGARCHspec

Result = TypeVar("Result")

# R seeds its retries from the clock; fixed seeds make a call repeatable.
_RETRIES = 3
_IGNORED_WARNINGS = "Every parameter is fixed", r"\w+ failed to converge"


def read_margins(uspec: Any, *, keep_means: bool) -> list[uGARCHspec]:
    if getattr(uspec, "r_class", None) != uGARCHmultispec.r_class:
        raise ArgumentError(
            f"dccspec() takes a multispec first, and got {type(uspec).__name__}. For n series with "
            "one model, use multispec([spec] * n)."
        )
    given = [spec._specification for spec in uspec["spec"]]
    if len(given) < 2:
        raise ArgumentError("uspec has one spec, and a correlation needs two or more series.")
    for number, s in enumerate(given, 1):
        if s.model.is_intraday:
            raise ArgumentError(f"Spec {number} is {s.model.name}, which DCC does not take.")
    if any(s.scaled_regressors for s in given):
        warn(
            "As in R, dccspec drops the archex of its specs. To keep it, pass "
            "fit=multifit(uspec, data) to dccfit.",
            IgnoredArgumentWarning,
        )
    kept = (replace(s, scaled_regressors=0) for s in given)
    return [spec_of(s if keep_means else _without_mean(s)) for s in kept]


def _without_mean(s: Specification) -> Specification:
    flat = replace(
        s,
        arma_order=(0, 0),
        include_mean=False,
        in_mean_power=0,
        arfima=False,
        mean_regressors=None,
    )
    kept: dict[str, Any] = {
        field: {n: value for n, value in getattr(s, field).items() if n in flat.layout.included}
        for field in ("fixed", "start", "bounds")
    }
    return replace(flat, **kept)


def needs_realized_measure(spec: uGARCHspec) -> bool:
    return spec._specification.model.has_realized_measure


@dataclass(frozen=True)
class MarginData:
    """One series with its model. `realized` is realGARCH's measure."""

    spec: uGARCHspec
    returns: "pd.Series[float]"
    held_out: int
    realized: "pd.Series[float] | None"


def map_series(
    function: Callable[[Any, Any], Result],
    shared: Any,
    items: Sequence[Any],
    cluster: Cluster,
    *,
    draws: bool = False,
    names: Sequence[str] | None = None,
) -> list[Result]:
    """`run_tasks`, for items that have a `spec`. Those that are not columns may have `names`.

    Where realGARCH `draws`, it does so from the one stream and in the order of the series.
    """
    labels: Sequence[Any] = names or [
        item.returns.name for item in items if isinstance(item, MarginData)
    ]
    titles = [f"column {label!r}" for label in labels] or None
    if draws and any(needs_realized_measure(item.spec) for item in items):
        return run_serially(function, shared, items, "series", names=titles)
    return run_tasks(function, shared, items, cluster, "series", kind=_kernel_key, names=titles)


def _kernel_key(item: Any) -> tuple[str, str]:
    s = item.spec._specification
    return s.model.name, s.distribution


def fit_margin(options: dict[str, Any], column: MarginData) -> InSample:
    """`options` are `ugarchfit`'s, and `unwanted` patterns of warnings that do not apply."""
    arguments: dict[str, Any] = options | {"realizedVol": column.realized}
    attempt = partial(
        _call_for_margin, column, ugarchfit, column.spec, column.returns, column.held_out
    )
    with warnings.catch_warnings():
        for pattern in (*_IGNORED_WARNINGS, *arguments.pop("unwanted")):
            warnings.filterwarnings("ignore", pattern, PyrugarchWarning)
        first = fit = attempt(**arguments)
        for seed in range(1, _RETRIES + 1):
            if has_failed(fit):
                fit = attempt(
                    **arguments | {"solver": "gosolnp", "solver_control": {"rseed": seed}}
                )
    if fit is not first and not has_failed(fit):
        warn(
            f"{options['solver']} failed to converge for column {column.returns.name!r}, so as in "
            "R its estimates are gosolnp's.",
            ConvergenceWarning,
        )
    return fit


def _call_for_margin(
    column: MarginData, function: Callable[..., Result], *args: Any, **kwargs: Any
) -> Result:
    title = f"column {column.returns.name!r}"
    return call_for_series(function, SeriesCall(title, args, kwargs))


def filter_margin(n_old: int | None, column: MarginData) -> uGARCHfilter:
    arguments = column.spec, column.returns, column.held_out, n_old
    return _call_for_margin(column, ugarchfilter, *arguments, realizedVol=column.realized)


def has_failed(margin: InSample) -> bool:
    return isinstance(margin, uGARCHfit) and margin.convergence() != 0


def fixed_at_estimates(spec: uGARCHspec, margin: InSample) -> uGARCHspec:
    """`spec` fixed at the parameters of `margin`, with any targeted omega among them."""
    s, found = replace(spec._specification, targeting=False, target=NA), margin._fixed_model
    row_of = found.specification.layout.row_of
    fixed = {name: float(found.parameters.values[row_of[name]]) for name in s.settable}
    return spec_of(replace(s, fixed=fixed))


def slot_columns(margins: Sequence[InSample], slot: str) -> Floats:
    return np.column_stack([margin._results[slot] for margin in margins])


def standardised_residuals(margins: Sequence[InSample]) -> Floats:
    return np.column_stack([margin._shocks for margin in margins])


def perturbed_residuals(
    margin: InSample, free: Specification, retarget: bool
) -> tuple[Floats, Floats]:
    """A step in each parameter that `free` estimates, and the shocks after it, in a row each."""
    dataset, fixed_model = margin._dataset, margin._fixed_model
    process, parameters = fixed_model.process, fixed_model.parameters
    if retarget:
        process = replace(process, targeting=free.targeting, target=free.target)
    rows = np.array([process.layout.row_of[name] for name in free.free], dtype=np.int64)
    recursion_start = RecursionStart(dataset.length, 0.0, dataset.length)
    likelihood = Likelihood(process, dataset.sample(), recursion_start, parameters, rows)
    steps, shocks = hessian_steps(parameters.values[rows]), np.empty((len(rows), dataset.length))
    for k, point in enumerate(parameters.values[rows] + np.diag(steps)):
        run = likelihood.filtered(point)
        shocks[k] = free.model.reported_residuals(run) / run.series["sigma"]
    return steps, shocks
