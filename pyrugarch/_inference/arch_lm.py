"""Engle's (1982) Lagrange multiplier test for ARCH."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._support.typing import Floats


def arch_lm_statistic(z: Floats, lags: int) -> float:
    """n R^2 of each square on the `lags` before it; NaN if there are too few."""
    if len(z) < lags + 2:
        return np.nan
    windows = sliding_window_view(z * z, lags + 1)
    design, response = np.insert(windows[:, :-1], 0, 1.0, axis=1), windows[:, -1]
    unexplained = least_squares(design, response).residuals.var() / response.var()
    return float(len(response) * (1 - unexplained))
