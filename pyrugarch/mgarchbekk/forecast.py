"""`forecastBEKK`."""

from pyrugarch._rlang.arguments import r_function
from pyrugarch.mgarchbekk.results.fit import BEKKfit, require_fit
from pyrugarch.mgarchbekk.results.forecast import BEKKforecast


@r_function
def forecastBEKK(estimation: BEKKfit, n_ahead: int = 10) -> BEKKforecast:
    """The expected covariances of the next `n_ahead` times. R has no such function.

        H[T+k] = C'C + A' H[T+k-1] A + G' H[T+k-1] G,   for k > 1 and one lag of each

    >>> from pyrugarch import BEKK, data
    >>> returns = 100 * np.log(data("EuStockMarkets")[["DAX", "FTSE"]]).diff().dropna()
    >>> forecastBEKK(BEKK(returns), 5).rcov().shape
    (2, 2, 5)
    """
    require_fit(estimation, "forecastBEKK")
    return estimation.predict(n_ahead)
