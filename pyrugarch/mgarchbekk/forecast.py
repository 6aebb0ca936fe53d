"""`forecastBEKK`."""

from pyrugarch._rlang.arguments import r_function
from pyrugarch.mgarchbekk.results.fit import BEKKfit, require_fit
from pyrugarch.mgarchbekk.results.forecast import BEKKforecast


@r_function
def forecastBEKK(estimation: BEKKfit, n_ahead: int = 10) -> BEKKforecast:
    """Forecast the covariances of a BEKK model. R has no such function.

    Beyond the first period, with one lag of each kind,

        H[T+k] = C'C + A' H[T+k-1] A + G' H[T+k-1] G

    Parameters
    ----------
    {bekk: estimation}
    {common: n_ahead}

    Returns
    -------
    BEKKforecast
        The expected covariances, for `rcov`, `rcor`, `sigma` and `portfolio_var`.

    Examples
    --------
    {examples: BEKK}
    >>> rcov(forecastBEKK(fit, n_ahead=5)).shape
    (2, 2, 5)
    """
    require_fit(estimation, "forecastBEKK")
    return estimation.predict(n_ahead)
