"""The result of `dccsim`."""

from typing import Any, Literal, overload

import pandas as pd

from pyrugarch._engine.multivariate.matrices import standard_deviations
from pyrugarch._multivariate.matrix_series import (
    OUTPUTS,
    Matrices,
    Output,
    as_output,
    matrix_kind,
    time_first,
)
from pyrugarch._rlang.arguments import as_count, r_function
from pyrugarch._support.choices import CorrelationType
from pyrugarch._support.typing import Floats
from pyrugarch.rmgarch.results import text
from pyrugarch.rmgarch.results.slot_types import DCCSimulationModel, DCCSimulationSlots
from pyrugarch.rmgarch.results.spec import HasDCCSpecification


class DCCsim(HasDCCSpecification, r_class="DCCsim"):
    """Simulated paths. Its slots are `msim` and `model`. Each method's `sim` counts from 1."""

    msim: DCCSimulationSlots
    model: DCCSimulationModel

    def _show(self) -> str:
        return text.simulation(self._specification)

    def _path(self, name: str, sim: object) -> Floats:
        return self["msim"][name][as_count(sim, "sim", least=1, limit=self["model"]["m.sim"]) - 1]

    def _as_output(self, name: str, sim: object, output: Output) -> Matrices:
        times, names = pd.RangeIndex(1, self["model"]["n.sim"] + 1), self._extras["names"]
        return as_output(self._path(name, sim), output, names, times, diagonal=name == "simH")

    @r_function
    def fitted(self, sim: int = 1) -> pd.DataFrame:
        """The returns of one simulated path.

        Parameters
        ----------
        {dcc: sim}

        Returns
        -------
        DataFrame
            The returns of one path, shocks included, with a column for each series.

        Examples
        --------
        {examples: dccfit}
        >>> dccsim(fit, n_sim=50, m_sim=2, rseed=1).fitted(sim=2).shape
        (50, 2)
        """
        return pd.DataFrame(self._path("simX", sim), columns=self._extras["names"], copy=True)

    @r_function
    def sigma(self, sim: int = 1) -> pd.DataFrame:
        """The conditional standard deviations of one simulated path.

        Parameters
        ----------
        {dcc: sim}

        Returns
        -------
        DataFrame
            The volatility of one path, with a column for each series.

        Examples
        --------
        {examples: dccfit}
        >>> dccsim(fit, n_sim=50, rseed=1).sigma().shape
        (50, 2)
        """
        values = standard_deviations(time_first(self._path("simH", sim)))
        return pd.DataFrame(values, columns=self._extras["names"])

    @overload
    def rcov(self, sim: int = 1, output: Literal["array"] = ...) -> Floats: ...
    @overload
    def rcov(self, sim: int = 1, *, output: Literal["matrix"]) -> pd.DataFrame: ...
    @overload
    def rcov(self, sim: int = 1, output: Output = ...) -> Any: ...
    @r_function
    def rcov(self, sim: int = 1, output: Output = OUTPUTS) -> Matrices:
        """The conditional covariance matrices of one simulated path.

        Parameters
        ----------
        {dcc: sim, output}

        Returns
        -------
        ndarray or DataFrame
            The covariances of one path.

        Examples
        --------
        {examples: dccfit}
        >>> dccsim(fit, n_sim=50, rseed=1).rcov().shape
        (2, 2, 50)
        """
        return self._as_output("simH", sim, output)

    @overload
    def rcor(
        self, type: CorrelationType = "R", sim: int = 1, output: Literal["array"] = ...
    ) -> Floats: ...
    @overload
    def rcor(
        self, type: CorrelationType = "R", sim: int = 1, *, output: Literal["matrix"]
    ) -> pd.DataFrame: ...
    @overload
    def rcor(self, type: CorrelationType = "R", sim: int = 1, output: Output = ...) -> Any: ...
    @r_function
    def rcor(self, type: CorrelationType = "R", sim: int = 1, output: Output = OUTPUTS) -> Matrices:
        """The conditional correlation matrices of one simulated path.

        Parameters
        ----------
        {dcc: type, sim, output}

        Returns
        -------
        ndarray or DataFrame
            The correlations of one path.

        Examples
        --------
        {examples: dccfit}
        >>> dccsim(fit, n_sim=50, rseed=1).rcor().shape
        (2, 2, 50)
        """
        return self._as_output(f"sim{matrix_kind(type)}", sim, output)
