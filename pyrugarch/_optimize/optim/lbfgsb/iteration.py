"""The iterations of L-BFGS-B, its stopping rules, and what `optim` reports of them."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.optim.bfgs import CONVERGED, ITERATION_LIMIT, NOT_FINITE
from pyrugarch._optimize.optim.lbfgsb.differences import CentralGradient, Point, largest_free_slope
from pyrugarch._optimize.optim.lbfgsb.line_search import LineSearchPoint, line_search
from pyrugarch._optimize.optim.lbfgsb.model import LimitedMemoryHessian
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ArgumentError

_Termination = tuple[int, str]

_SMALL_GRADIENT = CONVERGED, "CONVERGENCE: NORM OF PROJECTED GRADIENT <= PGTOL"
_SMALL_REDUCTION = CONVERGED, "CONVERGENCE: REL_REDUCTION_OF_F <= FACTR*EPSMCH"
_OUT_OF_ITERATIONS = ITERATION_LIMIT, "NEW_X"
_LINE_SEARCH_FAILED = 52, "ERROR: ABNORMAL_TERMINATION_IN_LNSRCH"

_NEGLIGIBLE_GAIN = 1e-6


@dataclass(frozen=True)
class LbfgsbControl:
    """The controls of `optim` that this method reads, with R's defaults."""

    maxit: int = 100
    lmm: int = 5
    """The number of steps that shape the Hessian."""
    factr: float = 1e7
    """The relative gain at which to stop, in units of the machine's precision."""
    pgtol: float = 0.0
    ndeps: ArrayLike = 1e-3
    fnscale: float = 1.0

    def __post_init__(self) -> None:
        if not self.lmm >= 1:
            raise ArgumentError(f"lmm must be at least 1, not {self.lmm}.")
        if not self.factr >= 0:
            raise ArgumentError(f"factr must be zero or more, not {self.factr}.")


@dataclass(frozen=True)
class LbfgsbResult:
    """What `optim` returns, and the values that its trace shows."""

    par: Floats
    value: float
    counts: tuple[int, int]
    convergence: int
    """0; 1 at `maxit`; 52 if no step gains; 2 where R stops at a value that is not finite."""
    message: str
    history: Floats
    """The value at the start and after each iteration, divided by `fnscale`."""

    @property
    def has_settled(self) -> bool:
        """Whether it converged, or got stuck only after its gains had dwindled to nothing.

        With a tiny `factr`, rounding decides which of the two ends a run, in R too.
        """
        if self.convergence != _LINE_SEARCH_FAILED[0] or len(self.history) < 2:
            return self.convergence == CONVERGED
        before, after = self.history[-2:]
        return bool(before - after <= _NEGLIGIBLE_GAIN * max(abs(after), 1.0))


def lbfgsb(
    objective: Objective,
    start: ArrayLike,
    *,
    lower: ArrayLike = -math.inf,
    upper: ArrayLike = math.inf,
    parscale: ArrayLike = 1.0,
    control: LbfgsbControl | None = None,
    last_finite: Floats | None = None,
) -> LbfgsbResult:
    """Minimise `objective` by the steps of R's `optim(method = "L-BFGS-B")`.

    The search is over `par / parscale`. A value that is not finite ends it, unless `last_finite`
    chooses a stand-in: see `finite_or_penalty`.
    """
    control = control or LbfgsbControl()
    x = np.array(start, dtype=np.float64).ravel()
    settings = np.empty((4, len(x)))
    for row, given in zip(settings, (lower, upper, parscale, control.ndeps), strict=True):
        row[:] = given if isinstance(given, int | float) else np.resize(given, len(x))
    low, high, scale, ndeps = settings
    _check_problem(low, high, scale)
    bounds = settings[:2] / scale
    penalty = last_finite is not None, np.empty(0) if last_finite is None else last_finite
    function = CentralGradient(objective, bounds, scale, ndeps, control.fnscale, *penalty)
    run = _Iterations(function, np.minimum(np.maximum(x / scale, bounds[0]), bounds[1]), control)
    with np.errstate(all="ignore"):
        code, message = run.minimise()
    par, value, counts = run.point.x * scale, run.point.value * control.fnscale, (run.count,) * 2
    return LbfgsbResult(par, value, counts, code, message, np.array(run.history))


