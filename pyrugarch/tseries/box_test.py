"""`Box_test`: the Box-Pierce and Ljung-Box tests."""

from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import as_number, choose, r_function
from pyrugarch._rlang.lenient_arguments import as_truncated_count
from pyrugarch._support.choices import BoxTestType, OneOf
from pyrugarch._support.inputs import require_length
from pyrugarch.errors import ArgumentError, PValueWarning, warn
from pyrugarch.tseries.arguments import DATA_NAME, values_with_gaps
from pyrugarch.tseries.results.htest import HTest, box_htest

_BOX_TYPES = get_args(BoxTestType)


@r_function
def Box_test(
    x: ArrayLike, lag: float = 1, type: OneOf[BoxTestType] = _BOX_TYPES, fitdf: float = 0
) -> HTest:
    """Test that the first autocorrelations of a series are all zero. It is R's `Box.test`.

    Applied to squared returns, it tests for ARCH effects.

    Parameters
    ----------
    x : array_like
        The series. Missing values are skipped.
    lag : int
        The number of autocorrelations.
    type : {"Box-Pierce", "Ljung-Box"}
        The statistic; the first is the default. Ljung and Box's is the more accurate in short
        samples.
    fitdf : int
        The degrees of freedom to subtract: p + q, for the residuals of an ARMA(p, q).

    Returns
    -------
    {tseries: HTest}

    References
    ----------
    {references: LjungBox1978}

    Examples
    --------
    {examples: import}
    >>> round(Box_test([1, 2, 4, 8, 16, 32], lag=2, type="Ljung-Box").p_value, 4)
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
