"""The generalized hyperbolic distribution in its usual parameters: alpha, beta, delta and mu."""

import numpy as np
import pandas as pd

from pyrugarch._engine.distributions import ShapeParameters, ghyp, nig
from pyrugarch._numerics.random.checks import require
from pyrugarch._rlang.arguments import r_function
from pyrugarch._support.typing import Floats
from pyrugarch.rugarch.distributions.families import (
    own_arguments,
    read_parameters,
    shape_parameters_of,
)
from pyrugarch.rugarch.distributions.vectors import (
    Labelled,
    Numbers,
    cycled,
    labelled,
    read_between,
    read_probabilities,
    whole_or_first,
)


@r_function
def ghyptransform(
    mu: Numbers = 0,
    sigma: Numbers = 1,
    skew: Numbers = 0,
    shape: Numbers = 3,
    lambda_: Numbers = -0.5,
) -> pd.DataFrame:
    """Turn rugarch's parameters of a generalized hyperbolic distribution into the usual ones.

    Parameters
    ----------
    {distribution: mu, sigma}
    skew : float or array_like
        The asymmetry, strictly between -1 and 1.
    shape : float or array_like
        The shape, above 0.
    {distribution: lambda_}

    Returns
    -------
    DataFrame
        The columns `mu`, `delta`, `beta` and `alpha`, as `qgh` and `qnig` take them, with a row
        for each set of arguments.

    References
    ----------
    {references: Blaesild1981}

    Examples
    --------
    {examples: import}
    >>> ghyptransform(mu=1, sigma=2, skew=0, shape=4)
        mu  delta  beta  alpha
    0  1.0    4.0   0.0    1.0
    """
    parameters = read_parameters(ghyp.GHYP, own_arguments(ghyp.GHYP, skew, shape, lambda_))
    vectors = cycled(
        read_between(mu, "mu"), read_between(sigma, "sigma", 0.0), *parameters.values()
    )
    mean, sd, *shape_parameters = np.broadcast_arrays(*vectors)
    alpha, beta, delta, location = ghyp.natural_parameters(
        shape_parameters_of(ghyp.GHYP, shape_parameters)
    )
    location = labelled(location * sd + mean, mu, sigma, sd)
    return pd.DataFrame(
        {"mu": location, "delta": delta * sd, "beta": beta / sd, "alpha": alpha / sd}
    )


@r_function
def qnig(
    p: Numbers, alpha: Numbers = 1, beta: Numbers = 0, delta: Numbers = 1, mu: Numbers = 0
) -> Labelled:
    """The quantiles of the normal inverse Gaussian distribution, in its usual parameters.

    Parameters
    ----------
    {distribution: p}
    {hyperbolic: alpha, beta, delta, mu}

    Returns
    -------
    float, ndarray or Series
        The value that each probability lies below.

    Examples
    --------
    {examples: import}
    >>> round(qnig(0.05, alpha=2, beta=0.5), 6)
    -0.852089
    """
    probabilities, shape_parameters, mean, sd = _standardised(p, alpha, beta, delta, mu, nig.LAMBDA)
    return labelled(
        mean + sd * nig.NIG.quantile(probabilities, shape_parameters), p, alpha, beta, delta, mu
    )


@r_function
def qgh(
    p: Numbers,
    alpha: Numbers = 1,
    beta: Numbers = 0,
    delta: Numbers = 1,
    mu: Numbers = 0,
    lambda_: Numbers = 1,
) -> Labelled:
    """The quantiles of the generalized hyperbolic distribution, in its usual parameters.

    Parameters
    ----------
    {distribution: p}
    {hyperbolic: alpha, beta, delta, mu}
    lambda_ : float or array_like
        The member of the family: 1 is the hyperbolic distribution, and -0.5 that of `qnig`.

    Returns
    -------
    float, ndarray or Series
        The value that each probability lies below. As in R, the search stops within about 1e-4
        of it, so keep the scale near 1.

    Examples
    --------
    {examples: import}
    >>> round(qgh(0.05, alpha=2, beta=0.5), 3)
    -1.037
    """
    quantiles = ghyp.quantile(*_standardised(p, alpha, beta, delta, mu, lambda_))
    return labelled(quantiles, p, alpha, beta, delta, mu, lambda_)


def _standardised(
    p: Numbers, alpha: Numbers, beta: Numbers, delta: Numbers, mu: Numbers, lambda_: Numbers
) -> tuple[Floats, ShapeParameters, Floats, Floats]:
    """The probabilities, and the shape parameters, the mean and the standard deviation."""
    vectors = {
        "p": read_probabilities(p),
        "alpha": read_between(alpha, "alpha", 0.0),
        "beta": read_between(beta, "beta"),
        "delta": read_between(delta, "delta", 0.0),
        "mu": read_between(mu, "mu"),
        "lambda_": read_between(lambda_, "lambda_"),
    }
    probabilities, a, b, d, location, index = np.broadcast_arrays(*whole_or_first(vectors))
    require(~(np.abs(b) >= a), b, "beta", "smaller than alpha in size")
    shape_parameters = shape_parameters_of(ghyp.GHYP, [b / a, d * np.sqrt(a * a - b * b), index])
    standard = ghyp.natural_parameters(shape_parameters)
    sd = d / standard.delta
    return probabilities, shape_parameters, location - sd * standard.mu, sd
