"""Finding an interior point on the linearised constraints, by affine scaling."""

import numpy as np

from pyrugarch._support.typing import Floats

_MOST_ITERATIONS = 10
_SHARE_OF_THE_WAY = 0.9


def restore_feasibility(
    v: Floats, jacobian: Floats, violation: Floats, bounds: Floats, tol: float
) -> tuple[Floats, bool]:
    """A point near `v` that removes `violation` to first order, and whether one was reached.

    An artificial variable is the share of the violation that is left, and is driven from 1 to 0.
    """
    left = 1.0
    matrix = np.column_stack([jacobian, -violation])
    for iteration in range(1, _MOST_ITERATIONS + 1):
        scale = np.append(np.minimum(v - bounds[0], bounds[1] - v), left)
        cost = np.append(np.zeros(len(v)), left)
        scaled = (matrix * scale).T
        if not np.isfinite(scaled).all():
            raise np.linalg.LinAlgError("The linearised constraints are not finite.")
        duals = np.linalg.lstsq(scaled, cost, rcond=0)[0]
        *direction, descent = scale * (cost - scaled @ duals)
        if not descent > 0:
            break
        room = _room(v, np.array(direction), bounds)
        length = left / descent if room >= left / descent else _SHARE_OF_THE_WAY * room
        v, left = v - length * np.array(direction), left - length * descent
        if left < tol:
            return v, iteration < _MOST_ITERATIONS
    return v, False


def _room(v: Floats, direction: Floats, bounds: Floats) -> float:
    """How far `v` can move against `direction`."""
    moving = direction != 0
    wall = np.where(direction < 0, bounds[1], bounds[0])
    return float(np.min((v - wall)[moving] / direction[moving], initial=np.inf))
