"""What every solver takes: a function that evaluates several points in one call.

An objective is a kernel `evaluate(context, points, values)`. It reads one point from each row of
`points` and fills the same row of `values`: the function in column 0, and any constraints after
it. Both arrays are C-contiguous. Handing over a whole finite-difference gradient at once lets the
objective evaluate the points side by side.
"""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._support.jit import (
    Pointer,
    address_of,
    allow_interrupt,
    call_python,
    handle_of,
    invoke,
    kernel,
    packed,
    pointer_to,
)
from pyrugarch._support.typing import Floats


class Objective(NamedTuple):
    """A kernel, and the data that it needs. That is `packed`, so one solver serves every kernel."""

    function: Pointer
    context: Any


def compiled_objective(function: Callable[[Any, Floats, Floats], None], context: Any) -> Objective:
    """Wrap the kernel `function(context, points, values)`."""
    matrix = np.empty((1, 1))
    return Objective(pointer_to(function, context, matrix, matrix), packed(context))


@kernel
def evaluate(objective: Objective, points: Floats, values: Floats) -> None:
    """Fill each row of `values` from the same row of `points`."""
    allow_interrupt()
    invoke(objective.function, (objective.context, points, values))


@kernel
def _call_back(handle: Pointer, points: Floats, values: Floats) -> None:
    shape = len(points), points.shape[1], values.shape[1]
    call_python(handle, (address_of(points), address_of(values), *shape))


def _matrix_at(address: int, rows: int, columns: int) -> Floats:
    memory = (ctypes.c_double * (rows * columns)).from_address(address)
    return np.ctypeslib.as_array(memory).reshape(rows, columns)


@contextmanager
def batch_objective(fill: Callable[[Floats, Floats], None]) -> Iterator[Objective]:
    """Lend the Python function `fill(points, values)` to a compiled solver, for the block.

    An exception from it ends the solver.
    """

    def call(points_at: int, values_at: int, rows: int, width: int, value_width: int) -> None:
        fill(_matrix_at(points_at, rows, width), _matrix_at(values_at, rows, value_width))

    yield compiled_objective(_call_back, handle_of(call))


def python_objective(function: Callable[[Floats], Any]) -> AbstractContextManager[Objective]:
    """`batch_objective` for a function of one point."""

    def fill(points: Floats, values: Floats) -> None:
        for row, point in enumerate(points):
            values[row] = function(point.copy())

    return batch_objective(fill)
