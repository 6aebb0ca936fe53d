"""SOLNP's major iterations: linearise, solve the subproblem, adjust the penalty."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._numerics.penalty import penalise
from pyrugarch._optimize.solnp.feasibility import restore_feasibility
from pyrugarch._optimize.solnp.merit import Merit
from pyrugarch._optimize.solnp.minor import Iterate, Limits, minimise_merit
from pyrugarch._support.typing import Floats

CONVERGED, OUT_OF_ITERATIONS, SINGULAR = 0, 1, 2

# Stands in for an infinite bound when a slack starts halfway between its bounds.
_LARGE_BOUND = 1e10


class Bounds(NamedTuple):
    lower: ArrayLike
    upper: ArrayLike


@dataclass(frozen=True)
class SolnpControl:
    """Rsolnp's controls and defaults. `lookahead` is the points that cost no more than one."""

    rho: float = 1.0
    outer_iter: int = 400
    inner_iter: int = 800
    delta: float = 1e-7
    tol: float = 1e-8
    lookahead: int = 1


@dataclass(frozen=True)
class SolnpResult:
    """`values` are the objective at the start and after each major iteration."""

    pars: Floats
    convergence: int
    values: Floats
    lagrange: Floats
    hessian: Floats
    slacks: Floats
    evaluations: int


@dataclass(frozen=True)
class Progress:
    """The outcome of one major iteration."""

    iteration: int
    value: float
    pars: Floats
    was_feasible: bool
    ran_out_of_minor_iterations: bool


def solnp(
    objective: Objective,
    start: ArrayLike,
    bounds: Bounds,
    constraint_bounds: Bounds | None = None,
    control: SolnpControl | None = None,
    *,
    last_finite: Floats | None = None,
    report: Callable[[Progress], None] | None = None,
    first_values: Callable[[Floats], Floats] | None = None,
) -> SolnpResult:
    """Minimise `objective` within `bounds`, keeping its constraints within theirs.

    `last_finite` chooses the stand-in for values that are not finite: see `finite_or_penalty`.
    `first_values(points)` takes the objective's place at the start and in its first gradient.
    """
    control = control or SolnpControl()
    memory = np.empty(0) if last_finite is None else last_finite
    run = _MajorIterations(
        objective, start, bounds, constraint_bounds or Bounds((), ()), control, memory
    )
    with np.errstate(all="ignore"):
        run.begin(first_values)
        for _ in range(control.outer_iter):
            progress = run.iterate()
            if report:
                report(progress)
            if run.convergence != OUT_OF_ITERATIONS:
                break
    return run.result()


