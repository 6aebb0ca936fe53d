"""BEKK's Gaussian likelihood, for eight parameter vectors at a time."""

from typing import NamedTuple

import numpy as np

from pyrugarch._engine.multivariate.bekk import BekkOrders
from pyrugarch._engine.multivariate.cholesky import bordered_table, factorise
from pyrugarch._support.jit import allow_interrupt_at, inlined, kernel
from pyrugarch._support.jit.lanes import LANES, Rows, broadcast, lane_array, rows, section
from pyrugarch._support.typing import Floats


class _BekkBuffers(NamedTuple):
    """`weights` are `C'C`, each `A` and each `G`. `past` is a ring, with `H[t]` at `t`."""

    eps: Floats
    weights: Floats
    past: Floats
    scratch: Floats
    table: Floats
    total: Floats


@inlined
def _add_arch_term(H: Rows, A: Rows, eps: Floats, image: Rows) -> None:
    size = len(eps)
    for i in range(size):
        image[i] = 0.0
        for k in range(size):
            image[i] = image[i] + A[k * size + i] * eps[k]
        for j in range(i + 1):
            H[i * size + j] = H[i * size + j] + image[i] * image[j]


@inlined
def _add_garch_terms(H: Rows, G: Rows, past: Rows, image: Rows, size: int) -> None:
    for i in range(size):
        for j in range(size):
            total = broadcast(0.0)
            for k in range(size):
                total = total + G[k * size + i] * past[k * size + j]
            image[j] = total
        for j in range(i + 1):
            total = broadcast(0.0)
            for k in range(size):
                total = total + image[k] * G[k * size + j]
            H[i * size + j] = H[i * size + j] + total


@kernel
def _run(m: _BekkBuffers, arch: int, garch: int) -> None:
    """Sum `log det H + e' inv(H) e` into `total`."""
    size, stride, slots = m.eps.shape[1], m.table.shape[1], len(m.past)
    cells, weights, table, total = size * size, rows(m.weights), rows(m.table), broadcast(0.0)
    for t in range(max(arch, garch), len(m.eps)):
        allow_interrupt_at(t, size * size * size)
        H = section(rows(m.past), t % slots * cells, cells)
        for cell in range(cells):
            H[cell] = weights[cell]
        for lag in range(1, arch + 1):
            _add_arch_term(H, section(weights, lag * cells, cells), m.eps[t - lag], rows(m.scratch))
        for lag in range(1, garch + 1):
            G = section(weights, (arch + lag) * cells, cells)
            past = section(rows(m.past), (t - lag) % slots * cells, cells)
            _add_garch_terms(H, G, past, rows(m.scratch), size)
        for i in range(size):
            table[size * stride + i] = m.eps[t, i]
            for j in range(i + 1):
                table[i * stride + j] = H[j * size + i] = H[i * size + j]
        log_determinant, distance = factorise(table, stride, size)
        total = total + (log_determinant + distance)
    rows(m.total)[0] = total


class BekkLikelihood:
    """It owns its memory: use it in one thread."""

    def __init__(self, orders: BekkOrders, eps: Floats, presample: list[Floats]) -> None:
        size, slots = orders.size, orders.lags + 1
        self._orders, self._presample = orders, np.array(presample)[..., np.newaxis]
        self._buffers = _BekkBuffers(
            eps=eps.copy(),
            weights=lane_array(1 + orders.arch + orders.garch, size, size),
            past=lane_array(slots, size, size),
            scratch=lane_array(size),
            table=bordered_table(size),
            total=lane_array(1),
        )

    def deviances(self, points: Floats) -> Floats:
        """Minus twice the log-likelihood of each row, less its constant."""
        m, values = self._buffers, np.empty(len(points))
        for first in range(0, len(points), LANES):
            chosen = np.minimum(np.arange(first, first + LANES), len(points) - 1)
            stack = self._orders.matrices(points[chosen])
            stack[:, 0] = stack[:, 0].swapaxes(1, 2) @ stack[:, 0]
            m.weights[:], m.past[:-1] = stack.transpose(1, 2, 3, 0), self._presample
            _run(m, self._orders.arch, self._orders.garch)
            values[chosen] = m.total[0]
        return values
