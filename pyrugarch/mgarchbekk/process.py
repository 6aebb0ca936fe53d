"""What BEKK fits and simulations share: their order, their matrices and their long run."""

from functools import cached_property
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.bekk import Bekk, BekkOrders
from pyrugarch._rlang.arguments import as_count, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import read_lag_orders
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs import read_table
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, KnownFaultWarning, warn

# The Hessian alone takes four times the square of this many likelihoods.
_MOST_PARAMETERS = 2000


def read_orders(size: int, order: object) -> BekkOrders:
    orders = BekkOrders(size, *read_lag_orders(order, "order"))
    if orders.arch < 1:
        raise ArgumentError(
            f"order is (GARCH, ARCH), and needs an ARCH lag; it is {quoted(order)}."
        )
    as_count(orders.parameter_count, "The number of BEKK's parameters", limit=_MOST_PARAMETERS)
    return orders


def read_parameters(given: object, orders: BekkOrders) -> Floats:
    values = read_table(given, "params").values.ravel()
    if len(values) != orders.parameter_count:
        raise ArgumentError(
            f"params has {len(values)} values, and BEKK({orders.garch},{orders.arch}) of "
            f"{orders.size} series has {orders.parameter_count}: the upper triangle of C, then "
            "each A and each G, all by columns."
        )
    return values


def presample(orders: BekkOrders, earlier: Floats, latest: Floats) -> list[Floats]:
    """The covariances before the first that the recursion gives. R starts each of its own way."""
    return [earlier] * (orders.lags - 1) + [latest]


def shared_slots(model: Bekk, matrices_slot: str) -> dict[str, Any]:
    """R's long run leaves the transposes out, and its eigenvalues are singular values."""
    orders = model.orders
    return {
        "order": pd.Series([orders.garch, orders.arch], ["GARCH component", "ARCH component"]),
        matrices_slot: RList({str(k): matrix for k, matrix in enumerate(model.matrices, 1)}),
        "eigenvalues": np.linalg.svd(model.transition, compute_uv=False),
        "uncond.cov.matrix": model.fixed_point(model.transition.T),
    }


class BekkResult(RObject):
    """`_matrices_slot` names the slot that holds `C`, each `A` and each `G`."""

    _matrices_slot: ClassVar[str]

    @cached_property
    def _model(self) -> Bekk:
        matrices = np.array(list(self[self._matrices_slot].values()))
        return Bekk(BekkOrders(matrices.shape[1], *map(int, self["order"])), matrices)

    @property
    def eigenvalues(self) -> Floats:
        """R's slot, with a warning if it misjudges stationarity."""
        if self["eigenvalues"][0] >= 1 and stationarityBEKK(self)["stationary"]:
            _warn_of_fault("eigenvalues are singular values, and pass 1 in a stationary model")
        return self["eigenvalues"]

    @property
    def uncond_cov_matrix(self) -> Floats:
        """R's slot, with a warning if it is not the model's."""
        if not np.allclose(
            self["uncond.cov.matrix"], stationarityBEKK(self)["uncond.cov.matrix"], atol=0
        ):
            _warn_of_fault("uncond.cov.matrix is that of the model with A and G transposed")
        return self["uncond.cov.matrix"]


def _warn_of_fault(fault: str) -> None:
    warn(f"As in R, {fault}. Use stationarityBEKK().", KnownFaultWarning)


@r_function
def stationarityBEKK(x: BekkResult) -> RList:
    """Whether a BEKK fit or simulation has a finite long-run covariance. R has no such function.

    It does if every eigenvalue of `sum(A' kron A') + sum(G' kron G')` lies within the unit circle
    (Engle and Kroner 1995). The result has `stationary`, `spectral_radius`, the moduli of the
    `eigenvalues`, and `uncond_cov_matrix`, which is NaN unless the model is stationary.

    >>> from pyrugarch import BEKK
    >>> params = [1, 0, 1, 0.3, 0, 0, 0.3, 0.9, 0, 0, 0.9]
    >>> eps = np.sin(np.arange(40.0) ** 2).reshape(20, 2)
    >>> fit = BEKK(eps, fixed=[range(1, 12), params])
    >>> round(stationarityBEKK(fit).spectral_radius, 2)
    0.9
    """
    if not isinstance(x, BekkResult):
        raise ArgumentError(
            f"stationarityBEKK() takes the result of BEKK or simulateBEKK, not {type(x).__name__}."
        )
    transition = x._model.transition
    moduli = np.sort(np.abs(np.linalg.eigvals(transition)))[::-1]
    long_run = x._model.fixed_point(transition)
    return RList(
        {
            "stationary": bool(moduli[0] < 1),
            "spectral.radius": float(moduli[0]),
            "eigenvalues": moduli,
            "uncond.cov.matrix": long_run if moduli[0] < 1 else np.full_like(long_run, np.nan),
        }
    )
