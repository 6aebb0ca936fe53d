"""The correlation or covariance that follows each pair of shocks."""

from typing import Any

import numpy as np

from pyrugarch._engine.multivariate.correlation import DCCDynamics, Targets
from pyrugarch._engine.multivariate.matrices import correlation_of, outer
from pyrugarch._rlang.arguments import as_count
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, KnownFaultWarning, warn

_POINTS = 100


def read_pair(pair: Any, size: int) -> list[int]:
    """Positions, from R's numbers."""
    places = [
        as_count(number, "pair", least=1, limit=size) - 1 for number in np.ravel(pair).tolist()
    ]
    if len(places) != 2 or places[0] == places[1]:
        raise ArgumentError(
            f"pair must be the numbers of two series, such as (1, 2), not {quoted(pair)}."
        )
    return places


def shock_axis(stdresid: Floats) -> Floats:
    return np.linspace(round(stdresid.min() - 1), round(stdresid.max() + 1), _POINTS)


def correlation_surface(
    dynamics: DCCDynamics, targets: Targets, pair: list[int], axis: Floats
) -> Floats:
    """One step of the first lags from `Qbar`, with no shock to the other series."""
    A, B, G = (weights[:1].sum(axis=0) for weights in dynamics.weights)
    share = 1 - A - B
    if dynamics.recursion.groups:
        share = share @ share
        warn(
            "As in R, FDCC's surface squares the matrix of the intercept's weights, so its level "
            'is not the right one. Read its shape only, or use model="DCC".',
            KnownFaultWarning,
        )
    cell = np.ix_(pair, pair)
    without_shocks = (share + B) * targets.Qbar - G * targets.Nbar
    z = np.stack(np.meshgrid(axis, axis, indexing="ij"), axis=-1)
    Q = without_shocks[cell] + A[cell] * outer(z) + G[cell] * outer(np.minimum(z, 0))
    return correlation_of(Q)[..., 0, 1]
