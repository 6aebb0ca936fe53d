"""The result of `forecastBEKK`."""

import pandas as pd

from pyrugarch._multivariate.matrix_series import time_first
from pyrugarch._multivariate.moments import ConditionalMoments
from pyrugarch._support.typing import Floats
from pyrugarch.mgarchbekk.results import text
from pyrugarch.mgarchbekk.results.covariances import CovarianceSeries, zero_mean_moments


class BEKKforecast(CovarianceSeries, r_class="BEKKforecast"):
    """Forecasts of a BEKK fit. Its slots are `H` and `R`, by series, series and step, and `sd`."""

    H: Floats
    R: Floats
    sd: pd.DataFrame

    def _show(self) -> str:
        return text.forecast(self["sd"], self.rcor("matrix"))

    def _moments(self) -> ConditionalMoments:
        return zero_mean_moments(time_first(self["H"]), self["sd"])
