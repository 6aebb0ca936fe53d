"""`jarque_bera_test`."""

from numpy.typing import ArrayLike

from pyrugarch._inference.normality import jarque_bera
from pyrugarch._rlang.arguments import r_function
from pyrugarch._support.typing import Floats
from pyrugarch.tseries.arguments import DATA_NAME, varying_values
from pyrugarch.tseries.results.htest import HTest, new_htest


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
