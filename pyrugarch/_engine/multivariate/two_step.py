"""The derivatives of the second step's likelihood that its standard errors need.

See Engle and Sheppard (2001). The differences and their steps are rmgarch's.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from pyrugarch._engine.multivariate.correlation_likelihood import CorrelationLikelihood
from pyrugarch._engine.multivariate.correlation_paths import (
    PerturbedResiduals,
    chunk_length,
    chunks_of_q,
    chunks_of_rows,
)
from pyrugarch._engine.multivariate.matrices import standard_deviations
from pyrugarch._numerics.numderiv import central_stencil
from pyrugarch._support.typing import EPSILON, Floats, Ints

_STEP = EPSILON ** (1 / 3)


def hessian_steps(x: Floats) -> Floats:
    return (x + _STEP * np.maximum(np.abs(x), 1)) - x


@dataclass(frozen=True)
class SecondStep:
    """The log-likelihood, as a function of the entries `free` of `point`."""

    likelihood: CorrelationLikelihood
    point: Floats
    free: Ints

    def scores(self) -> Floats:
        """A column for each parameter."""
        steps = np.maximum(np.abs(self.point[self.free] / 2), 1e-2) * _STEP
        terms = self.likelihood.terms(self.point + central_stencil(self._moves(steps)))
        return (terms[::2] - terms[1::2]).T / (2 * steps)

    def hessian(self) -> Floats:
        steps = hessian_steps(self.point[self.free])
        moves, (i, j) = self._moves(steps), np.triu_indices(len(steps))
        terms = self.likelihood.terms(
            self.point + np.vstack([0 * moves[:1], moves, moves[i] + moves[j]])
        )
        single, paired = np.split((terms[1:] - terms[0]).sum(axis=1), [len(steps)])
        hessian = np.empty((len(steps), len(steps)))
        hessian[i, j] = hessian[j, i] = paired - single[i] - single[j]
        return hessian / np.outer(steps, steps)

    def cross_hessian(self, perturbed: PerturbedResiduals, first_steps: Floats) -> Floats:
        """A row for each of our parameters, and a column for each of the first step's.

        `perturbed` has the shocks of a series after each of `first_steps` in its own parameters.
        """
        steps = hessian_steps(self.point[self.free])
        points = [self.point, *(self.point + self._moves(steps))]
        gains = np.array([self._gains(point, perturbed) for point in points])
        return (gains[1:] - gains[0]) / np.outer(steps, first_steps)

    def _moves(self, steps: Floats) -> Floats:
        return np.eye(len(self.point))[self.free] * steps[:, np.newaxis]

    def _gains(self, point: Floats, perturbed: PerturbedResiduals) -> Floats:
        """What each perturbed series adds to the log-likelihood at `point`."""
        sample, dynamics = self.likelihood.sample, self.likelihood.recursion.at(point)
        gains, log_density = (
            np.zeros(len(perturbed.series)),
            partial(self.likelihood.log_density, point),
        )
        span = chunk_length(len(perturbed.series) * sample.z.shape[1])
        chunks = zip(
            chunks_of_q(dynamics, sample, span),
            chunks_of_rows(dynamics, sample, perturbed, span),
            strict=True,
        )
        for (times, Q), (_, new_rows) in chunks:
            z, new_z = sample.z[times], perturbed.z[times]
            distance, log_ratio, new_distance = _woodbury_update(
                Q, z, perturbed.series, new_rows, new_z
            )
            gains += (
                log_density(log_ratio, new_distance) - log_density(0 * z[:, :1], distance)
            ).sum(0)
        return gains


def _woodbury_update(
    Q: Floats, z: Floats, series: Ints, new_rows: Floats, new_z: Floats
) -> tuple[Floats, Floats, Floats]:
    """`z' inv(R) z`; and for each perturbed series, the change in `log det R` and the distance.

    Each replaces one row and column of `Q`, so Woodbury's identity spares a factorisation.
    """
    each, scales = np.arange(len(series)), standard_deviations(Q)
    P, u = np.linalg.inv(Q), z * scales
    # The new row is scaled to keep the old diagonal, which leaves its correlations as they are.
    rescale = scales[:, series] / np.sqrt(new_rows[:, each, series])
    change = new_rows * rescale[..., np.newaxis] - Q[:, series]
    change[:, each, series] = 0
    image, y = change @ P, np.einsum("tij,tj->ti", P, u)
    own, mixed = P[:, series, series], 1 + image[:, each, series]
    square = np.einsum("tki,tki->tk", image, change)

    jump = (new_z - z[:, series]) * scales[:, series]
    first, second = (
        y[:, series] + jump * own,
        np.einsum("tki,ti->tk", change, y) + jump * (mixed - 1),
    )
    distance, ratio = (y * u).sum(axis=1, keepdims=True), mixed**2 - own * square
    correction = (square * first**2 - 2 * mixed * first * second + own * second**2) / ratio
    return distance, np.log(ratio), distance + jump * (y[:, series] + first) + correction


def block_inverse(first_inverses: list[Floats], cross: Floats, own_inverse: Floats) -> Floats:
    """The inverse of a matrix with a diagonal of blocks, over the rows `[cross, own]`."""
    count = cross.shape[1]
    result, start = np.zeros((count + len(cross),) * 2), 0
    for block in first_inverses:
        result[start : start + len(block), start : start + len(block)] = block
        start += len(block)
    result[count:] = np.hstack([-own_inverse @ cross @ result[:count, :count], own_inverse])
    return result
