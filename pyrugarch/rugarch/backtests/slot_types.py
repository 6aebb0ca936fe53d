"""The names and types in the lists that the backtests return, for editors and type checkers."""

from __future__ import annotations

import pandas as pd

from pyrugarch._rlang.slot_types import Rarely, Slots
from pyrugarch._support.typing import Floats, Ints


class CoverageTest(Slots):
    expected_exceed: int
    actual_exceed: int
    uc_H0: str
    uc_LRstat: float
    uc_critical: float
    uc_LRp: float
    uc_Decision: str
    cc_H0: str
    cc_LRstat: float
    cc_critical: float
    cc_LRp: float
    cc_Decision: str


class DurationTest(Slots):
    b: float
    uLL: float
    rLL: float
    LRp: float
    H0: str
    Decision: str


class ShortfallTest(Slots):
    expected_exceed: int
    actual_exceed: int
    H1: str
    boot_p_value: float
    p_value: float
    Decision: str


class DensityTest(Slots):
    uLL: float
    rLL: float
    LR: float
    LRp: float
    H0: str
    Decision: str
    mu: float
    sigma: float
    rho: pd.Series[float] | Rarely
    JB: float
    JBp: float


class MomentTest(Slots):
    joint_mat: pd.DataFrame
    moment_mat: pd.DataFrame
    H0: str
    Decision: list[str]


class HongLiTest(Slots):
    statistic: pd.Series[float]
    H0: list[str]
    Decision: pd.Series[str]


class DirectionTest(Slots):
    Test: str
    Stat: float
    p_value: float
    H0: str
    Decision: str
    DirAcc: float


class ConfidenceSetTest(Slots):
    includedR: Ints
    pvalsR: Floats
    excludedR: Ints
    includedSQ: Ints
    pvalsSQ: Floats
    excludedSQ: Ints
