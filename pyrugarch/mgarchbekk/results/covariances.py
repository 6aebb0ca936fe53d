"""The methods that a BEKK fit and its forecast share."""

from typing import Any, Literal, overload

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.matrices import correlation_of, standard_deviations
from pyrugarch._multivariate.matrix_series import OUTPUTS, Matrices, Output, as_output, time_last
from pyrugarch._multivariate.moments import ConditionalMoments
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.typing import Floats


class CovarianceSeries(RObject):
    """A covariance matrix at each of some times, around a mean of zero."""

    def _moments(self) -> ConditionalMoments:
        raise NotImplementedError

    def sigma(self) -> pd.DataFrame:
        """The conditional standard deviations."""
        moments = self._moments()
        return pd.DataFrame(standard_deviations(moments.covariance), moments.times, moments.names)

    @overload
    def rcov(self, output: Literal["array"] = ...) -> Floats: ...
    @overload
    def rcov(self, output: Literal["matrix"]) -> pd.DataFrame: ...
    @overload
    def rcov(self, output: Output = ...) -> Any: ...
    @r_function
    def rcov(self, output: Output = OUTPUTS) -> Matrices:
        """The covariances by series, series and time; or as a "matrix", a column for each pair."""
        m = self._moments()
        return as_output(time_last(m.covariance), output, m.names, m.times, diagonal=True)

    @overload
    def rcor(self, output: Literal["array"] = ...) -> Floats: ...
    @overload
    def rcor(self, output: Literal["matrix"]) -> pd.DataFrame: ...
    @overload
    def rcor(self, output: Output = ...) -> Any: ...
    @r_function
    def rcor(self, output: Output = OUTPUTS) -> Matrices:
        """The correlations, laid out as in `rcov`."""
        m = self._moments()
        array = time_last(correlation_of(m.covariance))
        return as_output(array, output, m.names, m.times, diagonal=False)


def zero_mean_moments(H: Floats, labelled: pd.DataFrame) -> ConditionalMoments:
    zeros = np.zeros(labelled.shape)
    return ConditionalMoments(
        labelled.index, list(labelled.columns), zeros, H, "mvnorm", zeros[:, 0]
    )
