"""The curvature of a sum of terms at its minimum, with steps that the function itself chooses.

Steps are measured in standard errors, so that units have no say. They run along directions in which
the scores are uncorrelated, so that inverting the result loses no digits. Terms are differenced
before they are summed, which leaves a hundredth of the rounding error.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.numderiv import Evaluate, central_stencil
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import EPSILON, Bools, Floats

# In standard errors: the step of a score, and the distance from a bound that counts as none.
_SCORE_STEP, _ON_BOUND = 1e-4, 1e-2
_MOST_RESCALINGS = 10
_STEP_SIZES = 0.5 ** np.arange(14)
_LONG_STEPS = 4
_SMOOTH = 1e-4
# How far to step off a kink, and how near the curvature there must be to that across it.
_KINK_OFFSET, _KINK_TOLERANCE = 4e-3, 0.25
_REDUNDANT = 1e-6


@dataclass(frozen=True)
class MinimisedSum:
    """`terms` and `constraints` give a row for each point; `limits` has their two rows of bounds.

    Coordinates that move kinks of the function, as those of a mean do, should come first.
    """

    terms: Evaluate
    point: Floats
    lower: Floats
    upper: Floats
    constraints: Evaluate = lambda points: points[:, :0]
    limits: Floats = field(default_factory=lambda: np.empty((2, 0)))

    @cached_property
    def base(self) -> Floats:
        return self.terms(self.point[np.newaxis])[0]

    def changes(self, moves: Floats) -> Floats:
        return self.terms(self.point + moves) - self.base


class HessianAndScores(NamedTuple):
    """The `hessian` and the `scores` are along the rows of `directions`.

    Those leave out the coordinates that are `held`, and keep to any constraint that binds. Nothing
    can be said of a `redundant` coordinate, since others can undo its effect.
    """

    directions: Floats
    hessian: Floats
    scores: Floats
    held: Bools
    redundant: Bools
    is_constrained: bool
    is_smooth: bool


@np.errstate(all="ignore")
def hessian_and_scores(minimum: MinimisedSum) -> HessianAndScores:
    scales, x = _conditional_errors(minimum), minimum.point
    free = np.minimum(x - minimum.lower, minimum.upper - x) > _ON_BOUND * scales
    axes = np.diag(np.where(free, scales, 0.0))[free]
    scores = _central_differences(minimum.terms, x, axes).reshape(len(axes), len(minimum.base))
    normals, active = _active_constraints(minimum, axes)
    basis, redundant = _orthonormal_basis(scores @ scores.T, normals)
    multipliers = np.zeros(len(active))
    multipliers[active] = -np.linalg.pinv(normals.T) @ np.nan_to_num(scores.sum(axis=1))
    directions = basis @ axes
    hessian, is_smooth = _hessian_across_kinks(_Lagrangian(minimum, multipliers), directions)
    held, is_redundant = ~free, np.zeros(len(x), dtype=bool)
    held[free] = (np.abs(basis) < _REDUNDANT).all(axis=0) & ~redundant
    is_redundant[free] = redundant
    is_constrained = bool(active.any())
    return HessianAndScores(
        directions, hessian, basis @ scores, held, is_redundant, is_constrained, is_smooth
    )


def _conditional_errors(minimum: MinimisedSum) -> Floats:
    """Each coordinate's standard error were the others known; infinite if it has no effect."""
    x = minimum.point
    below, above = x - minimum.lower, minimum.upper - x
    signs, room = np.where(above > below, 1.0, -1.0), np.maximum(below, above) / 2
    wanted = np.minimum(np.where(x == 0, 1e-12, 1e-6 * np.abs(x)), room)
    for _ in range(_MOST_RESCALINGS):
        steps = wanted
        sizes = np.linalg.norm(minimum.changes(np.diag(signs * steps)), axis=1)
        factors = np.where(np.isfinite(sizes), (_SCORE_STEP / sizes).clip(1e-4, 1e4), 1e-4)
        wanted = np.minimum(steps * factors, room)
        if (np.abs(wanted - steps) <= steps / 2).all():
            break
    return np.where(sizes > 0, steps / sizes, np.inf)


def _central_differences(function: Evaluate, x: Floats, axes: Floats) -> Floats:
    """Central differences, in a row for each of `axes`."""
    pairs = (function(x + central_stencil(_SCORE_STEP * axis[np.newaxis])) for axis in axes)
    return np.array([(up - down) / (2 * _SCORE_STEP) for up, down in pairs])


def _active_constraints(minimum: MinimisedSum, axes: Floats) -> tuple[Floats, Bools]:
    """The gradients of the constraints that are on a limit, and which those are."""
    x, count = minimum.point, minimum.limits.shape[1]
    normals = _central_differences(minimum.constraints, x, axes).reshape(len(axes), count).T
    slack = np.abs(minimum.limits - minimum.constraints(x[np.newaxis])).min(axis=0)
    steepness = np.linalg.norm(normals, axis=1)
    active = (slack < _ON_BOUND * steepness) & np.isfinite(steepness)
    return normals[active], active


