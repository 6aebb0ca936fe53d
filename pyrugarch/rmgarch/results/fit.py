"""The result of `dccfit`."""

import pandas as pd

from pyrugarch._multivariate.dcc import estimation
from pyrugarch._rlang.lists import RList
from pyrugarch.errors import ConvergenceError
from pyrugarch.rmgarch.results import text
from pyrugarch.rmgarch.results.in_sample import DCCInSample
from pyrugarch.rmgarch.results.slot_types import DCCFitSlots, DCCFittedModel


class DCCfit(DCCInSample, r_class="DCCfit"):
    """An estimated DCC model. Its slots are `mfit` and `model`."""

    mfit: DCCFitSlots
    model: DCCFittedModel

    @property
    def _results(self) -> RList:
        if self.convergence():
            raise ConvergenceError(
                f"The second step did not converge, so it has no estimates. {estimation.REMEDIES}"
            )
        return self["mfit"]

    def _show(self) -> str:
        return text.fit(self._specification, self["model"], self["mfit"])

    def convergence(self) -> int:
        """0 if the second step's solver converged, and 1 if not."""
        return self["mfit"]["convergence"]

    def infocriteria(self) -> pd.DataFrame:
        """Four criteria per observation. The VAR's coefficients and `Qbar` count as parameters."""
        return text.criteria(self["model"], self._results)
