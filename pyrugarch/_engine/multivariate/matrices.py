"""Covariance matrices, one or a stack of them."""

import numpy as np

from pyrugarch._support.typing import Floats

_MATRICES_AT_ONCE = 256


def outer(x: Floats) -> Floats:
    """`x x'` of each vector."""
    return x[..., :, np.newaxis] * x[..., np.newaxis, :]


def standard_deviations(covariance: Floats) -> Floats:
    with np.errstate(invalid="ignore"):
        return np.sqrt(np.diagonal(covariance, axis1=-2, axis2=-1))


def correlation_of(covariance: Floats) -> Floats:
    scales = outer(standard_deviations(covariance))
    return np.divide(covariance, scales, out=scales)


def covariance_of(correlation: Floats, sigma: Floats) -> Floats:
    scales = outer(sigma)
    return np.multiply(correlation, scales, out=scales)


def power_times(matrix: Floats, power: float, x: Floats) -> Floats:
    """The symmetric `power` of each matrix, times its vector; NaN unless it is definite."""
    values, vectors = np.linalg.eigh(matrix)
    with np.errstate(all="ignore"):
        coordinates = (x[..., np.newaxis, :] @ vectors) * values[..., np.newaxis, :] ** power
    return (coordinates * vectors).sum(axis=-1)


def root_times(matrix: Floats, x: Floats) -> Floats:
    """The same for the square root of one matrix, which may be singular."""
    u, values, v = np.linalg.svd(matrix)
    return u @ (np.sqrt(values) * (v @ x))


def whitened(covariances: Floats, residuals: Floats) -> Floats:
    """`H[t]**(-1/2) e[t]`."""
    result = np.full(residuals.shape, np.nan)
    known = np.flatnonzero(np.isfinite(covariances.sum(axis=(1, 2))))
    for first in range(0, len(known), _MATRICES_AT_ONCE):
        times = known[first : first + _MATRICES_AT_ONCE]
        result[times] = power_times(covariances[times], -0.5, residuals[times])
    return result
