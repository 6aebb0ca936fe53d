"""The skewness and kurtosis of the distributions."""

from collections.abc import Callable, Sequence

import numpy as np

from pyrugarch._engine.distributions import Distribution, ShapeParameters
from pyrugarch._engine.distributions.base import Values
from pyrugarch._rlang.arguments import r_function
from pyrugarch._support.choices import DistributionName, OneOf
from pyrugarch._support.typing import Floats
from pyrugarch.errors import MomentWarning, warn
from pyrugarch.rugarch.distributions.families import (
    family_named,
    own_arguments,
    read_parameters,
    shape_parameters_of,
)
from pyrugarch.rugarch.distributions.vectors import Labelled, Numbers, cycled, labelled, read


@r_function
def dskewness(
    distribution: OneOf[DistributionName] = "norm",
    skew: Numbers = 1,
    shape: Numbers = 5,
    lambda_: Numbers = -0.5,
) -> Labelled:
    """The skewness of one of rugarch's distributions: the mean of `z**3`, for `z` standardised.

    Any argument may be a vector, the names of the families too. Shorter vectors are repeated,
    as in R.

    Parameters
    ----------
    {distribution: distribution, skew, shape, lambda_}

    Returns
    -------
    float, ndarray or Series
        The skewness, or NaN where the distribution has none.

    Examples
    --------
    {examples: import}
    >>> round(dskewness("nig", skew=0.5, shape=4), 6)
    0.75
    """
    return _for_each(_skewness, distribution, skew, shape, lambda_)


@r_function
def dkurtosis(
    distribution: OneOf[DistributionName] = "norm",
    skew: Numbers = 1,
    shape: Numbers = 5,
    lambda_: Numbers = -0.5,
) -> Labelled:
    """The excess kurtosis of one of rugarch's distributions: the mean of `z**4`, less 3.

    Any argument may be a vector, the names of the families too. Shorter vectors are repeated,
    as in R.

    Parameters
    ----------
    {distribution: distribution, skew, shape, lambda_}

    Returns
    -------
    float, ndarray or Series
        The excess kurtosis, or NaN where the distribution has none. As in R, that of snorm is
        given as 0 at any skew, with a warning.

    Examples
    --------
    {examples: import}
    >>> round(dkurtosis("std", shape=10), 6)
    1.0
    """
    return _for_each(_excess_kurtosis, distribution, skew, shape, lambda_)


def _skewness(family: Distribution, shape_parameters: ShapeParameters) -> Values:
    if family.name == "sstd" and np.any(shape_parameters.shape < 3):
        warn(
            "sstd has no skewness at a shape below 3. This is the value of R's formula there, "
            "which means nothing: use a shape above 3.",
            MomentWarning,
        )
    return family.skewness(shape_parameters)


def _excess_kurtosis(family: Distribution, shape_parameters: ShapeParameters) -> Values:
    if family.name != "snorm":
        return family.excess_kurtosis(shape_parameters)
    if np.any(shape_parameters.skew != 1):
        warn(
            "As in R, the excess kurtosis of snorm is given as 0, which it is only at a skew of 1. "
            'The true value is dkurtosis("sged", skew, shape=2).',
            MomentWarning,
        )
    return 0.0


def _for_each(
    moment: Callable[[Distribution, ShapeParameters], Values],
    distribution: str | Sequence[str],
    skew: Numbers,
    shape: Numbers,
    lambda_: Numbers,
) -> Labelled:
    names = np.array(distribution, dtype=object).ravel()
    given = {"skew": skew, "shape": shape, "lambda_": lambda_}
    vectors = [read(np.nan if value is None else value, name) for name, value in given.items()]
    positions, *vectors = np.broadcast_arrays(*cycled(np.arange(float(names.size)), *vectors))
    values: Floats = np.empty(positions.size)
    for position, name in enumerate(names):
        family, rows = family_named(name), positions == position
        parameters = read_parameters(family, own_arguments(family, *(v[rows] for v in vectors)))
        with np.errstate(all="ignore"):
            values[rows] = moment(family, shape_parameters_of(family, list(parameters.values())))
    return labelled(values, distribution, *(value for value in given.values() if value is not None))
