"""The vector autoregression, `x[t] = B (x[t-1], ..., x[t-p], w[t]) + e[t]`.

`w` holds the constant, if there is one, and then any outside regressors.
"""

import math

import numpy as np

from pyrugarch._support.typing import Floats


def design_matrix(x: Floats, lags: int, w: Floats) -> Floats:
    """A row for each time from `lags` on."""
    return np.hstack([*(x[lags - k : len(x) - k] for k in range(1, lags + 1)), w[lags:]])


def continue_var(coefficients: Floats, past: Floats, w: Floats, shocks: Floats | float) -> Floats:
    """The rows that follow `past`, one for each of `w`. Leading axes are paths."""
    lags, size = past.shape[-2:]
    # The order in memory decides how a product rounds, and pandas changes it at will.
    coefficients = np.ascontiguousarray(coefficients)
    slopes, levels = coefficients[:, : lags * size].T, coefficients[:, lags * size :].T
    result = w @ levels + shocks
    recent = past[..., ::-1, :].reshape(*past.shape[:-2], -1)
    recent = np.broadcast_to(recent, (*result.shape[:-2], lags * size))
    for t in range(result.shape[-2]):
        result[..., t, :] += recent @ slopes
        recent = np.concatenate([result[..., t, :], recent[..., :-size]], axis=-1)
    return result


def select_lag_order(x: Floats, most: int, w: Floats, criterion: str) -> int:
    """By AIC, HQ, SC or FPE (Lütkepohl 2005, section 4.3), all on the same observations."""
    response, whole = x[most:], design_matrix(x, most, w)
    count, size = response.shape

    def score(lags: int) -> float:
        design = np.hstack([whole[:, : lags * size], w[most:]])
        residuals = response - design @ np.linalg.lstsq(design, response, rcond=None)[0]
        log_determinant, width = (
            np.linalg.slogdet(residuals.T @ residuals / count)[1],
            design.shape[1],
        )
        if criterion == "FPE":
            return log_determinant + size * math.log((count + width) / (count - width))
        cost = {"AIC": 2, "HQ": 2 * math.log(math.log(count)), "SC": math.log(count)}[criterion]
        return log_determinant + cost * size * width / count

    return min(range(1, most + 1), key=score)
