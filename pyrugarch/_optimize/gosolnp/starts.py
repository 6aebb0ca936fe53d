"""Random points within the bounds, ranked by the objective."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._numerics.penalty import penalise
from pyrugarch._numerics.random import rtruncnorm, runif, set_seed, stream
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, ConvergenceError

_MOST_POINTS = 10_000_000


class Normal(NamedTuple):
    """A normal distribution for each parameter, which its bounds truncate."""

    mean: ArrayLike
    sd: ArrayLike

    @classmethod
    def around(cls, start: Floats) -> "Normal":
        """rugarch's choice: a spread of twice each starting value, or 0.1 if that is zero."""
        return cls(start, np.where(start == 0, 0.1, 2 * np.abs(start)))


@dataclass(frozen=True)
class RandomStarts:
    """How many points to draw for each restart, and how. The defaults are Rsolnp's."""

    n_restarts: int = 1
    n_sim: int = 20000
    rseed: int | None = None
    """Seeds the stream, as in R. Without it the stream runs on, where R seeds it by the clock."""
    distribution: Normal | None = None
    """None for uniform draws."""

    def __post_init__(self) -> None:
        for name, number in (("n_restarts", self.n_restarts), ("n_sim", self.n_sim)):
            if not (number >= 1 and float(number).is_integer()):
                raise ArgumentError(f"{name} must be 1, 2, 3, ..., not {number}.")
        if self.n_restarts * self.n_sim > _MOST_POINTS:
            raise ArgumentError(
                f"n_restarts times n_sim must be at most {_MOST_POINTS:,}, "
                f"not {self.n_restarts * self.n_sim:,}."
            )


class Starts(NamedTuple):
    """The chosen points, best first, and what they were chosen from."""

    points: Floats
    values: Floats
    drawn: int
    excluded: int | None
    """The points that broke a constraint; None if there is no constraint."""


def best_starts(
    objective: Objective,
    bounds: Bounds,
    constraint_bounds: Bounds | None,
    search: RandomStarts,
    last_finite: Floats | None,
) -> Starts:
    """The best feasible points: one for each restart, or as many as there are."""
    points = _draw(bounds, search)
    lower, upper = np.array(constraint_bounds or ((), ()), dtype=np.float64).reshape(2, -1)
    values = np.empty((len(points), 1 + len(lower)))
    evaluate(objective, points, values)
    feasible = np.flatnonzero(((lower <= values[:, 1:]) & (values[:, 1:] <= upper)).all(axis=1))
    if not len(feasible):
        raise ConvergenceError(
            f"None of gosolnp's {len(points)} random points meets the constraints. "
            "Raise n_sim, or start from other values."
        )
    values = values[feasible]
    penalise(values, np.empty(0) if last_finite is None else last_finite)
    best = np.argsort(values[:, 0], kind="stable")[: int(search.n_restarts)]
    excluded = len(points) - len(feasible) if len(lower) else None
    return Starts(points[feasible[best]], values[best, 0], len(points), excluded)


def _draw(bounds: Bounds, search: RandomStarts) -> Floats:
    """All draws of one parameter come before those of the next."""
    count = int(search.n_restarts * search.n_sim)
    settings = np.broadcast_arrays(*map(np.ravel, (*bounds, *(search.distribution or ()))))
    draw = runif if search.distribution is None else rtruncnorm
    with stream():
        if search.rseed is not None:
            set_seed(search.rseed)
        return np.column_stack([draw(count, *each) for each in zip(*settings, strict=True)])