def lbfgsb_trace(result: LbfgsbResult, control: LbfgsbControl, every: int = 10) -> str:
    """The lines that R prints with `trace = 1, REPORT = every`, each ending in a newline."""
    if every < 1:
        raise ArgumentError(f"REPORT must be at least 1, not {every}.")
    values, iterations = result.history, len(result.history) - 1
    lines = [f"iter {i:4d} value {values[i]:f}" for i in range(every, iterations + 1, every)]
    lines.append(f"final  value {values[-1]:f} ")
    is_done = result.convergence == CONVERGED and iterations < control.maxit
    lines.append("converged" if is_done else f"stopped after {iterations} iterations")
    return "\n".join(lines) + "\n"


def _check_problem(lower: Floats, upper: Floats, parscale: Floats) -> None:
    if len(parscale) == 0:
        raise ArgumentError("L-BFGS-B needs at least one parameter.")
    if not (lower <= upper).all():
        i = int(np.argmin(lower <= upper))
        raise ArgumentError(
            f"The lower bound {lower[i]:g} at position {i} is above its upper bound {upper[i]:g}."
        )
    if not ((parscale > 0) & (parscale < math.inf)).all():
        raise ArgumentError(f"Every element of parscale must be positive; got {parscale}.")


class _NotFiniteError(Exception):
    """Carries the message of R's error out of the line search."""


class _Iterations:
    def __init__(self, function: CentralGradient, x: Floats, control: LbfgsbControl) -> None:
        self.function, self.control = function, control
        self.model = LimitedMemoryHessian(function.bounds, int(control.lmm))
        self.point = self.tried = Point(x, math.nan, x)
        self.history = [math.nan]
        self.count = 0

    def minimise(self) -> _Termination:
        try:
            self.point = self._evaluate(self.point.x)
            self.history = [self.point.value]
            termination = _SMALL_GRADIENT if self._has_small_gradient() else None
            while termination is None:
                termination = self._iterate()
        except _NotFiniteError as error:
            return NOT_FINITE, str(error)
        return termination

    def _iterate(self) -> _Termination | None:
        before = self.point
        target, longest = self.model.propose(before.x, before.gradient)
        direction = target - before.x
        slope = float(before.gradient @ direction)
        found = self._search(target, direction, slope, longest)
        if found is None:
            if not self.model.count:
                return _LINE_SEARCH_FAILED
            self.model.reset()
            return None
        self.point = self.tried
        self.history.append(found.value)
        if found.slope - slope > EPSILON * -slope and found.length > 0.0:
            self.model.add_pair(found.length * direction, self.point.gradient - before.gradient)
        return self._termination(before.value, found.value)

    def _search(
        self, target: Floats, direction: Floats, slope: float, longest: float
    ) -> LineSearchPoint | None:
        def attempt(length: float) -> LineSearchPoint:
            x = target if length == 1.0 else self.point.x + length * direction
            self.tried = self._evaluate(x)
            return LineSearchPoint(length, self.tried.value, float(self.tried.gradient @ direction))

        length = 1.0
        if len(self.history) == 1:
            # Nothing is known of the scale yet, so the first step is a cautious one.
            is_bound = np.isfinite(self.function.bounds)
            longest = 1.0 if is_bound.any() else longest
            length = 1.0 if is_bound.all() else float(1.0 / np.linalg.norm(direction))
        origin = LineSearchPoint(0.0, self.point.value, slope)
        return line_search(attempt, origin, min(length, longest), longest)

    def _evaluate(self, x: Floats) -> Point:
        point, fault = self.function.at(x)
        self.count += 1
        if not math.isfinite(point.value):
            raise _NotFiniteError("L-BFGS-B needs finite values of 'fn'")
        if fault:
            raise _NotFiniteError(f"non-finite finite-difference value [{fault}]")
        return point

    def _termination(self, before: float, after: float) -> _Termination | None:
        if len(self.history) - 1 > self.control.maxit:
            return _OUT_OF_ITERATIONS
        if self._has_small_gradient():
            return _SMALL_GRADIENT
        least_gain = self.control.factr * EPSILON * max(abs(before), abs(after), 1.0)
        return _SMALL_REDUCTION if before - after <= least_gain else None

    def _has_small_gradient(self) -> bool:
        return largest_free_slope(self.point, self.function.bounds) <= self.control.pgtol
