"""How each of many fits is made: the solver and the controls, read once."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from pyrugarch._rlang.arguments import match_options
from pyrugarch._support.inputs import Table
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.controls import (
    FIT_DEFAULTS,
    DerivativeSteps,
    FitControl,
    read_fit_control,
    read_numderiv_control,
    read_rec_init,
)
from pyrugarch._univariate.estimation.raw_fit import RawFit, raw_fit
from pyrugarch._univariate.estimation.solvers import Solver, read_solver
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ConvergenceError, DataError


@dataclass(frozen=True)
class FitMethod:
    """The recursion start of `control` is made afresh for each sample, from `rec_init`."""

    solver: Solver
    control: FitControl
    rec_init: Any
    steps: DerivativeSteps

    def control_for(self, dataset: Dataset) -> FitControl:
        return replace(self.control, recursion_start=read_rec_init(self.rec_init, dataset.length))

    def raw_fit(self, dataset: Dataset, *, with_errors: bool = True) -> RawFit | str:
        """A converged fit or a failed one; or the reason why this sample allows neither."""
        has_errors = with_errors and bool(dataset.specification.free or self.control.fixed_se)
        try:
            control = self.control_for(dataset)
            return raw_fit(dataset, self.solver, control, self.steps if has_errors else None)
        except (ConvergenceError, DataError) as error:
            return str(error)

    def failure_of(self, outcome: RawFit | str) -> str | None:
        """None for a fit that converged."""
        if isinstance(outcome, str):
            return outcome
        return None if outcome.post_estimation else f"{self.solver.name} failed to converge."


def read_method(
    specification: Specification,
    solver: object,
    solver_control: object,
    fit_control: object,
    keep_false_maximum: object,
) -> FitMethod:
    options: Mapping[str, Any] = match_options(fit_control, FIT_DEFAULTS, "fit_control")
    return FitMethod(
        read_solver(solver, solver_control),
        read_fit_control({**options, "rec_init": None}, specification, 0, keep_false_maximum),
        options["rec_init"],
        read_numderiv_control(None, specification),
    )


def kernels_of(specification: Specification) -> tuple[Any, ...]:
    """Specifications that differ in this need different machine code."""
    s = specification
    has_arma = any(s.arma_order)
    return s.model.name, s.distribution, s.process().is_first_order, has_arma, s.arfima


def with_regressors(specification: Specification, rows: slice) -> Specification:
    """With just these rows of its regressors."""
    tables = specification.mean_regressors, specification.variance_regressors
    if not any(tables):
        return specification
    mean, variance = (table and Table(table.values[rows], None, table.columns) for table in tables)
    return replace(specification, mean_regressors=mean, variance_regressors=variance)
