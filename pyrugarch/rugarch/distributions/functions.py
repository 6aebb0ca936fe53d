"""Densities, probabilities, quantiles and draws of `mu + sigma z`, with `z` standardised."""

import numpy as np

from pyrugarch._engine.distributions import Distribution, ShapeParameters, ghst
from pyrugarch._numerics.random import rnorm
from pyrugarch._numerics.random.checks import count, require
from pyrugarch._rlang.arguments import r_function
from pyrugarch._support.choices import DistributionName
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.distributions.families import (
    family_named,
    own_arguments,
    read_parameters,
    shape_parameters_of,
)
from pyrugarch.rugarch.distributions.vectors import (
    Labelled,
    Numbers,
    cycled,
    labelled,
    read,
    read_between,
    read_probabilities,
    whole_or_first,
)

# These are moved and scaled by R's own arithmetic, which recycles and keeps a matrix a matrix.
_SCALED_BY_R = ("norm", "nig", "ghyp")
_LEAST_GHST_SKEW = 1e-12


@r_function
def ddist(
    distribution: DistributionName = "norm",
    y: Numbers = None,
    mu: Numbers = 0,
    sigma: Numbers = 1,
    lambda_: Numbers = -0.5,
    skew: Numbers = 1,
    shape: Numbers = 5,
) -> Labelled:
    """The density of one of rugarch's distributions.

    Parameters
    ----------
    {distribution: distribution}
    y : float or array_like
        The values to find the density at.
    {distribution: mu, sigma, lambda_, skew, shape}

    Returns
    -------
    float, ndarray or Series
        The density at each value. NaN gives NaN, and a Series gives a Series.

    References
    ----------
    {references: FernandezSteel1998, Blaesild1981}

    Examples
    --------
    {examples: import}
    >>> round(ddist("sstd", 0.5, skew=1.5, shape=5), 6)
    0.294242
    """
    family = family_named(distribution)
    own = own_arguments(family, skew, shape, lambda_)
    z, scale, shape_parameters = _standardised(
        family, "y", y, mu, sigma, read_parameters(family, own)
    )
    with np.errstate(all="ignore"):
        density, scale = cycled(
            np.where(np.isinf(z), 0.0, family.density(z, shape_parameters)), scale
        )
    matrices = (y, mu, sigma) if family.name == "norm" else ()
    return labelled(density / scale, y, mu, sigma, *own.values(), matrices=matrices)


@r_function
def pdist(
    distribution: DistributionName = "norm",
    q: Numbers = None,
    mu: Numbers = 0,
    sigma: Numbers = 1,
    lambda_: Numbers = -0.5,
    skew: Numbers = 1,
    shape: Numbers = 5,
) -> Labelled:
    """The distribution function of one of rugarch's distributions.

    Parameters
    ----------
    {distribution: distribution, q, mu, sigma, lambda_, skew, shape}

    Returns
    -------
    float, ndarray or Series
        The probability of each value or less. For nig, ghyp and ghst it is a numerical
        integral, as in R, and good to about 1e-4.

    Examples
    --------
    {examples: import}
    >>> round(pdist("std", -2, shape=5), 6)
    0.024657
    """
    family = family_named(distribution)
    own = own_arguments(family, skew, shape, lambda_)
    z, scale, shape_parameters = _standardised(
        family, "q", q, mu, sigma, read_parameters(family, own)
    )
    with np.errstate(all="ignore"):
        p = (
            ghst.cdf(z, shape_parameters, scale)
            if family.name == "ghst"
            else family.cdf(z, shape_parameters)
        )
    matrices = (q, mu, sigma) if family.name == "norm" else ()
    return labelled(p, q, mu, sigma, *own.values(), matrices=matrices)


