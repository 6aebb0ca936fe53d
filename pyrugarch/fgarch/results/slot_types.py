"""The names and types in the slots of fGarch's results, for editors and type checkers."""

from __future__ import annotations

import pandas as pd

from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.slot_types import Rarely, Slots
from pyrugarch._support.typing import Floats


class SeriesSlots(Slots):
    model: list[str]
    order: pd.Series[int]
    max_order: int
    x: pd.Series[float]
    z: Floats
    h: Floats
    scale: float
    init_rec: str
    h_start: int
    llh_start: int


class ParameterSlots(Slots):
    params: pd.Series[float]
    U: pd.Series[float]
    V: pd.Series[float]
    includes: pd.Series[bool]
    index: pd.Series[int]
    mu: float
    delta: float
    skew: float
    shape: float
    cond_dist: str
    leverage: bool
    persistence: float
    control: RList
    llh: float


class GarchFitSlots(Slots):
    coef: pd.Series[float]
    matcoef: pd.DataFrame
    se_coef: pd.Series[float]
    tval: pd.Series[float]
    cvar: pd.DataFrame
    hessian: pd.DataFrame
    llh: float
    ics: pd.Series[float]
    series: SeriesSlots
    params: ParameterSlots
    par: pd.Series[float]
    value: float
    convergence: int
    message: str | Rarely
    # nlminb
    objective: float
    iterations: int
    evaluations: pd.Series[int]
    # lbfgsb and Nelder-Mead
    counts: pd.Series[int]
    # QMLE
    gradient: pd.DataFrame


class GarchSpecModel(Slots):
    mu: float
    ar: Floats
    ma: Floats
    omega: float
    alpha: Floats
    gamma: Floats
    beta: Floats
    delta: float
    skew: float | None
    shape: float | None
