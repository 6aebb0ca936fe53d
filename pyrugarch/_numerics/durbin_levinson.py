"""The Durbin-Levinson recursion (Brockwell and Davis 1991, section 5.2).

It links the coefficients of an autoregression, its autocorrelations and its partial ones, all from
lag 1. Kernels cannot call NumPy code, so `jones_transform` and EGARCH's `smallest_root` run the
recursion themselves, in place.
"""

import numpy as np

from pyrugarch._support.typing import Floats


def _raise_order(ar: Floats, partial: Floats) -> Floats:
    """The coefficients with one more lag. `partial` has a last axis of length 1."""
    return np.concatenate([ar - partial * ar[..., ::-1], partial], axis=-1)


def pacf_to_ar(pacf: Floats) -> Floats:
    """Along the last axis. The result is stationary if `pacf` lies between -1 and 1."""
    ar = pacf[..., :0]
    for k in range(pacf.shape[-1]):
        ar = _raise_order(ar, pacf[..., k : k + 1])
    return ar


def ar_to_pacf(ar: Floats) -> Floats:
    """The inverse of `pacf_to_ar`, for one autoregression."""
    pacf = ar.copy()
    for last in range(len(ar) - 1, 0, -1):
        earlier, partial = pacf[:last], pacf[last]
        pacf[:last] = (earlier + partial * earlier[::-1]) / (1 - partial**2)
    return pacf


def acf_to_pacf(acf: Floats) -> Floats:
    ar, pacf = acf[:0], np.empty(len(acf))
    for k in range(len(acf)):
        pacf[k] = (acf[k] - ar @ acf[:k][::-1]) / (1 - ar @ acf[:k])
        ar = _raise_order(ar, pacf[k : k + 1])
    return pacf
