"""The names and types in the slots of rmgarch's results, for editors and type checkers."""

from __future__ import annotations

from typing import Any

import pandas as pd

from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.slot_types import Rarely, Slots
from pyrugarch._support.choices import JointDistribution
from pyrugarch._support.typing import Floats, Ints


class DCCDescription(Slots):
    distribution: JointDistribution
    dccmodel: str
    type: str


class DCCRegressors(Slots):
    mexdata: Floats | pd.DataFrame | None


class DCCModelData(DCCRegressors):
    data: pd.DataFrame
    index: pd.Index[Any]
    period: pd.Timedelta | Rarely
    T: int
    n_start: int
    asset_names: list[str]


class RobustControl(Slots):
    gamma: float
    delta: float
    nc: int
    ns: int


class VARModel(Slots):
    lag_max: int | None
    lag_criterion: str
    # VAR=True
    robust: bool
    robust_control: RobustControl


class MarginDescriptions(Slots):
    vmodel: list[str]
    vsubmodel: list[str]
    distribution: list[str]


class MarginRegressors(Slots):
    mexdata: list[Any]
    vexdata: list[Any]


class MarginModels(Slots):
    modelinc: pd.DataFrame
    modeldesc: MarginDescriptions
    modeldata: MarginRegressors
    vt: pd.Series[float]
    fixed_pars: list[RList | Rarely]
    start_pars: list[RList | Rarely]


class DCCSpecModel(Slots):
    modelinc: pd.Series[int]
    modeldesc: DCCDescription
    modeldata: DCCRegressors
    varmodel: VARModel
    pars: pd.DataFrame
    start_pars: pd.Series[float] | None
    fixed_pars: pd.Series[float] | None
    maxgarchOrder: int
    maxdccOrder: int
    pos_matrix: pd.DataFrame
    pidx: pd.DataFrame
    DCC: str
    # FDCC
    sidx: Floats
    fdccindex: Ints


class DCCFittedModel(DCCSpecModel):
    modeldata: DCCModelData
    umodel: MarginModels
    mu: pd.DataFrame
    residuals: pd.DataFrame
    sigma: pd.DataFrame
    mpars: pd.DataFrame
    midx: pd.DataFrame
    eidx: pd.DataFrame
    ipars: pd.DataFrame
    # VAR=True
    varcoef: pd.DataFrame


class DCCForecastModel(DCCFittedModel):
    n_roll: int
    n_ahead: int
    H: Floats
    # FDCC
    R: Floats


class DCCSimulationModel(DCCFittedModel):
    n_sim: int
    m_sim: int
    n_start: int
    startMethod: str


class DCCRollModel(DCCSpecModel):
    modeldata: DCCModelData
    umodel: MarginModels
    data: pd.DataFrame
    index: pd.Index[Any]
    period: pd.Timedelta | Rarely
    n_start: int
    n_refits: int
    refit_every: int
    refit_window: str
    window_size: int | None
    forecast_length: int
    rollind: list[Ints]
    out_sample: Ints
    rollcoef: list[pd.DataFrame]
    rolllik: list[float]
    plik: list[Floats]


class DCCInSampleSlots(Slots):
    coef: pd.Series[float]
    matcoef: pd.DataFrame
    garchnames: list[str]
    dccnames: list[str]
    H: Floats
    R: list[Floats]
    Q: list[Floats]
    Qbar: pd.DataFrame
    Nbar: pd.DataFrame
    stdresid: Floats
    llh: float
    log_likelihoods: Floats
    convergence: int
    timer: float
    realizedVol: pd.DataFrame | None


class DCCFitSlots(DCCInSampleSlots):
    cvar: Floats
    scores: Floats
    plik: Floats
    message: str | None


class DCCFilterSlots(DCCInSampleSlots):
    dcccoef: Floats
    message: int


class DCCForecastSlots(Slots):
    H: list[Floats]
    R: list[Floats]
    Q: list[Floats]
    Rbar: list[Floats]
    mu: Floats


class DCCSimulationSlots(Slots):
    simH: list[Floats]
    simR: list[Floats]
    simQ: list[Floats]
    simX: list[Floats]
    simZ: list[Floats]
    simRes: list[Floats]
    rseed: Ints


class NewsImpactSurface(Slots):
    nisurface: Floats
    axis: Floats


class ConstantCorrelationTest(Slots):
    H0: str
    p_value: float
    statistic: float
