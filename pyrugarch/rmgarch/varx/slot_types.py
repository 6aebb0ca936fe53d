"""The names and types in the lists that the VAR functions return."""

import pandas as pd

from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.slot_types import Slots


class VARFilter(Slots):
    Bcoef: pd.DataFrame
    xfitted: pd.DataFrame
    xresiduals: pd.DataFrame
    lag: int
    constant: bool


class VARFit(VARFilter):
    # A matrix under the name of each series.
    Bcov: RList
    se: pd.DataFrame
    tstat: pd.DataFrame
    pstat: pd.DataFrame
    mxn: int
