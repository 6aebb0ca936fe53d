"""`with_exact_errors`."""

from typing import TypeVar

from pyrugarch._inference.exact_errors import HasExactErrors
from pyrugarch._rlang.usage import with_usage
from pyrugarch.errors import ArgumentError

Fit = TypeVar("Fit", bound=HasExactErrors)


@with_usage
def with_exact_errors(fit: Fit) -> Fit:
    """A copy of a fit that holds accurate standard errors in place of R's.

    R takes the derivatives of the likelihood with fixed steps, so its errors can be far off,
    above all for returns in decimals. R has no such function.

    Parameters
    ----------
    fit : fit
        The result of `ugarchfit`, `arfimafit`, `garchFit`, `garch` or `arma`.

    Returns
    -------
    fit
        A fit of the same class, with the same estimates. Its printed text, covariances, t
        values and p-values use the accurate errors.

    References
    ----------
    {references: White1982}

    Examples
    --------
    {examples: garchFit}
    >>> with_exact_errors(fit).fit.se_coef.round(5).tolist()
    [0.00846, 0.00285, 0.02652, 0.03355]
    """
    if not isinstance(fit, HasExactErrors):
        raise ArgumentError(
            "with_exact_errors() takes a fit from ugarchfit, arfimafit, garchFit, garch or arma; "
            f"it got {type(fit).__name__}."
        )
    fit._exact.warn()
    return type(fit)(fit._slots | fit._exact_slots(), fit._extras)._with_cached(_exact=fit._exact)
