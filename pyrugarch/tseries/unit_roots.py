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
    """The augmented Dickey-Fuller test, whose null hypothesis is a unit root.

    Its regression has a constant and a trend. The p-value comes from a table; beyond the
    table's ends it is the last one there, with a warning.

    Parameters
    ----------
    {tseries: x, alternative}
    k : int, optional
        The number of lagged differences. For `n` observations, the default is the cube root of
        `n - 1`, rounded down.

    Returns
    -------
    {tseries: HTest}

    References
    ----------
    {references: SaidDickey1984}

    Examples
    --------
    {examples: import}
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
    """The Phillips-Perron test, whose null hypothesis is a unit root.

    Its regression has a constant and a trend, and its statistic is corrected for autocorrelated
    errors. The p-value comes from a table; beyond the table's ends it is the last one there,
    with a warning.

    Parameters
    ----------
    {tseries: x, alternative}
    type : {"Z(alpha)", "Z(t_alpha)"}
        Whether the statistic comes from the coefficient of the lagged value (the default), or
        from its t ratio.
    {tseries: lshort}

    Returns
    -------
    {tseries: HTest}

    References
    ----------
    {references: Perron1988}

    Examples
    --------
    {examples: import}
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
    """The Kwiatkowski-Phillips-Schmidt-Shin test, whose null hypothesis is stationarity.

    The p-value comes from a table that runs from 0.01 to 0.1; beyond its ends it is the last
    one there, with a warning.

    Parameters
    ----------
    {tseries: x}
    null : {"Level", "Trend"}
        Whether `x` is taken to be stationary about a constant (the default) or a straight line.
    {tseries: lshort}

    Returns
    -------
    {tseries: HTest}

    References
    ----------
    {references: Kwiatkowski1992}

    Examples
    --------
    {examples: import}
    >>> returns = data("EuStockMarkets")["DAX"].pct_change().dropna()
    >>> round(kpss_test(returns).p_value, 3)
    0.051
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
