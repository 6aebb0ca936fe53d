"""The BEKK model of Engle and Kroner (1995).

    H[t] = C'C + sum A[i]' e e'[t-i] A[i] + sum G[j]' H[t-j] G[j]

Its parameters are the upper triangle of `C`, each `A` and each `G`, all by columns.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pyrugarch._engine.multivariate.matrices import outer, root_times
from pyrugarch._support.typing import Floats


@dataclass(frozen=True)
class BekkOrders:
    size: int
    garch: int
    arch: int

    @property
    def lags(self) -> int:
        return max(self.garch, self.arch)

    @property
    def parameter_count(self) -> int:
        return self.size * (self.size + 1) // 2 + (self.garch + self.arch) * self.size**2

    def matrices(self, parameters: Floats) -> Floats:
        """The stack of `C`, each `A` and each `G`, for each row of `parameters`."""
        leading, (i, j) = parameters.shape[:-1], np.tril_indices(self.size)
        stack = np.zeros((*leading, 1 + self.arch + self.garch, self.size, self.size))
        stack[..., 0, i, j] = parameters[..., : len(i)]
        stack[..., 1:, :, :] = parameters[..., len(i) :].reshape(*leading, -1, self.size, self.size)
        return stack.swapaxes(-1, -2)


@dataclass(frozen=True)
class Bekk:
    """The pasts that its methods take come oldest first."""

    orders: BekkOrders
    matrices: Floats

    @cached_property
    def intercept(self) -> Floats:
        return self.matrices[0].T @ self.matrices[0]

    def next(self, products: Sequence[Floats], covariances: Sequence[Floats]) -> Floats:
        """`H` after these values of `e e'` and of `H`."""
        arch, garch = self.orders.arch, self.orders.garch
        past = [products[-1 - k] for k in range(arch)] + [covariances[-1 - k] for k in range(garch)]
        weights = self.matrices[1:]
        return self.intercept + (weights.swapaxes(1, 2) @ np.array(past) @ weights).sum(axis=0)

    def filtered(self, eps: Floats, presample: list[Floats]) -> Floats:
        """`H` at each time; those before the first whole set of lags are `presample`."""
        products, covariances = outer(eps), list(presample)
        for t in range(len(presample), len(eps)):
            covariances.append(self.next(products[:t], covariances))  # type: ignore[arg-type]
        return np.array(covariances)

    def simulated(self, noise: Floats, presample: list[Floats]) -> tuple[Floats, Floats]:
        """`e` and `H` at each time. While `H` is `presample`, `e` is 0."""
        eps, covariances = np.zeros(noise.shape), list(presample)
        products = list(outer(eps[: len(presample)]))
        for t in range(len(presample), len(noise)):
            covariances.append(H := self.next(products, covariances))
            eps[t] = root_times(H, noise[t]) if np.isfinite(H).all() else np.nan
            products.append(outer(eps[t]))
        return eps, np.array(covariances)

    def expected(self, eps: Floats, covariances: Floats, steps: int) -> Floats:
        """The next `steps` of `H`: beyond the data, `e e'` is expected to be `H`."""
        lags = self.orders.lags
        products, path = list(outer(eps[-lags:])), list(covariances[-lags:])
        for _ in range(steps):
            path.append(self.next(products, path))
            products.append(path[-1])
        return np.array(path[lags:])

    @cached_property
    def transition(self) -> Floats:
        """The sum of `M' kron M'` over every `A` and `G`, which carries `vec H` forward."""
        return np.sum([np.kron(matrix.T, matrix.T) for matrix in self.matrices[1:]], axis=0)

    def fixed_point(self, transition: Floats) -> Floats:
        """The `S` of `vec S = vec C'C + transition vec S`; NaN if there is none."""
        try:
            flat = np.linalg.solve(np.eye(len(transition)) - transition, self.intercept.ravel())
        except np.linalg.LinAlgError:
            flat = np.full(len(transition), np.nan)
        return np.asarray(flat, dtype=np.float64).reshape(self.intercept.shape)
