"""`dccfit`."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.correlation_paths import StandardisedResiduals
from pyrugarch._engine.multivariate.two_step import SecondStep
from pyrugarch._multivariate.dcc import estimation
from pyrugarch._multivariate.dcc.controls import FIT_DEFAULTS, DCCControls, read_controls
from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import OneOf, SolverName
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
from pyrugarch.rmgarch.filter import run_filter
from pyrugarch.rmgarch.model.data import DCCData, read_dcc_data
from pyrugarch.rmgarch.model.inference import two_step_covariance
from pyrugarch.rmgarch.model.margins import (
    filter_margin,
    fit_margin,
    fixed_at_estimates,
    has_failed,
    map_series,
    standardised_residuals,
)
from pyrugarch.rmgarch.results.fit import DCCfit
from pyrugarch.rmgarch.results.in_sample import DCCSlotBuilder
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
    solver: OneOf[SolverName] = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: Mapping[str, Any] | None = FIT_DEFAULTS,
    cluster: Cluster = None,
    fit: uGARCHmultifit | None = None,
    VAR_fit: Mapping[str, Any] | None = None,
    realizedVol: ArrayLike | None = None,
    *,
    keep_false_maximum: bool = False,
) -> DCCfit:
    """Estimate a DCC model in two steps: each series' own GARCH model, and then the correlations.

    Parameters
    ----------
    spec : DCCspec
        The model, from `dccspec`.
    {many: data}
    {dcc: out_sample, solver, solver_control}
    fit_control : dict, optional
        `eval_se` says whether to compute standard errors. `stationarity` and `scale` are those
        of `ugarchfit`, for the first step. As in R, `scale` is on if you give a dict that
        leaves it out.
    {common: cluster}
    fit : uGARCHmultifit, optional
        The result of `multifit` on the same data, to take as the first step.
    VAR_fit : mapping, optional
        The result of `varxfit`, to take as the mean of a spec with `VAR=True`.
    {many: realizedVol}
    {common: keep_false_maximum}

    Returns
    -------
    DCCfit
        The fit, for `coef`, `rcor`, `rcov`, `plot` and `dccforecast`, among others. As in R,
        the result is the first step's uGARCHmultifit if a series fails to converge, and a
        DCCfilter if the joint parameters are all fixed and `eval_se` is off.

    References
    ----------
    {references: Engle2002, EngleSheppard2001}

    Examples
    --------
    {examples: dccfit}
    >>> coef(fit, "dcc").round(2).to_dict()
    {'dcca1': 0.02, 'dccb1': 0.98}
    """
    began, specification = time.perf_counter(), specification_of(spec, "dccfit")
    controls = read_controls(
        solver, solver_control, fit_control, {"scale": True}, keep_false_maximum
    )
    dcc_data = with_var_mean(
        read_dcc_data(specification, data, out_sample, realizedVol), VAR_fit, cluster
    )
    if fit is not None:
        return second_step(dcc_data, _given_fits(fit, dcc_data), controls, began)
    fits = map_series(fit_margin, controls.margins, dcc_data.columns(), cluster)
    if failed := _failed_series(dcc_data, fits):
        warn(
            f"The first step did not converge for {failed}. As in R, the result is its multifit, "
            f"and no DCCfit. {REMEDIES}",
            ConvergenceWarning,
        )
        kind = multispec(specification.margins)["type"]
        return cast(
            DCCfit,
            uGARCHmultifit({"fit": fits, "desc": RList(description(kind, dcc_data.panel.names))}),
        )
    return second_step(dcc_data, fits, controls, began)


def with_var_mean(data: DCCData, VAR_fit: object, cluster: Cluster) -> DCCData:
    if not (var := data.specification.var):
        if VAR_fit is not None:
            warn("The spec has no VAR mean, so VAR_fit is ignored.", IgnoredArgumentWarning)
        return data
    if VAR_fit is None:
        return replace(data, mean=var.fitted_to(data.panel, data.length, cluster))
    return replace(data, mean=var.from_varxfit(VAR_fit, data.panel, data.length))


def _failed_series(data: DCCData, fits: Sequence[InSample]) -> str:
    pairs = zip(data.panel.names, fits, strict=True)
    return ", ".join(repr(name) for name, fit in pairs if has_failed(fit))


def _given_fits(given: uGARCHmultifit, data: DCCData) -> list[InSample]:
    if getattr(given, "r_class", None) != uGARCHmultifit.r_class:
        raise ArgumentError(f"fit must be the result of multifit(), not {type(given).__name__}.")
    fits = given["fit"]
    if len(fits) != data.specification.size:
        raise DataError(f"fit has {len(fits)} series, and data has {data.specification.size}.")
    names = given._names or []
    if sorted(set(names)) == sorted(data.panel.names):
        fits = [fits[names.index(name)] for name in data.panel.names]
    if failed := _failed_series(data, fits):
        raise ConvergenceError(f"In fit, {failed} did not converge. {REMEDIES}")
    for name, fit, column in zip(data.panel.names, fits, data.columns(), strict=True):
        theirs, ours = fit._dataset.specification, column.spec._specification
        if (theirs.model.name, theirs.layout.included) != (ours.model.name, ours.layout.included):
            hint = " With a VAR mean, the fits must have no mean of their own." * bool(data.mean)
            raise ArgumentError(f"For column {name!r}, fit has another model than the spec.{hint}")
        if fit._dataset.length != data.length:
            raise DataError(
                f"For column {name!r}, fit has a sample of {fit._dataset.length} rows and data has "
                f"one of {data.length}. Give both the same data and out_sample."
            )
        if not np.allclose(fit._dataset.returns, column.returns.iloc[: data.length], atol=1e-12):
            source = "the residuals of the VAR" if data.mean else "data"
            warn(
                f"For column {name!r}, fit was not made on {source}; as in R, the result mixes the "
                f"two. Run multifit on {source}.",
                DataWarning,
            )
    return fits


def second_step(
    data: DCCData, fits: Sequence[InSample], controls: DCCControls, began: float
) -> Any:
    specification, z = data.specification, standardised_residuals(fits)
    specs = [
        fixed_at_estimates(spec, fit) for spec, fit in zip(specification.margins, fits, strict=True)
    ]
    if specification.fixed and not (specification.free or controls.eval_se):
        warn(
            "Every joint parameter is fixed, so the result is a filter, as in R.", PyrugarchWarning
        )
        fixed = replace(data, specification=replace(specification, margins=specs))
        return run_filter(fixed, specification.starting_point, data.length, None)

    _refuse_infinite_density(data, z)
    targets = estimation.targets_for_estimation(specification, z)
    found = estimation.estimate(
        specification,
        StandardisedResiduals(z, targets, presample=0.0),
        controls.solver,
        controls.keep_false_maximum,
    )
    builder = DCCSlotBuilder(data, fits, found.point, is_estimated=True)
    results = {"convergence": 1}
    if not found.convergence:
        filters = map_series(filter_margin, None, data.columns(specs), None)
        results = _converged_slots(builder, filters, controls.eval_se)
    outcome = {"timer": time.perf_counter() - began, "message": found.details.get("message")}
    outcome |= builder.target_slots(targets) | {
        "plik": np.array([_returns_likelihood(f) for f in fits])
    }
    slots = {"mfit": RList(results | outcome), "model": builder.model_slot()}
    return DCCfit(slots, builder.extras())._with_cached(_specification=specification)


def _refuse_infinite_density(data: DCCData, z: Floats) -> None:
    if data.specification.distribution == "mvlaplace" and len(
        zero_rows := np.flatnonzero(~z.any(axis=1))
    ):
        raise DataError(
            f"Every residual is zero in {len(zero_rows)} row(s), the first at "
            f"{label_text(data.panel.index[zero_rows[0]])}, and there mvlaplace's density is "
            "infinite. Drop those rows, include a mean, or use mvt."
        )


def _converged_slots(
    builder: DCCSlotBuilder, filters: Sequence[InSample], eval_se: bool
) -> dict[str, Any]:
    specification = builder.data.specification
    likelihood = builder.likelihood(filters, builder.data.length)
    series = builder.series_slots(likelihood, filters)
    if not eval_se:
        return builder.coefficient_slots() | {"cvar": None, "scores": None} | series
    second = SecondStep(likelihood, builder.point, specification.free_places)
    covariance = two_step_covariance(specification, builder.margins, filters, second)
    return (
        builder.coefficient_slots(np.sqrt(np.abs(np.diag(covariance.cvar))))
        | covariance._asdict()
        | series
    )


def _returns_likelihood(fit: InSample) -> float:
    """That of the returns alone, without realGARCH's measure."""
    terms = fit._results.get("partial.log.likelihoods")
    return fit.likelihood() if terms is None else -float(terms.sum())
