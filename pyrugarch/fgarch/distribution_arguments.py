"""What the d, p, q and r functions share: recycling, checks, and a location and a scale."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._numerics.random import stream
from pyrugarch._rlang.arguments import as_flag, elements
from pyrugarch._rlang.lenient_arguments import as_truncated_count
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataWarning, warn
from pyrugarch.fgarch.model.innovations import (
    MOST_DRAWS,
    SHAPE_RANGES,
    SKEW_RANGES,
    InnovationDistribution,
)

_FORM_NAMES = ("xi", "nu")


def parameter_names(family: str) -> list[str]:
    return ["mean", "sd"] + ["nu"] * (family in SHAPE_RANGES) + ["xi"] * (family in SKEW_RANGES)


def distribution_of(family: str, *form: Any) -> InnovationDistribution:
    """`form` is what follows the mean and the standard deviation in R's order."""
    named = dict(zip(parameter_names(family)[2:], form, strict=True))
    return InnovationDistribution(family, named.get("xi", 1.0), named.get("nu", 1.0))


def density(family: str, x: ArrayLike, log: bool, *parameters: ArrayLike) -> Any:
    """As in R, a mean with one value for each parameter stands for them all."""
    if len(elements(parameters[0])) == len(parameters):
        parameters = tuple(elements(parameters[0]))
    takes_log = as_flag(log, "log")

    def at(x: Floats, mean: Floats, sd: Floats, shock: InnovationDistribution) -> Floats:
        values = shock.density((x - mean) / sd) / sd
        return np.log(values) if takes_log else values

    return _elementwise(at, family, x, "x", parameters)


def cdf(family: str, q: ArrayLike, *parameters: ArrayLike) -> Any:
    def at(q: Floats, mean: Floats, sd: Floats, shock: InnovationDistribution) -> Floats:
        return shock.cdf((q - mean) / sd)

    return _elementwise(at, family, q, "q", parameters)


def quantile(family: str, p: ArrayLike, *parameters: ArrayLike) -> Any:
    def at(p: Floats, mean: Floats, sd: Floats, shock: InnovationDistribution) -> Floats:
        outside = (p < 0) | (p > 1)
        if outside.any():
            _warn_of_nan(f"p must be from 0 to 1, not {p[outside][0]:g}.")
        return shock.quantile(np.where(outside, np.nan, p)) * sd + mean

    return _elementwise(at, family, p, "p", parameters)


def draws(family: str, n: ArrayLike, *parameters: ArrayLike) -> Floats:
    """As in R, a vector `n` stands for its length."""
    count = as_truncated_count(n if np.size(n) == 1 else np.size(n), "n", limit=MOST_DRAWS)
    mean, sd, *form = (_recycled(values, count) for values in _vectors(family, parameters))
    shock = distribution_of(family, *form)
    if problem := _range_error(sd, shock):
        raise ArgumentError(problem)
    if count == 0:
        return np.empty(0)
    with stream():
        return shock.draw(count) * sd + mean


def numbers(values: ArrayLike, name: str) -> Floats:
    """`values` as floats, in their own shape. NaN passes."""
    try:
        return np.array(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ArgumentError(f"{name} must be numbers, not {quoted(values)}.") from None


def _vectors(family: str, parameters: tuple[ArrayLike, ...]) -> list[Floats]:
    vectors = []
    for name, values in zip(parameter_names(family), parameters, strict=True):
        vectors.append(numbers(values, name).ravel())
        if not vectors[-1].size:
            raise ArgumentError(f"{name} is empty.")
    return vectors


def _recycled(values: Floats, count: int) -> Floats:
    return values if len(values) == 1 else np.resize(values, count)


def _range_error(sd: Floats, shock: InnovationDistribution) -> str | None:
    if (sd < 0).any():
        return f"sd must be 0 or more, not {sd.min():g}."
    return shock.range_error(_FORM_NAMES)


def _warn_of_nan(problem: str) -> None:
    warn(f"{problem} As in R, the result is NaN there.", DataWarning)


def _elementwise(
    function: Callable[[Floats, Floats, Floats, InnovationDistribution], Floats],
    family: str,
    given: ArrayLike,
    name: str,
    parameters: tuple[ArrayLike, ...],
) -> Any:
    """The result has the shape and labels of `given`, unless a parameter is longer."""
    points, vectors = numbers(given, name), _vectors(family, parameters)
    if not points.size:
        return points
    count = max(points.size, *map(len, vectors))
    mean, sd, *form = (_recycled(values, count) for values in vectors)
    shock = distribution_of(family, *form)
    if problem := _range_error(sd, shock):
        _warn_of_nan(problem)
    with np.errstate(all="ignore"):
        values = function(np.resize(points, count), mean, sd, shock)
    values = np.where(shock.is_valid() & (sd >= 0), values, np.nan)
    return values if count > points.size else _labelled_like(given, values.reshape(points.shape))


def _labelled_like(given: ArrayLike, values: Floats) -> Any:
    if isinstance(given, pd.Series):
        return pd.Series(values, given.index, name=given.name)
    if isinstance(given, pd.DataFrame):
        return pd.DataFrame(values, given.index, given.columns)
    return values if values.ndim else float(values)
