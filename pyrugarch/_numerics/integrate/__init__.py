"""Adaptive quadrature: QAGS and QAGI of QUADPACK (Piessens et al. 1983), as R's `integrate` runs.

The interval with the largest error is bisected, and Wynn's epsilon algorithm extrapolates the sums.
An infinite range is first mapped onto (0, 1]. The caller evaluates the integrand, so that one
compiled copy serves Python and kernels alike:

    work, points = np.empty(1, WORK), np.empty((MOST_ROWS, LANES))
    begin(work, lower, upper, TOLERANCE, TOLERANCE)
    while count := refine(work, points):
        ...  # replace points[:count] by the integrand's values

The results are then the fields `value`, `error`, `intervals` and `status` of `work[0]`.
Near the limit on intervals R keeps their errors only partly in order, and its value can differ.
"""

from pyrugarch._numerics.integrate.adaptive import Integral, begin, integrate, refine
from pyrugarch._numerics.integrate.kronrod import MOST_ROWS
from pyrugarch._numerics.integrate.state import MOST_INTERVALS, OK, TOLERANCE, WORK, Work

__all__ = [
    "MOST_INTERVALS",
    "MOST_ROWS",
    "OK",
    "TOLERANCE",
    "WORK",
    "Integral",
    "Work",
    "begin",
    "integrate",
    "refine",
]
