"""A function within bounds and constraints, and sets of points on it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._support.typing import Floats


class Population(NamedTuple):
    """A point in each row. The value of one that is not feasible is infinite."""

    points: Floats
    values: Floats

    def ranked(self) -> "Population":
        """Best first."""
        order = np.argsort(self.values, kind="stable")
        return Population(self.points[order], self.values[order])

    def joined(self, other: "Population") -> "Population":
        return Population(*map(np.concatenate, zip(self, other, strict=True)))

    def head(self, count: int) -> "Population":
        return Population(self.points[:count], self.values[:count])


@dataclass(frozen=True)
class ConstrainedProblem:
    """`limits` has a row of lower limits and a row of upper ones, and a column a constraint.

    `is_true_optimum` is a costly test that tells a true optimum from an artefact of the objective.
    """

    objective: Objective
    lower: Floats
    upper: Floats
    limits: Floats
    is_true_optimum: Callable[[Floats], bool] = lambda point: True

    def outputs(self, points: Floats) -> Floats:
        """The function and then the constraints, in a row for each point."""
        values = np.empty((len(points), 1 + self.limits.shape[1]))
        evaluate(self.objective, np.ascontiguousarray(points), values)
        return values

    def evaluate(self, points: Floats) -> Population:
        """The nearest points within the bounds, with their values."""
        points = points.clip(self.lower, self.upper)
        outputs = self.outputs(points)
        values, constraints = outputs[:, 0], outputs[:, 1:]
        holds = ((self.limits[0] <= constraints) & (constraints <= self.limits[1])).all(axis=1)
        return Population(points, np.where(holds & np.isfinite(values), values, np.inf))

    def feasible_ranked(self, population: Population) -> Population:
        """The feasible points, ranked, from the best that `is_true_optimum`."""
        points, values = population.ranked().head(int(np.isfinite(population.values).sum()))
        first = next(
            (k for k, point in enumerate(points) if self.is_true_optimum(point)), len(points)
        )
        return Population(points[first:], values[first:])

    def repaired(self, points: Floats, anchors: Population, halvings: int = 6) -> Population:
        """Each infeasible point goes halfway to its feasible anchor, until it is feasible too."""
        points, values = self.evaluate(points)
        for _ in range(halvings):
            if not len(bad := np.flatnonzero(np.isinf(values))):
                break
            points[bad], values[bad] = self.evaluate((points[bad] + anchors.points[bad]) / 2)
        bad = np.flatnonzero(np.isinf(values))
        points[bad], values[bad] = anchors.points[bad], anchors.values[bad]
        return Population(points, values)
