"""The quadratic model, and the point within the bounds that it proposes.

The problems here have few parameters, so the Hessian is formed in full from the remembered pairs.
That gives the same matrix as the paper's compact form, by simpler means.
"""

import math

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._support.jit import kernel, subroutine
from pyrugarch._support.typing import Floats

_LONGEST_STEP = 1e10


class LimitedMemoryHessian:
    """The last `capacity` steps and changes of gradient, within the box `bounds`."""

    def __init__(self, bounds: Floats, capacity: int) -> None:
        size = bounds.shape[1]
        self.count = 0
        self._bounds, self._capacity = bounds, capacity
        self._pairs = np.empty((0, 2, size))
        self._scratch = np.empty((size, size)), np.empty((3, size))

    def add_pair(self, step: Floats, change: Floats) -> None:
        self.count = min(self.count + 1, self._capacity)
        self._pairs = np.concatenate((self._pairs, [(step, change)]))[-self.count :]

    def reset(self) -> None:
        self.count, self._pairs = 0, self._pairs[:0]

    def propose(self, x: Floats, gradient: Floats) -> tuple[Floats, float]:
        """A point to aim for, and how many times that step fits within the bounds.

        The point is not finite if rounding has left the Hessian singular.
        """
        target = x.copy()
        return target, _propose(self._pairs, x, gradient, self._bounds, *self._scratch, target)


@kernel
def _propose(
    pairs: Floats,
    x: Floats,
    gradient: Floats,
    bounds: Floats,
    hessian: Floats,
    vectors: Floats,
    target: Floats,
) -> float:
    slopes, direction, free = vectors[0], vectors[1], vectors[2]
    _form_hessian(pairs, hessian, slopes)
    _find_cauchy_point(hessian, gradient, bounds, target, slopes, direction, free)
    if len(pairs):
        _minimise_on_subspace(hessian, slopes, free, direction)
        length, blocked = _feasible_length(target, direction, bounds, 1.0)
        _move(target, direction, length, blocked, bounds)
    for i in range(len(x)):
        direction[i] = target[i] - x[i]
    return _feasible_length(x, direction, bounds, _LONGEST_STEP)[0]


@subroutine
def _form_hessian(pairs: Floats, hessian: Floats, h_s: Floats) -> None:
    """A multiple of the identity, scaled by the last pair, with one BFGS update for each pair."""
    size, scale = len(hessian), 1.0
    if len(pairs):
        scale = dot(pairs[-1, 1], pairs[-1, 1]) / dot(pairs[-1, 0], pairs[-1, 1])
    for i in range(size):
        for j in range(size):
            hessian[i, j] = scale if i == j else 0.0
    for k in range(len(pairs)):
        step, change = pairs[k, 0], pairs[k, 1]
        for i in range(size):
            h_s[i] = dot(hessian[i], step)
        s_y, s_h_s = dot(step, change), dot(step, h_s)
        for i in range(size):
            for j in range(size):
                hessian[i, j] += change[i] * change[j] / s_y - h_s[i] * h_s[j] / s_h_s


@subroutine
def _find_cauchy_point(
    hessian: Floats,
    gradient: Floats,
    bounds: Floats,
    point: Floats,
    slopes: Floats,
    direction: Floats,
    free: Floats,
) -> None:
    """Move `point` down the gradient, bending at each bound, to the model's first minimum.

    Leaves the model's gradient there in `slopes`, and marks in `free` what no bound holds.
    """
    for i in range(len(point)):
        slopes[i] = gradient[i]
        held_below = point[i] <= bounds[0, i] and gradient[i] >= 0.0
        held = held_below or (point[i] >= bounds[1, i] and gradient[i] <= 0.0)
        free[i], direction[i] = (0.0, 0.0) if held else (1.0, -gradient[i])
    while True:
        curvature = 0.0
        for i in range(len(point)):
            curvature += direction[i] * dot(hessian[i], direction)
        to_minimum = -dot(slopes, direction) / curvature
        if not to_minimum > 0.0:
            return
        length, blocked = _feasible_length(point, direction, bounds, to_minimum)
        _move(point, direction, length, blocked, bounds)
        for i in range(len(point)):
            slopes[i] += length * dot(hessian[i], direction)
        if blocked < 0:
            return
        free[blocked] = direction[blocked] = 0.0


@subroutine
def _minimise_on_subspace(hessian: Floats, slopes: Floats, free: Floats, step: Floats) -> None:
    """The Newton step of the free parameters, by elimination, which uses up `hessian`."""
    size = len(step)
    for i in range(size):
        step[i] = -slopes[i] * free[i]
    for k in range(size):
        if not free[k]:
            continue
        if not hessian[k, k] > 0.0:
            hessian[k, k] = math.nan
        for i in range(k + 1, size):
            factor = free[i] * hessian[i, k] / hessian[k, k]
            step[i] -= factor * step[k]
            for j in range(k + 1, size):
                hessian[i, j] -= factor * hessian[k, j]
    for k in range(size - 1, -1, -1):
        if free[k]:
            for j in range(k + 1, size):
                step[k] -= hessian[k, j] * step[j]
            step[k] /= hessian[k, k]


@subroutine
def _feasible_length(
    point: Floats, direction: Floats, bounds: Floats, length: float
) -> tuple[float, int]:
    """As much of `length` as the bounds allow, and the parameter that meets one, or -1."""
    blocked = -1
    for i in range(len(point)):
        if direction[i] != 0.0:
            reach = (bounds[1 if direction[i] > 0.0 else 0, i] - point[i]) / direction[i]
            if reach < length:
                length, blocked = (reach if reach > 0.0 else 0.0), i
    return length, blocked


@subroutine
def _move(point: Floats, direction: Floats, length: float, blocked: int, bounds: Floats) -> None:
    """Take the step, with the blocked parameter exactly on its bound."""
    for i in range(len(point)):
        point[i] += length * direction[i]
    if blocked >= 0:
        point[blocked] = bounds[1 if direction[blocked] > 0.0 else 0, blocked]
