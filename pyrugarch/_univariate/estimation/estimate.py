"""From a spec and data to estimates."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.process import RecursionStart
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.controls import FitControl
from pyrugarch._univariate.estimation.egarch_constraint import with_misplaced_constraint
from pyrugarch._univariate.estimation.false_maximum import is_false_maximum, past_false_maximum
from pyrugarch._univariate.estimation.problem import EstimationProblem, estimation_problem, rows_of
from pyrugarch._univariate.estimation.solvers import CONSTRAINED_SOLVERS, Solver, read_solver
from pyrugarch._univariate.estimation.starts import UserBounds, effective_bounds
from pyrugarch._univariate.estimation.task import OptimisationTask, Solution
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ConvergenceError


@dataclass(frozen=True)
class Estimate:
    """`ranges` and `solution` are for the data divided by `unit`.

    With every parameter fixed, there is neither a `solution` nor the `likelihood` that it is of.
    """

    parameters: Parameters
    ranges: dict[str, Range]
    unit: float
    solution: Solution | None
    likelihood: Likelihood | None = None
    # The last finite value that the solver saw, from which rugarch's penalties carry on.
    last_finite: float = 1.0
    mistaken_for_betas: tuple[str, ...] = ()

    @property
    def has_converged(self) -> bool:
        return self.solution is None or self.solution.convergence == 0


def estimate(dataset: Dataset, solver: Solver, control: FitControl) -> Estimate:
    """Where R's solver stops; or the maximum, if that place is false."""
    s = dataset.specification
    problem = _problem_for(dataset, solver, control, effective_bounds(s, solver.name))
    if not s.free:
        return Estimate(problem.start, problem.ranges, problem.unit, None)
    task = replace(problem.task, is_false_maximum=partial(is_false_maximum, problem))
    solution, mistaken = _solve(s, task, solver)
    found = _estimate_at(problem, solution)
    if control.scale and policy_of(s).loses_scale(s):
        # What R reports is then not what its solver found, and must pass on the data as given.
        problem = _problem_for(dataset, solver, replace(control, scale=False), s.bounds)
        solution = replace(solution, point=found.parameters.values[rows_of(s, s.free)])
    if rescued := past_false_maximum(problem, solver, solution):
        return _estimate_at(*rescued)
    return replace(found, mistaken_for_betas=tuple(mistaken))


def _problem_for(
    dataset: Dataset, solver: Solver, control: FitControl, bounds: UserBounds
) -> EstimationProblem:
    return estimation_problem(
        dataset, solver.name, control, bounds, lambda: _pilot_sigma(dataset, control)
    )


def _estimate_at(problem: EstimationProblem, solution: Solution) -> Estimate:
    s, parameters = problem.dataset.specification, problem.completed(solution.point)
    # rugarch counts an implied parameter as fixed, and then forgets that it has scaled the data.
    if problem.control.scale and not s.model.implied(s.layout):
        parameters = _unscaled(s, parameters, problem.unit)
    results = solution, problem.likelihood, problem.task.last_finite.item()
    return Estimate(parameters, problem.ranges, problem.unit, *results)


def _solve(s: Specification, task: OptimisationTask, solver: Solver) -> tuple[Solution, list[str]]:
    """With the parameters that were constrained in the place of the betas, as in R."""
    is_constrained = task.constraint_bounds is not None and solver.name in CONSTRAINED_SOLVERS
    if is_constrained and (mistaken := policy_of(s).mistaken_for_betas(s)):
        memory = task.last_finite.copy()
        solution = solver(with_misplaced_constraint(mistaken, task))
        if not solution.convergence:
            return solution, mistaken
        # R has no answer, and the right constraint may give one.
        task.last_finite[:] = memory
    return solver(task), []


def _unscaled(s: Specification, parameters: Parameters, unit: float) -> Parameters:
    values = parameters.values.copy()
    powers = dict.fromkeys(s.model.scaled_with_mean, 1.0) | {"omega": s.model.power(parameters)}
    for block, power in powers.items():
        values[s.layout.rows(block)] *= unit**power
    return Parameters(s.layout, values)


def _pilot_sigma(dataset: Dataset, control: FitControl) -> Floats:
    """The sigma of a plain, normal fit, which starts the premium for risk."""
    s, none = dataset.specification, np.empty((dataset.length, 0))
    plain = Specification(s.model, s.garch_order, "norm", s.arma_order, s.include_mean, target=NA)
    pilot = replace(dataset, specification=plain, mean_regressors=none, variance_regressors=none)
    solver = read_solver("solnp", {"trace": 0})
    recursion_start = RecursionStart(dataset.length, 0.0, dataset.length)
    for stationarity in (True, False):
        settings = replace(
            control, stationarity=stationarity, scale=False, recursion_start=recursion_start
        )
        # It is R's start that is wanted, so a false maximum stands.
        problem = _problem_for(pilot, solver, settings, {})
        solution, _ = _solve(plain, problem.task, solver)
        if not solution.convergence:
            return problem.likelihood.filtered(solution.point).series["sigma"]
    raise ConvergenceError(
        "The fit without archm, which gives archm its starting value, did not converge. "
        "Give that value yourself: start_pars=dict(archm=0)."
    )
