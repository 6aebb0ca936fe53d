"""Arrays of a matrix for each time, in the forms that `rcov` and `rcor` give them."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.arrays import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rlang.arguments import as_count, r_function
from pyrugarch.rlang.leniency import choose_or
from pyrugarch.rlang.lists import RList

OUTPUTS = ("array", "matrix")

Output: TypeAlias = "str | Sequence[str]"
Matrices: TypeAlias = "Floats | pd.DataFrame"


class ByOrigin(RList):
    """A list named by the origins of forecasts, which takes their positions too."""

    __slots__ = ()

    def __getitem__(self, name: str | int) -> Any:
        return super().__getitem__(name if isinstance(name, str) else list(self)[name])


def time_last(stack: Floats) -> Floats:
    return np.moveaxis(stack, 0, -1)


def time_first(array: Floats) -> Floats:
    return np.moveaxis(array, -1, 0)


def presented(
    array: Floats, output: Output, names: list[str], times: Any, *, diagonal: bool
) -> Matrices:
    """A copy of `array`, or a frame with a column for each pair of series."""
    if choose_or(output, OUTPUTS, "output", otherwise="array") == "array":
        return np.array(array)
    columns, rows = np.triu_indices(len(names), 0 if diagonal else 1)
    pairs = zip(rows, columns, strict=True)
    labels = [names[i] if i == j else f"{names[i]}:{names[j]}" for i, j in pairs]
    return pd.DataFrame(array[rows, columns].T, times, labels)


def matrix_kind(type: object) -> str:
    return choose_or(type, ("R", "Q"), "type", otherwise="Q")


@r_function
def first(x: ArrayLike, index: int = 1) -> Floats:
    """The first `index` matrices of an array whose last axis is time, as rmgarch's `first`.

    >>> first(np.zeros((2, 2, 10)), 3).shape
    (2, 2, 3)
    """
    array, count = _read(x, index)
    return array[:, :, :count].copy()


@r_function
def last(x: ArrayLike, index: int = 1) -> Floats:
    """The last `index` matrices of an array whose last axis is time, as rmgarch's `last`.

    >>> last(np.zeros((2, 2, 10))).shape
    (2, 2, 1)
    """
    array, count = _read(x, index)
    return array[:, :, -count:].copy()


def _read(x: ArrayLike, index: object) -> tuple[Floats, int]:
    if (array := np.asarray(x)).ndim != 3:
        raise ArgumentError(f"x must have three axes, as rcov() has; it has {array.ndim}.")
    return array, as_count(index, "index", least=1, limit=array.shape[2])
