"""Arrays of a matrix for each time, in the forms that `rcov` and `rcor` give them."""

from typing import Any, TypeAlias, get_args

import numpy as np
import pandas as pd

from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import CorrelationType, MatrixOutput, OneOf
from pyrugarch._support.typing import Floats

OUTPUTS = get_args(MatrixOutput)

Output: TypeAlias = OneOf[MatrixOutput]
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


def as_output(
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
    return choose_or(type, get_args(CorrelationType), "type", otherwise="Q")
