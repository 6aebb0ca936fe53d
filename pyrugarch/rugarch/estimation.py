"""From a spec and data to estimates."""

from dataclasses import dataclass, replace

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.engine.likelihood import Likelihood
from pyrugarch.engine.parameters import Parameters
from pyrugarch.engine.process import Opening
from pyrugarch.errors import ConvergenceError
from pyrugarch.inputs import Observations
from pyrugarch.rlang.missing import NA
from pyrugarch.rugarch.controls import FitControl
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.distributions.ranges import Range
from pyrugarch.rugarch.mistaken_betas import constraining
from pyrugarch.rugarch.solving import CONSTRAINED_SOLVERS, Solution, Solver, Task, read_solver
from pyrugarch.rugarch.specification import Specification
from pyrugarch.rugarch.starts import heeded_bounds, starting_ranges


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


def likelihood_of(
    dataset: Dataset, control: FitControl, parameters: Parameters, names: list[str]
) -> Likelihood:
    """As a function of the parameters `names`."""
    process = dataset.specification.process(control.truncation)
    rows = np.array([process.layout.row_of[name] for name in names], dtype=np.int64)
    return Likelihood(process, dataset.sample(), control.opening, parameters, rows, estimating=True)


def estimate(dataset: Dataset, solver: Solver, control: FitControl) -> Estimate:
    s = dataset.specification
    unit = float(dataset.returns.std(ddof=1)) if control.scale else 1.0
    scaled = _divided(dataset, unit) if control.scale else dataset
    bounds = heeded_bounds(s, solver.name)
    ranges = starting_ranges(scaled, unit, bounds, lambda: _pilot_sigma(dataset, control))
    starts = {name: each.start for name, each in ranges.items()}
    if not s.free:
        return Estimate(Parameters(s.layout, s.values(starts)), ranges, unit, None)

    likelihood = likelihood_of(scaled, control, Parameters(s.layout, s.values(starts)), s.free)
    task = _task(scaled, likelihood, ranges, control)
    solution, mistaken = _solve(s, task, solver)
    parameters = Parameters(
        s.layout, s.values(starts | dict(zip(s.free, solution.point, strict=True)))
    )
    # rugarch counts an implied parameter as fixed, and then forgets that it has scaled the data.
    if control.scale and not s.model.implied(s.layout):
        parameters = _multiplied(s, parameters, unit)
    last_finite = task.last_finite.item()
    return Estimate(parameters, ranges, unit, solution, likelihood, last_finite, tuple(mistaken))


def _solve(s: Specification, task: Task, solver: Solver) -> tuple[Solution, list[str]]:
    """With the parameters that were constrained in the place of the betas, as in R."""
    is_constrained = task.constraint_bounds is not None and solver.name in CONSTRAINED_SOLVERS
    if is_constrained and (mistaken := s.model.mistaken_for_betas(s)):
        memory = task.last_finite.copy()
        solution = solver(constraining(mistaken, task))
        if not solution.convergence:
            return solution, mistaken
        # R has no answer, and the right constraint may give one.
        task.last_finite[:] = memory
    return solver(task), []


def _task(
    dataset: Dataset, likelihood: Likelihood, ranges: dict[str, Range], control: FitControl
) -> Task:
    s = dataset.specification
    start, lower, upper = np.array([ranges[name] for name in s.free]).T.copy()
    sizes = {"mu": abs(dataset.mean) or 1.0} | s.model.typical_sizes(dataset)
    scales = np.array([sizes.get(name, 1.0) for name in s.free])
    is_constrained = control.stationarity and s.variance_regressors is None
    limits = s.model.solver_limits(s) if is_constrained else None
    box = start, lower, upper, scales
    # The rounding of R's sum in its first gradient is alike in all its runs, and steers them.
    first_values = likelihood.plain_sums
    return Task(
        likelihood,
        s.free,
        *box,
        limits,
        is_constrained,
        first_values=first_values,
        example_context=likelihood.example_context,
    )


def _divided(dataset: Dataset, unit: float) -> Dataset:
    # rugarch divides a variance target by the unit, and not by its square.
    specification = replace(dataset.specification, target=dataset.specification.target / unit)
    observations = Observations(dataset.observations.values / unit, dataset.observations.index)
    return replace(dataset, specification=specification, observations=observations)


def _multiplied(s: Specification, parameters: Parameters, unit: float) -> Parameters:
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
    opening = Opening(dataset.length, 0.0, dataset.length)
    for stationarity in (True, False):
        settings = replace(control, stationarity=stationarity, scale=False, opening=opening)
        found = estimate(pilot, solver, settings)
        if found.has_converged:
            return likelihood_of(pilot, settings, found.parameters, []).filtered().series["sigma"]
    raise ConvergenceError(
        "The fit without archm, which gives archm its starting value, did not converge. "
        "Give that value yourself: start_pars=dict(archm=0)."
    )
