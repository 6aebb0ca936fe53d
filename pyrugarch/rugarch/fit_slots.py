"""The slots of a fit, from its estimates."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch.arrays import Floats
from pyrugarch.engine.likelihood import Filtered, Likelihood
from pyrugarch.engine.parameters import Parameters
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rlang.missing import NA
from pyrugarch.rugarch import cautions
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.controls import Differences, FitControl
from pyrugarch.rugarch.covariance import (
    Covariances,
    coefficient_table,
    condition_digits,
    covariances,
)
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.distributions.ranges import Range
from pyrugarch.rugarch.estimation import Estimate
from pyrugarch.rugarch.filter import series_slots
from pyrugarch.rugarch.model_slot import model_slot, parameter_table
from pyrugarch.rugarch.negative_variance import warn_of_estimates
from pyrugarch.rugarch.problem import likelihood_of
from pyrugarch.rugarch.short_stop import warn_of_short_stop
from pyrugarch.rugarch.specification import Specification
from pyrugarch.solvers.derivatives import richardson_hessian, richardson_jacobian
from pyrugarch.solvers.penalty import finite_or_penalty


def failed_slots(dataset: Dataset, found: Estimate) -> dict[str, RList]:
    results = RList(convergence=1, **_solver_slots(found))
    return {"fit": results, "model": dataset.described(model_slot(dataset.specification))}


class Inference(NamedTuple):
    """`is_solvers` if the Hessian is the solver's own."""

    hessian: Floats
    is_solvers: bool
    spread: Covariances


class Findings(NamedTuple):
    """All that is costly in a fit, as plain arrays. `point` has the values of `varied`."""

    varied: list[str]
    point: Floats
    filtered: Filtered
    parameters: Parameters
    inference: Inference | None


def examine(
    dataset: Dataset, found: Estimate, control: FitControl, steps: Differences | None
) -> Findings:
    """Filter at the estimates, and warn of what misleads. Without `steps`, there are no errors."""
    s = dataset.specification
    varied = s.layout.included if control.fixed_se else s.free
    point = found.parameters.values[[s.layout.row_of[name] for name in varied]]
    likelihood = found.likelihood if found.unit == 1 and varied == s.free else None
    likelihood = likelihood or likelihood_of(dataset, control, found.parameters, varied)
    filtered = likelihood.filtered(point)
    parameters = _reported(s, found, filtered.derived.parameters)
    last_finite, inference = np.array([found.last_finite]), None
    if steps:
        inference = _inference(dataset, found, likelihood, varied, point, steps, last_finite)
    if not np.isfinite(filtered.log_likelihood):
        cautions.warn_of_no_likelihood()
        filtered = replace(filtered, log_likelihood=-finite_or_penalty(np.nan, last_finite))
    cautions.warn_of_floored_density(filtered, dataset.index)
    is_constrained = s.free and control.stationarity and s.variance_regressors is None
    if inference and found.solution and varied == s.free:
        limits = s.model.solver_limits(s) if is_constrained else None
        warn_of_short_stop(likelihood, point, inference.spread, _bounds(s, found, point), limits)
    cautions.warn_of_bounds(s, found)
    if is_constrained:
        cautions.warn_of_constraint(s, filtered.derived.constraints)
    calibration = Calibration(s, parameters, control.truncation, dataset.length)
    warn_of_estimates(calibration, filtered, dataset.index)
    s.model.warn_of_fit(calibration, control.stationarity and bool(s.free), found.unit != 1)
    return Findings(varied, point, filtered, parameters, inference)


def _bounds(s: Specification, found: Estimate, point: Floats) -> tuple[Floats, Floats]:
    """Those of the free parameters, in the units of `point`."""
    assert found.solution is not None
    _, lower, upper = np.array([found.ranges[name] for name in s.free]).T
    units = np.divide(point, found.solution.point, out=np.ones(len(point)), where=point != 0)
    return lower * units, upper * units


def _inference(
    dataset: Dataset,
    found: Estimate,
    likelihood: Likelihood,
    varied: list[str],
    point: Floats,
    steps: Differences,
    last_finite: Floats,
) -> Inference:
    s = dataset.specification
    hessian = found.solution.hessian if found.solution and varied == s.free else None
    is_solvers = hessian is not None
    if hessian is None:
        values = partial(likelihood.negative_values, last_finite=last_finite)
        hessian = richardson_hessian(values, point, steps.hessian)
        cautions.warn_of_steps(found, varied, steps.hessian)
    has_all = len(varied) == len(s.layout.included)
    spread = covariances(likelihood, point, hessian, dataset.length, newey_west=has_all)
    if not spread.is_known:
        cautions.warn_of_singularity()
    return Inference(hessian, is_solvers, spread)


