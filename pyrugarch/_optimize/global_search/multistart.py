"""Descents from many starts, and then from the best point with a part of it drawn afresh."""

from collections.abc import Callable, Sequence

import numpy as np

from pyrugarch._optimize.global_search.problem import ConstrainedProblem, Population
from pyrugarch._optimize.global_search.sqp import sqp
from pyrugarch._support.typing import Bools, Floats

_FIRST_SCALE = 1e-2
_COARSE = 60, 1e-4
_FINE = 300, 1e-9
_FINALISTS = 3
_DISTINCT = 1e-3


def local_optima(
    constrained: ConstrainedProblem,
    starts: Floats,
    sizes: Floats,
    stopping_rule: tuple[int, float] = _FINE,
) -> Population:
    """Where each start leads. `sizes` are the coordinates' rough orders of magnitude."""
    points = np.ascontiguousarray(starts.clip(constrained.lower, constrained.upper))
    scales = _FIRST_SCALE * np.maximum(np.abs(points), _FIRST_SCALE * sizes)
    bounds = np.array([constrained.lower, constrained.upper])
    sqp(constrained.objective, bounds, constrained.limits, points, scales, *stopping_rule)
    return constrained.evaluate(points)


def multistart(
    constrained: ConstrainedProblem,
    draw: Callable[[Floats], Floats],
    parts: Sequence[Bools],
    count: int,
    known: Floats,
    sizes: Floats,
) -> Population:
    """The optima from the `known` points and from `count` more starts, best first.

    `draw` turns points of the unit cube into starts. Each of `parts` marks coordinates whose optima
    depend little on the others'.
    """
    rounds = np.array_split(draw(kronecker_sequence(count, len(sizes))), 1 + len(parts))
    found = constrained.feasible_ranked(
        local_optima(constrained, np.vstack([known, rounds[0]]), sizes, _COARSE)
    )
    for part, starts in zip(parts, rounds[1:], strict=True):
        mixed = np.where(part, starts, found.points[0]) if len(found.points) else starts
        found = constrained.feasible_ranked(
            found.joined(local_optima(constrained, mixed, sizes, _COARSE))
        )
    finalists = distinct(found).head(_FINALISTS)
    for _ in range(2):
        finalists = local_optima(constrained, finalists.points, sizes)
    return distinct(constrained.feasible_ranked(finalists.joined(found)))


def distinct(ranked: Population) -> Population:
    """The first point of each run of nearly equal values."""
    is_first = np.diff(ranked.values, prepend=-np.inf) > _DISTINCT
    return Population(ranked.points[is_first], ranked.values[is_first])


def kronecker_sequence(count: int, size: int) -> Floats:
    """Kronecker's sequence in the unit cube: multiples of the square roots of primes, modulo 1."""
    numbers = np.arange(2, 12 * size + 2)
    primes = numbers[(numbers[:, np.newaxis] % numbers == 0).sum(axis=1) == 1][:size]
    return (0.5 + np.outer(np.arange(1, count + 1), np.sqrt(primes))) % 1