@r_function
def qdist(
    distribution: DistributionName = "norm",
    p: Numbers = None,
    mu: Numbers = 0,
    sigma: Numbers = 1,
    lambda_: Numbers = -0.5,
    skew: Numbers = 1,
    shape: Numbers = 5,
) -> Labelled:
    """The quantiles of one of rugarch's distributions.

    Parameters
    ----------
    {distribution: distribution, p, mu, sigma, lambda_, skew, shape}

    Returns
    -------
    float, ndarray or Series
        The value that each probability lies below. For ghyp and ghst it comes from a search, as
        in R, and is good to about 1e-4 at a `sigma` of 1.

    Examples
    --------
    {examples: import}
    >>> round(qdist("std", 0.01, mu=0.1, sigma=2, shape=5), 6)
    -5.112927
    """
    family = family_named(distribution)
    own = own_arguments(family, skew, shape, lambda_)
    vectors = {"p": read_probabilities(p), **read_parameters(family, own)}
    mean, sd, (probabilities, *parameters) = _aligned(family, mu, sigma, vectors)
    shape_parameters = shape_parameters_of(family, parameters)
    with np.errstate(all="ignore"):
        if family.name == "ghst":
            z = ghst.quantile(probabilities, shape_parameters, np.where(sd > 0, sd, 1.0))
        else:
            z = family.quantile(probabilities, shape_parameters)
        z, mean, sd = cycled(z, mean, sd)
        quantiles = mean + sd * z
    matrices = {"norm": (p, mu, sigma), "nig": (sigma, mu), "ghyp": (sigma, mu)}.get(
        family.name, ()
    )
    return labelled(quantiles, p, mu, sigma, *own.values(), matrices=matrices)


@r_function
def rdist(
    distribution: DistributionName = "norm",
    n: Numbers = None,
    mu: Numbers = 0,
    sigma: Numbers = 1,
    lambda_: Numbers = -0.5,
    skew: Numbers = 1,
    shape: Numbers = 5,
) -> Floats:
    """Random draws from one of rugarch's distributions.

    Parameters
    ----------
    {distribution: distribution}
    n : int
        The number of draws.
    {distribution: mu, sigma, lambda_, skew, shape}

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rdist("std", 3, shape=5).round(4).tolist()
    [-0.5094, -0.4627, 0.402]
    """
    family = family_named(distribution)
    sizes = read(n, "n")
    if family.name == "norm":
        return rnorm(sizes, read(mu, "mu"), _read_sigma(sigma))
    size = count(sizes[0] if sizes.size == 1 else sizes, "n")
    vectors = read_parameters(family, own_arguments(family, skew, shape, lambda_))
    for name, vector in vectors.items():
        require(~np.isnan(vector), vector, name, "a number")
    if family.name == "ghst":
        vectors["skew"][np.abs(vectors["skew"]) < _LEAST_GHST_SKEW] = _LEAST_GHST_SKEW
    mean, sd, parameters = _aligned(family, mu, sigma, vectors, size)
    shape_parameters = shape_parameters_of(family, parameters)
    if size and not (mean.size and sd.size):
        raise ArgumentError(f"{'sigma' if mean.size else 'mu'} is empty.")
    z, mean, sd = cycled(family.draw(size, shape_parameters) if size else np.empty(0), mean, sd)
    return mean + sd * z


def _standardised(
    family: Distribution,
    name: str,
    values: Numbers,
    mu: Numbers,
    sigma: Numbers,
    parameters: dict[str, Floats],
) -> tuple[Floats, Floats, ShapeParameters]:
    """The standardised values, the standard deviation and the shape parameters."""
    x, mean, sd = read(values, name), read_between(mu, "mu"), read_between(sigma, "sigma", 0.0)
    if family.name in _SCALED_BY_R:
        x, mean, scale = cycled(x, mean, sd)
        z, *vectors = whole_or_first({name: (x - mean) / scale, **parameters})
    else:
        x, mean, sd, *vectors = whole_or_first({name: x, "mu": mean, "sigma": sd, **parameters})
        z = (x - mean) / sd
    return z, sd, shape_parameters_of(family, vectors)


def _aligned(
    family: Distribution,
    mu: Numbers,
    sigma: Numbers,
    vectors: dict[str, Floats],
    length: int | None = None,
) -> tuple[Floats, Floats, list[Floats]]:
    """The mean, the standard deviation, and the vectors that make the standardised values."""
    mean, sd = read_between(mu, "mu"), _read_sigma(sigma)
    if family.name in _SCALED_BY_R:
        return mean, sd, whole_or_first(vectors, length)
    mean, sd, *rest = whole_or_first({"mu": mean, "sigma": sd, **vectors}, length)
    return mean, sd, rest


def _read_sigma(sigma: Numbers) -> Floats:
    """Quantiles and draws, unlike densities, exist at a standard deviation of 0."""
    sd = read_between(sigma, "sigma")
    require(~(sd < 0), sd, "sigma", "zero or more")
    return sd
