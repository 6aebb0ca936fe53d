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
    """The BFGS update for a step s, `move`, that made the `change` y in the gradient.

    The new Hessian is the square of L (I + z w'), with w = L' s and z a combination of w and
    L^-1 y. Row by row, L becomes the triangular factor of that (Goldfarb 1976).
    """
    w, z = transposed_times(factor, move), solve(factor, change)
    of_change, of_move = _damped_weights(dot(w, w), dot(change, move))
    for i in range(len(z)):
        z[i] = of_change * z[i] - of_move * w[i]
    form = _triangular_form(w, z)
    for i in range(len(z)):
        _multiply_row(factor[i], i, form, w, z)


@linked
def _damped_weights(modelled: float, seen: float) -> tuple[float, float]:
    """The weights of L^-1 y and of -w in z, from the curvatures s' H s and s' y.

    The update multiplies the determinant by their ratio. Where that is below a tenth, y is moved
    towards H s until it is a tenth.
    """
    least, root = _SMALLEST_DETERMINANT_RATIO, math.sqrt(_SMALLEST_DETERMINANT_RATIO)
    if seen >= least * modelled:
        return 1 / (math.sqrt(seen) * math.sqrt(modelled)), 1 / modelled
    share_of_y = (1 - least) * modelled / (modelled - seen)
    return share_of_y / (modelled * root), (1 + (share_of_y - 1) / root) / modelled


@linked
def _triangular_form(w: Floats, z: Floats) -> Floats:
    """The triangular factor T of I + z w', as three numbers for each column j.

    They are T[j, j], and the weights of w[i] and of z[i] in each T[i, j] below it. One Householder
    reflection clears a row, and leaves a block of the same form, with z replaced by a combination
    of z and w (Goldfarb 1976, recurrence 3).
    """
    form = np.empty((len(w), 3))
    of_z, of_w = 1.0, 0.0
    for j in range(len(w)):
        tail = 0.0
        for i in range(len(w) - 1, j, -1):
            tail += w[i] * w[i]
        # Row j of the block is `pivot`, and then `head` times the rest of w.
        head = of_z * z[j] + of_w * w[j]
        form[j, 0] = pivot = 1 + head * w[j]
        if j < len(w) - 1:
            form[j, 0] = image = _reflected(pivot, head * (head * tail))
            along_w = pivot * w[j] + head * tail
            form[j, 1], form[j, 2] = (head + along_w * of_w) / image, along_w * of_z / image
            of_z, of_w = -of_z / image, (head * head / (pivot - image) - of_w) / image
    return form


@linked
def _reflected(first: float, other_squares: float) -> float:
    """What a Householder reflection leaves of a vector: its length, with a sign against `first`."""
    length: float = np.sqrt(first * first + other_squares)
    return -length if first > 0 else length


@linked
def _multiply_row(row: Floats, i: int, form: Floats, w: Floats, z: Floats) -> None:
    """Multiply row `i` of L by T. Its products with the tails of w and z give all that T holds."""
    with_w, with_z = row[i] * w[i], row[i] * z[i]
    row[i] *= form[i, 0]
    for j in range(i - 1, -1, -1):
        product = form[j, 0] * row[j] + form[j, 1] * with_w + form[j, 2] * with_z
        with_w, with_z, row[j] = with_w + row[j] * w[j], with_z + row[j] * z[j], product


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
    image = _reflected(a, b * b)
    factor[j, j], factor[j, j + 1] = unit * image, 0.0
    # The mirror's normal is (a - image, b).
    for i in range(j + 1, size):
        row = factor[i]
        shift = row[j] * ((a - image) / image) + row[j + 1] * (b / image)
        row[j], row[j + 1] = row[j] + shift, row[j + 1] + shift * (b / (a - image))
