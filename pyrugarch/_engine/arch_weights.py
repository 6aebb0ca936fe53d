"""The weights of a variance equation on all past squared shocks: its ARCH(infinity) form.

Nelson and Cao (1992) show that the variance stays positive just if none of them is negative.
"""

import numpy as np

from pyrugarch._support.typing import Floats

_LAGS = 1000
# An estimate on a constraint can be a rounding error past it.
_NEGLIGIBLE = 1e-6


def arch_weights(arch: Floats, garch: Floats, count: int = _LAGS) -> Floats:
    """The first coefficients of `arch(L) / (1 - garch(L))`, where both start at the first lag."""
    weights, betas = np.pad(arch[:count], (0, max(count - len(arch), 0))).tolist(), garch.tolist()
    for k in range(1, count):
        for lag, beta in enumerate(betas[:k], 1):
            weights[k] += beta * weights[k - lag]
    return np.array(weights)


def first_negative_weight(arch: Floats, garch: Floats) -> tuple[int, float] | None:
    """Its lag and its value."""
    if (arch >= 0).all() and (garch >= 0).all():
        return None
    weights = arch_weights(arch, garch)
    lags = np.flatnonzero(weights < -_NEGLIGIBLE)
    return (int(lags[0]) + 1, float(weights[lags[0]])) if len(lags) else None
