"""Finding an interior point on the linearised constraints, by affine scaling."""

import numpy as np

from pyrugarch._support.typing import Floats

_MOST_ITERATIONS = 10
_FRACTION_TO_BOUNDARY = 0.9


def restore_feasibility(
    v: Floats, jacobian: Floats, violation: Floats, bounds: Floats, tol: float
) -> tuple[Floats, bool]:
    """A point near `v` that removes `violation` to first order, and whether one was reached.

    An artificial variable, the share of the violation that is left, joins `v` as its last element.
    Minimising it from 1 is a linear programme.
    """
    matrix = np.column_stack([jacobian, -violation])
    lower, upper = np.column_stack([bounds, (0.0, np.inf)])
    point = np.append(v, 1.0)
    for steps in range(1, _MOST_ITERATIONS + 1):
        direction = _affine_scaling_direction(matrix, np.minimum(point - lower, upper - point))
        if not direction[-1] < 0:
            break
        point = point + _step_length(point, direction, lower, upper) * direction
        if point[-1] < tol:
            # Rsolnp reports a failure if it took the last step allowed.
            return point[:-1], steps < _MOST_ITERATIONS
    return point[:-1], False


def _affine_scaling_direction(matrix: Floats, gaps: Floats) -> Floats:
    """Steepest descent of the last variable in the null space of `matrix`, in units of `gaps`."""
    scaled = (matrix * gaps).T
    if not np.isfinite(scaled).all():
        raise np.linalg.LinAlgError("The linearised constraints are not finite.")
    cost = np.append(np.zeros(len(gaps) - 1), gaps[-1])
    projection: Floats = scaled @ np.linalg.lstsq(scaled, cost, rcond=0)[0]
    return gaps * (projection - cost)


def _step_length(point: Floats, direction: Floats, lower: Floats, upper: Floats) -> float:
    """The ratio test. Only the artificial variable may go all the way to its bound."""
    moves = direction != 0
    ratios = (np.where(direction > 0, upper, lower) - point)[moves] / direction[moves]
    nearest = float(ratios.min())
    return nearest if nearest >= ratios[-1] else _FRACTION_TO_BOUNDARY * nearest
