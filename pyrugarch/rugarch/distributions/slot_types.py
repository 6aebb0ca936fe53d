"""The names and types in the lists of `fitdist` and `skdomain`, for editors and type checkers."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pandas as pd

from pyrugarch._rlang.slot_types import Slots
from pyrugarch._support.typing import Floats

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class FittedDistribution(Slots):
    pars: pd.Series[float]
    convergence: int
    # The name hides the method `Mapping.values`.
    values: Floats  # type: ignore[assignment]
    lagrange: float
    hessian: Floats
    ineqx0: None
    nfuneval: int
    outer_iter: int
    elapsed: float
    vscale: Floats
    # ghst
    par: pd.Series[float]


class MomentDomain(Slots):
    Kurtosis: Floats
    Skewness: Floats
    # plot=True
    figure: Figure
