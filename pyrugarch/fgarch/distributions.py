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
    """R's `dged`: the density of the generalized error distribution.

    For example, `dged([-1, 0, 1], nu=1.5)`.
    """
    return density("ged", x, log, mean, sd, nu)


@r_function
def pged(q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2) -> Any:
    """R's `pged`: the probability of `q` or less, as in `pged(-2, nu=1.5)`."""
    return cdf("ged", q, mean, sd, nu)


@r_function
def qged(p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2) -> Any:
    """R's `qged`: the quantile at `p`, as in `qged(0.01, nu=1.5)`."""
    return quantile("ged", p, mean, sd, nu)


@r_function
def rged(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2) -> Floats:
    """R's `rged`: `n` draws from R's random stream, as in `rged(100, nu=1.5)`."""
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
    """R's `dsged`: the density of the skewed generalized error distribution.

    For example, `dsged([-1, 0, 1], nu=1.5, xi=0.9)`.
    """
    return density("sged", x, log, mean, sd, nu, xi)


@r_function
def psged(
    q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2, xi: ArrayLike = 1.5
) -> Any:
    """R's `psged`: the probability of `q` or less, as in `psged(-2, nu=1.5, xi=0.9)`."""
    return cdf("sged", q, mean, sd, nu, xi)


@r_function
def qsged(
    p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2, xi: ArrayLike = 1.5
) -> Any:
    """R's `qsged`: the quantile at `p`, as in `qsged(0.01, nu=1.5, xi=0.9)`."""
    return quantile("sged", p, mean, sd, nu, xi)


@r_function
def rsged(
    n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 2, xi: ArrayLike = 1.5
) -> Floats:
    """R's `rsged`: `n` draws from R's random stream, as in `rsged(100, nu=1.5, xi=0.9)`."""
    return draws("sged", n, mean, sd, nu, xi)


@r_function
def dsnorm(
    x: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5, log: bool = False
) -> Any:
    """R's `dsnorm`: the density of the skewed normal distribution.

    For example, `dsnorm([-1, 0, 1], xi=0.9)`.
    """
    return density("snorm", x, log, mean, sd, xi)


@r_function
def psnorm(q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5) -> Any:
    """R's `psnorm`: the probability of `q` or less, as in `psnorm(-2, xi=0.9)`."""
    return cdf("snorm", q, mean, sd, xi)


@r_function
def qsnorm(p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5) -> Any:
    """R's `qsnorm`: the quantile at `p`, as in `qsnorm(0.01, xi=0.9)`."""
    return quantile("snorm", p, mean, sd, xi)


@r_function
def rsnorm(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, xi: ArrayLike = 1.5) -> Floats:
    """R's `rsnorm`: `n` draws from R's random stream, as in `rsnorm(100, xi=0.9)`."""
    return draws("snorm", n, mean, sd, xi)


@r_function
def dstd(
    x: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, log: bool = False
) -> Any:
    """R's `dstd`: the density of the Student t distribution.

    For example, `dstd([-1, 0, 1], nu=4)`.
    """
    return density("std", x, log, mean, sd, nu)


@r_function
def pstd(q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5) -> Any:
    """R's `pstd`: the probability of `q` or less, as in `pstd(-2, nu=4)`."""
    return cdf("std", q, mean, sd, nu)


@r_function
def qstd(p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5) -> Any:
    """R's `qstd`: the quantile at `p`, as in `qstd(0.01, nu=4)`."""
    return quantile("std", p, mean, sd, nu)


@r_function
def rstd(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5) -> Floats:
    """R's `rstd`: `n` draws from R's random stream, as in `rstd(100, nu=4)`."""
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
    """R's `dsstd`: the density of the skewed Student t distribution.

    For example, `dsstd([-1, 0, 1], nu=4, xi=0.9)`.
    """
    return density("sstd", x, log, mean, sd, nu, xi)


@r_function
def psstd(
    q: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, xi: ArrayLike = 1.5
) -> Any:
    """R's `psstd`: the probability of `q` or less, as in `psstd(-2, nu=4, xi=0.9)`."""
    return cdf("sstd", q, mean, sd, nu, xi)


@r_function
def qsstd(
    p: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, xi: ArrayLike = 1.5
) -> Any:
    """R's `qsstd`: the quantile at `p`, as in `qsstd(0.01, nu=4, xi=0.9)`."""
    return quantile("sstd", p, mean, sd, nu, xi)


@r_function
def rsstd(
    n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, nu: ArrayLike = 5, xi: ArrayLike = 1.5
) -> Floats:
    """R's `rsstd`: `n` draws from R's random stream, as in `rsstd(100, nu=4, xi=0.9)`."""
    return draws("sstd", n, mean, sd, nu, xi)
