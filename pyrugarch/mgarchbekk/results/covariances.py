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
        """The conditional standard deviation of each series.

        Returns
        -------
        DataFrame
            The volatility, with a row for each time and a column for each series.

        Examples
        --------
        {examples: BEKK}
        >>> fit.sigma().shape
        (1859, 2)
        """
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
        """The conditional covariance matrix at each time.

        Parameters
        ----------
        {dcc: output}

        Returns
        -------
        ndarray or DataFrame
            The covariances at each time of the sample, or of the forecast.

        Examples
        --------
        {examples: BEKK}
        >>> fit.rcov().shape
        (2, 2, 1859)
        """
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
        """The conditional correlation matrix at each time.

        Parameters
        ----------
        {dcc: output}

        Returns
        -------
        ndarray or DataFrame
            The correlations at each time of the sample, or of the forecast.

        Examples
        --------
        {examples: BEKK}
        >>> fit.rcor(output="matrix").shape
        (1859, 1)
        """
        m = self._moments()
        array = time_last(correlation_of(m.covariance))
        return as_output(array, output, m.names, m.times, diagonal=False)


def zero_mean_moments(H: Floats, labelled: pd.DataFrame) -> ConditionalMoments:
    zeros = np.zeros(labelled.shape)
    return ConditionalMoments(
        labelled.index, list(labelled.columns), zeros, H, "mvnorm", zeros[:, 0]
    )
