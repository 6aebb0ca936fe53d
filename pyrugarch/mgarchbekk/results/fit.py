"""The result of `BEKK`."""

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.matrices import correlation_of, standard_deviations
from pyrugarch._multivariate.matrix_series import time_last
from pyrugarch._multivariate.moments import ConditionalMoments
from pyrugarch._rlang.arguments import as_count, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support import limits
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.forecast_context import step_labels
from pyrugarch.errors import ArgumentError, StationarityWarning, warn
from pyrugarch.mgarchbekk.results import text
from pyrugarch.mgarchbekk.results.base import BekkResult
from pyrugarch.mgarchbekk.results.covariances import CovarianceSeries, zero_mean_moments
from pyrugarch.mgarchbekk.results.forecast import BEKKforecast
from pyrugarch.mgarchbekk.results.slot_types import OptimSlots


class BEKKfit(BekkResult, CovarianceSeries, r_class="BEKK"):
    """An estimated BEKK model.

    Its slots are R's: eps, series_length, order, estimation, aic, est_params ("1" is `C`),
    asy_se_coef, cor, sd, H_estimated, residuals, eigenvalues, uncond_cov_matrix and two times.
    """

    eps: pd.DataFrame
    series_length: int
    estimation_time: float
    total_time: float
    estimation: OptimSlots
    aic: float
    est_params: RList
    asy_se_coef: list[Floats]
    H_estimated: list[Floats]
    residuals: list[Floats]

    _matrices_slot = "est.params"

    def _show(self) -> str:
        return text.diagnosis(self)

    def _moments(self) -> ConditionalMoments:
        return zero_mean_moments(np.array(self["H.estimated"]), self["eps"])

    @r_function
    def predict(self, n_ahead: int = 10) -> BEKKforecast:
        """Forecast the covariances, as `forecastBEKK` does.

        Parameters
        ----------
        {common: n_ahead}

        Returns
        -------
        BEKKforecast
            The expected covariances, as from `forecastBEKK`.

        Examples
        --------
        {examples: BEKK}
        >>> fit.predict(n_ahead=5).sigma().shape
        (5, 2)
        """
        model, eps = self._model, self["eps"]
        steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
        if (radius := self._stationarity()["spectral.radius"]) >= 1:
            warn(
                f"The fit is not stationary (its spectral radius is {radius:.4g}), so its "
                "forecasts grow without limit. Keep to a short horizon.",
                StationarityWarning,
            )
        with np.errstate(all="ignore"):
            H = model.expected(eps.to_numpy(), np.array(self["H.estimated"]), steps)
            sd = pd.DataFrame(standard_deviations(H), step_labels(steps), eps.columns)
            return BEKKforecast({"H": time_last(H), "R": time_last(correlation_of(H)), "sd": sd})


def require_fit(estimation: object, caller: str) -> None:
    if not isinstance(estimation, BEKKfit):
        raise ArgumentError(
            f"{caller}() takes the result of BEKK(), not {type(estimation).__name__}."
        )
