"""NLopt's local methods without derivatives, set up as rugarch sets up R's `nloptr`."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._numerics.penalty import finite_or_penalty
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

METHODS = ("COBYLA", "BOBYQA", "PRAXIS", "NELDERMEAD", "SBPLX")

NO_NLOPT = (
    'solver="nloptr" needs the package nlopt, 2.10 or later, which is not installed. Run: '
    'pip install "nlopt>=2.10". If pip has none for this system, take it from conda-forge, or '
    'use another solver, such as solver="hybrid".'
)

_INNER_EVALUATIONS = 2000
_STOPPED = "Optimization stopped because {} (above) was reached."
_MESSAGES = {
    1: "NLOPT_SUCCESS: Generic success return value.",
    2: f"NLOPT_STOPVAL_REACHED: {_STOPPED.format('stopval')}",
    3: f"NLOPT_FTOL_REACHED: {_STOPPED.format('ftol_rel or ftol_abs')}",
    4: f"NLOPT_XTOL_REACHED: {_STOPPED.format('xtol_rel or xtol_abs')}",
    5: f"NLOPT_MAXEVAL_REACHED: {_STOPPED.format('maxeval')}",
    -1: "NLOPT_FAILURE: Generic failure code.",
    -2: "NLOPT_INVALID_ARGS: Invalid arguments (e.g. lower bounds are bigger than upper bounds, "
    "an unknown algorithm was specified, etcetera).",
    -3: "NLOPT_OUT_OF_MEMORY: Ran out of memory.",
    -4: "NLOPT_ROUNDOFF_LIMITED: Roundoff errors led to a breakdown of the optimization "
    "algorithm. In this case, the returned minimum may still be useful. (e.g. this error occurs "
    "in NEWUOA if one tries to achieve a tolerance too close to machine precision.)",
}


@dataclass(frozen=True)
class NloptrControl:
    """rugarch's controls and defaults."""

    solver: int = 5
    """1 to 5 for one of `METHODS`; 6 to 10 for the same within an augmented Lagrangian."""
    ftol_rel: float = 1e-8
    xtol_rel: float = 1e-6
    maxeval: int = 25000
    print_level: int = 0
    """From 1, each value is printed as it is found; from 3, its point too."""

    def __post_init__(self) -> None:
        if not 1 <= abs(self.solver) < math.inf:
            raise ArgumentError(f"nloptr's solver must be from 1 to 10, not {self.solver}.")

    @property
    def is_nested(self) -> bool:
        return abs(int(self.solver)) > len(METHODS)

    @property
    def method(self) -> str:
        """As in rugarch, the sign is dropped and numbers past 10 count as 10."""
        return METHODS[(min(abs(int(self.solver)), 2 * len(METHODS)) - 1) % len(METHODS)]


@dataclass(frozen=True)
class NloptrResult:
    """R's result. `status` is NLopt's, and negative for a failure."""

    solution: Floats
    objective: float
    status: int
    message: str
    iterations: int
    """The evaluations."""


def nloptr(
    objective: Objective,
    start: ArrayLike,
    *,
    lower: ArrayLike = -math.inf,
    upper: ArrayLike = math.inf,
    control: NloptrControl | None = None,
    last_finite: Floats | None = None,
) -> NloptrResult:
    """Minimise `objective` within bounds, from its values alone.

    `last_finite` chooses the stand-in for values that are not finite: see `finite_or_penalty`.
    """
    control = control or NloptrControl()
    x = np.array(start, dtype=np.float64).ravel()
    low, high = (np.resize(np.array(bound, dtype=np.float64), len(x)) for bound in (lower, upper))
    _check_start(x, low, high)
    function = _Function(objective, len(x), last_finite, control.print_level)
    optimiser = _optimiser(control, len(x))
    optimiser.set_lower_bounds(low)
    optimiser.set_upper_bounds(high)
    if control.method == "PRAXIS":
        _wall_in(optimiser, function, x)
    else:
        optimiser.set_min_objective(function)
    try:
        solution = optimiser.optimize(x)
    except SystemError as error:
        # This is how NLopt, with its own exceptions off, passes on an interrupt.
        raise (error.__cause__ or error) from None
    status, value = optimiser.last_optimize_result(), optimiser.last_optimum_value()
    return NloptrResult(solution, value, status, _MESSAGES[status], function.count)


