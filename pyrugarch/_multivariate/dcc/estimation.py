"""The second step: the joint parameters, given the standardised residuals."""

from contextlib import ExitStack
from functools import partial
from typing import Any

import numpy as np

from pyrugarch._engine.multivariate.correlation import Targets, asymmetry_weight
from pyrugarch._engine.multivariate.correlation_likelihood import CorrelationLikelihood
from pyrugarch._engine.multivariate.correlation_paths import StandardisedResiduals
from pyrugarch._engine.multivariate.elliptical import LOG_2_PI
from pyrugarch._multivariate.dcc.model import CorrelationModel
from pyrugarch._numerics.objective import Objective, batch_objective
from pyrugarch._numerics.penalty import penalise
from pyrugarch._optimize.false_maximum import climb, is_below, warn_of_false_maximum
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.estimation.solvers import Solver
from pyrugarch._univariate.estimation.task import OptimisationTask, Solution
from pyrugarch.errors import BoundaryWarning, ConvergenceWarning, warn

# An interior-point method never reaches a bound. This much of the way from the start counts.
_BOUND_SHARE = 1e-3
_VANISHING_STEP = 1e-12
_STALL_RANGE, _STALL_ITERATIONS = 1e-4, 10

REMEDIES = 'Try solver=("solnp", "nlminb"), other start_pars or a simpler model.'


def targets_for_estimation(model: CorrelationModel, z: Floats) -> Targets:
    """For FDCC, R leaves the mean in."""
    targets = model.recursion.targets(z)
    return targets._replace(Qbar=z.T @ z / len(z)) if model.groups else targets


