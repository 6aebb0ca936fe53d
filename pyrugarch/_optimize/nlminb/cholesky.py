"""A Hessian kept as its lower Cholesky factor L.

Products and solves act on the leading block that matches their vector. Sums run in index order,
because rounding decides where a false convergence stops.
"""

import math

import numpy as np

from pyrugarch._numerics.blas import dot
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats

_SMALLEST_DETERMINANT_RATIO = 0.1
_OVERFLOW_GUARD = 2.0**-538


@linked
def norm(vector: Floats) -> float:
    squares = dot(vector, vector)
    if squares != math.inf:
        return math.sqrt(squares)
    squares = 0.0
    for i in range(len(vector)):
        shrunk = vector[i] * _OVERFLOW_GUARD
        squares += shrunk * shrunk
    return math.sqrt(squares) / _OVERFLOW_GUARD


@linked
def times(factor: Floats, vector: Floats) -> Floats:
    """L v."""
    product = np.empty(len(vector))
    for i in range(len(vector)):
        product[i] = 0.0
        for j in range(i + 1):
            product[i] += factor[i, j] * vector[j]
    return product


@linked
def transposed_times(factor: Floats, vector: Floats) -> Floats:
    """L' v."""
    product = np.empty(len(vector))
    for j in range(len(vector)):
        product[j] = 0.0
        for i in range(j, len(vector)):
            product[j] += factor[i, j] * vector[i]
    return product


@linked
def solve(factor: Floats, vector: Floats) -> Floats:
    """The solution of L x = v."""
    solution = np.empty(len(vector))
    for i in range(len(vector)):
        known = 0.0
        for j in range(i):
            known += factor[i, j] * solution[j]
        solution[i] = (vector[i] - known) / factor[i, i]
    return solution


@linked
def transposed_solve(factor: Floats, vector: Floats) -> Floats:
    """The solution of L' x = v."""
    solution = np.empty(len(vector))
    for j in range(len(vector) - 1, -1, -1):
        rest = vector[j]
        for i in range(len(vector) - 1, j, -1):
            rest -= factor[i, j] * solution[i]
        solution[j] = rest / factor[j, j]
    return solution


@linked
def secant_update(factor: Floats, move: Floats, change: Floats) -> None:
    """The BFGS update for a `move` that made this `change` in the gradient.

    It is damped where it would cut the determinant to less than a tenth.
    """
    w = transposed_times(factor, move)
    modelled, seen = dot(w, w), dot(change, move)
    if seen >= _SMALLEST_DETERMINANT_RATIO * modelled:
        of_change, of_move = 1 / (math.sqrt(seen) * math.sqrt(modelled)), 1 / modelled
    else:
        share = (1 - _SMALLEST_DETERMINANT_RATIO) * modelled / (modelled - seen)
        root = math.sqrt(_SMALLEST_DETERMINANT_RATIO)
        of_change, of_move = share / (modelled * root), (1 + (share - 1) / root) / modelled
    z = solve(factor, change)
    for i in range(len(z)):
        z[i] = of_change * z[i] - of_move * w[i]
    _add_rank_one(factor, w, z)


@linked
def _triangular_form(w: Floats, z: Floats) -> Floats:
    """Rows lambda, beta and gamma of Goldfarb's (1976) recurrence 3.

    The triangular factor of I + z w' has diagonal lambda, and beta[j] w[i] + gamma[j] z[i] below.
    """
    last = len(w) - 1
    form = np.empty((3, len(w)))
    nu, eta = 1.0, 0.0
    for j in range(last):
        tail = 0.0
        for i in range(last, j, -1):
            tail += w[i] * w[i]
        a = nu * z[j] - eta * w[j]
        theta = 1 + a * w[j]
        diagonal = np.sqrt(theta * theta + a * (a * tail))
        if theta > 0:
            diagonal = -diagonal
        b = theta * w[j] + a * tail
        form[0, j], form[1, j], form[2, j] = diagonal, (a - b * eta) / diagonal, b * nu / diagonal
        nu, eta = -nu / diagonal, -(eta + a * a / (theta - diagonal)) / diagonal
    form[0, last] = 1 + (nu * z[last] - eta * w[last]) * w[last]
    return form


@linked
def _add_rank_one(factor: Floats, w: Floats, z: Floats) -> None:
    """Make L the triangular factor of L (I + z w'), using up `w` and `z`."""
    form = _triangular_form(w, z)
    for j in range(len(w) - 1, -1, -1):
        for i in range(j + 1, len(w)):
            old = factor[i, j]
            factor[i, j] = form[0, j] * old + form[1, j] * w[i] + form[2, j] * z[i]
            w[i] += old * w[j]
            z[i] += old * z[j]
        w[j] *= factor[j, j]
        z[j] *= factor[j, j]
        factor[j, j] *= form[0, j]


@linked
def move_last(factor: Floats, position: int, size: int) -> None:
    """Move a variable to the end of the leading block of this `size`, keeping L triangular."""
    for row in range(position, size - 1):
        for j in range(row + 2):
            factor[row, j], factor[row + 1, j] = factor[row + 1, j], factor[row, j]
        if factor[row, row + 1] != 0:
            _reflect(factor, row, size)


@linked
def _reflect(factor: Floats, j: int, size: int) -> None:
    """Clear L[j, j + 1] by a Householder reflection of columns j and j + 1."""
    unit = abs(factor[j, j]) + abs(factor[j, j + 1])
    a, b = factor[j, j] / unit, factor[j, j + 1] / unit
    length = math.sqrt(a * a + b * b)
    if a > 0:
        length = -length
    a -= length
    factor[j, j], factor[j, j + 1] = unit * length, 0.0
    for i in range(j + 1, size):
        shift = factor[i, j] * (a / length) + factor[i, j + 1] * (b / length)
        factor[i, j] += shift
        factor[i, j + 1] += shift * (b / a)
