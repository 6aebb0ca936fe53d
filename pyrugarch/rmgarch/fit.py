"""`dccfit`."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.correlation_paths import StandardisedResiduals
from pyrugarch._engine.multivariate.two_step import SecondStep
from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.estimation.fit_warnings import REMEDIES
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceError,
    ConvergenceWarning,
    DataError,
    DataWarning,
    IgnoredArgumentWarning,
    PyrugarchWarning,
    warn,
)
from pyrugarch.rmgarch import estimation
from pyrugarch.rmgarch.controls import FIT_DEFAULTS, DCCControls, read_controls
from pyrugarch.rmgarch.data import DCCData, read_dcc_data
from pyrugarch.rmgarch.filter import filter_of
from pyrugarch.rmgarch.inference import two_step_covariance
from pyrugarch.rmgarch.margins import (
    filter_column,
    fit_column,
    has_failed,
    over_columns,
    settled,
    shocks_of,
)
from pyrugarch.rmgarch.results.fit import DCCfit
from pyrugarch.rmgarch.results.in_sample import DCCSlots
from pyrugarch.rmgarch.results.spec import DCCspec, specification_of
from pyrugarch.rugarch.multi import multispec
from pyrugarch.rugarch.multi_data import description
from pyrugarch.rugarch.results.in_sample import InSample
from pyrugarch.rugarch.results.multi import uGARCHmultifit


@r_function
def dccfit(
    spec: DCCspec,
    data: ArrayLike,
    out_sample: int = 0,
    solver: str | Sequence[str] = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: Mapping[str, Any] | None = FIT_DEFAULTS,
    cluster: Cluster = None,
    fit: RObject | None = None,
    VAR_fit: Mapping[str, Any] | None = None,
    realizedVol: ArrayLike | None = None,
    *,
    keep_false_maximum: bool = False,
) -> Any:
    """Estimate `spec` on the columns of `data` in two steps, as rmgarch's `dccfit`.

    out_sample: how many of the last rows to keep back for forecasts.
    solver: one of `ugarchfit`'s, or one for each step. `solver_control` goes to both.
        "global", "genetic" and "annealing" serve the first step only.
    fit_control: eval_se (compute standard errors), and the first step's stationarity and scale.
        As in R, scale is on if you give a fit_control that leaves it out.
    cluster: workers for the first step.
    fit, VAR_fit: a `multifit` to take as the first step; a `varxfit` to take as the VAR mean.
    realizedVol: realGARCH's measure, with a column for each series.
    keep_false_maximum: as in `ugarchfit`, for both steps.

    The result is a `DCCfit`. As in R, it is the `multifit` if a series fails to converge, and a
    `DCCfilter` if the joint parameters are all fixed and eval_se is off.

    >>> from pyrugarch import data, dccspec, multispec, ugarchspec
    >>> returns = 100 * np.log(data("EuStockMarkets")).diff().dropna()
    >>> margins = multispec([ugarchspec(mean_model=dict(armaOrder=(0, 0)))] * 4)
    >>> dccfit(dccspec(margins), returns).coef("dcc").round(3).to_dict()
    {'dcca1': 0.027, 'dccb1': 0.915}
    """
    began, design = time.perf_counter(), specification_of(spec, "dccfit")
    controls = read_controls(
        solver, solver_control, fit_control, {"scale": True}, keep_false_maximum
    )
    dcc_data = with_mean(read_dcc_data(design, data, out_sample, realizedVol), VAR_fit, cluster)
    if fit is not None:
        return second_step(dcc_data, _given_fits(fit, dcc_data), controls, began)
    fits = over_columns(fit_column, controls.margins, dcc_data.columns(), cluster)
    if failed := _failures(dcc_data, fits):
        warn(
            f"The first step did not converge for {failed}. As in R, the result is its multifit, "
            f"and no DCCfit. {REMEDIES}",
            ConvergenceWarning,
        )
        kind = multispec(design.margins)["type"]
        return uGARCHmultifit({"fit": fits, "desc": RList(description(kind, dcc_data.panel.names))})
    return second_step(dcc_data, fits, controls, began)


def with_mean(dcc_data: DCCData, VAR_fit: object, cluster: Cluster) -> DCCData:
    if not (var := dcc_data.design.var):
        if VAR_fit is not None:
            warn("The spec has no VAR mean, so VAR_fit is ignored.", IgnoredArgumentWarning)
        return dcc_data
    if VAR_fit is None:
        return replace(dcc_data, mean=var.fitted_to(dcc_data.panel, dcc_data.length, cluster))
    return replace(dcc_data, mean=var.taken_from(VAR_fit, dcc_data.panel, dcc_data.length))


def _failures(dcc_data: DCCData, fits: Sequence[InSample]) -> str:
    pairs = zip(dcc_data.panel.names, fits, strict=True)
    return ", ".join(repr(name) for name, fit in pairs if has_failed(fit))


def _given_fits(given: RObject, dcc_data: DCCData) -> list[InSample]:
    if getattr(given, "r_class", None) != uGARCHmultifit.r_class:
        raise ArgumentError(f"fit must be the result of multifit(), not {type(given).__name__}.")
    fits = given["fit"]
    if len(fits) != dcc_data.design.size:
        raise DataError(f"fit has {len(fits)} series, and data has {dcc_data.design.size}.")
    names = given._names or []
    if sorted(set(names)) == sorted(dcc_data.panel.names):
        fits = [fits[names.index(name)] for name in dcc_data.panel.names]
    if failed := _failures(dcc_data, fits):
        raise ConvergenceError(f"In fit, {failed} did not converge. {REMEDIES}")
    for name, fit, column in zip(dcc_data.panel.names, fits, dcc_data.columns(), strict=True):
        theirs, ours = fit._dataset.specification, column.spec._specification
        if (theirs.model.name, theirs.layout.included) != (ours.model.name, ours.layout.included):
            hint = " With a VAR mean, the fits must have no mean of their own." * bool(
                dcc_data.mean
            )
            raise ArgumentError(f"For column {name!r}, fit has another model than the spec.{hint}")
        if fit._dataset.length != dcc_data.length:
            raise DataError(
                f"For column {name!r}, fit has a sample of {fit._dataset.length} rows and data has "
                f"one of {dcc_data.length}. Give both the same data and out_sample."
            )
        if not np.allclose(
            fit._dataset.returns, column.returns.iloc[: dcc_data.length], atol=1e-12
        ):
            source = "the residuals of the VAR" if dcc_data.mean else "data"
            warn(
                f"For column {name!r}, fit was not made on {source}; as in R, the result mixes the "
                f"two. Run multifit on {source}.",
                DataWarning,
            )
    return fits


def second_step(
    dcc_data: DCCData, fits: Sequence[InSample], controls: DCCControls, began: float
) -> Any:
    design, z = dcc_data.design, shocks_of(fits)
    specs = [settled(spec, fit) for spec, fit in zip(design.margins, fits, strict=True)]
    if design.fixed and not (design.free or controls.eval_se):
        warn(
            "Every joint parameter is fixed, so the result is a filter, as in R.", PyrugarchWarning
        )
        fixed = replace(dcc_data, design=replace(design, margins=specs))
        return filter_of(fixed, design.starting_point, dcc_data.length, None)

    _refuse_infinite_density(dcc_data, z)
    targets = estimation.targets_for_estimation(design, z)
    found = estimation.estimate(
        design,
        StandardisedResiduals(z, targets, presample=0.0),
        controls.solver,
        controls.keep_false_maximum,
    )
    run = DCCSlots(dcc_data, fits, found.point, is_estimated=True)
    results = {"convergence": 1}
    if not found.convergence:
        filters = over_columns(filter_column, None, dcc_data.columns(specs), None)
        results = _converged_slots(run, filters, controls.eval_se)
    outcome = {"timer": time.perf_counter() - began, "message": found.details.get("message")}
    outcome |= run.target_slots(targets) | {"plik": np.array([_own_likelihood(f) for f in fits])}
    slots = {"mfit": RList(results | outcome), "model": run.model_slot()}
    return DCCfit(slots, run.extras())._with_cached(_design=design)


def _refuse_infinite_density(dcc_data: DCCData, z: Floats) -> None:
    if dcc_data.design.distribution == "mvlaplace" and len(still := np.flatnonzero(~z.any(axis=1))):
        raise DataError(
            f"Every residual is zero in {len(still)} row(s), the first at "
            f"{label_text(dcc_data.panel.index[still[0]])}, and there mvlaplace's density is "
            "infinite. Drop those rows, include a mean, or use mvt."
        )


def _converged_slots(run: DCCSlots, filters: Sequence[InSample], eval_se: bool) -> dict[str, Any]:
    design, likelihood = run.dcc_data.design, run.likelihood(filters, run.dcc_data.length)
    series = run.series_slots(likelihood, filters)
    if not eval_se:
        return run.coefficient_slots() | {"cvar": None, "scores": None} | series
    second = SecondStep(likelihood, run.point, design.free_places)
    spread = two_step_covariance(design, run.margins, filters, second)
    return run.coefficient_slots(np.sqrt(np.abs(np.diag(spread.cvar)))) | spread._asdict() | series


def _own_likelihood(fit: InSample) -> float:
    """That of the returns alone, without realGARCH's measure."""
    terms = fit._results.get("partial.log.likelihoods")
    return fit.likelihood() if terms is None else -float(terms.sum())
