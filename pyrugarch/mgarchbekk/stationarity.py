"""`stationarityBEKK`."""

from typing import cast

from pyrugarch._rlang.arguments import r_function
from pyrugarch.errors import ArgumentError
from pyrugarch.mgarchbekk.results.base import BekkResult
from pyrugarch.mgarchbekk.results.slot_types import BekkStationarity


@r_function
def stationarityBEKK(x: BekkResult) -> BekkStationarity:
    """Whether a BEKK fit or simulation has a finite long-run covariance. R has no such function.

    It does if every eigenvalue of `sum(A' kron A') + sum(G' kron G')` lies within the unit circle
    (Engle and Kroner 1995). The result has `stationary`, `spectral_radius`, the moduli of the
    `eigenvalues`, and `uncond_cov_matrix`, which is NaN unless the model is stationary.

    >>> from pyrugarch import BEKK
    >>> params = [1, 0, 1, 0.3, 0, 0, 0.3, 0.9, 0, 0, 0.9]
    >>> eps = np.sin(np.arange(40.0) ** 2).reshape(20, 2)
    >>> fit = BEKK(eps, fixed=[range(1, 12), params])
    >>> round(stationarityBEKK(fit).spectral_radius, 2)
    0.9
    """
    if not isinstance(x, BekkResult):
        raise ArgumentError(
            f"stationarityBEKK() takes the result of BEKK or simulateBEKK, not {type(x).__name__}."
        )
    return cast(BekkStationarity, x._stationarity())
