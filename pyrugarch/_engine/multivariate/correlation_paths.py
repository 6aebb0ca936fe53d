"""The matrices `Q[t]` over a sample, a chunk of time at once."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.multivariate.correlation import DCCDynamics, Targets
from pyrugarch._support.jit import kernel
from pyrugarch._support.typing import Floats, Ints

# So that a chunk stays in the processor's cache.
_CELLS_AT_ONCE = 60_000


class StandardisedResiduals(NamedTuple):
    """Before the sample, every `z` and `n` is `presample`, and `Q` is `Qbar`."""

    z: Floats
    targets: Targets
    presample: float


class PerturbedResiduals(NamedTuple):
    """Each column of `z` stands in for one of the sample's `series`, one at a time."""

    series: Ints
    z: Floats


def chunk_length(cells: int) -> int:
    return max(_CELLS_AT_ONCE // cells, 1)


def path_of_q(dynamics: DCCDynamics, sample: StandardisedResiduals) -> Floats:
    length, size = sample.z.shape
    path = np.empty((length, size, size))
    for times, Q in chunks_of_q(dynamics, sample, chunk_length(size * size)):
        path[times] = Q
    return path


def chunks_of_q(
    dynamics: DCCDynamics, sample: StandardisedResiduals, span: int
) -> Iterator[tuple[slice, Floats]]:
    unchanged = PerturbedResiduals(np.arange(sample.z.shape[1]), sample.z)
    return _chunks(dynamics, sample, unchanged, sample.targets, span)


def chunks_of_rows(
    dynamics: DCCDynamics, sample: StandardisedResiduals, perturbed: PerturbedResiduals, span: int
) -> Iterator[tuple[slice, Floats]]:
    """The row of `Q[t]` that each perturbed series changes."""
    sides = (sample.z, perturbed.z), (np.minimum(sample.z, 0), np.minimum(perturbed.z, 0))
    targets = Targets(
        *(_covariance_rows(z, PerturbedResiduals(perturbed.series, own)) for z, own in sides)
    )
    return _chunks(dynamics, sample, perturbed, targets, span)


def _covariance_rows(z: Floats, perturbed: PerturbedResiduals) -> Floats:
    rows = (perturbed.z - perturbed.z.mean(axis=0)).T @ (z - z.mean(axis=0)) / (len(z) - 1)
    rows[np.arange(len(rows)), perturbed.series] = perturbed.z.var(axis=0, ddof=1)
    return rows


def _chunks(
    dynamics: DCCDynamics,
    sample: StandardisedResiduals,
    perturbed: PerturbedResiduals,
    targets: Targets,
    span: int,
) -> Iterator[tuple[slice, Floats]]:
    lags, series = dynamics.recursion.lags, np.array(perturbed.series, dtype=np.int64)
    A, B, G = (np.ascontiguousarray(weights[:, series]) for weights in dynamics.weights)
    z, own = (
        np.pad([x, np.minimum(x, 0)], ((0, 0), (lags, 0), (0, 0)), constant_values=sample.presample)
        for x in (sample.z, perturbed.z)
    )
    intercept, past = dynamics.intercept(targets, series), np.tile(targets.Qbar, (lags, 1, 1))
    for first in range(0, len(sample.z), span):
        rows = np.empty((lags + min(span, len(sample.z) - first), *intercept.shape))
        rows[:lags], rows[lags:] = past, intercept
        _add_arch_terms(rows, A, z[0, first:], own[0, first:], series, lags)
        _add_arch_terms(rows, G, z[1, first:], own[1, first:], series, lags)
        _add_garch_terms(rows, B, lags)
        past = rows[len(rows) - lags :]
        yield slice(first, first + span), rows[lags:]


@kernel
def _add_arch_terms(
    rows: Floats, weights: Floats, z: Floats, own: Floats, series: Ints, start: int
) -> None:
    for t in range(start, len(rows)):
        for lag in range(len(weights)):
            for k in range(len(series)):
                shock, i = own[t - 1 - lag, k], series[k]
                diagonal = rows[t, k, i] + weights[lag, k, i] * (shock * shock)
                for j in range(z.shape[1]):
                    rows[t, k, j] += weights[lag, k, j] * (shock * z[t - 1 - lag, j])
                rows[t, k, i] = diagonal


@kernel
def _add_garch_terms(rows: Floats, weights: Floats, start: int) -> None:
    for t in range(start, len(rows)):
        for lag in range(len(weights)):
            for k in range(rows.shape[1]):
                for j in range(rows.shape[2]):
                    rows[t, k, j] += weights[lag, k, j] * rows[t - 1 - lag, k, j]
