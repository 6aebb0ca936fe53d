"""The simplex method of R's `optim`: Nelder and Mead (1965), in the form of Nash (1990)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._optimize.logs import with_room
from pyrugarch._support.jit import kernel, linked
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ArgumentError

_MOVES = ("BUILD", "REFLECTION", "EXTENSION", "LO-REDUCTION", "HI-REDUCTION", "SHRINK")
_BUILD, _REFLECTION, _EXTENSION, _LO_REDUCTION, _HI_REDUCTION, _SHRINK = range(len(_MOVES))
_IN_PLACE_OF_INFINITY = 1e35
_LIMIT_REACHED, _DEGENERATE = 1, 10


class NelderMeadControl(NamedTuple):
    """The controls of `optim` that this method reads, with R's defaults."""

    maxit: int = 500
    """The limit on function evaluations."""
    abstol: float = -math.inf
    reltol: float = math.sqrt(EPSILON)
    alpha: float = 1.0
    beta: float = 0.5
    gamma: float = 2.0
    fnscale: float = 1.0


@dataclass(frozen=True)
class NelderMeadResult:
    """R's result, and what its trace shows. The last three fields are in scaled units."""

    par: Floats
    value: float
    evaluations: int
    convergence: int
    """0, or 1 at the limit, or 10 for a simplex that will shrink no further."""
    first_value: float
    first_step: float
    history: Floats
    """Rows of the last move, the evaluations so far, and the highest and lowest values."""

    @property
    def counts(self) -> tuple[int, int]:
        return self.evaluations, 0

    @property
    def message(self) -> None:
        """R has none for this method."""


@linked
def _values(objective: Objective, points: Floats, parscale: Floats, fnscale: float) -> Floats:
    unscaled, values = np.empty(points.shape), np.empty((len(points), 1))
    for row in range(len(points)):
        for i in range(len(parscale)):
            unscaled[row, i] = points[row, i] * parscale[i]
    evaluate(objective, unscaled, values)
    for row in range(len(points)):
        value = values[row, 0] / fnscale
        values[row, 0] = value if math.isfinite(value) else _IN_PLACE_OF_INFINITY
    return values


@linked
def _extremes(values: Floats, best: int) -> tuple[int, int]:
    """The best and worst vertices. Ties go to the previous best, and then to the first."""
    worst = best
    for vertex in range(len(values)):
        if values[vertex, 0] < values[best, 0]:
            best = vertex
        if values[vertex, 0] > values[worst, 0]:
            worst = vertex
    return best, worst


@linked
def _candidates(simplex: Floats, worst: int, control: NelderMeadControl, points: Floats) -> None:
    """The reflection of the worst vertex, its extension, and a contraction of each vertex."""
    alpha, beta, gamma = control.alpha, control.beta, control.gamma
    for i in range(simplex.shape[1]):
        total = -simplex[worst, i]
        for vertex in range(len(simplex)):
            total += simplex[vertex, i]
        centroid = total / simplex.shape[1]
        reflected = (1 + alpha) * centroid - alpha * simplex[worst, i]
        points[0, i] = reflected
        points[1, i] = gamma * reflected + (1 - gamma) * centroid
        points[2, i] = (1 - beta) * reflected + beta * centroid
        points[3, i] = (1 - beta) * simplex[worst, i] + beta * centroid


@linked
def _choose(values: Floats, lowest: float, highest: float) -> tuple[int, int]:
    """The move, and the candidate that it takes, from the values of the four candidates."""
    reflected = values[0, 0]
    if reflected < lowest:
        return (_EXTENSION, 1) if values[1, 0] < reflected else (_REFLECTION, 0)
    if reflected < highest:
        return _LO_REDUCTION, 2 if values[2, 0] < reflected else 0
    return _HI_REDUCTION if values[3, 0] < highest else _SHRINK, 3


@linked
def _shrink(simplex: Floats, best: int, beta: float) -> float:
    """Draw the vertices towards the best, and measure the simplex that is left."""
    size = 0.0
    for vertex in range(len(simplex)):
        for i in range(simplex.shape[1]):
            simplex[vertex, i] = beta * (simplex[vertex, i] - simplex[best, i]) + simplex[best, i]
            size += abs(simplex[vertex, i] - simplex[best, i])
    return size


