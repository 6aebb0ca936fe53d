"""The log-density of standardised shocks under dynamic correlation, eight points at a time.

A point has the recursion's coefficients, and then the distribution's shape if it has one.
"""

from typing import NamedTuple

import numpy as np

from pyrugarch._engine.multivariate.cholesky import bordered_table, factorise
from pyrugarch._engine.multivariate.correlation import DCCRecursion
from pyrugarch._engine.multivariate.correlation_paths import StandardisedResiduals
from pyrugarch._engine.multivariate.elliptical import Elliptical
from pyrugarch._support.jit import allow_interrupt_at, inlined, kernel
from pyrugarch._support.jit.lanes import LANES, Rows, lane_array, rows, section, sqrt
from pyrugarch._support.typing import Floats


class _CorrelationBuffers(NamedTuple):
    """`intercept` and the ring `past` hold lower triangles. `factors` are the weights' vectors."""

    z: Floats
    intercept: Floats
    past: Floats
    factors: Floats
    loaded: Floats
    scales: Floats
    table: Floats
    results: Floats


@inlined
def _load_shocks(
    m: _CorrelationBuffers, t: int, lags: tuple[int, int, int], presample: float
) -> None:
    """Multiply the factors of each shock term by its shock."""
    factors, loaded, size = rows(m.factors), rows(m.loaded), m.z.shape[1]
    for term in range(lags[0] + lags[2]):
        is_asymmetric = term >= lags[0]
        time = t - 1 - (term - lags[0] if is_asymmetric else term)
        source = 2 * size * (term + lags[1] if is_asymmetric else term)
        for i in range(size):
            shock = presample if time < 0 else m.z[time, i]
            if is_asymmetric and time >= 0:
                shock = min(shock, 0.0)
            loaded[2 * size * term + i] = factors[source + i] * shock
            loaded[2 * size * term + size + i] = factors[source + size + i] * shock


@inlined
def _advance_row(
    m: _CorrelationBuffers, row: Rows, i: int, t: int, lags: tuple[int, int, int]
) -> None:
    """Row `i` of `Q[t]`, into `row` and the ring."""
    size, first, cells = m.z.shape[1], i * (i + 1) // 2, len(m.intercept)
    source = section(rows(m.intercept), first, i + 1)
    for term in range(lags[0] + lags[2]):
        left = rows(m.loaded)[2 * size * term + i]
        right = section(rows(m.loaded), (2 * term + 1) * size, size)
        for j in range(i + 1):
            row[j] = source[j] + left * right[j]
        source = row
    for lag in range(lags[1]):
        left = rows(m.factors)[2 * size * (lags[0] + lag) + i]
        right = section(rows(m.factors), (2 * (lags[0] + lag) + 1) * size, size)
        past = section(rows(m.past), (t + lags[1] - 1 - lag) % lags[1] * cells + first, i + 1)
        for j in range(i + 1):
            row[j] = source[j] + left * right[j] * past[j]
        source = row

    scales = rows(m.scales)
    newest = section(rows(m.past), t % len(m.past) * cells + first, i + 1)
    scale = scales[i] = 1.0 / sqrt(source[i])
    for j in range(i + 1):
        newest[j] = source[j]
        row[j] = source[j] * scale * scales[j]


@kernel
def _run(m: _CorrelationBuffers, lags: tuple[int, int, int], presample: float) -> None:
    """Fill `results` with `log det R[t]` and `z' inv(R[t]) z`."""
    length, size, stride = len(m.z), m.z.shape[1], m.table.shape[1]
    table, results = rows(m.table), rows(m.results)
    for t in range(length):
        allow_interrupt_at(t, size * size * size)
        _load_shocks(m, t, lags, presample)
        for i in range(size):
            _advance_row(m, section(table, i * stride, stride), i, t, lags)
            table[size * stride + i] = m.z[t, i]
        results[t], results[length + t] = factorise(table, stride, size)


class CorrelationLikelihood:
    """It owns its memory: use it in one thread."""

    def __init__(
        self, recursion: DCCRecursion, distribution: Elliptical, sample: StandardisedResiduals
    ) -> None:
        size, cells = recursion.size, recursion.size * (recursion.size + 1) // 2
        self.recursion, self.distribution, self.sample = recursion, distribution, sample
        self._lower = np.tril_indices(size)
        self._buffers = _CorrelationBuffers(
            z=sample.z.copy(),
            intercept=lane_array(cells),
            past=lane_array(max(recursion.garch_lags, 1), cells),
            factors=lane_array(recursion.terms, 2, size),
            loaded=lane_array(recursion.terms, 2, size),
            scales=lane_array(size),
            table=bordered_table(size),
            results=lane_array(2, len(sample.z)),
        )

    def terms(self, points: Floats) -> Floats:
        """The log-density of each observation, in a row for each point."""
        terms = np.empty((len(points), len(self.sample.z)))
        for first in range(0, len(points), LANES):
            self._filter(points[np.minimum(np.arange(first, first + LANES), len(points) - 1)])
            for k, point in enumerate(points[first : first + LANES]):
                terms[first + k] = self.log_density(point, *self._buffers.results[..., k])
        return terms

    def log_density(self, point: Floats, log_determinant: Floats, distance: Floats) -> Floats:
        shape = point[-1] if self.distribution.has_shape else 0.0
        with np.errstate(all="ignore"):
            uncorrelated = self.distribution.log_density(distance, self.recursion.size, shape)
            return uncorrelated - 0.5 * log_determinant

    def _filter(self, points: Floats) -> None:
        r, m, dynamics = self.recursion, self._buffers, self.recursion.at(points)
        m.intercept[:] = dynamics.intercept(self.sample.targets).transpose(1, 2, 0)[self._lower]
        m.past[:] = self.sample.targets.Qbar[self._lower][:, np.newaxis]
        m.factors[:] = np.array([dynamics.left, dynamics.right]).transpose(2, 0, 3, 1)
        _run(m, (r.arch_lags, r.garch_lags, r.asymmetry_lags), self.sample.presample)
