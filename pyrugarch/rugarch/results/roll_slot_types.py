"""The names and types in the slots of a roll, for editors and type checkers."""

from __future__ import annotations

from typing import Any

import pandas as pd

from pyrugarch._rlang.slot_types import Rarely, Slots
from pyrugarch._support.typing import Floats
from pyrugarch.rugarch.results.spec import uGARCHspec


class RollCoefficients(Slots):
    index: pd.Timestamp | Rarely
    coef: pd.DataFrame


class RollModel(Slots):
    spec: uGARCHspec
    data: Floats
    index: pd.Index[Any]
    period: pd.Timedelta | Rarely
    n_ahead: int
    forecast_length: int
    n_start: int
    refit_every: int
    n_refits: int
    refit_window: str
    window_size: int | None
    rollind: list[range]
    out_sample: list[int]
    calculate_VaR: bool
    VaR_alpha: Floats
    keep_coef: bool
    noncidx: list[int] | None
    elapsed: float
    coef: list[RollCoefficients]
    loglik: Floats
    # realGARCH
    realizedVol: pd.Series[float]
    partial_loglik: Floats
    # mcsGARCH
    DailyVar: pd.Series[float]


class RollForecast(Slots):
    density: pd.DataFrame
    VaR: pd.DataFrame | Rarely
