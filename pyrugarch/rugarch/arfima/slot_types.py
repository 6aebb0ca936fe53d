"""The names and types in the lists of `autoarfima` and `arfimacv`, for type checkers."""

import pandas as pd

from pyrugarch._rlang.slot_types import Rarely, Slots
from pyrugarch.rugarch.arfima.fit import ARFIMAfit


class OrderSelection(Slots):
    fit: ARFIMAfit | Rarely
    rank_matrix: pd.DataFrame


class CrossValidation(Slots):
    bestmodel: ARFIMAfit | Rarely
    cv_matrix: pd.DataFrame
