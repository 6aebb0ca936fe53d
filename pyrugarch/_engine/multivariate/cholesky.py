"""The log-determinant of `S` and `x' inv(S) x`, for eight matrices side by side.

Both come from the Cholesky factor of `S` bordered by `x`. Rows go four at a time and columns two,
which keeps the products in registers.
"""

from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lane_math import log
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast, lane_array, section, sqrt
from pyrugarch._support.typing import Floats

_BLOCK = 4


def bordered_table(size: int) -> Floats:
    """Room for `S`, then `x` as a last row, padding to whole blocks, and a row of scratch."""
    stride = (size + _BLOCK) // _BLOCK * _BLOCK
    return lane_array(stride + 1, stride)


@inlined
def _subtract_products(table: Rows, stride: int, i: int, j: int) -> None:
    a, b = section(table, i * stride, stride), section(table, (i + 1) * stride, stride)
    c, d = section(table, (i + 2) * stride, stride), section(table, (i + 3) * stride, stride)
    u, v = section(table, j * stride, stride), section(table, (j + 1) * stride, stride)
    au, bu, cu, du = a[j], b[j], c[j], d[j]
    av, bv, cv, dv = a[j + 1], b[j + 1], c[j + 1], d[j + 1]
    for k in range(j):
        au, bu, cu, du = au - a[k] * u[k], bu - b[k] * u[k], cu - c[k] * u[k], du - d[k] * u[k]
        av, bv, cv, dv = av - a[k] * v[k], bv - b[k] * v[k], cv - c[k] * v[k], dv - d[k] * v[k]
    a[j], b[j], c[j], d[j] = au, bu, cu, du
    a[j + 1], b[j + 1], c[j + 1], d[j + 1] = av, bv, cv, dv


@inlined
def factorise(table: Rows, stride: int, size: int) -> tuple[Lanes, Lanes]:
    """From the lower triangle of a `bordered_table`, which is overwritten.

    The results are NaN unless `S` is positive definite.
    """
    reciprocals, corner = section(table, stride * stride, stride), size * stride + size
    log_determinant = table[corner] = broadcast(0.0)
    for i in range(0, stride, _BLOCK):
        pivots, end = broadcast(1.0), min(i + _BLOCK, size + 1)
        for j in range(end):
            if j % 2 == 0:
                _subtract_products(table, stride, i, j)
            else:
                neighbour = table[j * stride + j - 1]
                for place in range(max(i, j) * stride + j, end * stride, stride):
                    table[place] = table[place] - table[place - 1] * neighbour
            if i <= j < size:
                pivots = pivots * table[j * stride + j]
                reciprocals[j] = 1.0 / sqrt(table[j * stride + j])
            for place in range(max(i, j + 1) * stride + j, end * stride, stride):
                table[place] = table[place] * reciprocals[j]
        log_determinant = log_determinant + log(pivots)
    return log_determinant, 0.0 - table[corner]