class _MajorIterations:
    def __init__(
        self,
        objective: Objective,
        start: ArrayLike,
        bounds: Bounds,
        constraint_bounds: Bounds,
        control: SolnpControl,
        last_finite: Floats,
    ) -> None:
        self.objective, self.control, self.last_finite = objective, control, last_finite
        limits = np.array(constraint_bounds, dtype=float).reshape(2, -1)
        self.limits, self.count = limits.T.tolist(), limits.shape[1]
        middles = [
            (max(low, -_LARGE_BOUND) + min(high, _LARGE_BOUND)) / 2 for low, high in self.limits
        ]
        v = np.concatenate([middles, np.ravel(start)])
        all_bounds = np.concatenate([limits, np.array(bounds, dtype=float)], axis=1)
        self.state = Iterate(v, np.zeros(len(v)), np.eye(len(v)), np.zeros(self.count), all_bounds)
        self.slacks, self.x = v[: self.count], v[self.count :]
        self.rho, self.damping = float(control.rho), float(len(self.x))
        self.evaluations, self.convergence = 0, OUT_OF_ITERATIONS
        self.stencil = control.delta * np.eye(1 + len(self.x), len(self.x), -1)

    def begin(self, first_values: Callable[[Floats], Floats] | None) -> None:
        self._evaluate_iterate(first_values)
        self.history = [self.values[0]]
        self.violation = self._update_slacks()

    def iterate(self) -> Progress:
        try:
            was_feasible, reduction = self._solve_subproblem()
        except np.linalg.LinAlgError:
            was_feasible, reduction, self.damping = True, 0.0, math.nan
        self._evaluate_iterate()
        value = self.values.item(0)
        improvement = (self.history[-1] - value) / max(abs(value), 1)
        self.history.append(value)
        if math.isnan(self.damping):
            self.convergence = SINGULAR
        else:
            if self.count:
                self._adjust_penalty(improvement)
            if math.hypot(improvement, self.violation) <= self.control.tol:
                self.convergence = CONVERGED
        ran_out = reduction > self.control.tol
        return Progress(len(self.history) - 1, value, self.x.copy(), was_feasible, ran_out)

    def result(self) -> SolnpResult:
        return SolnpResult(
            pars=self.x,
            convergence=self.convergence,
            values=np.array(self.history),
            lagrange=self.state.multipliers,
            hessian=self.state.hessian,
            slacks=self.slacks,
            evaluations=self.evaluations,
        )

    def _evaluate(self, points: Floats) -> Floats:
        values = np.empty((len(points), 1 + self.count))
        evaluate(self.objective, points, values)
        return values

    def _count_and_penalise(self, values: Floats) -> Floats:
        """Only the values that the method asks for are counted, and move the penalty."""
        used = values.copy()
        penalise(used, self.last_finite)
        self.evaluations += len(values)
        return used

    def _evaluate_iterate(self, stand_in: Callable[[Floats], Floats] | None = None) -> None:
        """The values at `x`; and those of the gradient there, if they come free."""
        is_free = len(self.stencil) <= self.control.lookahead
        points = self.x + self.stencil[: None if is_free or stand_in else 1]
        self.stencil_values = self._evaluate(points)
        if stand_in:
            self.stencil_values[:, 0] = stand_in(points)
        self.values = self._count_and_penalise(self.stencil_values[:1])[0]

    def _update_slacks(self) -> float:
        """Move the slacks onto the constraints if all of those hold; return what is left."""
        constraints = self.values[1:]
        if all(low < c < high for c, (low, high) in zip(constraints, self.limits, strict=True)):
            self.slacks[:] = constraints
            return 0.0
        return math.hypot(*(constraints - self.slacks))

    def _solve_subproblem(self) -> tuple[bool, float]:
        control, v = self.control, self.state.v
        # Without constraints Rsolnp asks for the value at `x` before the gradient, and a penalty
        # depends on that order.
        is_linearised = self.count > 0 or math.isfinite(self.stencil_values[0, 0])
        jacobian, values = self._linearise() if is_linearised else self._leave_unlinearised()
        violation = self.values[1:] - self.slacks
        is_feasible = all(abs(each) < control.tol for each in violation.tolist())
        offset, reached = jacobian @ v - violation, True
        if not is_feasible:
            v[:], reached = restore_feasibility(
                v, jacobian, violation, self.state.bounds, control.tol
            )
            offset = jacobian @ v
            (values,) = self._evaluate(self.x[np.newaxis])
            self.evaluations += 1

        merit = Merit(jacobian, offset, self.state.multipliers.copy(), self.rho, self.last_finite)
        limits = Limits(control.inner_iter, control.delta, control.tol, control.lookahead)
        has_gradient = is_linearised and is_feasible
        self.damping, reduction, evaluations = minimise_merit(
            self.objective, merit, self.state, values, has_gradient, self.damping, limits
        )
        self.evaluations += evaluations
        return reached, reduction

    def _linearise(self) -> tuple[Floats, Floats]:
        """The constraints' Jacobian in `v`, and the values that the subproblem starts from.

        Those are without a penalty: the subproblem would take one for a finite value.
        """
        moved = self.stencil_values[1:]
        moved = moved if len(moved) else self._evaluate(self.x + self.stencil[1:])
        slopes = (self._count_and_penalise(moved) - self.values) / self.control.delta
        self.state.gradient[self.count :] = slopes[:, 0]
        if not self.count:
            return self._leave_unlinearised()
        jacobian = np.concatenate([-np.eye(self.count), slopes[:, 1:].T], axis=1)
        # Rsolnp carries on with the values of the last point it moved, which decides near ties.
        return np.ascontiguousarray(jacobian), moved[-1]

    def _leave_unlinearised(self) -> tuple[Floats, Floats]:
        self.evaluations += 1  # Rsolnp asks for the value at `x` again.
        return np.empty((0, len(self.x))), self.stencil_values[0]

    def _adjust_penalty(self, improvement: float) -> None:
        tol, before = self.control.tol, self.violation
        self.violation = self._update_slacks()
        is_feasible = self.violation < 10 * tol
        self.rho = _next_penalty(0.0 if is_feasible else self.rho, before, self.violation, tol)
        self.damping = min(self.damping, tol) if is_feasible else self.damping
        if improvement <= -tol and self.violation >= before:
            self._forget_estimates()

    def _forget_estimates(self) -> None:
        """After an iteration that was worse in both value and feasibility."""
        self.state.multipliers[:] = 0
        self.state.hessian[:] = np.diag(np.diag(self.state.hessian))


def _next_penalty(rho: float, violation_before: float, violation: float, tol: float) -> float:
    """Five times more if the violation grew tenfold; five times less unless it grew fivefold."""
    if violation > 10 * violation_before:
        return 5 * max(rho, math.sqrt(tol))
    return rho / 5 if violation < 5 * violation_before else rho
