"""R's class `htest`, and the two tests that both users and `summary` run."""

import math

import pandas as pd

from pyrugarch._inference.normality import jarque_bera
from pyrugarch._inference.portmanteau import box_statistic
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_htest
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError


class HTest(RObject, r_class="htest"):
    """The result of a test: `statistic`, `parameter`, `p_value`, `method` and `data_name`."""

    statistic: "pd.Series[float]"
    parameter: "pd.Series[float]"
    p_value: float
    method: str
    data_name: str
    # The unit root tests
    alternative: str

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


def jarque_bera_htest(x: Floats, data_name: str) -> HTest:
    """`jarque_bera_test`, for values already checked."""
    statistic, p_value = jarque_bera(x)
    return new_htest("Jarque Bera Test", data_name, {"X-squared": statistic}, {"df": 2}, p_value)
