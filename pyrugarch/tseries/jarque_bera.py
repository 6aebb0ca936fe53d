"""`jarque_bera_test`."""

from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import r_function
from pyrugarch.tseries.arguments import DATA_NAME, varying_values
from pyrugarch.tseries.results.htest import HTest, jarque_bera_htest


@r_function
def jarque_bera_test(x: ArrayLike) -> HTest:
    """Test that a sample is normal, by its skewness and kurtosis.

    Parameters
    ----------
    x : array_like
        The sample. Drop any missing values, such as those that residuals begin with.

    Returns
    -------
    {tseries: HTest}

    References
    ----------
    {references: JarqueBera1987}

    Examples
    --------
    {examples: import}
    >>> round(jarque_bera_test([1, 2, 4, 8, 16, 32]).p_value, 4)
    0.5458
    """
    return jarque_bera_htest(varying_values(x), DATA_NAME)
