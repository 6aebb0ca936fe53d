"""The least of a convex quadratic within linear limits, by Murty's least-index pivoting."""

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats

# Makes limits that depend on each other give a little, in place of a singular system.
_GIVE = 1e-12
_ROUNDING = 1e-11


@linked
def quadratic_step(
    inverse: Floats, gradient: Floats, normals: Floats, room: Floats, step: Floats, forces: Floats
) -> None:
    """Minimise `gradient . step + step . H step / 2`, given the `inverse` of H.

    Each row of `normals`, times `step`, stays between that column's two rows of `room`. `forces`
    gets the multipliers, which are positive at a lower limit. Their signs on entry are a guess.
    """
    count, size = normals.shape
    responses, gram = np.empty((count, size)), np.empty((count, count))
    unforced, sides = np.empty(count), np.empty(count)
    for r in range(count):
        for i in range(size):
            responses[r, i] = dot(inverse[i], normals[r])
        for s in range(r + 1):
            gram[r, s] = gram[s, r] = dot(responses[r], normals[s])
        unforced[r], sides[r] = -dot(responses[r], gradient), forces[r]
    for _ in range(10 * count):
        _hold(gram, unforced, room, sides, forces)
        if not _pivot(gram, unforced, room, sides, forces):
            break
    for i in range(size):
        step[i] = -dot(inverse[i], gradient)
        for r in range(count):
            step[i] += forces[r] * responses[r, i]


@linked
def _hold(gram: Floats, unforced: Floats, room: Floats, sides: Floats, forces: Floats) -> None:
    """The forces that keep each row with a side on that limit, by Gauss and Jordan's method."""
    count = len(sides)
    system = np.empty((count, count))
    for r in range(count):
        forces[r] = room[0 if sides[r] > 0 else 1, r] - unforced[r] if sides[r] else 0.0
        for s in range(count):
            system[r, s] = gram[r, s]
        system[r, r] += _GIVE * gram[r, r] + 1e-100
    for r in range(count):
        for s in range(count if sides[r] else 0):
            if sides[s] and s != r:
                factor = system[s, r] / system[r, r]
                forces[s] -= factor * forces[r]
                for k in range(r, count):
                    system[s, k] -= factor * system[r, k]
    for r in range(count):
        forces[r] /= system[r, r]


@linked
def _pivot(gram: Floats, unforced: Floats, room: Floats, sides: Floats, forces: Floats) -> bool:
    """Free the first row that pulls the wrong way, or hold the first that is past a limit."""
    for r in range(len(sides)):
        move = unforced[r] + dot(gram[r], forces)
        if sides[r]:
            if sides[r] * forces[r] < 0:
                sides[r] = 0.0
                return True
        elif move < room[0, r] - _ROUNDING or move > room[1, r] + _ROUNDING:
            sides[r] = 1.0 if move < room[0, r] else -1.0
            return True
    return False
