"""The quasi-Newton step: damped towards the interior, and kept on the linearised constraints."""

import math

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import EPSILON, Floats

_RANK_TOLERANCE = 1e-7


@linked
def update_hessian(hessian: Floats, step: Floats, change: Floats) -> None:
    """BFGS, for a `step` that brought this `change` of the gradient."""
    h_s = np.empty(len(step))
    for i in range(len(step)):
        h_s[i] = dot(hessian[i], step)
    s_h_s, s_y = dot(step, h_s), dot(step, change)
    if s_h_s * s_y > 0:
        for i in range(len(step)):
            for k in range(len(step)):
                hessian[i, k] += change[i] * change[k] / s_y - h_s[i] * h_s[k] / s_h_s


@linked
def _inverse_factor(matrix: Floats, inverse: Floats) -> bool:
    """Overwrite `matrix` with its Cholesky factor `L`, and invert that; False if it cannot be."""
    size = len(matrix)
    norm = inverse_norm = 0.0
    for i in range(size):
        for k in range(i + 1):
            rest = matrix[i, k]
            for j in range(k):
                rest -= matrix[i, j] * matrix[k, j]
            matrix[i, k] = rest / matrix[k, k] if k < i else math.sqrt(rest)
        if not 0 < matrix[i, i] < math.inf:
            return False
        row_sum = inverse_row_sum = 0.0
        for k in range(size):
            rest = 1.0 if k == i else 0.0
            for j in range(k, i):
                rest -= matrix[i, j] * inverse[j, k]
            inverse[i, k] = rest / matrix[i, i]
            row_sum += abs(matrix[i, k]) if k <= i else 0.0
            inverse_row_sum += abs(inverse[i, k])
        norm, inverse_norm = max(norm, row_sum), max(inverse_norm, inverse_row_sum)
    return norm * inverse_norm * EPSILON <= 1


@linked
def _regress_last_on_others(vectors: Floats, coefficients: Floats) -> bool:
    """Leave the residual in the last row, by Gram-Schmidt; False if the others are dependent."""
    count = len(coefficients)
    shares = np.empty((count + 1, count))
    for i in range(count + 1):
        before = dot(vectors[i], vectors[i])
        for j in range(i):
            shares[i, j] = dot(vectors[j], vectors[i]) / dot(vectors[j], vectors[j])
            for k in range(vectors.shape[1]):
                vectors[i, k] -= shares[i, j] * vectors[j, k]
        if i < count and not dot(vectors[i], vectors[i]) > _RANK_TOLERANCE**2 * before:
            return False
    for j in range(count - 1, -1, -1):
        coefficients[j] = shares[count, j]
        for i in range(j + 1, count):
            coefficients[j] -= shares[i, j] * coefficients[i]
    return True


@linked
def interior_step(
    v: Floats,
    gradient: Floats,
    hessian: Floats,
    jacobian: Floats,
    bounds: Floats,
    damping: float,
    proposal: Floats,
    multipliers: Floats,
) -> float:
    """Fill `proposal` and `multipliers`, damping more until the proposal is inside the bounds.

    Returns the damping to start from next time, or NaN if the equations became singular.
    """
    size, count = len(v), len(multipliers)
    damped, inverse = np.empty((size, size)), np.empty((size, size))
    whitened = np.empty((count + 1, size))
    damping /= 10
    inside = False
    while not inside:
        for i in range(size):
            for k in range(size):
                damped[i, k] = hessian[i, k]
            gap = min(v[i] - bounds[0, i], bounds[1, i] - v[i]) + math.sqrt(EPSILON)
            damped[i, i] += damping * (1 / gap) ** 2
        if not _inverse_factor(damped, inverse):
            return math.nan
        for j in range(count + 1):
            for i in range(size):
                whitened[j, i] = dot(inverse[i], jacobian[j] if j < count else gradient)
        if not _regress_last_on_others(whitened, multipliers):
            return math.nan
        inside = True
        for k in range(size):
            move = 0.0
            for i in range(k, size):
                move -= inverse[i, k] * whitened[count, i]
            proposal[k] = v[k] + move
            inside = inside and bounds[0, k] < proposal[k] < bounds[1, k]
        if not (inside or damping > 0):
            return math.nan
        damping *= 3
    return damping
