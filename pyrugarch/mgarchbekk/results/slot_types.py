"""The names and types in the slots of mgarchBEKK's results, for editors and type checkers."""

from __future__ import annotations

import pandas as pd

from pyrugarch._rlang.slot_types import Slots
from pyrugarch._support.typing import Floats


class OptimSlots(Slots):
    par: Floats
    value: float
    counts: pd.Series[int]
    convergence: int
    message: str | None
    hessian: Floats


class BekkStationarity(Slots):
    stationary: bool
    spectral_radius: float
    eigenvalues: Floats
    uncond_cov_matrix: Floats
