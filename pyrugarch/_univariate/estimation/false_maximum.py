"""Going on to the maximum, where one of rugarch's solvers ends far from it."""

from dataclasses import replace
from typing import Any

import numpy as np

from pyrugarch._optimize.false_maximum import (
    NOTABLE_GAIN,
    TOLERANCE,
    is_below,
    shortfall_text,
    warn_of_false_maximum,
)
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.estimation import global_search
from pyrugarch._univariate.estimation.constant_variance import ConstantVariance, ConstantVarianceFit
from pyrugarch._univariate.estimation.problem import EstimationProblem
from pyrugarch._univariate.estimation.solvers import SEARCH_SOLVERS, Solver
from pyrugarch._univariate.estimation.starts import moved_inside, outside_bounds
from pyrugarch._univariate.estimation.task import Solution
from pyrugarch._univariate.ranges import Range
from pyrugarch.errors import ConvergenceWarning, warn

# A parameter that ends within this share of its start has not moved.
_STILL = 1e-3
# R's solvers take the same steps in every parameter, which fails for regressors of this size.
_LARGE = 1e3
# They can also stop well short if a slope is about this small, as in the variance of decimals.
_SMALL_SLOPE = 1e-5
# Default bounds in the mean are opened to so many standard errors around least squares.
_ERRORS = 100.0

Rescue = tuple[EstimationProblem, Solution]


def is_false_maximum(problem: EstimationProblem, point: Floats) -> bool:
    found = ConstantVariance(problem).compared_with(point)
    return is_below(-found.stop_value, -found.value)


def past_false_maximum(
    problem: EstimationProblem, solver: Solver, solution: Solution
) -> Rescue | None:
    """The maximum and the problem that it solves, if `solution` is false; and a warning."""
    keeps = problem.control.keep_false_maximum
    if solution.convergence and (outside := outside_bounds(problem.ranges)):
        return None if keeps else _restart_inside_bounds(problem, solver, solution, outside)
    if solution.convergence and solver.is_cut_short:
        return None
    found = ConstantVariance(problem).compared_with(solution.point)
    stop, floor = map(problem.log_likelihood, (found.stop_value, found.value))
    if is_below(stop, floor):
        symptom, needed = shortfall_text(stop, floor), found.value + TOLERANCE
    elif cause := _cause_of_stall(problem, solver, solution.point):
        symptom = f"{cause}, so the log-likelihood there is only {stop:.2f}"
        needed, task = found.stop_value - NOTABLE_GAIN, _relaxed(problem).task
        if not global_search.local_minimum(task, solution.point) <= needed:
            return None
    else:
        _warn_of_coarse_steps(problem, solver, solution, found.stop_value)
        return None
    if keeps and not solution.convergence:
        warn_of_false_maximum(solver.name, symptom, None)
    if keeps or (result := _global_maximum(problem, solution, found, needed)) is None:
        return None
    if solver.name != "global":
        warn_of_false_maximum(
            solver.name, symptom, _log_likelihood(result), bool(solution.convergence)
        )
    return result


def _cause_of_stall(problem: EstimationProblem, solver: Solver, point: Floats) -> str | None:
    """A reason to doubt that the solver could do its work."""
    dataset, s, start = problem.dataset, problem.dataset.specification, problem.task.start
    if solver.name in SEARCH_SOLVERS:
        return None
    for block, table in (
        ("mxreg", dataset.mean_regressors),
        ("vxreg", dataset.variance_regressors),
    ):
        for name, column in zip(s.layout.names_in(block), table.T, strict=True):
            if (size := np.abs(column).max()) >= _LARGE and name in s.free:
                return f"the regressor of {name} is too large for its steps (up to {size:.3g})"
    start = start.clip(problem.task.lower, problem.task.upper)
    if not s.start and (np.abs(point - start) <= _STILL * np.abs(start)).all():
        return "it never leaves its starting values"
    return None


def _warn_of_coarse_steps(
    problem: EstimationProblem, solver: Solver, solution: Solution, value: float
) -> None:
    """Such a fit has left its start and is above a constant variance, so R's estimates stand."""
    sizes, free = problem.slope_sizes(), problem.dataset.specification.free
    small = [name for name, size in sizes.items() if size < _SMALL_SLOPE and name in free]
    if not small or solution.convergence or solver.name in SEARCH_SOLVERS:
        return
    if (
        gain := value - global_search.local_minimum(_relaxed(problem).task, solution.point)
    ) > NOTABLE_GAIN:
        warn(
            f"As in R, {solver.name} stops {gain:.1f} below the maximum log-likelihood, because "
            f'the regressor of {small[0]} is very large beside the data. Use solver="global", or '
            "give the data in percent and the regressor in units near 1.",
            ConvergenceWarning,
        )


def _restart_inside_bounds(
    problem: EstimationProblem, solver: Solver, solution: Solution, outside: list[str]
) -> Rescue | None:
    found = ConstantVariance(problem).compared_with(problem.task.start)
    if result := _global_maximum(problem, solution, found, np.inf):
        start, lower, upper = problem.ranges[outside[0]]
        warn(
            f"{outside[0]} starts at {start:.4g}, outside its bounds of {lower:.4g} and "
            f"{upper:.4g}, and from there {solver.name} fails, as it does in R. The estimates are "
            'those of solver="global", which starts inside.',
            ConvergenceWarning,
        )
    return result


def _global_maximum(
    problem: EstimationProblem, solution: Solution, found: ConstantVarianceFit, needed: float
) -> Rescue | None:
    """None, unless the search reaches a value as low as `needed`."""
    problem = _relaxed(problem)
    floor = ConstantVariance(problem).compared_with(found.point)
    known = np.array([solution.point, found.point, floor.point])
    best = global_search.search_globally(
        problem.task, global_search.GLOBAL_DEFAULTS, None, known
    ).best
    if not (len(best.values) and best.values[0] <= needed):
        return None
    point, value, details = best.points[0], float(best.values[0]), solution.details
    named = problem.task.named(point)
    results: dict[str, Any] = {"pars": named, "par": named, "objective": value, "value": value}
    changes = {name: entry for name, entry in results.items() if name in details}
    if "values" in details:
        changes["values"] = np.append(details["values"], value)
    verdict = {"convergence": 0, "message": "went on to the maximum by a global search"}
    return problem, Solution(point, 0, details | changes | verdict)


def _relaxed(problem: EstimationProblem) -> EstimationProblem:
    """Without those of R's habits that stand in a search's way."""
    ranges = problem.ranges | _widened_mean_bounds(problem)
    return replace(problem, ranges=moved_inside(ranges, ranges), scales_slopes=True)


def _widened_mean_bounds(problem: EstimationProblem) -> dict[str, Range]:
    """rugarch bounds mu and the slopes without regard to the units of the regressors."""
    names, regression = ConstantVariance(problem).regression
    if regression is None:
        return {}
    widened = {}
    estimates = zip(names, regression.coefficients, regression.standard_errors, strict=True)
    for name, estimate, error in estimates:
        if name not in problem.dataset.specification.bounds and np.isfinite(estimate + error):
            _, lower, upper = problem.ranges[name]
            reach = _ERRORS * error
            widened[name] = Range(
                estimate, min(lower, estimate - reach), max(upper, estimate + reach)
            )
    return widened


def _log_likelihood(result: Rescue) -> float:
    problem, solution = result
    return problem.log_likelihood(problem.likelihood.negative_values(solution.point[None])[0])
