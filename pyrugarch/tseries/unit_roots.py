"""`adf_test`, `pp_test` and `kpss_test`."""

from typing import get_args

from numpy.typing import ArrayLike

from pyrugarch._inference.unit_roots import UnitRootTest, dickey_fuller, kpss, phillips_perron
from pyrugarch._rlang.arguments import as_count, as_flag, choose, r_function
from pyrugarch._support.choices import Alternative, KPSSNull, OneOf, PPTestType
from pyrugarch._support.inputs import require_length
from pyrugarch.errors import PValueWarning, warn
from pyrugarch.tseries.arguments import DATA_NAME, varying_values
from pyrugarch.tseries.results.htest import HTest, new_htest

_ALTERNATIVES = get_args(Alternative)
_PP_TYPES = get_args(PPTestType)
_NULLS = get_args(KPSSNull)
_TRUNCATION = "Truncation lag parameter"
_MOST_LAGS = 1000


@r_function
def adf_test(
    x: ArrayLike, alternative: OneOf[Alternative] = _ALTERNATIVES, k: int | None = None
) -> HTest:
    """The augmented Dickey-Fuller test of a unit root, with a constant and a trend. R's `adf.test`.

    Args:
        x: The series.
        alternative: "stationary" or "explosive".
        k: The number of lagged differences; by default, the cube root of n - 1, rounded down.

    Example:
        >>> from pyrugarch import data
        >>> round(adf_test(data("EuStockMarkets")["FTSE"]).p_value, 4)
        0.5895
    """
    side, values = choose(alternative, _ALTERNATIVES, "alternative", prefix=True), varying_values(x)
    lags = int((len(values) - 1) ** (1 / 3)) if k is None else as_count(k, "k", limit=_MOST_LAGS)
    require_length(len(values), 2 * lags + 5, f"the test with k={lags}", DATA_NAME)
    test = dickey_fuller(values, lags)
    return _as_htest(test, "Augmented Dickey-Fuller Test", "Dickey-Fuller", "Lag order", side)


@r_function
def pp_test(
    x: ArrayLike,
    alternative: OneOf[Alternative] = _ALTERNATIVES,
    type: OneOf[PPTestType] = _PP_TYPES,
    lshort: bool = True,
) -> HTest:
    """The Phillips-Perron test of a unit root, with a constant and a trend. R's `pp.test`.

    Args:
        x: The series.
        alternative: "stationary" or "explosive".
        type: The statistic, "Z(alpha)" or "Z(t_alpha)".
        lshort: Whether the long-run variance has 4 (n / 100)^(1/4) lags, or three times as many.

    Example:
        >>> from pyrugarch import data
        >>> round(pp_test(data("EuStockMarkets")["FTSE"]).p_value, 4)
        0.7403
    """
    side, values = choose(alternative, _ALTERNATIVES, "alternative", prefix=True), varying_values(x)
    kind = choose(type, _PP_TYPES, "type", prefix=True)
    require_length(len(values), 5, "the test", DATA_NAME)
    test = phillips_perron(values, t_ratio=kind == "Z(t_alpha)", short=as_flag(lshort, "lshort"))
    method = "Phillips-Perron Unit Root Test"
    return _as_htest(test, method, f"Dickey-Fuller {kind}", _TRUNCATION, side)


@r_function
def kpss_test(x: ArrayLike, null: OneOf[KPSSNull] = _NULLS, lshort: bool = True) -> HTest:
    """The Kwiatkowski-Phillips-Schmidt-Shin test of stationarity. R's `kpss.test`.

    Args:
        x: The series.
        null: Whether `x` is taken to be stationary about a "Level" or a "Trend".
        lshort: Whether the long-run variance has 4 (n / 100)^(1/4) lags, or three times as many.

    Example:
        >>> import numpy as np
        >>> from pyrugarch import data
        >>> returns = np.log(data("EuStockMarkets")["DAX"]).diff().dropna()
        >>> round(kpss_test(returns).p_value, 4)
        0.0625
    """
    about, values = choose(null, _NULLS, "null", prefix=True), varying_values(x)
    test = kpss(values, trend=about == "Trend", short=as_flag(lshort, "lshort"))
    return _as_htest(test, f"KPSS Test for {about} Stationarity", f"KPSS {about}", _TRUNCATION)


def _as_htest(
    test: UnitRootTest, method: str, statistic: str, parameter: str, alternative: str | None = None
) -> HTest:
    p_value = 1 - test.p_value if alternative == "explosive" else test.p_value
    if test.off_the_table:
        warn(
            f"p-value {'smaller' if p_value < 0.05 else 'greater'} than printed p-value: the "
            f"statistic, {test.statistic:.5g}, lies beyond the table, which ends at {p_value:.2g}.",
            PValueWarning,
        )
    figures = {statistic: test.statistic}, {parameter: float(test.lags)}
    return new_htest(method, DATA_NAME, *figures, p_value, alternative)
