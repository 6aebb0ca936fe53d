"""The likelihood of independent values, as an objective for the solvers."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import (
    Distribution,
    ShapeParameters,
    as_vector,
    density_pointer,
)
from pyrugarch._engine.distributions.normal import LOG_FLOOR, NORMAL
from pyrugarch._engine.distributions.special import compact_log
from pyrugarch._numerics.objective import Objective, compiled_objective
from pyrugarch._support.jit import Pointer, allow_interrupt_at, invoke, kernel
from pyrugarch._support.jit.lanes import LANES, broadcast, lane, lane_array, rows, where
from pyrugarch._support.typing import Floats, Ints

_COLUMNS = (*ShapeParameters._fields, "mu", "sigma")
_MU, _SIGMA = _COLUMNS.index("mu"), _COLUMNS.index("sigma")


class _IidContext(NamedTuple):
    """`places` has the row of `table` for each parameter. A log-density of `floor` is a failure."""

    values: Floats
    log_density: Pointer
    is_density_summed: bool
    floor: float
    places: Ints
    table: Floats
    work: Floats


def sample_objective(family: Distribution, values: Floats) -> Objective:
    """The negative log-likelihood, at points of mu, sigma and then `family.parameters`."""
    places = [_COLUMNS.index(name) for name in ("mu", "sigma", *family.parameters)]
    sample = _IidContext(
        values=as_vector(values),
        log_density=density_pointer(family, summed=True),
        is_density_summed=family.summed_log_density is not None,
        floor=LOG_FLOOR if family is NORMAL else math.nan,
        places=np.array(places, dtype=np.int64),
        table=lane_array(len(_COLUMNS)),
        work=lane_array(len(values)),
    )
    return compiled_objective(_evaluate, sample)


@kernel
def _evaluate(sample: _IidContext, points: Floats, values: Floats) -> None:
    table, work, count = sample.table, rows(sample.work), len(sample.values)
    for first in range(0, len(points), LANES):
        allow_interrupt_at(first // LANES, count)
        used = min(LANES, len(points) - first)
        for k in range(LANES):
            for j in range(len(sample.places)):
                table[sample.places[j], k] = points[first + min(k, used - 1), j]
        mu, sigma = rows(table)[_MU], rows(table)[_SIGMA]
        for t in range(count):
            work[t] = (sample.values[t] - mu) / sigma
        invoke(sample.log_density, (sample.work, table, sample.work))
        # Kahan's sum: the solver differences the result over a step of 1e-8.
        total = compensation = broadcast(0.0)
        log_sigma = compact_log(sigma)
        for t in range(count):
            log_density = broadcast(0.0) if sample.is_density_summed and t else work[t]
            term = (
                where(log_density == sample.floor, math.inf, log_sigma - log_density) - compensation
            )
            total, before = total + term, total
            compensation = (total - before) - term
        for k in range(used):
            values[first + k, 0] = lane(total, k)
