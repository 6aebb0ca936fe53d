"""Johnson's SU distribution: `shape * asinh((z - centre) / width) - skew` is standard normal."""

import numpy as np

from pyrugarch._engine.distributions.base import (
    SHAPE,
    SKEW,
    Distribution,
    ShapeParameters,
    Values,
    density_from,
)
from pyrugarch._engine.distributions.special import (
    LOG_ROOT_2_PI,
    compact_exp,
    compact_log,
    log_of_product,
)
from pyrugarch._numerics.random import runif
from pyrugarch._support.jit import inlined, kernel
from pyrugarch._support.jit.lane_math import log
from pyrugarch._support.jit.lanes import rows, sqrt, where
from pyrugarch._support.typing import Floats


def _centre_and_width(w: Floats, tilt: Floats) -> tuple[Floats, Floats]:
    """From `w = exp(1 / shape**2)` and `tilt = exp(-skew / shape)`."""
    width = sqrt(1.0 / (0.5 * (w - 1.0) * (0.5 * w * (tilt * tilt + 1.0 / (tilt * tilt)) + 1.0)))
    return width * sqrt(w) * (0.5 * (tilt - 1.0 / tilt)), width


_centre_and_width_on_lanes = inlined(_centre_and_width)


@kernel
def _log_density(z: Floats, pars: Floats, out: Floats) -> None:
    skew, shape = rows(pars)[SKEW], rows(pars)[SHAPE]
    inverse = 1.0 / shape
    w, tilt = compact_exp(inverse * inverse), compact_exp(-skew * inverse)
    centre, width = _centre_and_width_on_lanes(w, tilt)
    narrowing = 1.0 / width
    log_height = compact_log(shape * narrowing) - LOG_ROOT_2_PI
    source, target = rows(z), rows(out)
    for t in range(len(source)):
        y = (source[t] - centre) * narrowing
        cosh = sqrt(y * y + 1.0)
        normal = where(y < 0.0, -shape, shape) * log(abs(y) + cosh) - skew
        target[t] = log_of_product(log_height - log(cosh) - 0.5 * normal * normal, 1.0, 1.0, 0.0)


def _placement(pars: ShapeParameters) -> tuple[Floats, Floats]:
    inverse = 1 / np.asarray(pars.shape, dtype=np.float64)
    return _centre_and_width(np.exp(inverse * inverse), np.exp(-pars.skew * inverse))


def _cdf(z: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import ndtr

    centre, width = _placement(pars)
    return ndtr(pars.shape * np.arcsinh((z - centre) / width) - pars.skew)


def _quantile(p: Floats, pars: ShapeParameters) -> Floats:
    from scipy.special import ndtri

    centre, width = _placement(pars)
    return centre + width * np.sinh(1 / pars.shape * (ndtri(p) + pars.skew))


def _skewness(pars: ShapeParameters) -> Values:
    w, omega = np.exp(1 / pars.shape**2), pars.skew / pars.shape
    odd = w * (w + 2) * np.sinh(3 * omega) + 3 * np.sinh(omega)
    return 0.25 * np.sqrt(w) * (w - 1) ** 2 * odd * _placement(pars)[1] ** 3


def _excess_kurtosis(pars: ShapeParameters) -> Values:
    w, omega = np.exp(1 / pars.shape**2), pars.skew / pars.shape
    leading = (w**4 + 2 * w**3 + 3 * w**2 - 3) * np.cosh(4 * omega)
    even = w**2 * (leading + 4 * (w + 2) * np.cosh(2 * omega)) + 3 * (2 * w + 1)
    return 0.5 * even / (w * np.cosh(2 * omega) + 1) ** 2 - 3


JSU = Distribution(
    name="jsu",
    parameters=("skew", "shape"),
    log_density=_log_density,
    cdf=_cdf,
    quantile=_quantile,
    draw=lambda count, pars: _quantile(runif(count), pars),
    density=density_from(_log_density),
    skewness=_skewness,
    excess_kurtosis=_excess_kurtosis,
)
