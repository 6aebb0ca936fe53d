"""The densities, distribution functions, quantiles and draws of fGarch's five families.

Each has the mean `mean` and the standard deviation `sd`. `nu` is the shape: 2 makes the GED normal,
and the t needs more than 2. `xi` is the skew of Fernandez and Steel (1998), above 0, with 1 for
none. Arguments are recycled as in R, and results keep the shape and labels of the first.
"""

from typing import Any

from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import r_function
from pyrugarch._support.typing import Floats
from pyrugarch.fgarch.distribution_arguments import cdf, density, draws, quantile


@r_function
def dged(
    x: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2, log: bool = False
) -> Any:
    """The density of the generalized error distribution.

    Parameters
    ----------
    {fgarch: x}
    {fgarch: mean, sd}
    {ged: nu}
    {fgarch: log}

    Returns
    -------
    float or array_like
        The densities, in the shape and with the labels of `x`.

    References
    ----------
    {references: Nelson1991}

    Examples
    --------
    {examples: import}
    >>> float(round(dged(0.5, nu=1.5), 4))
    0.3591
    """
    return density("ged", x, log, mean, sd, nu)


@r_function
def pged(q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2) -> Any:
    """The distribution function of the generalized error distribution.

    Parameters
    ----------
    {distribution: q}
    {fgarch: mean, sd}
    {ged: nu}

    Returns
    -------
    float or array_like
        The probability of each value or less, in the shape and with the labels of `q`.

    Examples
    --------
    {examples: import}
    >>> float(round(pged(-2, nu=1.5), 4))
    0.0266
    """
    return cdf("ged", q, mean, sd, nu)


@r_function
def qged(p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2) -> Any:
    """The quantiles of the generalized error distribution.

    Parameters
    ----------
    {distribution: p}
    {fgarch: mean, sd}
    {ged: nu}

    Returns
    -------
    float or array_like
        The value that each probability lies below, in the shape and with the labels of `p`.

    Examples
    --------
    {examples: import}
    >>> float(round(qged(0.01, nu=1.5), 4))
    -2.498
    """
    return quantile("ged", p, mean, sd, nu)


@r_function
def rged(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2) -> Floats:
    """Random draws from the generalized error distribution.

    Parameters
    ----------
    n : int
        The number of draws.
    {fgarch: mean, sd}
    {ged: nu}

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rged(3, nu=1.5).round(3).tolist()
    [-0.385, 2.01, -0.912]
    """
    return draws("ged", n, mean, sd, nu)


@r_function
def dsged(
    x: ArrayLike,
    mean: ArrayLike = 0,
    sd: ArrayLike = 1,
    nu: ArrayLike = 2,
    xi: ArrayLike = 1.5,
    log: bool = False,
) -> Any:
    """The density of the skewed generalized error distribution.

    Parameters
    ----------
    {fgarch: x}
    {fgarch: mean, sd}
    {ged: nu}
    {fgarch: xi}
    {fgarch: log}

    Returns
    -------
    float or array_like
        The densities, in the shape and with the labels of `x`.

    References
    ----------
    {references: Nelson1991, FernandezSteel1998}

    Examples
    --------
    {examples: import}
    >>> float(round(dsged(0.5, nu=1.5, xi=0.9), 4))
    0.3962
    """
    return density("sged", x, log, mean, sd, nu, xi)


@r_function
def psged(
    q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2, xi: ArrayLike = 1.5
) -> Any:
    """The distribution function of the skewed generalized error distribution.

    Parameters
    ----------
    {distribution: q}
    {fgarch: mean, sd}
    {ged: nu}
    {fgarch: xi}

    Returns
    -------
    float or array_like
        The probability of each value or less, in the shape and with the labels of `q`.

    Examples
    --------
    {examples: import}
    >>> float(round(psged(-2, nu=1.5, xi=0.9), 4))
    0.0316
    """
    return cdf("sged", q, mean, sd, nu, xi)


@r_function
def qsged(
    p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2, xi: ArrayLike = 1.5
) -> Any:
    """The quantiles of the skewed generalized error distribution.

    Parameters
    ----------
    {distribution: p}
    {fgarch: mean, sd}
    {ged: nu}
    {fgarch: xi}

    Returns
    -------
    float or array_like
        The value that each probability lies below, in the shape and with the labels of `p`.

    Examples
    --------
    {examples: import}
    >>> float(round(qsged(0.01, nu=1.5, xi=0.9), 4))
    -2.6434
    """
    return quantile("sged", p, mean, sd, nu, xi)


@r_function
def rsged(
    n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2, xi: ArrayLike = 1.5
) -> Floats:
    """Random draws from the skewed generalized error distribution.

    Parameters
    ----------
    n : int
        The number of draws.
    {fgarch: mean, sd}
    {ged: nu}
    {fgarch: xi}

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rsged(3, nu=1.5, xi=0.9).round(3).tolist()
    [1.675, 1.617, 0.062]
    """
    return draws("sged", n, mean, sd, nu, xi)


@r_function
def dsnorm(
    x: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5, log: bool = False
) -> Any:
    """The density of the skewed normal distribution.

    Parameters
    ----------
    {fgarch: x}
    {fgarch: mean, sd}
    {fgarch: xi}
    {fgarch: log}

    Returns
    -------
    float or array_like
        The densities, in the shape and with the labels of `x`.

    References
    ----------
    {references: FernandezSteel1998}

    Examples
    --------
    {examples: import}
    >>> float(round(dsnorm(0.5, xi=0.9), 4))
    0.3731
    """
    return density("snorm", x, log, mean, sd, xi)


