"""R's functions for vectors of random numbers.

In each, `n` is the number of draws, or a sequence of that length; parameters are recycled.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.random.beta_variates import beta
from pyrugarch._numerics.random.checks import count, non_negative, numbers, positive, require
from pyrugarch._numerics.random.gamma_variates import exponential, gamma, student_t
from pyrugarch._numerics.random.normal_variates import fill_normal
from pyrugarch._numerics.random.streams import stream
from pyrugarch._numerics.random.twister import fill_uniform
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.typing import Bools, Floats, Ints
from pyrugarch.errors import ArgumentError


def runif(n: ArrayLike, min: ArrayLike = 0, max: ArrayLike = 1) -> Floats:
    """Random draws from the uniform distribution.

    Parameters
    ----------
    {random: n}
    min, max : float or array_like
        The ends of the interval.

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> runif(3).round(3).tolist()
    [0.266, 0.372, 0.573]
    """
    size = _length(n)
    low, high = _recycled(size, numbers(min, "min"), numbers(max, "max"))
    require(np.isfinite(low), low, "min", "finite")
    require(np.isfinite(high) & (high >= low), high, "max", "finite and at least min")
    return _shifted_and_scaled(fill_uniform, size, low, high - low, high > low)


def rnorm(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1) -> Floats:
    """Random draws from the normal distribution.

    Parameters
    ----------
    {random: n}
    mean : float or array_like
        The mean.
    sd : float or array_like
        The standard deviation.

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rnorm(3).round(3).tolist()
    [-0.626, 0.184, -0.836]
    """
    size = _length(n)
    centre, spread = _recycled(size, numbers(mean, "mean"), non_negative(sd, "sd", finite=True))
    require(~np.isnan(centre), centre, "mean", "a number")
    varies = (spread > 0) & np.isfinite(centre)
    return _shifted_and_scaled(fill_normal, size, centre, spread, varies)


def rexp(n: ArrayLike, rate: ArrayLike = 1) -> Floats:
    """Random draws from the exponential distribution.

    Parameters
    ----------
    {random: n}
    rate : float or array_like
        The rate: 1 over the mean.

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rexp(3).round(3).tolist()
    [0.755, 1.182, 0.146]
    """
    size = _length(n)
    zero, scale = _recycled(size, np.zeros(1), 1 / positive(rate, "rate"))
    return _shifted_and_scaled(_fill_exponential, size, zero, scale, scale > 0)


def rgamma(
    n: ArrayLike, shape: ArrayLike, rate: ArrayLike = 1, scale: ArrayLike | None = None
) -> Floats:
    """Random draws from the gamma distribution.

    Parameters
    ----------
    {random: n}
    shape : float or array_like
        The shape. The mean is the shape times the scale.
    rate : float or array_like
        1 over the scale.
    scale : float or array_like, optional
        The scale, in place of `rate`.

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rgamma(3, shape=2).round(3).tolist()
    [0.831, 3.571, 3.463]
    """
    return _draws(_fill_gamma, _length(n), non_negative(shape, "shape"), _gamma_scale(rate, scale))


def rchisq(n: ArrayLike, df: ArrayLike) -> Floats:
    """Random draws from the chi-square distribution.

    Parameters
    ----------
    {random: n}
    df : float or array_like
        The degrees of freedom.

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rchisq(3, df=4).round(3).tolist()
    [1.662, 7.142, 6.926]
    """
    return rgamma(n, non_negative(df, "df", finite=True) / 2, scale=2)


def rt(n: ArrayLike, df: ArrayLike) -> Floats:
    """Random draws from the Student t distribution.

    Parameters
    ----------
    {random: n}
    df : float or array_like
        The degrees of freedom. The draws are not scaled to variance 1, as those of `rstd` are.

    Returns
    -------
    ndarray
        The draws. After `set_seed` they are those of R.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> rt(3, df=5).round(3).tolist()
    [-0.658, -0.597, 0.519]
    """
    return _draws(_fill_student_t, _length(n), positive(df, "df"))


def rbeta(n: ArrayLike, shape1: ArrayLike, shape2: ArrayLike) -> Floats:
    """Beta draws."""
    shapes = non_negative(shape1, "shape1"), non_negative(shape2, "shape2")
    return _draws(_fill_beta, _length(n), *shapes)


def _length(n: ArrayLike) -> int:
    elements = np.size(numbers(n, "n") if isinstance(n, list | tuple) and n else n)
    return count(n, "n") if elements == 1 else elements


def _gamma_scale(rate: ArrayLike, scale: ArrayLike | None) -> Floats:
    rates = non_negative(rate, "rate")
    if scale is None:
        with np.errstate(divide="ignore"):
            return 1 / np.abs(rates)
    scales = non_negative(scale, "scale")
    agree = rates.size == scales.size and np.all(np.abs(rates * scales - 1) < 1e-15)
    if not (agree or np.all(rates == 1)):
        raise ArgumentError("Give rate or scale, but not both.")
    return scales


def _recycled(size: int, first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Both at length `size`; two single numbers stay as they are."""
    if first.size == second.size == 1:
        return first, second
    positions = np.arange(size)
    return first[positions % first.size], second[positions % second.size]


def _draws(fill: Callable[..., None], size: int, *parameters: Floats) -> Floats:
    out = np.empty(size)
    with stream() as state:
        fill(state, out, *parameters)
    return out


def _shifted_and_scaled(
    fill: Callable[[Ints, Floats], None], size: int, shift: Floats, scale: Floats, varies: Bools
) -> Floats:
    """R takes nothing from the stream for an element that cannot vary."""
    if varies.all():
        out = _draws(fill, size)
    else:
        out = np.zeros(size)
        varies = np.broadcast_to(varies, size)
        out[varies] = _draws(fill, int(varies.sum()))
    if shift.any() or np.any(scale != 1):
        out *= scale
        out += shift
    return out


@kernel
def _fill_exponential(state: Ints, out: Floats) -> None:
    for i in range(out.size):
        allow_interrupt_at(i, 1)
        out[i] = exponential(state)


@kernel
def _fill_gamma(state: Ints, out: Floats, shape: Floats, scale: Floats) -> None:
    for i in range(out.size):
        allow_interrupt_at(i, 1)
        out[i] = gamma(state, shape[i % shape.size], scale[i % scale.size])


@kernel
def _fill_student_t(state: Ints, out: Floats, df: Floats) -> None:
    for i in range(out.size):
        allow_interrupt_at(i, 1)
        out[i] = student_t(state, df[i % df.size])


@kernel
def _fill_beta(state: Ints, out: Floats, a: Floats, b: Floats) -> None:
    for i in range(out.size):
        allow_interrupt_at(i, 1)
        out[i] = beta(state, a[i % a.size], b[i % b.size])