@kernel
def _iterate(
    objective: Objective,
    simplex: Floats,
    size: float,
    parscale: Floats,
    control: NelderMeadControl,
) -> tuple[int, float, int, int, Floats]:
    """Move the simplex. Returns its best vertex and value, R's count, R's code and a log.

    All four candidates of a move go to the objective together, which costs a batched objective no
    more than one. The count is of the points that R would have evaluated.
    """
    count = simplex.shape[1]
    values = _values(objective, simplex, parscale, control.fnscale)
    tolerance = control.reltol * (abs(values[0, 0]) + control.reltol)
    points, log = np.empty((4, count)), np.empty((64, 4))
    best, evaluations, move, code, row = 0, 1, _BUILD, 0, 0
    while code == 0 and evaluations <= control.maxit:
        if move == _SHRINK:
            values = _values(objective, simplex, parscale, control.fnscale)
        evaluations += count if move in (_BUILD, _SHRINK) else 0
        best, worst = _extremes(values, best)
        lowest, highest = values[best, 0], values[worst, 0]
        if highest <= lowest + tolerance or lowest <= control.abstol:
            break
        log = with_room(log, row)
        log[row, 0], log[row, 1], log[row, 2], log[row, 3] = move, evaluations, highest, lowest
        row += 1
        _candidates(simplex, worst, control, points)
        tried = _values(objective, points, parscale, control.fnscale)
        move, chosen = _choose(tried, lowest, highest)
        evaluations += 2
        if move == _SHRINK:
            old_size, size = size, _shrink(simplex, best, control.beta)
            code = 0 if size < old_size else _DEGENERATE
        else:
            values[worst, 0] = tried[chosen, 0]
            for i in range(count):
                simplex[worst, i] = points[chosen, i]
    code = _LIMIT_REACHED if evaluations > control.maxit else code
    return best, values[best, 0], evaluations, code, log[:row]


_DEFAULT_CONTROL = NelderMeadControl()


def nelder_mead(
    objective: Objective,
    start: ArrayLike,
    *,
    parscale: ArrayLike = 1.0,
    control: NelderMeadControl = _DEFAULT_CONTROL,
) -> NelderMeadResult:
    """Minimise `objective` by the moves of R's `optim(method = "Nelder-Mead")`.

    As in R, the search is over `par / parscale`, on the function divided by `fnscale`.
    """
    control = NelderMeadControl(int(control.maxit), *map(float, control[1:]))
    point = np.array(start, dtype=np.float64).ravel()
    scales = np.resize(np.array(parscale, dtype=np.float64), len(point))
    with np.errstate(all="ignore"):
        scaled = point / scales
        first_value = _first_value(objective, scaled * scales, control.fnscale)
        step = 0.1 * float(np.abs(scaled).max()) or 0.1
        if control.maxit <= 0:
            value = first_value * control.fnscale
            return NelderMeadResult(point, value, 0, 0, first_value, step, np.empty((0, 4)))
        simplex = np.vstack([scaled, scaled + step * np.eye(len(scaled))])
        # R measures the first simplex ten times too large.
        size = 10 * step * len(scaled)
        best, value, evaluations, code, log = _iterate(objective, simplex, size, scales, control)
    par, value = simplex[best] * scales, value * control.fnscale
    return NelderMeadResult(par, value, evaluations, code, first_value, step, log)


def _first_value(objective: Objective, point: Floats, fnscale: float) -> float:
    values = np.full((1, 1), np.nan)
    if np.isfinite(point).all():
        evaluate(objective, point.reshape(1, -1), values)
    value = float(values[0, 0] / fnscale)
    if not math.isfinite(value):
        raise ArgumentError(
            f"The function cannot be evaluated at the starting values {point}; "
            "these must be finite, and no scale may be zero."
        )
    return value


def nelder_mead_trace(result: NelderMeadResult, control: NelderMeadControl) -> str:
    """The lines that R prints with a positive `trace`, each ending in a newline."""
    if result.evaluations == 0:
        return ""
    tolerance = control.reltol * (abs(result.first_value) + control.reltol)
    lines = [
        "  Nelder-Mead direct search function minimizer",
        f"function value for initial parameters = {result.first_value:f}",
        f"  Scaled convergence tolerance is {tolerance:g}",
        f"Stepsize computed as {result.first_step:f}",
    ]
    for move, evaluations, highest, lowest in result.history.tolist():
        lines.append(f"{_MOVES[int(move)]:<15}{evaluations:5.0f} {highest:f} {lowest:f}")
    if result.convergence == _DEGENERATE:
        lines.append("Polytope size measure not decreased in shrink")
    lines.append("Exiting from Nelder Mead minimizer")
    lines.append(f"    {result.evaluations} function evaluations used")
    return "\n".join(lines) + "\n"