@r_function
def psnorm(q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5) -> Any:
    """The distribution function of the skewed normal distribution.

    Parameters
    ----------
    {distribution: q}
    {fgarch: mean, sd}
    {fgarch: xi}

    Returns
    -------
    float or array_like
        The probability of each value or less, in the shape and with the labels of `q`.

    Examples
    --------
    {examples: import}
    >>> float(round(psnorm(-2, xi=0.9), 4))
    0.0272
    """
    return cdf("snorm", q, mean, sd, xi)


@r_function
def qsnorm(p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5) -> Any:
    """The quantiles of the skewed normal distribution.

    Parameters
    ----------
    {distribution: p}
    {fgarch: mean, sd}
    {fgarch: xi}

    Returns
    -------
    float or array_like
        The value that each probability lies below, in the shape and with the labels of `p`.

    Examples
    --------
    {examples: import}
    >>> float(round(qsnorm(0.01, xi=0.9), 4))
    -2.4381
    """
    return quantile("snorm", p, mean, sd, xi)


@r_function
def rsnorm(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5) -> Floats:
    """Random draws from the skewed normal distribution.

    Parameters
    ----------
    n : int
        The number of draws.
    {fgarch: mean, sd}
    {fgarch: xi}

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rsnorm(3, xi=0.9).round(3).tolist()
    [1.354, 1.303, -0.29]
    """
    return draws("snorm", n, mean, sd, xi)


@r_function
def dstd(
    x: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, log: bool = False
) -> Any:
    """The density of the Student t distribution.

    Parameters
    ----------
    {fgarch: x}
    {fgarch: mean, sd}
    {student: nu}
    {fgarch: log}

    Returns
    -------
    float or array_like
        The densities, in the shape and with the labels of `x`.

    References
    ----------
    {references: Bollerslev1987}

    Examples
    --------
    {examples: import}
    >>> float(round(dstd(0.5, nu=4), 4))
    0.3951
    """
    return density("std", x, log, mean, sd, nu)


@r_function
def pstd(q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5) -> Any:
    """The distribution function of the Student t distribution.

    Parameters
    ----------
    {distribution: q}
    {fgarch: mean, sd}
    {student: nu}

    Returns
    -------
    float or array_like
        The probability of each value or less, in the shape and with the labels of `q`.

    Examples
    --------
    {examples: import}
    >>> float(round(pstd(-2, nu=4), 4))
    0.0237
    """
    return cdf("std", q, mean, sd, nu)


@r_function
def qstd(p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5) -> Any:
    """The quantiles of the Student t distribution.

    Parameters
    ----------
    {distribution: p}
    {fgarch: mean, sd}
    {student: nu}

    Returns
    -------
    float or array_like
        The value that each probability lies below, in the shape and with the labels of `p`.

    Examples
    --------
    {examples: import}
    >>> float(round(qstd(0.01, nu=4), 4))
    -2.6495
    """
    return quantile("std", p, mean, sd, nu)


@r_function
def rstd(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5) -> Floats:
    """Random draws from the Student t distribution.

    Parameters
    ----------
    n : int
        The number of draws.
    {fgarch: mean, sd}
    {student: nu}

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rstd(3, nu=4).round(3).tolist()
    [-0.476, -0.413, 0.405]
    """
    return draws("std", n, mean, sd, nu)


@r_function
def dsstd(
    x: ArrayLike,
    mean: ArrayLike = 0,
    sd: ArrayLike = 1,
    nu: ArrayLike = 5,
    xi: ArrayLike = 1.5,
    log: bool = False,
) -> Any:
    """The density of the skewed Student t distribution.

    Parameters
    ----------
    {fgarch: x}
    {fgarch: mean, sd}
    {student: nu}
    {fgarch: xi}
    {fgarch: log}

    Returns
    -------
    float or array_like
        The densities, in the shape and with the labels of `x`.

    References
    ----------
    {references: FernandezSteel1998}

    Examples
    --------
    {examples: import}
    >>> float(round(dsstd(0.5, nu=4, xi=0.9), 4))
    0.4416
    """
    return density("sstd", x, log, mean, sd, nu, xi)


@r_function
def psstd(
    q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, xi: ArrayLike = 1.5
) -> Any:
    """The distribution function of the skewed Student t distribution.

    Parameters
    ----------
    {distribution: q}
    {fgarch: mean, sd}
    {student: nu}
    {fgarch: xi}

    Returns
    -------
    float or array_like
        The probability of each value or less, in the shape and with the labels of `q`.

    Examples
    --------
    {examples: import}
    >>> float(round(psstd(-2, nu=4, xi=0.9), 4))
    0.028
    """
    return cdf("sstd", q, mean, sd, nu, xi)


@r_function
def qsstd(
    p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, xi: ArrayLike = 1.5
) -> Any:
    """The quantiles of the skewed Student t distribution.

    Parameters
    ----------
    {distribution: p}
    {fgarch: mean, sd}
    {student: nu}
    {fgarch: xi}

    Returns
    -------
    float or array_like
        The value that each probability lies below, in the shape and with the labels of `p`.

    Examples
    --------
    {examples: import}
    >>> float(round(qsstd(0.01, nu=4, xi=0.9), 4))
    -2.8542
    """
    return quantile("sstd", p, mean, sd, nu, xi)


@r_function
def rsstd(
    n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, xi: ArrayLike = 1.5
) -> Floats:
    """Random draws from the skewed Student t distribution.

    Parameters
    ----------
    n : int
        The number of draws.
    {fgarch: mean, sd}
    {student: nu}
    {fgarch: xi}

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rsstd(3, nu=4, xi=0.9).round(3).tolist()
    [0.784, 0.335, -0.389]
    """
    return draws("sstd", n, mean, sd, nu, xi)
