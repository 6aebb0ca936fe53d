"""The one recursion behind DCC, aDCC and FDCC, with its forecasts and simulations.

    Q[t] = C + sum A[i] * z z'[t-i] + sum G[i] * n n'[t-i] + sum B[j] * Q[t-j],   n = min(z, 0)
    C = (1 - sum A - sum B) * Qbar - sum G * Nbar

Products are element by element. The weights are scalars in Engle (2002) and in Cappiello, Engle
and Sheppard (2006), and outer products in Billio, Caporin and Gobbo (2006).
"""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.multivariate.matrices import correlation_of, outer, power_times
from pyrugarch._support.typing import Floats, Ints

# With more groups than this, a constraint for every four of them would swamp the solver.
_FEW_GROUPS = 5


class Targets(NamedTuple):
    """The covariances of `z` and of `n`."""

    Qbar: Floats
    Nbar: Floats


@dataclass(frozen=True)
class DCCRecursion:
    """The form of the model. Its coefficients come in the order a, b, g, by lag and then group.

    `groups` has each series' group, counted from 0, or is None for scalar weights.
    """

    size: int
    arch_lags: int
    garch_lags: int
    asymmetry_lags: int = 0
    groups: tuple[int, ...] | None = None

    @property
    def lags(self) -> int:
        return max(self.arch_lags, self.garch_lags)

    @property
    def terms(self) -> int:
        return self.arch_lags + self.garch_lags + self.asymmetry_lags

    @property
    def group_count(self) -> int:
        return 1 if self.groups is None else max(self.groups) + 1

    @property
    def coefficient_count(self) -> int:
        return self.terms * self.group_count

    def targets(self, z: Floats) -> Targets:
        Qbar = np.cov(z, rowvar=False)
        if not self.asymmetry_lags:
            return Targets(Qbar, np.zeros(Qbar.shape))
        return Targets(Qbar, np.cov(np.minimum(z, 0), rowvar=False))

    def at(self, coefficients: Floats) -> "DCCDynamics":
        """`coefficients` may have a row for each of several models."""
        by_group = self._by_group(coefficients)
        left = by_group[..., self.groups or (0,) * self.size]
        return DCCDynamics(self, left, np.ones(left.shape) if self.groups is None else left)

    def constraints(self, coefficients: Floats, asymmetry_weight: float) -> Floats:
        """For each row, the figures that must lie from 0 to 1 for `Q` to be stationary."""
        c, symmetric = self._by_group(coefficients), self.arch_lags + self.garch_lags
        is_first_order = self.arch_lags == self.garch_lags == 1
        if self.groups is None or (is_first_order and self.group_count == 1):
            return c[:, :symmetric].sum(axis=1) + asymmetry_weight * c[:, symmetric:].sum(axis=1)
        if not is_first_order or self.group_count > _FEW_GROUPS:
            return np.square(c).sum(axis=1)
        a, b = outer(c).reshape(len(c), 2, -1).transpose(1, 0, 2)
        return (b[:, :, np.newaxis] + a[:, np.newaxis, :]).reshape(len(c), -1)

    def _by_group(self, coefficients: Floats) -> Floats:
        shape = *coefficients.shape[:-1], self.terms, self.group_count
        return coefficients[..., : self.coefficient_count].reshape(shape)


def asymmetry_weight(targets: Targets) -> float:
    """The largest eigenvalue of `Nbar` in the metric of `Qbar`."""
    return float(np.linalg.eigvals(np.linalg.solve(*targets)).real.max())


@dataclass(frozen=True)
class DCCDynamics:
    """The weight of term `k` is the outer product of `left[k]` and `right[k]`."""

    recursion: DCCRecursion
    left: Floats
    right: Floats

    @cached_property
    def weights(self) -> list[Floats]:
        """A, B and G, each a stack by lag."""
        r, products = self.recursion, self.left[..., np.newaxis] * self.right[..., np.newaxis, :]
        return np.split(products, np.cumsum([r.arch_lags, r.garch_lags]), axis=-3)

    @cached_property
    def persistence(self) -> Floats:
        A, B, _ = self.weights
        return A.sum(axis=-3) + B.sum(axis=-3)

    def intercept(self, targets: Targets, rows: Ints | slice = slice(None)) -> Floats:
        """`targets` may have only these `rows`."""
        kept, asymmetry = self.persistence[..., rows, :], self.weights[2].sum(axis=-3)[..., rows, :]
        return (1 - kept) * targets.Qbar - asymmetry * targets.Nbar


class DCCState:
    """The last shocks and matrices, newest first. Each may be a stack, by path."""

    def __init__(
        self, dynamics: DCCDynamics, shocks: Iterable[Floats], matrices: Iterable[Floats]
    ) -> None:
        """`shocks` and `matrices` come oldest first."""
        self._weights, lags = dynamics.weights, dynamics.recursion.lags
        self._pasts: list[deque[Floats]] = [deque(maxlen=lags) for _ in self._weights]
        for z, Q in zip(shocks, matrices, strict=True):
            self.push(z, Q)

    def push(self, z: Floats, Q: Floats) -> None:
        self._pasts[0].appendleft(outer(z))
        self._pasts[1].appendleft(Q)
        if len(self._weights[2]):
            self._pasts[2].appendleft(outer(np.minimum(z, 0)))

    def next(self, intercept: Floats) -> Floats:
        Q = intercept
        for weights, past in zip(self._weights, self._pasts, strict=True):
            for weight, matrix in zip(weights, past, strict=False):
                Q = Q + weight * matrix
        return Q


def expected_correlations(
    dynamics: DCCDynamics, first: Floats, long_run: Floats, steps: int
) -> Floats:
    """Engle and Sheppard's (2001) approximation: a geometric return from `first` to `long_run`."""
    kept = dynamics.persistence ** np.arange(steps)[:, np.newaxis, np.newaxis]
    return (1 - kept) * long_run + kept * first


def simulate_dcc(state: DCCState, intercept: Floats, noise: Floats) -> tuple[Floats, Floats]:
    """The shocks and `Q` that follow from uncorrelated `noise`, by time and then path."""
    z, matrices = np.empty(noise.shape), np.empty((*noise.shape, noise.shape[-1]))
    for t, draws in enumerate(noise):
        matrices[t] = state.next(intercept)
        z[t] = power_times(correlation_of(matrices[t]), 0.5, draws)
        state.push(z[t], matrices[t])
    return z, matrices
