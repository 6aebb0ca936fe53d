"""The joint distributions of standardised shocks: normal vectors times a random scale."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pyrugarch._numerics.random import rchisq, rexp
from pyrugarch._support.typing import Floats

LOG_2_PI = math.log(2 * math.pi)


@dataclass(frozen=True)
class Elliptical:
    """`log_density(z'z, size, shape)` is that of uncorrelated shocks of variance 1.

    `draw_scales(count, shape)` gives the scales. Any weighted sum has the distribution `margin`,
    with `margin_shape` unless the shape is a parameter.
    """

    log_density: Callable[[Floats, int, float], Floats]
    draw_scales: Callable[[int, float], Floats]
    margin: str
    margin_shape: float | None

    @property
    def has_shape(self) -> bool:
        return self.margin_shape is None


def _normal(distance: Floats, size: int, _: float) -> Floats:
    return -0.5 * (size * LOG_2_PI + distance)


def _student(distance: Floats, size: int, shape: float) -> Floats:
    power = 0.5 * (shape + size)
    constant = math.lgamma(power) - math.lgamma(0.5 * shape)
    constant -= 0.5 * size * math.log(math.pi * (shape - 2))
    return constant - power * np.log1p(distance / (shape - 2))


def _laplace(distance: Floats, size: int, _: float) -> Floats:
    order, radius = 1 - 0.5 * size, np.sqrt(2 * distance)
    constant = math.log(2) - 0.5 * size * LOG_2_PI
    return constant + 0.5 * order * np.log(0.5 * distance) + _log_bessel(abs(order), radius)


def _log_bessel(order: float, x: Floats) -> Floats:
    """`log K(order, x)` for whole and half orders, by the recurrence on ratios of neighbours."""
    from scipy import special

    if order % 1:
        result, ratio = 0.5 * np.log(0.5 * math.pi / x) - x, 1 + 1 / x
    else:
        lowest = special.k0e(x)
        result, ratio = np.log(lowest) - x, special.k1e(x) / lowest
    for step in range(1, int(order) + 1):
        result, ratio = result + np.log(ratio), 1 / ratio + 2 * (step + order % 1) / x
    return result


ELLIPTICAL = {
    "mvnorm": Elliptical(_normal, lambda count, _: np.ones(count), "norm", 0.0),
    "mvt": Elliptical(
        _student, lambda count, shape: np.sqrt((shape - 2) / rchisq(count, shape)), "std", None
    ),
    "mvlaplace": Elliptical(_laplace, lambda count, _: np.sqrt(rexp(count)), "ged", 1.0),
}
