"""A convex quadratic program with linear constraints, by Murty's least-index pivoting."""

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats

# Keeps the system regular when constraints depend on each other.
_REGULARISATION = 1e-12
_ROUNDING = 1e-11


@linked
def quadratic_step(
    inverse: Floats,
    gradient: Floats,
    normals: Floats,
    slack: Floats,
    step: Floats,
    multipliers: Floats,
) -> None:
    """Minimise `gradient . step + step . H step / 2`, given the `inverse` of H.

    Each row of `normals`, times `step`, stays between that column's two rows of `slack`. The
    Lagrange `multipliers` are positive at a lower limit. Their signs on entry guess the active set.
    """
    count, size = normals.shape
    responses, gram = np.empty((count, size)), np.empty((count, count))
    unconstrained, active = np.empty(count), np.empty(count)
    for r in range(count):
        for i in range(size):
            responses[r, i] = dot(inverse[i], normals[r])
        for s in range(r + 1):
            gram[r, s] = gram[s, r] = dot(responses[r], normals[s])
        unconstrained[r], active[r] = -dot(responses[r], gradient), multipliers[r]
    for _ in range(10 * count):
        _solve_active_set(gram, unconstrained, slack, active, multipliers)
        if not _pivot(gram, unconstrained, slack, active, multipliers):
            break
    for i in range(size):
        step[i] = -dot(inverse[i], gradient)
        for r in range(count):
            step[i] += multipliers[r] * responses[r, i]


@linked
def _solve_active_set(
    gram: Floats, unconstrained: Floats, slack: Floats, active: Floats, multipliers: Floats
) -> None:
    """The multipliers that keep each active row on its limit, by Gauss-Jordan elimination."""
    count = len(active)
    system = np.empty((count, count))
    for r in range(count):
        multipliers[r] = (
            slack[0 if active[r] > 0 else 1, r] - unconstrained[r] if active[r] else 0.0
        )
        for s in range(count):
            system[r, s] = gram[r, s]
        system[r, r] += _REGULARISATION * gram[r, r] + 1e-100
    for r in range(count):
        for s in range(count if active[r] else 0):
            if active[s] and s != r:
                factor = system[s, r] / system[r, r]
                multipliers[s] -= factor * multipliers[r]
                for k in range(r, count):
                    system[s, k] -= factor * system[r, k]
    for r in range(count):
        multipliers[r] /= system[r, r]


@linked
def _pivot(
    gram: Floats, unconstrained: Floats, slack: Floats, active: Floats, multipliers: Floats
) -> bool:
    """Drop the first row whose multiplier has the wrong sign, or add the first that is violated."""
    for r in range(len(active)):
        move = unconstrained[r] + dot(gram[r], multipliers)
        if active[r]:
            if active[r] * multipliers[r] < 0:
                active[r] = 0.0
                return True
        elif move < slack[0, r] - _ROUNDING or move > slack[1, r] + _ROUNDING:
            active[r] = 1.0 if move < slack[0, r] else -1.0
            return True
    return False
