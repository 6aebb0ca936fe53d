"""A value and its gradient by central differences, which `optim` cuts off at the bounds."""

from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._numerics.penalty import penalise
from pyrugarch._support.jit import kernel
from pyrugarch._support.typing import Floats


class Point(NamedTuple):
    x: Floats
    value: float
    gradient: Floats


class CentralGradient(NamedTuple):
    """The function of `par / parscale`, divided by `fnscale`. `bounds` are on that scale too."""

    objective: Objective
    bounds: Floats
    parscale: Floats
    ndeps: Floats
    fnscale: float
    last_finite: Floats | None

    def at(self, x: Floats) -> Point:
        count, spans = 2 * len(x) + 1, np.empty(len(x))
        points, values = np.empty((count, len(x))), np.empty((count, 1))
        _place(x, self.bounds, self.parscale, self.ndeps, points, spans)
        evaluate(self.objective, points, values)
        if self.last_finite is not None:
            penalise(values, self.last_finite)
        scaled = values[:, 0] / self.fnscale
        return Point(x, float(scaled[0]), (scaled[1::2] - scaled[2::2]) / spans)


@kernel
def _place(
    x: Floats, bounds: Floats, parscale: Floats, ndeps: Floats, points: Floats, spans: Floats
) -> None:
    """Fill `points` with `x` and a pair for each parameter, and `spans` with their distances."""
    for i in range(len(x)):
        for row in range(len(points)):
            points[row, i] = x[i] * parscale[i]
        above, below = x[i] + ndeps[i], x[i] - ndeps[i]
        up = down = ndeps[i]
        if above > bounds[1, i]:
            above, up = bounds[1, i], bounds[1, i] - x[i]
        if below < bounds[0, i]:
            below, down = bounds[0, i], x[i] - bounds[0, i]
        points[2 * i + 1, i], points[2 * i + 2, i] = above * parscale[i], below * parscale[i]
        spans[i] = up + down
