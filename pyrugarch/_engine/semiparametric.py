"""Smooth stand-ins for a sample: a kernel's bandwidth, and generalised Pareto tails."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial.hermite_e import HermiteE

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.optim.nelder_mead import nelder_mead
from pyrugarch._support.typing import Floats

_GRID_POINTS = 401
_NORMAL_QUARTILE_GAP = 1.349
_OUTSIDE_SUPPORT = 1e6


def plug_in_bandwidth(x: Floats) -> float:
    """For a normal kernel: the two-stage direct plug-in of Wand and Jones (1995, section 3.6)."""
    count, (first, third) = len(x), np.quantile(x, [0.25, 0.75])
    scale = min((third - first) / _NORMAL_QUARTILE_GAP, x.std(ddof=1))
    weights, gap = _linear_bins((x - math.fsum(x) / count) / scale)
    sixth = _roughness(weights, gap, 6, (2**5.5 / (7 * count)) ** (1 / 9))
    pilot = (-3 * math.sqrt(2 / math.pi) / (sixth * count)) ** (1 / 7)
    return scale * (2 * math.sqrt(math.pi) * _roughness(weights, gap, 4, pilot) * count) ** -0.2


def _linear_bins(x: Floats) -> tuple[Floats, float]:
    """Each grid point's share of the sample, and their gap. As in R, the last point is open."""
    gap = (x.max() - x.min()) / (_GRID_POINTS - 1)
    places = (x - x.min()) / gap + 1
    fractions, wholes = np.modf(places[places < _GRID_POINTS])
    above = wholes.astype(int)
    counts = np.bincount(above - 1, 1 - fractions, _GRID_POINTS)
    counts += np.bincount(above, fractions, _GRID_POINTS)
    return counts / counts.sum(), gap


def _roughness(weights: Floats, gap: float, order: int, bandwidth: float) -> float:
    """The mean of the density's derivative of an even `order`."""
    reach = min(math.floor((4 + order) * bandwidth / gap), len(weights) - 1)
    u = np.arange(-reach, reach + 1) * gap / bandwidth
    kernel = HermiteE.basis(order)(u) * np.exp(-u * u / 2) / math.sqrt(2 * math.pi)
    smoothed = np.convolve(weights, kernel)[reach : reach + len(weights)]
    return float(weights @ smoothed) / bandwidth ** (order + 1)


class GeneralisedPareto(NamedTuple):
    """The generalised Pareto distribution of the excesses over a threshold."""

    shape: float
    scale: float

    def inverse_survival(self, probability: Floats) -> Floats:
        if self.shape == 0:
            return -self.scale * np.log(probability)
        return self.scale * (probability**-self.shape - 1) / self.shape


def pareto_by_moments(excesses: Floats) -> GeneralisedPareto:
    """The probability-weighted moments of Hosking and Wallis (1987)."""
    survival = 1 - (np.arange(1, len(excesses) + 1) - 0.35) / len(excesses)
    mean, weighted = excesses.mean(), (np.sort(excesses) * survival).mean()
    return GeneralisedPareto(
        2 - mean / (mean - 2 * weighted), 2 * mean * weighted / (mean - 2 * weighted)
    )


def pareto_by_likelihood(excesses: Floats) -> GeneralisedPareto:
    """By the simplex method, from the estimates of the ordinary moments."""

    def negative_log_likelihood(point: Floats) -> float:
        shape, scale = point
        if scale <= 0 or scale + shape * excesses.max() < 0:
            return _OUTSIDE_SUPPORT
        logs = np.log1p(shape * excesses / scale).sum()
        return len(excesses) * math.log(scale) + (1 + 1 / shape) * logs

    ratio = excesses.mean() ** 2 / excesses.var(ddof=1)
    start = np.array([(1 - ratio) / 2, excesses.mean() * (1 + ratio) / 2])
    with np.errstate(all="ignore"), python_objective(negative_log_likelihood) as objective:
        return GeneralisedPareto(*nelder_mead(objective, start).par)


@dataclass(frozen=True)
class ParetoTailed:
    """The sorted `values` at their `levels`, joined by lines, with a Pareto tail at each end."""

    levels: Floats
    values: Floats
    lower: GeneralisedPareto
    upper: GeneralisedPareto

    def quantile(self, p: Floats) -> Floats:
        x = np.interp(p, self.levels, self.values)
        low, high = p < self.levels[0], p > self.levels[-1]
        x[low] -= self.lower.inverse_survival(p[low] / self.levels[0])
        x[high] += self.upper.inverse_survival((1 - p[high]) / (1 - self.levels[-1]))
        return x
