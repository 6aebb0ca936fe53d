"""`with_exact_errors`."""

from typing import TypeVar

from pyrugarch._inference.exact_errors import HasExactErrors
from pyrugarch._rlang.usage import with_usage
from pyrugarch.errors import ArgumentError

Fit = TypeVar("Fit", bound=HasExactErrors)


@with_usage
def with_exact_errors(fit: Fit) -> Fit:
    """A copy of `fit` that holds exact standard errors in place of R's. R has no such function.

    It prints and summarises in R's layout, and its covariances, t values and p-values follow.
    `fit` is from `ugarchfit`, `arfimafit`, `garchFit`, `garch` or `arma`. The covariance is the
    inverse Hessian `H`, and the robust one is `H^-1 B H^-1`, with `B` from the scores.

    >>> from pyrugarch import data, garchFit
    >>> fit = with_exact_errors(garchFit("~ garch(1, 1)", data("dem2gbp"), trace=False))
    >>> fit.fit.se_coef.round(5).tolist()
    [0.00846, 0.00285, 0.02652, 0.03355]
    """
    if not isinstance(fit, HasExactErrors):
        raise ArgumentError(
            "with_exact_errors() takes a fit from ugarchfit, arfimafit, garchFit, garch or arma; "
            f"it got {type(fit).__name__}."
        )
    fit._exact.warn()
    return type(fit)(fit._slots | fit._exact_slots(), fit._extras)._with_cached(_exact=fit._exact)
