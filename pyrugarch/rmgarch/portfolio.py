"""The distribution of a weighted sum of the series."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.elliptical import ELLIPTICAL
from pyrugarch._multivariate.matrix_series import time_first
from pyrugarch._multivariate.moments import ConditionalMoments
from pyrugarch._numerics.random.checks import numbers
from pyrugarch._rlang.arguments import choose, elements, r_function
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.printing import as_character
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.advice.risk import warn_of_confidence_level
from pyrugarch._support.choices import JointDistribution
from pyrugarch._support.inputs import read_table
from pyrugarch._support.inputs.conversion import as_frame
from pyrugarch._support.inputs.frames import indexed_by_dates
from pyrugarch._support.inputs.labels import names_in, warn_of_other_rows
from pyrugarch._support.inputs.panel import read_matrix
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataError


@r_function
def wmargin(
    distribution: JointDistribution = "mvnorm",
    weights: ArrayLike | None = None,
    mean: ArrayLike | None = None,
    Sigma: ArrayLike | None = None,
    shape: ArrayLike | None = NA,
    skew: float | None = NA,
) -> pd.DataFrame:
    """The distribution of a portfolio's return, from the means and covariances of its assets.

    With the weights `w`,

        mu[t] = w[t]' mean[t],   sigma[t]**2 = w[t]' Sigma[t] w[t]

    Parameters
    ----------
    distribution : {"mvnorm", "mvt", "mvlaplace"}
        The joint distribution of the assets.
    weights : array_like
        The weight of each asset: one row for all times, or a row for each.
    mean : array_like
        The mean of each asset, laid out as `weights` is.
    Sigma : array_like
        One covariance matrix, or an array by asset, asset and time, such as `rcov(fit)`.
    shape : float or array_like
        For "mvt", which needs it: the degrees of freedom.
    skew : float, optional
        All three distributions are symmetric, so it can only be 0.

    Returns
    -------
    DataFrame
        The columns `mu`, `sigma`, `skew` and `shape`, with a row for each time. They go to
        `qdist`, as "norm" for mvnorm, "std" for mvt and "ged" for mvlaplace.

    Examples
    --------
    {examples: import}
    >>> wmargin("mvnorm", [0.5, 0.5], [1, 3], [[4, 4], [4, 4]]).iloc[0].to_dict()
    {'mu': 2.0, 'sigma': 2.0, 'skew': 0.0, 'shape': 0.0}
    """
    name = choose(distribution, ELLIPTICAL, "distribution")
    if np.any(np.nan_to_num(numbers(np.nan if skew is None else skew, "skew"))):
        raise ArgumentError(f"{name} is symmetric, and takes no skew.")
    covariance = _covariances(Sigma)
    count, size = covariance.shape[:2]
    names = _series_names(Sigma, mean, size)
    is_framed = isinstance(mean, pd.DataFrame) and len(mean) == count
    times = mean.index if isinstance(mean, pd.DataFrame) and is_framed else pd.RangeIndex(count)
    means = np.broadcast_to(_by_time(mean, "mean", size, times, names), (count, size))
    shapes = np.resize(numbers(np.nan if shape is None else shape, "shape"), count)
    moments = ConditionalMoments(times, [], means, covariance, name, shapes)
    return moments.weighted(_by_time(weights, "weights", size, times, names))


def _series_names(Sigma: object, mean: object, size: int) -> list[str] | None:
    for given in (Sigma, mean):
        if isinstance(given, pd.Series | pd.DataFrame) and given.shape[-1] == size:
            return names_in(given.axes[-1])
    return None


@r_function
def portfolio_var(
    object: Any,
    weights: ArrayLike | Mapping[str, float] | None = None,
    alpha: ArrayLike = (0.01, 0.05),
) -> pd.DataFrame:
    """The value at risk of a portfolio, from a DCC or BEKK model. R has no such function.

    With the weights `w`, the means `mu`, the covariance matrix `H` and the quantile `q` of the
    standardised shocks,

        VaR[t] = w' mu[t] + sqrt(w' H[t] w) q(alpha)

    Parameters
    ----------
    object : DCC or BEKK result
        A DCC fit, filter, forecast or roll, or a BEKK fit or forecast.
    weights : array_like, dict or DataFrame, optional
        The weight of each series: by position, by name, or with a row for each period. A series
        that a dict leaves out has none. By default the weights are equal.
    alpha : float or sequence of float
        The probabilities of the quantiles. For the 99% VaR, give 0.01.

    Returns
    -------
    DataFrame
        A column for each probability, and a row for each period; for a forecast with `n_roll`,
        for each origin and period. Each figure is a quantile of that one period's return, so a
        loss is negative.

    Examples
    --------
    {examples: dccfit}
    >>> forecast = dccforecast(fit, n_ahead=2)
    >>> portfolio_var(forecast, dict(DAX=0.6, FTSE=0.4), 0.01).round(1)
         alpha(1%)
    T+1       -3.0
    T+2       -2.9
    """
    if not hasattr(type(object), "_moments"):
        raise ArgumentError(
            "portfolio_var() takes a DCC or BEKK forecast or fit, or a DCC filter or roll; it got "
            f"{type(object).__name__}."
        )
    moments, levels = object._moments(), read_table(elements(alpha), "alpha").values.ravel()
    if not ((levels > 0) & (levels < 1)).all():
        raise ArgumentError(f"alpha must lie between 0 and 1, as 0.01 does; it is {quoted(alpha)}.")
    warn_of_confidence_level(levels.min(), "alpha", "the quantile is on the side of the gains")
    values = moments.quantiles(_read_weights(weights, moments), levels)
    labels = [f"alpha({as_character(100 * level)}%)" for level in levels]
    return as_xts(pd.DataFrame(values, moments.times, labels))


def _read_weights(given: Any, moments: ConditionalMoments) -> Floats:
    names = moments.names
    if given is None:
        return np.full(len(names), 1 / len(names))
    if isinstance(given, Mapping | pd.Series):
        given = pd.DataFrame([dict(given)])
    frame = as_frame(given)
    if frame is not None and not frame.columns.equals(pd.RangeIndex(len(names))):
        given = indexed_by_dates(frame).rename(columns=str)
        if unknown := [name for name in given.columns if name not in names]:
            raise DataError(f"weights names {unknown[0]!r}; the series are {', '.join(names)}.")
        given = given.reindex(columns=names, fill_value=0.0)
    return _by_time(given, "weights", len(names), moments.times)


def _by_time(
    given: object, what: str, size: int, times: "pd.Index[Any]", names: list[str] | None = None
) -> Floats:
    values, count = read_matrix(given, what, size, names=names), len(times)
    if len(values) not in (1, count):
        raise DataError(
            f"{what} has {len(values)} rows; it needs 1, or {count}: one for each time."
        )
    if isinstance(given, pd.DataFrame) and len(values) > 1:
        warn_of_other_rows(given.index, times, f"{what} and the covariances")
    return values


def _covariances(given: object) -> Floats:
    array = np.asarray(given)
    if array.dtype.kind not in "fiu" or array.ndim not in (2, 3) or len(array) != array.shape[1]:
        raise DataError(
            "Sigma must be numbers by series, series and time, as rcov(fit) and "
            f"rcov(forecast)[0] are; its shape is {array.shape}."
        )
    return time_first(np.atleast_3d(array).astype(float))
