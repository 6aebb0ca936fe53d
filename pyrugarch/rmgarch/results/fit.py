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
        """Whether the solver of the second step found estimates.

        Returns
        -------
        int
            0 if the solver of the correlations converged, and 1 if it did not.

        Examples
        --------
        {examples: dccfit}
        >>> fit.convergence()
        0
        """
        return self["mfit"]["convergence"]

    def infocriteria(self) -> pd.DataFrame:
        """Four information criteria, which weigh the fit against the number of estimates.

        Returns
        -------
        DataFrame
            The four criteria of the joint model, per observation. The coefficients of a VAR and the
            correlations in `Qbar` count as parameters.

        Examples
        --------
        {examples: dccfit}
        >>> fit.infocriteria().index.tolist()
        ['Akaike', 'Bayes', 'Shibata', 'Hannan-Quinn']
        """
        return text.criteria(self["model"], self._results)
