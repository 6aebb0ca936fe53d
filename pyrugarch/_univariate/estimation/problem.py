"""A spec and its data, posed as a problem for a solver."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.parameters import Parameters
from pyrugarch._support.inputs import Observations
from pyrugarch._support.typing import Floats, Ints
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.controls import FitControl
from pyrugarch._univariate.estimation.solvers import PROJECTING_SOLVERS, SEARCH_SOLVERS
from pyrugarch._univariate.estimation.starts import UserBounds, moved_inside, starting_ranges
from pyrugarch._univariate.estimation.task import OptimisationTask
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification


def rows_of(s: Specification, names: list[str]) -> Ints:
    return np.array([s.layout.row_of[name] for name in names], dtype=np.int64)


def likelihood_of(
    dataset: Dataset, control: FitControl, parameters: Parameters, names: list[str]
) -> Likelihood:
    """As a function of the parameters `names`."""
    process = dataset.specification.process(control.truncation)
    rows = rows_of(dataset.specification, names)
    return Likelihood(
        process, dataset.sample(), control.recursion_start, parameters, rows, estimating=True
    )


@dataclass(frozen=True)
class EstimationProblem:
    """`dataset` has been divided by `unit`, and `ranges` are for the result.

    With `scales_slopes`, the slope of a regressor is measured in the regressor's own unit, where
    R takes 1 for all.
    """

    dataset: Dataset
    control: FitControl
    ranges: dict[str, Range]
    unit: float
    scales_slopes: bool

    @cached_property
    def start(self) -> Parameters:
        s = self.dataset.specification
        return Parameters(s.layout, s.values({n: each.start for n, each in self.ranges.items()}))

    @cached_property
    def likelihood(self) -> Likelihood:
        free = self.dataset.specification.free
        return likelihood_of(self.dataset, self.control, self.start, free)

    @cached_property
    def task(self) -> OptimisationTask:
        dataset, s = self.dataset, self.dataset.specification
        start, lower, upper = np.array([self.ranges[name] for name in s.free]).T.copy()
        sizes = {"mu": abs(dataset.mean) or 1.0} | policy_of(s).typical_sizes(dataset)
        sizes |= self.slope_sizes() if self.scales_slopes else {}
        is_constrained = self.control.stationarity and s.variance_regressors is None
        return OptimisationTask(
            self.likelihood,
            s.free,
            start,
            lower,
            upper,
            np.array([sizes.get(name, 1.0) for name in s.free]),
            policy_of(s).solver_limits(s) if is_constrained else None,
            is_constrained,
            # The rounding of R's sum in its first gradient is alike in all its runs, and steers.
            first_values=self.likelihood.sequential_sums,
        )

    def slope_sizes(self) -> dict[str, float]:
        """The slopes at which each regressor would move its equation by as much as the data do."""
        dataset, s = self.dataset, self.dataset.specification
        h = policy_of(s).typical_h(dataset)
        blocks = (
            ("mxreg", dataset.mean_regressors, dataset.variance**0.5),
            ("vxreg", dataset.variance_regressors, h),
        )
        return {
            name: effect / (float(np.sqrt(np.mean(column * column))) or 1.0)
            for block, regressors, effect in blocks
            for name, column in zip(s.layout.names_in(block), regressors.T, strict=True)
        }

    def completed(self, point: Floats) -> Parameters:
        """Every parameter, with `point` for the free ones."""
        s, values = self.dataset.specification, self.start.values.copy()
        values[rows_of(s, s.free)] = point
        return Parameters(s.layout, values)

    def log_likelihood(self, value: float) -> float:
        """That of the data as given, from a value of the solver's objective."""
        return -value - self.dataset.length * float(np.log(self.unit))


def estimation_problem(
    dataset: Dataset,
    solver: str,
    control: FitControl,
    bounds: UserBounds,
    pilot_sigma: Callable[[], Floats],
) -> EstimationProblem:
    unit = float(dataset.returns.std(ddof=1)) if control.scale else 1.0
    scaled = _scaled(dataset, unit) if control.scale else dataset
    ranges = starting_ranges(scaled, unit, bounds, pilot_sigma)
    if solver not in PROJECTING_SOLVERS:
        ranges = moved_inside(ranges, bounds.keys() - dataset.specification.start.keys())
    return EstimationProblem(scaled, control, ranges, unit, solver in SEARCH_SOLVERS)


def _scaled(dataset: Dataset, unit: float) -> Dataset:
    # rugarch divides a variance target by the unit, and not by its square.
    specification = replace(dataset.specification, target=dataset.specification.target / unit)
    observations = Observations(dataset.observations.values / unit, dataset.observations.index)
    return replace(dataset, specification=specification, observations=observations)
