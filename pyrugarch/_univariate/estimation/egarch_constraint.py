"""eGARCH's stationarity constraint, where rugarch puts it on other parameters than the betas."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.variance.egarch import smallest_root
from pyrugarch._numerics.objective import Objective, compiled_objective
from pyrugarch._support.jit import invoke, kernel
from pyrugarch._support.jit.lanes import LANES, lane, rows
from pyrugarch._support.typing import Floats, Ints
from pyrugarch._univariate.estimation.task import Criterion, OptimisationTask


def with_misplaced_constraint(names: list[str], task: OptimisationTask) -> OptimisationTask:
    """`task`, with `names` in the place of the betas in its constraint."""
    columns = np.array([task.names.index(name) for name in names], dtype=np.int64)
    return replace(task, likelihood=_MisplacedConstraint(task.likelihood, columns))


class _Context(NamedTuple):
    true: Objective
    columns: Ints


@kernel
def _evaluate(context: _Context, points: Floats, values: Floats) -> None:
    invoke(context.true.function, (context.true.context, points, values))
    found, room = np.empty((len(context.columns), LANES)), np.empty((len(context.columns), LANES))
    for row in range(len(points) if values.shape[1] > 1 else 0):
        for j in range(len(found)):
            rows(found)[j] = points[row, context.columns[j]]
        values[row, 1] = lane(smallest_root(rows(found), rows(room)), 0)


@dataclass(frozen=True)
class _MisplacedConstraint:
    true: Criterion
    columns: Ints

    def objective(
        self, *, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Objective:
        true = self.true.objective(must_be_stationary=must_be_stationary, last_finite=last_finite)
        return compiled_objective(_evaluate, _Context(true, self.columns))

    def negative_values(
        self, points: Floats, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Floats:
        return self.true.negative_values(points, must_be_stationary, last_finite)