class _JointObjective:
    """The negative log-likelihood and the constraints, in the form that rugarch's solvers take."""

    def __init__(
        self, model: CorrelationModel, sample: StandardisedResiduals, stack: ExitStack
    ) -> None:
        self._likelihood = CorrelationLikelihood(model.recursion, model.elliptical, sample)
        self._start, self._free, self._stack = model.starting_point, model.free_places, stack
        self._downside = asymmetry_weight(sample.targets)
        # R leaves out the normal's constant, and its solvers' tolerances are relative.
        self._constant = 0.5 * sample.z.size * LOG_2_PI * (model.distribution == "mvnorm")

    def completed(self, points: Floats) -> Floats:
        whole = np.tile(self._start, (len(points), 1))
        whole[:, self._free] = points
        return whole

    def constraints(self, points: Floats) -> Floats:
        return self._likelihood.recursion.constraints(self.completed(points), self._downside)

    def negative_values(
        self, points: Floats, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Floats:
        values = -self._likelihood.terms(self.completed(points)).sum(axis=1) - self._constant
        if must_be_stationary:
            values[(self.constraints(points) >= 1).any(axis=1)] = np.nan
        if last_finite is not None:
            penalise(values.reshape(-1, 1), last_finite)
        return values

    def objective(self, **barriers: Any) -> Objective:
        return self._stack.enter_context(batch_objective(partial(self._fill, barriers)))

    def _fill(self, barriers: dict[str, Any], points: Floats, values: Floats) -> None:
        values[:, 0] = self.negative_values(points, **barriers)
        if values.shape[1] > 1:
            values[:, 1:] = self.constraints(points)


def estimate(
    model: CorrelationModel,
    sample: StandardisedResiduals,
    solver: Solver,
    keep_false_maximum: bool,
) -> Solution:
    """The solution's point has the fixed parameters too."""
    if not model.free:
        return Solution(model.starting_point, 0, RList(message="all parameters fixed"))
    start, lower, upper = np.array([model.ranges[name] for name in model.free], float).T.copy()
    if model.groups and solver.options.get("step_min", 1) < _VANISHING_STEP:
        # FDCC starts on a flat, where nlminb's first step of R's length gains nothing.
        solver = Solver(solver.name, {**solver.options, "step_min": 0.1})
    with ExitStack() as stack:
        criterion = _JointObjective(model, sample, stack)
        count = criterion.constraints(start[np.newaxis]).size
        is_constrained = model.free != ["mshape"]
        limits = Bounds(np.zeros(count), np.ones(count)) if is_constrained else None
        box = start, lower, upper, np.ones(len(start))
        task = OptimisationTask(criterion, model.free, *box, limits, is_constrained)
        found = solver(task)
    if not found.convergence or _has_stalled(found):
        found = _past_false_maximum(criterion, task, found, solver.name, keep_false_maximum)
    point = found.point[np.newaxis]
    constraint = criterion.constraints(point).max() if is_constrained else 0.0
    convergence = 0 if constraint <= 1 and _has_stalled(found) else found.convergence
    if convergence:
        reason = found.details.get("message") or f"code {found.convergence}"
        message = f"In the second step, {solver.name} failed to converge ({reason}). {REMEDIES}"
        warn(message, ConvergenceWarning)
    else:
        _warn_of_bounds(model, found.point)
        if constraint > 1 - 1e-5:
            _warn_of_constraint(model)
    return Solution(criterion.completed(point)[0], convergence, found.details)


def _past_false_maximum(
    criterion: _JointObjective,
    task: OptimisationTask,
    found: Solution,
    solver: str,
    keep_false_maximum: bool,
) -> Solution:
    """The simplest model that DCC contains has constant correlations."""
    is_shape = np.equal(task.names, "mshape")
    constant = np.where(is_shape, [found.point, task.start], task.lower)
    values = criterion.negative_values(np.vstack([found.point, constant]))
    stop, floor = -values[0], -np.nan_to_num(values[1:], nan=np.inf).min()
    if not is_below(stop, floor):
        return found
    gap = f"a log-likelihood higher by {floor - stop:.2f}" if np.isfinite(stop) else "a likelihood"
    symptom = f"unlike the joint estimates there, constant correlations give {gap}"
    if keep_false_maximum:
        warn_of_false_maximum(solver, symptom, None)
        return found

    def outputs(points: Floats) -> Floats:
        values = criterion.negative_values(points)
        return np.column_stack([values, criterion.constraints(points)]) if limits.size else values

    limits = np.array(task.constraint_bounds or [(), ()], dtype=float)
    starts = [*constant, *(np.where(is_shape, task.start, k * task.start) for k in (1, 0.9, 0.3))]
    point, value = climb(outputs, np.array(starts), (task.lower, task.upper), task.scales, limits)
    warn_of_false_maximum(solver, symptom, f"{-value - floor:.2f} above constant correlations")
    return Solution(point, 0, found.details | {"message": "went on to the maximum"})


def _has_stalled(found: Solution) -> bool:
    """Rounding in its slack variables can keep SOLNP from stopping at its optimum."""
    values = np.asarray(found.details.get("values", []))[-_STALL_ITERATIONS:]
    return (
        found.convergence == 1
        and len(values) == _STALL_ITERATIONS
        and np.ptp(values) < _STALL_RANGE
    )


def _warn_of_bounds(model: CorrelationModel, point: Floats) -> None:
    reached = [
        f"{name} ({round(bound, 8):g})"
        for name, value in zip(model.free, point, strict=True)
        for bound in model.ranges[name][1:]
        if abs(value - bound) <= _BOUND_SHARE * abs(model.ranges[name].start - bound)
    ]
    if reached:
        warn(
            f"A joint estimate ended on its bound: {', '.join(reached)}. Its standard error and t "
            "test do not hold. Fix it there, or drop the term; dccOrder=(0, 0) keeps the "
            "correlations constant.",
            BoundaryWarning,
        )


def _warn_of_constraint(model: CorrelationModel) -> None:
    remedy = "The correlations may have shifted for good: try a shorter sample."
    if model.groups and model.recursion.group_count == 1:
        remedy = 'With one group R bounds a + b, and not a**2 + b**2: use model="DCC".'
    warn(
        "The joint estimates ended on the bound of the stationarity constraint, so their standard "
        f"errors do not hold. {remedy}",
        BoundaryWarning,
    )