def _orthonormal_basis(products: Floats, normals: Floats) -> tuple[Floats, Bools]:
    """Gram and Schmidt's process from the last axis back, so that few rows move the first ones."""
    size = len(products)
    basis, redundant = np.empty((0, size)), np.zeros(size, dtype=bool)
    for axis in (np.eye(size) - np.linalg.pinv(normals) @ normals)[::-1]:
        rest = axis - (basis @ products @ axis) @ basis
        rest -= (basis @ products @ rest) @ basis
        length, effect = np.linalg.norm(rest), np.sqrt(abs(rest @ products @ rest))
        if length > _REDUNDANT and effect > _REDUNDANT * length:
            basis = np.vstack([basis, rest / effect])
        elif length > _REDUNDANT:
            redundant |= ~(np.abs(rest) < 1e-3 * length)
    return basis, redundant


@dataclass(frozen=True)
class _Lagrangian:
    """Along a curved constraint, its own curvature counts too."""

    minimum: MinimisedSum
    multipliers: Floats

    def second_differences(self, moves: Floats) -> Floats:
        """The second difference over each move, which is on the last axis."""
        m, flat = self.minimum, central_stencil(moves)
        batches = (flat[first : first + LANES] for first in range(0, len(flat), LANES))
        rises = np.concatenate([m.changes(batch).sum(axis=1) for batch in batches])
        if (active := self.multipliers != 0).any():
            shifts = m.constraints(m.point + flat) - m.constraints(m.point[np.newaxis])
            rises += shifts[:, active] @ self.multipliers[active]
        return (rises[::2] + rises[1::2]).reshape(moves.shape[:-1])


def _hessian_across_kinks(function: _Lagrangian, directions: Floats) -> tuple[Floats, bool]:
    """Optima often lie on a kink of `|z|`. The Hessian is then the mean of those on its sides."""
    if not len(directions):
        return np.empty((0, 0)), True
    across, smooth = _hessian(function, directions)
    if smooth.all():
        return across, True
    m, offset = function.minimum, _KINK_OFFSET * np.sqrt(np.cumsum(~smooth)) * ~smooth @ directions
    sides = [
        replace(m, point=(m.point + move).clip(m.lower, m.upper)) for move in (offset, -offset)
    ]
    hessians, verdicts = zip(
        *(_hessian(replace(function, minimum=side), directions) for side in sides), strict=True
    )
    is_alike = np.allclose(
        np.diagonal(hessians, axis1=1, axis2=2), across.diagonal(), _KINK_TOLERANCE
    )
    return (np.mean(hessians, axis=0), True) if np.all(verdicts) and is_alike else (across, False)


def _hessian(function: _Lagrangian, directions: Floats) -> tuple[Floats, Bools]:
    """And whether the function is smooth along each direction."""
    chosen = [_second_derivative(function, direction) for direction in directions]
    diagonal, steps, smooth = map(np.array, zip(*chosen, strict=True))
    hessian, halves = np.diag(diagonal), directions * steps[:, np.newaxis] / 2
    for i in range(1, len(directions)):
        # Halved, the corners of each rectangle stay where the function has been seen to be smooth.
        corners = np.array([halves[i] + halves[:i], halves[i] - halves[:i]])
        second_differences = function.second_differences(np.array([corners, corners / 2]))
        far, near = (
            (second_differences[:, 0] - second_differences[:, 1])
            / (steps[i] * steps[:i])
            * [[1], [4]]
        )
        hessian[i, :i] = hessian[:i, i] = np.where(
            smooth[i] & smooth[:i], _richardson(far, near), far
        )
    return hessian, smooth


def _second_derivative(function: _Lagrangian, direction: Floats) -> tuple[float, float, bool]:
    """The second derivative, the step that gives it best, and whether it exists."""
    m = function.minimum
    gaps, moved = np.minimum(m.point - m.lower, m.upper - m.point), direction != 0
    room = (gaps[moved] / np.abs(direction[moved])).min()
    steps = min(1.0, 0.9 * room) * _STEP_SIZES
    seconds = function.second_differences(np.outer(steps, direction)) / steps**2
    limits = _richardson(seconds[:-1], seconds[1:])
    rounding = 10 * EPSILON * np.linalg.norm(m.base) / steps[1:-1] ** 2
    errors = np.nan_to_num(np.abs(np.diff(limits)) + rounding, nan=np.inf)
    best, wide = errors.argmin(), np.nan_to_num(seconds[:_LONG_STEPS], nan=np.inf)
    # Close beside a cusp the second derivative exists, but says nothing of the peak's width.
    is_spike = limits[best] > 2 * seconds[_LONG_STEPS - 1] > 0
    if errors[best] < _SMOOTH * max(abs(limits[best]), 1) and not is_spike:
        return limits[best], steps[best], True
    # A kink inflates short steps, and a curved valley long ones.
    return wide.min(), steps[wide.argmin()], False


def _richardson(far: Floats, near: Floats) -> Floats:
    """Richardson's extrapolation from a step and its half."""
    return (4 * near - far) / 3
