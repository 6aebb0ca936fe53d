"""R's default interpolating spline."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pyrugarch._support.typing import Floats


def fmm_spline(x: Floats, y: Floats) -> Callable[[Floats | float], Floats]:
    """The cubic spline of Forsythe, Malcolm and Moler (1977), for rising `x`.

    At each end its third derivative is that of the cubic through the four nearest points.
    """
    from scipy.interpolate import make_interp_spline

    if len(x) <= 4:
        return make_interp_spline(x, y, k=len(x) - 1)
    ends: Any = [(3, _third_derivative(x[:4], y[:4]))], [(3, _third_derivative(x[-4:], y[-4:]))]
    return make_interp_spline(x, y, bc_type=ends)


def _third_derivative(x: Floats, y: Floats) -> float:
    for order in (1, 2, 3):
        y = order * np.diff(y) / (x[order:] - x[:-order])
    return float(y[0])
