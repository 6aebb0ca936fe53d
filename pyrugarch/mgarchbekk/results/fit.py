"""The classes of a BEKK fit and of its forecast, and the functions that take a fit."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.matrices import correlation_of, deviations
from pyrugarch._multivariate.matrix_series import (
    OUTPUTS,
    Matrices,
    Output,
    presented,
    time_first,
    time_last,
)
from pyrugarch._multivariate.moments import Moments
from pyrugarch._plotting import panels
from pyrugarch._rlang.arguments import as_count, r_function
from pyrugarch._rlang.objects import RObject
from pyrugarch._support import limits
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.forecasting import step_labels
from pyrugarch.errors import ArgumentError, StationarityWarning, warn
from pyrugarch.mgarchbekk.process import BekkResult, stationarityBEKK
from pyrugarch.mgarchbekk.results import text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class CovarianceSeries(RObject):
    """A covariance matrix at each of some times, around a mean of zero."""

    def _moments(self) -> Moments:
        raise NotImplementedError

    def sigma(self) -> pd.DataFrame:
        """The conditional standard deviations."""
        moments = self._moments()
        return pd.DataFrame(deviations(moments.covariance), moments.times, moments.names)

    @r_function
    def rcov(self, output: Output = OUTPUTS) -> Matrices:
        """The covariances by series, series and time; or as a "matrix", a column for each pair."""
        m = self._moments()
        return presented(time_last(m.covariance), output, m.names, m.times, diagonal=True)

    @r_function
    def rcor(self, output: Output = OUTPUTS) -> Matrices:
        """The correlations, laid out as in `rcov`."""
        m = self._moments()
        array = time_last(correlation_of(m.covariance))
        return presented(array, output, m.names, m.times, diagonal=False)


def _centred(H: Floats, labelled: pd.DataFrame) -> Moments:
    zeros = np.zeros(labelled.shape)
    return Moments(labelled.index, list(labelled.columns), zeros, H, "mvnorm", zeros[:, 0])


class BEKKfit(BekkResult, CovarianceSeries, r_class="BEKK"):
    """An estimated BEKK model.

    Its slots are R's: eps, series_length, order, estimation, aic, est_params ("1" is `C`),
    asy_se_coef, cor, sd, H_estimated, residuals, eigenvalues, uncond_cov_matrix and two times.
    """

    _matrices_slot = "est.params"

    def _show(self) -> str:
        return text.diagnosis(self)

    def _moments(self) -> Moments:
        return _centred(np.array(self["H.estimated"]), self["eps"])

    @r_function
    def predict(self, n_ahead: int = 10) -> "BEKKforecast":
        """The same as `forecastBEKK`."""
        return forecastBEKK(self, n_ahead)


class BEKKforecast(CovarianceSeries, r_class="BEKKforecast"):
    """Forecasts of a BEKK fit. Its slots are `H` and `R`, by series, series and step, and `sd`."""

    def _show(self) -> str:
        return text.forecast(self["sd"], self.rcor("matrix"))

    def _moments(self) -> Moments:
        return _centred(time_first(self["H"]), self["sd"])


def _require_fit(estimation: object, caller: str) -> None:
    if not isinstance(estimation, BEKKfit):
        raise ArgumentError(
            f"{caller}() takes the result of BEKK(), not {type(estimation).__name__}."
        )


@r_function
def forecastBEKK(estimation: BEKKfit, n_ahead: int = 10) -> BEKKforecast:
    """The expected covariances of the next `n_ahead` times. R has no such function.

        H[T+k] = C'C + A' H[T+k-1] A + G' H[T+k-1] G,   for k > 1 and one lag of each

    >>> from pyrugarch import BEKK, data
    >>> returns = 100 * np.log(data("EuStockMarkets")[["DAX", "FTSE"]]).diff().dropna()
    >>> forecastBEKK(BEKK(returns), 5).rcov().shape
    (2, 2, 5)
    """
    _require_fit(estimation, "forecastBEKK")
    model, eps = estimation._model, estimation["eps"]
    steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
    if (radius := stationarityBEKK(estimation)["spectral.radius"]) >= 1:
        warn(
            f"The fit is not stationary (its spectral radius is {radius:.4g}), so its forecasts "
            "grow without limit. Keep to a short horizon.",
            StationarityWarning,
        )
    with np.errstate(all="ignore"):
        H = model.expected(eps.to_numpy(), np.array(estimation["H.estimated"]), steps)
        sd = pd.DataFrame(deviations(H), step_labels(steps), eps.columns)
        return BEKKforecast({"H": time_last(H), "R": time_last(correlation_of(H)), "sd": sd})


@r_function
def diagnoseBEKK(estimation: BEKKfit, *, ax: panels.Target = None) -> "Figure":
    """Print a fit's figures and plot its residuals, as mgarchBEKK's `diagnoseBEKK`.

    The residuals go on `ax`, or on a new figure, which is returned.

    >>> from pyrugarch import BEKK, data
    >>> returns = 100 * np.log(data("EuStockMarkets")[["DAX", "FTSE"]]).diff().dropna()
    >>> figure = diagnoseBEKK(BEKK(returns))  # doctest: +ELLIPSIS +NORMALIZE_WHITESPACE
    Number of estimated series : 3718
    ...
    """
    _require_fit(estimation, "diagnoseBEKK")
    print(estimation)

    def draw(name: str, residuals: Floats, place: "Axes") -> None:
        style = {"linestyle": "", "marker": "o", "ms": 3, "mfc": "none"}
        panels.draw_series(place, estimation["eps"].index, residuals, **style)
        panels.label(place, name, ylabel="residuals")

    pairs = zip(estimation["eps"].columns, estimation["residuals"], strict=True)
    return panels.draw_panels([partial(draw, *pair) for pair in pairs], None, ax)
