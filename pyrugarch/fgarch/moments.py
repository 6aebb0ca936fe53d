"""`garchKappa` and `absMoments`: moments of a standardised shock."""

import math
from collections.abc import Callable
from typing import Any, get_args

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.integrate import integrate
from pyrugarch._rlang.arguments import as_number, as_positive, choose, is_absent, r_function
from pyrugarch._rlang.usage import with_usage
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import DensityName, KappaCondDist, OneOf
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch import distributions
from pyrugarch.fgarch.distribution_arguments import numbers
from pyrugarch.fgarch.model.innovations import InnovationDistribution, absolute_moment

_KAPPA_DISTRIBUTIONS = get_args(KappaCondDist)
_CLOSED_FORMS: tuple[DensityName, ...] = ("dnorm", "dged", "dstd")
_INTEGRATED = ("dsnorm", "dsged", "dsstd")


@r_function
def garchKappa(
    cond_dist: OneOf[KappaCondDist] = _KAPPA_DISTRIBUTIONS,
    gamma: float = 0,
    delta: float = 2,
    skew: float | None = math.nan,
    shape: float | None = math.nan,
) -> float:
    """The weight that an alpha has in the persistence of an APARCH model.

    The persistence of APARCH(1,1) is `alpha1 kappa + beta1`.

    Parameters
    ----------
    cond_dist : str
        The distribution of the standardised shock `z`: "norm" (the default), "ged", "std",
        "snorm", "sged", "sstd" or "snig".
    gamma : float
        The leverage.
    delta : float
        The power.
    skew : float
        The skew, which is needed if the distribution has one.
    shape : float
        The shape, likewise.

    Returns
    -------
    float
        kappa: the mean of `(|z| - gamma z) ** delta`.

    References
    ----------
    {references: Ding1993}

    Examples
    --------
    {examples: import}
    >>> round(garchKappa("std", gamma=0.3, shape=5), 4)
    1.09
    """
    name = choose(cond_dist, _KAPPA_DISTRIBUTIONS, "cond_dist")
    form = [
        math.nan if is_absent(value) else as_number(value, what)
        for value, what in ((skew, "skew"), (shape, "shape"))
    ]
    leverage, power = as_number(gamma, "gamma"), as_positive(delta, "delta")
    if abs(leverage) > 1 and not power.is_integer():
        raise ArgumentError(
            f"gamma must be from -1 to 1 when delta is {power:g}, not {quoted(gamma)}."
        )
    return InnovationDistribution(name, *form).checked().kappa(leverage, power)


@with_usage
def absMoments(
    n: ArrayLike, density: OneOf[DensityName] | Callable[..., Any] = _CLOSED_FORMS, **kwargs: Any
) -> Any:
    """The absolute moments of a symmetric, standardised distribution.

    Parameters
    ----------
    n : float or array_like
        The powers.
    density : str or callable
        "dnorm" (the default), "dged" or "dstd", which have formulas. Or a function that gives
        the density of an array: it is integrated over the positive half, and the result is
        doubled.
    **kwargs : dict
        The parameters of the density. "dged" and "dstd" need `nu`.

    Returns
    -------
    float or ndarray
        The mean of `|z| ** n`, for each power.

    Examples
    --------
    {examples: import}
    >>> absMoments([2, 4], "dstd", nu=5).round(6).tolist()
    [1.0, 9.0]
    """
    powers = numbers(n, "n")
    if not callable(density):
        name = choose(density, get_args(DensityName), "density")
        if name not in _INTEGRATED:
            return _closed_form(name.removeprefix("d"), powers, kwargs)[()]
        density = getattr(distributions, name)
    return np.vectorize(_integrated, [float], excluded={1, 2})(powers, density, kwargs)[()]


def _closed_form(family: str, powers: Floats, given: dict[str, Any]) -> Floats:
    needed = set() if family == "norm" else {"nu"}
    if given.keys() != needed:
        raise ArgumentError(
            f"The moments of d{family} take {'nu' if needed else 'no parameter'}, "
            f"and got {', '.join(given) or 'none'}."
        )
    nu = numbers(given.get("nu", math.nan), "nu")
    InnovationDistribution(family, shape=nu).checked(("xi", "nu"))
    with np.errstate(all="ignore"):
        return np.asarray(absolute_moment(family, powers, nu))


def _integrated(power: float, density: Callable[..., Any], given: dict[str, Any]) -> float:
    return integrate(lambda z: 2 * z**power * np.asarray(density(z, **given)), 0, math.inf).value
