"""R's class `htest`, and the tests of residuals: Jarque-Bera, Box-Pierce and Ljung-Box."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.normality import jarque_bera
from pyrugarch._inference.portmanteau import box_statistic
from pyrugarch._rlang.arguments import as_number, choose, r_function
from pyrugarch._rlang.leniency import as_truncated_count
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_htest
from pyrugarch._support.inputs import require_length
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataError, PValueWarning, warn
from pyrugarch.tseries.arguments import DATA_NAME, values_with_gaps, varying_values

_BOX_TYPES = ("Box-Pierce", "Ljung-Box")


class HTest(RObject, r_class="htest"):
    """The result of a test: `statistic`, `parameter`, `p_value`, `method` and `data_name`."""

    def _show(self) -> str:
        return format_htest(
            self["method"],
            self["data.name"],
            self["statistic"].to_dict(),
            self["parameter"].to_dict(),
            self["p.value"],
            alternative=self._slots.get("alternative"),
        )


def new_htest(
    method: str,
    data_name: str,
    statistic: dict[str, float],
    parameter: dict[str, float],
    p_value: float,
    alternative: str | None = None,
) -> HTest:
    """The slots of a test, in R's order."""
    return HTest(
        {
            "statistic": pd.Series(statistic, dtype=float),
            "parameter": pd.Series(parameter, dtype=float),
            **({} if alternative is None else {"alternative": alternative}),
            "p.value": p_value,
            "method": method,
            "data.name": data_name,
        }
    )


@r_function
def jarque_bera_test(x: ArrayLike) -> HTest:
    """Test that `x` is normal, by its skewness and kurtosis. R's `jarque.bera.test`.

    Args:
        x: The sample. Drop the missing values that residuals begin with.

    Example:
        >>> round(jarque_bera_test([1, 2, 4, 8, 16, 32]).p_value, 4)
        0.5458
    """
    return jarque_bera_htest(varying_values(x), DATA_NAME)


def jarque_bera_htest(x: Floats, data_name: str) -> HTest:
    """`jarque_bera_test`, for values already checked."""
    statistic, p_value = jarque_bera(x)
    return new_htest("Jarque Bera Test", data_name, {"X-squared": statistic}, {"df": 2}, p_value)


@r_function
def Box_test(
    x: ArrayLike, lag: float = 1, type: str | Sequence[str] = _BOX_TYPES, fitdf: float = 0
) -> HTest:
    """Test that the first autocorrelations of `x` are zero. R's `stats::Box.test`.

    Args:
        x: The series. Missing values are skipped.
        lag: The number of autocorrelations.
        type: "Box-Pierce" or "Ljung-Box".
        fitdf: The degrees of freedom to subtract: p + q for the residuals of an ARMA(p, q).

    Example:
        >>> round(Box_test([1, 2, 4, 8, 16, 32], lag=2, type="Ljung").p_value, 4)
        0.5274
    """
    lags, fitted = as_truncated_count(lag, "lag", least=1), as_number(fitdf, "fitdf")
    ljung = choose(type, _BOX_TYPES, "type", prefix=True) == "Ljung-Box"
    # R keeps the fraction of a lag such as log(n) in the degrees of freedom.
    fraction = as_number(lag, "lag") - lags
    if fitted > lags:
        raise ArgumentError(f"lag={lags} must be above fitdf={fitted:g}, to leave a test.")
    values = values_with_gaps(x)
    require_length(int(np.isfinite(values).sum()), lags + 1, f"a test of {lags} lags", DATA_NAME)
    if fitted == lags + fraction:
        warn(
            f"lag={lags} and fitdf={lags} leave no degrees of freedom, so R's p-value is 0 for "
            "any data. Raise lag.",
            PValueWarning,
        )
    return box_htest(values, DATA_NAME, lag=lags, ljung=ljung, fitdf=fitted - fraction)


def box_htest(x: Floats, data_name: str, *, lag: int, ljung: bool, fitdf: float = 0) -> HTest:
    """`Box_test`, for values already checked."""
    from scipy.special import chdtrc

    statistic, df = box_statistic(x, lag, ljung=ljung), lag - fitdf
    if math.isnan(statistic):
        raise DataError(
            f"{data_name} has too many gaps: some lag up to {lag} has no pair of values."
        )
    # R takes the tail from 1, so it is 0 below about 1e-16.
    p_value = 1 - (1 - float(chdtrc(df, statistic))) if df else 0.0
    method = "Box-Ljung test" if ljung else "Box-Pierce test"
    return new_htest(method, data_name, {"X-squared": statistic}, {"df": df}, p_value)
