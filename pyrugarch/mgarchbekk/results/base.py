"""What BEKK fits and simulations share: their matrices and their long-run covariance."""

from functools import cached_property
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.bekk import Bekk, BekkOrders
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.typing import Floats
from pyrugarch.errors import KnownFaultWarning, warn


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

    order: "pd.Series[int]"
    cor: list[list[Floats]]
    sd: list[Floats]

    _matrices_slot: ClassVar[str]

    @cached_property
    def _model(self) -> Bekk:
        matrices = np.array(list(self[self._matrices_slot].values()))
        return Bekk(BekkOrders(matrices.shape[1], *map(int, self["order"])), matrices)

    def _stationarity(self) -> RList:
        transition = self._model.transition
        moduli = np.sort(np.abs(np.linalg.eigvals(transition)))[::-1]
        long_run = self._model.fixed_point(transition)
        return RList(
            {
                "stationary": bool(moduli[0] < 1),
                "spectral.radius": float(moduli[0]),
                "eigenvalues": moduli,
                "uncond.cov.matrix": long_run if moduli[0] < 1 else np.full_like(long_run, np.nan),
            }
        )

    @property
    def eigenvalues(self) -> Floats:
        """R's slot, with a warning if it misjudges stationarity."""
        if self["eigenvalues"][0] >= 1 and self._stationarity()["stationary"]:
            _warn_of_fault("eigenvalues are singular values, and pass 1 in a stationary model")
        return self["eigenvalues"]

    @property
    def uncond_cov_matrix(self) -> Floats:
        """R's slot, with a warning if it is not the model's."""
        if not np.allclose(
            self["uncond.cov.matrix"], self._stationarity()["uncond.cov.matrix"], atol=0
        ):
            _warn_of_fault("uncond.cov.matrix is that of the model with A and G transposed")
        return self["uncond.cov.matrix"]


def _warn_of_fault(fault: str) -> None:
    warn(f"As in R, {fault}. Use stationarityBEKK().", KnownFaultWarning)
