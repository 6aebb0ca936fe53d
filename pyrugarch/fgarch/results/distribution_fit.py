"""The result of `stdFit` and of the other fits of a distribution."""

from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_matrix, format_vector
from pyrugarch._support.typing import Floats


class DistributionFit(RObject, r_class="fGarch distribution fit"):
    """The solver's list, under R's names."""

    iterations: int
    # All but sstdFit
    par: "pd.Series[float]"
    objective: float
    convergence: int
    evaluations: "pd.Series[int]"
    message: str
    # sstdFit
    estimate: "pd.Series[float]"
    minimum: float
    gradient: "pd.Series[float]"
    hessian: Floats
    code: int

    def _show(self) -> str:
        return "\n".join(f"${name}\n{_entry_text(value)}\n" for name, value in self._slots.items())


def _entry_text(value: Any) -> str:
    if isinstance(value, pd.Series):
        return format_vector(value.to_numpy(), value.index)
    return format_matrix(value) if np.ndim(value) == 2 else format_vector([value], quote=True)