def converged_slots(
    dataset: Dataset,
    found: Estimate,
    findings: Findings,
    control: FitControl,
    steps: Differences,
    timer: float,
) -> tuple[dict[str, RList], Calibration]:
    s, (varied, point, filtered, parameters, inference) = dataset.specification, findings
    assert inference is not None
    hessian, is_solvers, spread = inference
    calibration = Calibration(s, parameters, control.truncation, dataset.length)

    def scores() -> pd.DataFrame:
        # Built afresh, so that a fit does not hold on to the likelihood's memory.
        terms = likelihood_of(dataset, control, found.parameters, varied).negative_terms
        return pd.DataFrame(richardson_jacobian(terms, point, steps.scores), columns=varied)

    series = series_slots(filtered, calibration)
    table = partial(_table, calibration, found.ranges)
    results = {
        "hessian": hessian,
        "var": Lazy(lambda: series["sigma"] ** 2),
        "condH": Lazy(lambda: condition_digits(hessian)),
        **series,
        "log.likelihoods": -filtered.terms,
        **_inference_slots(calibration, varied, spread, named=is_solvers),
        "scores": Lazy(scores),
        "fitted.values": Lazy(lambda: dataset.returns - series["residuals"]),
        "convergence": 0,
        **s.model.fit_slots(filtered, calibration),
        "timer": timer,
        "ipars": Lazy(lambda: table(also_fixed=s.model.implied(s.layout))),
        **_solver_slots(found),
    }
    model = dataset.described(model_slot(s)) | {"pars": Lazy(table)}
    model |= s.model.model_slots(filtered, calibration, dataset)
    return {"fit": RList(results), "model": model}, calibration


def _reported(s: Specification, found: Estimate, completed: Parameters) -> Parameters:
    """The estimates, with those that the model works out. A floor on omega is not reported."""
    values = completed.values.copy()
    values[s.layout.rows("omega")] = found.parameters["omega"]
    return Parameters(s.layout, values)


def _table(calibration: Calibration, ranges: dict[str, Range], **marks: list[str]) -> pd.DataFrame:
    bounds = {name: (each.lower, each.upper) for name, each in ranges.items()}
    levels = calibration.parameters.values
    return parameter_table(
        calibration.specification, levels, bounds, also_included=["omega"], **marks
    )


def estimates_in(s: Specification, parameters: Parameters) -> dict[str, float]:
    """R's `coef`, in which a targeted omega comes last."""
    names = s.layout.included + (["omega"] if s.targeting else [])
    return {name: parameters.values.item(s.layout.row_of[name]) for name in names}


def _inference_slots(
    calibration: Calibration, varied: list[str], spread: Covariances, *, named: bool
) -> dict[str, Any]:
    """In R the errors have names only if the Hessian is the solver's own."""
    last = ["omega"] if calibration.specification.targeting else []
    estimates = estimates_in(calibration.specification, calibration.parameters)
    tested = varied + last

    def tests(prefix: str, errors: Floats) -> dict[str, Any]:
        padded = np.append(errors, [NA] * len(last))
        table = partial(coefficient_table, estimates, dict(zip(varied, errors, strict=True)))
        return {
            f"{prefix}se.coef": pd.Series(padded, tested) if named else padded,
            f"{prefix}tval": Lazy(lambda: table().loc[tested, " t value"].rename(None)),
            f"{prefix}matcoef": Lazy(table),
        }

    return {
        "coef": Lazy(lambda: pd.Series(estimates)),
        "cvar": spread.plain,
        "robust.cvar": spread.robust,
        "A": spread.A,
        "B": spread.B,
        **tests("", spread.errors(robust=False)),
        **tests("robust.", spread.errors(robust=True)),
        "hessian.message": None if spread.is_known else "failed to invert hessian",
    }


def _solver_slots(found: Estimate) -> dict[str, Any]:
    if found.solution is None:
        return {"message": "all parameters fixed", "solver": None}
    details = found.solution.details
    solver = RList(sol=details, hess=found.solution.hessian)
    return {"message": details.get("message"), "solver": solver}
