"""An objective from a Python function that takes all the points of a call at once."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.solvers import objective


@contextmanager
def batch_objective(fill: Callable[[Floats, Floats], None]) -> Iterator[objective.Objective]:
    """Lend `fill(points, values)` to a compiled solver, in the manner of `python_objective`."""
    failures: list[BaseException] = []

    def call(points_at: int, values_at: int, count: int, width: int, value_width: int) -> None:
        values = objective._matrix_at(values_at, count, value_width)
        try:
            if not failures:
                fill(objective._matrix_at(points_at, count, width), values)
        except BaseException as error:
            failures.append(error)
        if failures:
            values[:] = np.nan

    try:
        yield objective.compiled_objective(objective._call_back, objective._Callback(call))
    finally:
        if failures:
            raise failures[0]
