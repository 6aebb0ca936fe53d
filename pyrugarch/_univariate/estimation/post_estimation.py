"""What follows the search: the filter at the estimates, their covariance, and warnings."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.likelihood import Filtered, Likelihood
from pyrugarch._engine.parameters import Parameters
from pyrugarch._numerics.numderiv import richardson_hessian
from pyrugarch._numerics.penalty import finite_or_penalty
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation import fit_warnings
from pyrugarch._univariate.estimation.controls import DerivativeSteps, FitControl
from pyrugarch._univariate.estimation.covariance import Covariances, estimate_covariances
from pyrugarch._univariate.estimation.estimate import Estimate
from pyrugarch._univariate.estimation.problem import likelihood_of
from pyrugarch._univariate.estimation.short_stop import warn_of_short_stop
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.negative_variance import warn_of_estimates
from pyrugarch._univariate.specification import Specification


class Inference(NamedTuple):
    """`is_solvers` if the Hessian is the solver's own."""

    hessian: Floats
    is_solvers: bool
    covariances: Covariances


class PostEstimation(NamedTuple):
    """All that is costly in a fit, as plain arrays. `point` has the values of `varied`."""

    varied: list[str]
    point: Floats
    filtered: Filtered
    parameters: Parameters
    inference: Inference | None


def compute_inference(
    dataset: Dataset, found: Estimate, control: FitControl, steps: DerivativeSteps | None
) -> PostEstimation:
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
        fit_warnings.warn_of_no_likelihood()
        filtered = replace(filtered, log_likelihood=-finite_or_penalty(np.nan, last_finite))
    fit_warnings.warn_of_floored_density(filtered, dataset.index)
    is_constrained = s.free and control.stationarity and s.variance_regressors is None
    if inference and found.solution and varied == s.free:
        limits = policy_of(s).solver_limits(s) if is_constrained else None
        warn_of_short_stop(
            likelihood, point, inference.covariances, _bounds(s, found, point), limits
        )
    fit_warnings.warn_of_bounds(s, found)
    if is_constrained:
        fit_warnings.warn_of_constraint(s, filtered.derived.constraints)
    fixed_model = FixedModel(s, parameters, control.truncation, dataset.length)
    warn_of_estimates(fixed_model, filtered, dataset.index)
    policy_of(s).warn_of_fit(fixed_model, control.stationarity and bool(s.free), found.unit != 1)
    return PostEstimation(varied, point, filtered, parameters, inference)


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
    steps: DerivativeSteps,
    last_finite: Floats,
) -> Inference:
    s = dataset.specification
    hessian = found.solution.hessian if found.solution and varied == s.free else None
    is_solvers = hessian is not None
    if hessian is None:
        values = partial(likelihood.negative_values, last_finite=last_finite)
        hessian = richardson_hessian(values, point, steps.hessian)
        fit_warnings.warn_of_steps(found, varied, steps.hessian)
    has_all = len(varied) == len(s.layout.included)
    covariances = estimate_covariances(
        likelihood, point, hessian, dataset.length, newey_west=has_all
    )
    if not covariances.is_known:
        fit_warnings.warn_of_singularity()
    return Inference(hessian, is_solvers, covariances)


def _reported(s: Specification, found: Estimate, completed: Parameters) -> Parameters:
    """The estimates, with those that the model works out. A floor on omega is not reported."""
    values = completed.values.copy()
    values[s.layout.rows("omega")] = found.parameters["omega"]
    return Parameters(s.layout, values)


def estimates_in(s: Specification, parameters: Parameters) -> dict[str, float]:
    """R's `coef`, in which a targeted omega comes last."""
    names = s.layout.included + (["omega"] if s.targeting else [])
    return {name: parameters.values.item(s.layout.row_of[name]) for name in names}
