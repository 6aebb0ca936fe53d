"""Probabilities and quantiles of the families that have no formula for them."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from pyrugarch._engine.distributions.base import LogDensity, ShapeParameters, Values
from pyrugarch._numerics.integrate import MOST_ROWS, TOLERANCE, WORK, Work, begin, refine
from pyrugarch._numerics.uniroot import uniroot_extending
from pyrugarch._support.jit import Pointer, invoke, kernel, pointer_to
from pyrugarch._support.jit.lane_math import exp
from pyrugarch._support.jit.lanes import LANES, rows
from pyrugarch._support.typing import Floats

_TIGHT = 1e-10
# Two tails that miss 1 by more than this show that the quadrature overlooked the bulk.
_LOST_MASS = 1e-3


@kernel
def _integrate_tail(
    log_density: Pointer,
    pars: Floats,
    work: Work,
    points: Floats,
    z: float,
    above: bool,
    scale: float,
    relative: float,
    absolute: float,
) -> float:
    lower, upper = (z * scale, math.inf) if above else (-math.inf, z * scale)
    begin(work, lower, upper, relative, absolute)
    while True:
        count = refine(work, points)
        if not count:
            return work[0].value
        for r in range(count):
            rows(points)[r] = rows(points)[r] / scale
        invoke(log_density, (points[:count], pars, points[:count]))
        for r in range(count):
            rows(points)[r] = exp(rows(points)[r]) / scale


class Tails:
    """The tails of one distribution, which is integrated at a standard deviation of `scale`.

    The scale changes nothing but the error of the integrals, and R's error is part of its result.
    """

    def __init__(self, log_density: LogDensity, pars: ShapeParameters, scale: float = 1.0) -> None:
        points = np.empty((MOST_ROWS, LANES))
        pointer = pointer_to(log_density, points, points, points)
        pars_in_lanes = np.repeat(np.array(pars, dtype=np.float64), LANES).reshape(-1, LANES)
        self._tail = partial(_integrate_tail, pointer, pars_in_lanes, np.empty(1, WORK), points)
        self._log_density = partial(log_density, points[:1], pars_in_lanes, points[:1])
        self._points, self._scale = points, float(scale)

    def density(self, z: float) -> float:
        self._points[0] = z
        self._log_density()
        return math.exp(self._points[0, 0])

    def mass(self, z: float, above: bool) -> float:
        """The mass on one side of `z` as R integrates it, unless that fails outright."""
        if not math.isfinite(z):
            return math.nan if math.isnan(z) else float((z < 0) == above)
        near, far = (
            self._tail(z, side, self._scale, TOLERANCE, TOLERANCE) for side in (above, not above)
        )
        exact_mass = near if abs(near + far - 1) <= _LOST_MASS else self.exact_mass(z, above)
        return near if abs(near - exact_mass) <= _LOST_MASS else exact_mass

    def masses(self, points: Floats, above: bool) -> Floats:
        """`mass` at points that run out into a tail, where there is soon no mass left to lose."""
        masses = [1.0]
        for z in points.tolist():
            if masses[-1] > _LOST_MASS:
                masses.append(self.mass(z, above))
            else:
                masses.append(self._tail(z, above, self._scale, TOLERANCE, TOLERANCE))
        return np.array(masses[1:])

    def exact_mass(self, z: float, above: bool) -> float:
        """The mass on one side of a finite `z`, to ten digits or so."""
        outer = self._tail(z, z > 0, 1 / max(abs(z), 1.0), _TIGHT, 0.0)
        return outer if (z > 0) == above else 1 - outer

    def exact_quantile(self, p: float) -> float:
        """The inverse of `exact_mass`, for `p` strictly between 0 and 1."""
        if p > 0.5:
            return uniroot_extending(lambda z: (1 - p) - self.exact_mass(z, True), 1e-12)
        return uniroot_extending(lambda z: self.exact_mass(z, False) - p, 1e-12)


def map_by_parameters(
    prepare: Callable[..., Callable[[float], float]],
    values: Floats,
    pars: ShapeParameters,
    *more: Values,
) -> Floats:
    """`prepare(pars, *more)(value)` for each element, prepared again only when they change."""
    arrays = np.broadcast_arrays(values, *pars, *more)
    out, current = np.empty(arrays[0].shape), None
    with np.errstate(all="ignore"):
        for i, (value, *parameters) in enumerate(
            np.column_stack([a.ravel() for a in arrays]).tolist()
        ):
            if parameters != current:
                current, function = (
                    parameters,
                    prepare(ShapeParameters(*parameters[:3]), *parameters[3:]),
                )
            out.flat[i] = function(value)
    return out


def with_limits_at_0_and_1(quantile: Callable[[float], float]) -> Callable[[float], float]:
    """Extend a quantile function to probabilities of 0 and 1, and to NaN for all others."""
    ends = {0.0: -math.inf, 1.0: math.inf}
    return lambda p: quantile(p) if 0 < p < 1 else ends.get(p, math.nan)