def _check_start(x: Floats, lower: Floats, upper: Floats) -> None:
    if len(x) == 0:
        raise ArgumentError("nloptr needs at least one parameter.")
    if not (is_inside := (lower <= x) & (x <= upper)).all():
        i = int(is_inside.argmin())
        raise ArgumentError(
            f"The starting value {x[i]:g} at position {i} is not within its bounds, "
            f"{lower[i]:g} and {upper[i]:g}."
        )


def has_nlopt() -> bool:
    """Some platforms have no wheel of it, or only of a release that is too old."""
    try:
        import nlopt  # type: ignore[import-untyped, import-not-found, unused-ignore]
    except ImportError:
        return False
    return hasattr(nlopt.opt, "set_exceptions_enabled")


def _optimiser(control: NloptrControl, size: int) -> Any:
    if not has_nlopt():
        raise ArgumentError(NO_NLOPT)
    import nlopt

    if control.method == "PRAXIS":
        # It takes random steps, which NLopt would otherwise seed by the clock.
        nlopt.srand(1)
    optimiser = nlopt.opt(getattr(nlopt, f"LN_{control.method}"), size)
    if control.is_nested:
        inner, optimiser = optimiser, nlopt.opt(nlopt.LN_AUGLAG, size)
        inner.set_ftol_abs(float(control.ftol_rel))
        inner.set_xtol_rel(float(control.xtol_rel))
        inner.set_maxeval(_INNER_EVALUATIONS)
        optimiser.set_local_optimizer(inner)
    optimiser.set_ftol_rel(float(control.ftol_rel))
    optimiser.set_xtol_rel(float(control.xtol_rel))
    optimiser.set_maxeval(int(control.maxeval))
    # A run that rounding ends still has its best point, which an exception would lose.
    optimiser.set_exceptions_enabled(False)
    return optimiser


def _wall_in(optimiser: Any, function: "_Function", start: Floats) -> None:
    """Put infinite values in place of the bounds, as NLopt 2.7 does for PRAXIS.

    Later releases transform the parameters instead, and then often stop far from the minimum.
    """
    lower, upper = optimiser.get_lower_bounds(), optimiser.get_upper_bounds()

    def walled(x: Floats, gradient: Floats) -> float:
        return function(x, gradient) if ((lower <= x) & (x <= upper)).all() else math.inf

    optimiser.set_initial_step(optimiser.get_initial_step(start))
    optimiser.set_lower_bounds(-math.inf)
    optimiser.set_upper_bounds(math.inf)
    optimiser.set_min_objective(walled)


class _Function:
    """The objective as NLopt calls it, one point at a time."""

    def __init__(
        self, objective: Objective, size: int, last_finite: Floats | None, print_level: int
    ) -> None:
        self.objective, self.print_level = objective, print_level
        self.last_finite = np.empty(0) if last_finite is None else last_finite
        self.points, self.values = np.empty((1, size)), np.empty((1, 1))
        self.count = 0

    def __call__(self, x: Floats, _gradient: Floats) -> float:
        self.points[0] = x
        evaluate(self.objective, self.points, self.values)
        value = float(finite_or_penalty(self.values[0, 0], self.last_finite))
        self.count += 1
        if self.print_level > 0:
            self._report(x, value)
        return value

    def _report(self, x: Floats, value: float) -> None:
        print(f"iteration: {self.count}")
        if self.print_level > 2:
            point = ", ".join(f"{coordinate:f}" for coordinate in x)
            print(f"\tx = ( {point} )" if len(x) > 1 else f"\tx = {point}")
        print(f"\tf(x) = {value:f}")
