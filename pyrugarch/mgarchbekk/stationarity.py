"""`stationarityBEKK`."""

from typing import cast

from pyrugarch._rlang.arguments import r_function
from pyrugarch.errors import ArgumentError
from pyrugarch.mgarchbekk.results.base import BekkResult
from pyrugarch.mgarchbekk.results.slot_types import BekkStationarity


@r_function
def stationarityBEKK(x: BekkResult) -> BekkStationarity:
    """Check whether a BEKK model has a finite long-run covariance. R has no such function.

    It does if every eigenvalue of `sum(A' kron A') + sum(G' kron G')` is smaller than 1 in
    size, where `kron` is the Kronecker product.

    Parameters
    ----------
    x : BEKKfit or BEKKsim
        The result of `BEKK` or `simulateBEKK`.

    Returns
    -------
    mapping
        The verdict `stationary`; the sizes of the `eigenvalues`, and the largest,
        `spectral_radius`; and the long-run `uncond_cov_matrix`, which is NaN unless the model
        is stationary.

    References
    ----------
    {references: EngleKroner1995}

    Examples
    --------
    {examples: BEKK}
    >>> stationarityBEKK(fit).stationary
    True
    """
    if not isinstance(x, BekkResult):
        raise ArgumentError(
            f"stationarityBEKK() takes the result of BEKK or simulateBEKK, not {type(x).__name__}."
        )
    return cast(BekkStationarity, x._stationarity())
