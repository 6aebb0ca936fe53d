"""Hong and Li's (2005) tests that a series is independent and uniform on (0, 1)."""

import math

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.legendre import leggauss

from pyrugarch._support.typing import Floats

_QUARTIC = 15 / 16 * Polynomial([1, 0, -1]) ** 2
_MASS = _QUARTIC.integ(lbnd=-1)
_SQUARED_MASS = (_QUARTIC**2).integ(lbnd=-1)
# rugarch's figure for the variance of the statistic.
_VARIANCE = 2 * (195 / 196 - 225 / 392 + 25 / 128) ** 2


def hong_li_w(u: Floats, lags: int) -> float:
    """W: how far kernel estimates of the density of `(u[t], u[t - lag])` lie from 1."""
    n, (nodes, weights) = len(u), _coarse_rule()
    width = float(u.std(ddof=1)) * n ** (-1 / 6)
    kernels, centre = _boundary_kernels(nodes, u, width), _centring(width)
    total = 0.0
    for lag in range(1, lags + 1):
        density = kernels[:, lag:] @ kernels[:, :-lag].T / (n - lag)
        total += width * ((n - lag) * (weights @ (density - 1) ** 2 @ weights) - centre)
    return float(total) / math.sqrt(_VARIANCE * lags)


def _coarse_rule() -> tuple[Floats, Floats]:
    """rugarch integrates at 12 Gauss-Legendre nodes, tabled to seven and eight decimals."""
    nodes, weights = leggauss(12)
    return (nodes.round(7) + 1) / 2, weights.round(8) / 2


def _boundary_kernels(points: Floats, u: Floats, width: float) -> Floats:
    """A row for each point; near an end, scaled up for the mass that falls outside."""
    distances = (points[:, np.newaxis] - u) / width
    room = np.where(points < width, points, 1 - points) / width
    inside = _MASS(np.minimum(room, 1))[:, np.newaxis]
    return _QUARTIC(np.clip(distances, -1, 1)) / (width * inside)


def _centring(width: float) -> float:
    nodes, weights = leggauss(20)
    reach = (nodes + 1) / 2
    at_an_end = weights @ (_SQUARED_MASS(reach) / _MASS(reach) ** 2) / 2
    return float(((1 / width - 2) * _SQUARED_MASS(1) + 2 * at_an_end) ** 2 - 1)


def hong_li_m(u: Floats, lags: int, powers: tuple[int, int]) -> float:
    """M(m, l): the correlations of `u[t]**m` with `u[t - lag]**l`, under Bartlett's weights."""
    n, later, earlier = len(u), u ** powers[0], u ** powers[1]
    steps = np.arange(lags + 1)
    pairs = ((later[lag:], earlier[: n - lag]) for lag in steps)
    covariances = np.array([x @ y / n - x.sum() * y.sum() / n**2 for x, y in pairs])
    weights = (1 - steps[1:] / lags) ** 2
    terms = (n - steps[1:]) * (covariances[1:] / covariances[0]) ** 2 - 1
    return float(weights @ terms / (weights @ weights)) if lags > 1 else math.nan
