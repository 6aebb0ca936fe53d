"""Finite-difference derivatives, with the steps and the order of evaluation that R's have.

Each takes `evaluate(points)`, which gets one point in each row of a C-contiguous matrix and returns
the value, or the row of values, for each. The order of the points matters to a function whose
answer at a bad point depends on the one before.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import EPSILON, Floats, Ints
from pyrugarch.errors import ArgumentError

Evaluate: TypeAlias = Callable[[Floats], Floats]

_SIGNS = np.array([1.0, -1.0])


@dataclass(frozen=True)
class Steps:
    """numDeriv's `method.args`, with the defaults of its `jacobian` (`hessian` has `d = 0.1`).

    The first step is the fraction `d` of a coordinate, plus `eps` if that lies within `zero_tol`
    of zero. There are `r` steps, each `v` times shorter than the one before.
    """

    eps: float = 1e-4
    d: float = 1e-4
    zero_tol: float = math.sqrt(EPSILON / 7e-7)
    r: int = 4
    v: float = 2

    def __post_init__(self) -> None:
        if not (self.r >= 1 and float(self.r).is_integer()):
            raise ArgumentError(f"r, the number of steps, must be 1, 2, 3, ..., not {self.r}.")
        if not self.v > 0:
            raise ArgumentError(f"v, the ratio of the steps, must be positive, not {self.v}.")

    def first(self, x: Floats) -> Floats:
        return np.abs(self.d * x) + self.eps * (np.abs(x) < self.zero_tol)


def richardson_hessian(evaluate: Evaluate, x: Floats, steps: Steps) -> Floats:
    """numDeriv's `hessian`. One call evaluates `x`, then pairs along the axes, then diagonals."""
    if steps.v != 2:
        raise ArgumentError(f"The Hessian halves its steps, so v must be 2, not {steps.v}.")
    size, h = len(x), steps.first(x)
    moves, weights, i, j = _hessian_plan(size, int(steps.r))
    values = evaluate(x + moves * h)
    hessian = np.empty((size, size))
    with np.errstate(all="ignore"):
        differences = (values[1::2] - 2.0 * values[0] + values[2::2]).reshape(-1, len(weights))
        # The second derivative along each move, in units of the first step.
        along = (differences * weights).sum(axis=1)
        hessian[i, j] = hessian[j, i] = (along[size:] - along[i] - along[j]) / (2.0 * h[i] * h[j])
        np.fill_diagonal(hessian, along[:size] / h**2)
    return hessian


@lru_cache(maxsize=32)
def _hessian_plan(size: int, count: int) -> tuple[Floats, Floats, Ints, Ints]:
    axes = np.eye(size)
    i, j = np.tril_indices(size, -1)
    lengths = 0.5 ** np.arange(count)
    forward = np.concatenate((axes, axes[i] + axes[j]))[:, None, :] * lengths[:, None]
    moves = np.concatenate((np.zeros((1, size)), central_stencil(forward)))
    return moves, _extrapolation_weights(count) / lengths**2, i, j


def richardson_jacobian(evaluate: Evaluate, x: Floats, steps: Steps) -> Floats:
    """numDeriv's `jacobian`: a row for each value, a column for each coordinate.

    The rows of values may be long, so each call gets only a few points. `x` is not among them.
    """
    size, count = len(x), int(steps.r)
    h = steps.first(x) / float(steps.v) ** np.arange(count)[:, None]
    points = x + central_stencil(h[:, :, None] * np.eye(size))
    with np.errstate(all="ignore"):
        weights = (_extrapolation_weights(count)[:, None] / (2.0 * h)).reshape(-1, 1)
    columns = np.zeros((size, 0))
    for start in range(0, len(points), LANES):
        values = evaluate(points[start : start + LANES])
        if start == 0:
            columns = np.zeros((size, values[0].size))
        with np.errstate(all="ignore"):
            terms = (values[::2] - values[1::2]).reshape(-1, columns.shape[1])
            terms *= weights[start // 2 : start // 2 + len(terms)]
            for pair, term in enumerate(terms, start // 2):
                columns[pair % size] += term
    return columns.T


@lru_cache(maxsize=32)
def _extrapolation_weights(count: int) -> Floats:
    """Richardson's table, for halving steps and even powers of error, as one weighted sum."""
    table = np.eye(count)
    for order in range(1, count):
        table = (4.0**order * table[1:] - table[:-1]) / (4.0**order - 1.0)
    return table[0]


def central_stencil(moves: Floats) -> Floats:
    """Each move (the last axis), followed by its opposite, one in each row."""
    return (moves[..., None, :] * _SIGNS[:, None]).reshape(2 * math.prod(moves.shape[:-1]), -1)


def two_sided_hessian(evaluate: Evaluate, x: Floats, steps: Floats) -> Floats:
    """`.hessian2sided` of rugarch and fGarch, from moves along the axes and their sums."""
    size = len(x)
    h = (x + steps) - x
    moves = np.diag(h)
    i, j = np.triu_indices(size)
    pairs = x + central_stencil(moves[i]) + central_stencil(moves[j])
    values = evaluate(np.concatenate(([x], x + moves, x - moves, pairs)))
    centre, (up, down) = values[0], values[1 : 2 * size + 1].reshape(2, size)
    both_up, both_down = values[2 * size + 1 :].reshape(-1, 2).T
    hessian = np.empty((size, size))
    with np.errstate(all="ignore"):
        differences = both_up - up[i] - up[j] + centre + centre - down[i] - down[j] + both_down
        hessian[i, j] = hessian[j, i] = differences / (h[i] * h[j]) / 2.0
    return hessian


def four_point_hessian(evaluate: Evaluate, x: Floats, steps: Floats) -> Floats:
    """fGarch's `hessian = "rcd"`: each entry from the four corners of its own rectangle."""
    corners = _corners(evaluate, x, steps, steps, 1.0)
    with np.errstate(all="ignore"):
        differences = corners[:, 0, :, 0] - corners[:, 0, :, 1] - corners[:, 1, :, 0]
        return (differences + corners[:, 1, :, 1]) / (4.0 * steps[:, None] * steps)


def optim_hessian(
    evaluate: Evaluate, x: Floats, parscale: Floats | float = 1.0, ndeps: Floats | float = 1e-3
) -> Floats:
    """R's `optimHess` without a gradient: central differences of central differences.

    As in R, `parscale` scales the inner steps only. Where R stops at a value that is not finite,
    the entries that need it are not finite either.
    """
    scale, inner = np.full(len(x), parscale, dtype=float), np.full(len(x), ndeps, dtype=float)
    outer = inner / scale
    corners = _corners(evaluate, x / scale, outer, inner, scale)
    with np.errstate(all="ignore"):
        gradients = (corners[..., 0] - corners[..., 1]) / (2.0 * inner)
        hessian = (gradients[:, 0] - gradients[:, 1]) / ((2.0 * outer * scale)[:, None] * scale)
        return 0.5 * (hessian + hessian.T)


def _corners(
    evaluate: Evaluate, x: Floats, outer: Floats, inner: Floats, scale: Floats | float
) -> Floats:
    """The values after two moves, by first axis, its sign, second axis and its sign."""
    size = len(x)
    points = (x + central_stencil(np.diag(outer)))[:, None, :] + central_stencil(np.diag(inner))
    return evaluate(points.reshape(-1, size) * scale).reshape(size, 2, size, 2)
