"""The names and types in the slots of rugarch's results, for editors and type checkers."""

from __future__ import annotations

from typing import Any

import pandas as pd

from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.slot_types import Rarely, Slots
from pyrugarch._support.choices import DistributionName
from pyrugarch._support.typing import Floats, Ints


class ModelDescription(Slots):
    distribution: DistributionName
    distno: int
    vmodel: str
    vsubmodel: str | None


class Regressors(Slots):
    vexdata: Floats | pd.DataFrame | None
    mexdata: Floats | pd.DataFrame | None


class ModelData(Regressors):
    T: int
    data: Floats
    index: pd.Index[Any]
    period: pd.Timedelta | Rarely
    # realGARCH
    realizedVol: pd.Series[float]


class SimulationData(ModelData):
    sigma: Floats


class ForecastData(SimulationData):
    residuals: Floats
    # csGARCH
    q: Floats


class BootData(ModelData):
    # method="Full"
    meanfit_x: Floats
    meanfit_s: Floats


class FamilyParameters(Slots):
    lambda_: float
    delta: float
    eta1: float
    eta2: float
    fk: float


class FamilyBounds(Slots):
    LB: list[float]
    UB: list[float]


class FamilyModel(Slots):
    fpars: FamilyParameters
    finclude: list[int]
    fgarchtype: int
    fbounds: FamilyBounds


class SpecModelSlots(Slots):
    modelinc: pd.Series[float]
    modeldesc: ModelDescription
    modeldata: Regressors
    pars: pd.DataFrame
    start_pars: RList | None
    fixed_pars: RList | None
    maxOrder: int
    pos_matrix: pd.DataFrame
    fmodel: FamilyModel | None
    pidx: pd.DataFrame


class FittedModelSlots(SpecModelSlots):
    modeldata: ModelData
    n_start: int
    # fiGARCH
    trunclag: int
    # mcsGARCH
    dtime: list[str]
    itime: list[str]
    dvalues: Floats
    DailyVar: pd.Series[float]
    DiurnalVar: pd.Series[float]


class ForecastModel(FittedModelSlots):
    modeldata: ForecastData


class SimulationModel(FittedModelSlots):
    modeldata: SimulationData


class BootModel(FittedModelSlots):
    modeldata: BootData
    truecoef: pd.Series[float]
    indexT: pd.Timestamp | Rarely
    n_ahead: int
    n_bootfit: int
    n_bootpred: int
    type: str
    seeds: Ints


class InSampleSlots(Slots):
    z: Floats
    sigma: Floats
    residuals: Floats
    LLH: float
    log_likelihoods: Floats
    persistence: float | Rarely
    ipars: pd.DataFrame
    # csGARCH and mcsGARCH
    q: Floats
    # fiGARCH
    eps: Floats
    ebar: Floats
    be: Floats
    # realGARCH
    u: Floats
    tau: Floats
    partial_log_likelihoods: Floats


class FilterSlots(InSampleSlots):
    distribution: str


class SolverSlots(Slots):
    # Each solver has its own entries.
    sol: RList
    hess: Floats | None


class FitSlots(InSampleSlots):
    coef: pd.Series[float]
    matcoef: pd.DataFrame
    se_coef: Floats | Rarely
    tval: pd.Series[float]
    cvar: Floats
    robust_matcoef: pd.DataFrame
    robust_se_coef: Floats | Rarely
    robust_tval: pd.Series[float]
    robust_cvar: Floats
    hessian: Floats
    hessian_message: str | None
    condH: float
    A: Floats
    B: Floats
    scores: pd.DataFrame
    var: Floats
    fitted_values: Floats
    convergence: int
    message: str | None
    timer: float
    solver: SolverSlots | Rarely
    # Only for some variance models.
    kappa: float


class ForecastSlots(Slots):
    n_ahead: int
    N: int
    n_start: int
    n_roll: int
    sigmaFor: pd.DataFrame
    seriesFor: pd.DataFrame
    # csGARCH and mcsGARCH
    qFor: pd.DataFrame
    # realGARCH
    realizedFor: pd.DataFrame
    sigmaDF: Floats
    realizedDF: Floats


class PathSlots(Slots):
    sigmaSim: Floats
    seriesSim: Floats
    residSim: Floats
    # csGARCH and mcsGARCH
    qSim: Floats
    # fiGARCH
    ebarSim: Floats
    epsSim: Floats
    be: Floats
    # realGARCH
    realizedSim: Floats
    uSim: Floats
    tauSim: Floats


class SimulationSlots(PathSlots):
    # mcsGARCH
    DiurnalVar: pd.Series[float]
    DailyVar: Floats


class MultiDescription(Slots):
    type: str
    asset_names: list[str]


class DistributionDetails(Slots):
    n_sim: int
    n_start: int
    m_sim: int
    recursive: bool
    recursive_length: int
    recursive_window: int
    nwindows: int


class DistributionWindow(Slots):
    simcoef: Floats
    simcoefse: Floats
    rmse: Floats
    likelist: Floats
    mlongrun: Floats
    simmomdata: Floats
    simmaxdata: Floats
    simmindata: Floats
    simmeandata: Floats
    convergence: Ints
    seeds: Floats
    seed: Ints
    # Not for ARFIMA models.
    persist: Floats
    vlongrun: Floats


class NewsImpact(Slots):
    zy: Floats
    zx: Floats
    yexpr: str
    xexpr: str


class NyblomTest(Slots):
    IndividualStat: pd.DataFrame
    JointStat: float
    IndividualCritical: pd.Series[float]
    JointCritical: pd.Series[float] | Rarely
