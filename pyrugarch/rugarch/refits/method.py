"""How each of many fits is made: the solver and the controls, read once."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from pyrugarch.errors import ConvergenceError, DataError
from pyrugarch.inputs import Table
from pyrugarch.rlang.arguments import match_options
from pyrugarch.rugarch.controls import (
    FIT_DEFAULTS,
    Differences,
    FitControl,
    read_differences,
    read_fit_control,
    read_opening,
)
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.fit import Attempt, attempt, fit_of, uGARCHfit
from pyrugarch.rugarch.solving import Solver, read_solver
from pyrugarch.rugarch.specification import Specification


@dataclass(frozen=True)
class Method:
    """The opening of `control` is made afresh for each sample, from `rec_init`."""

    solver: Solver
    control: FitControl
    rec_init: Any
    steps: Differences

    def control_for(self, dataset: Dataset) -> FitControl:
        return replace(self.control, opening=read_opening(self.rec_init, dataset.length))

    def attempt(self, dataset: Dataset, *, with_errors: bool = True) -> Attempt | str:
        """A converged fit or a failed one; or the reason why this sample allows neither."""
        has_errors = with_errors and bool(dataset.specification.free or self.control.fixed_se)
        try:
            control = self.control_for(dataset)
            return attempt(dataset, self.solver, control, self.steps if has_errors else None)
        except (ConvergenceError, DataError) as error:
            return str(error)

    def fit_of(self, dataset: Dataset, outcome: Attempt) -> uGARCHfit:
        return fit_of(dataset, outcome, self.control_for(dataset), self.steps)

    def failure_of(self, outcome: Attempt | str) -> str | None:
        """None for a fit that converged."""
        if isinstance(outcome, str):
            return outcome
        return None if outcome.findings else f"{self.solver.name} failed to converge."


def read_method(
    specification: Specification,
    solver: object,
    solver_control: object,
    fit_control: object,
    keep_false_maximum: object,
) -> Method:
    options: Mapping[str, Any] = match_options(fit_control, FIT_DEFAULTS, "fit_control")
    return Method(
        read_solver(solver, solver_control),
        read_fit_control({**options, "rec_init": None}, specification, 0, keep_false_maximum),
        options["rec_init"],
        read_differences(None, specification),
    )


def kernels_of(specification: Specification) -> tuple[Any, ...]:
    """Specifications that differ in this need different machine code."""
    s = specification
    has_arma = any(s.arma_order)
    return s.model.name, s.distribution, s.process().is_first_order, has_arma, s.arfima


def measure_of(specification: Specification) -> str | None:
    """The name of the outside series that the model takes, if it takes one."""
    own = specification.model.own_arguments
    return next((name for name in ("realizedVol", "DailyVar") if name in own), None)


def forecast_draws(specification: Specification) -> bool:
    """Such forecasts are made one after another in the caller, so that a seed gives R's draws."""
    return "n_sim" in specification.model.own_arguments


def with_regressors(specification: Specification, rows: slice) -> Specification:
    """With just these rows of its regressors."""
    tables = specification.mean_regressors, specification.variance_regressors
    if not any(tables):
        return specification
    mean, variance = (table and Table(table.values[rows], None, table.columns) for table in tables)
    return replace(specification, mean_regressors=mean, variance_regressors=variance)
