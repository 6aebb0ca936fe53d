"""Persistence, half-life and unconditional moments, of an object or of bare parameters."""

import re
from collections.abc import Mapping
from dataclasses import replace

from numpy.typing import ArrayLike

from pyrugarch._engine.distributions import DISTRIBUTIONS
from pyrugarch._engine.parameters import Parameters
from pyrugarch._rlang.arguments import as_number, choose, first_of, named_values, r_function
from pyrugarch._rlang.model_arguments import NamedNumbers
from pyrugarch._rlang.slot_types import Rarely
from pyrugarch._support import limits
from pyrugarch._support.choices import DistributionName, SubmodelName
from pyrugarch._support.inputs import read_table
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.models.registry import ModelName, find_model, model_class
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.rugarch.results.unconditional import UnconditionalMoments, half_life_at

_DEFAULTS = "norm", "sGARCH", "GARCH"


@r_function
def persistence(
    object: UnconditionalMoments | None = None,
    pars: NamedNumbers = None,
    distribution: DistributionName = "norm",
    model: ModelName = "sGARCH",
    submodel: SubmodelName | None = "GARCH",
) -> float | Rarely:
    """The share of a shock to the variance that is expected to remain one period later.

    For sGARCH it is the sum of the alphas and betas. The nearer it is to 1, the longer a spell
    of high or low volatility lasts.

    Parameters
    ----------
    {parameters: object, pars, distribution, model, submodel}

    Returns
    -------
    float
        The persistence. csGARCH has two values, one for each component of its variance.

    Examples
    --------
    {examples: import}
    >>> persistence(pars=dict(alpha1=0.125, beta1=0.75))
    0.875
    """
    if pars is None:
        return _holder(object, "persistence", distribution, model, submodel).persistence()
    fixed_model = _fixed_model_from(object, pars, distribution, model, submodel, None)
    return policy_of(fixed_model.specification).persistence(fixed_model)


@r_function
def halflife(
    object: UnconditionalMoments | None = None,
    pars: NamedNumbers = None,
    distribution: DistributionName = "norm",
    model: ModelName = "sGARCH",
    submodel: SubmodelName | None = "GARCH",
) -> float | Rarely:
    """The number of periods in which a shock to the variance is expected to halve.

    Parameters
    ----------
    {parameters: object, pars, distribution, model, submodel}

    Returns
    -------
    float
        `log(0.5) / log(persistence)`. csGARCH has two values, one for each component of its
        variance.

    Examples
    --------
    {examples: import}
    >>> halflife(pars=dict(alpha1=0.25, beta1=0.25))
    1.0
    """
    return half_life_at(persistence(object, pars, distribution, model, submodel))


@r_function
def uncvariance(
    object: UnconditionalMoments | None = None,
    pars: NamedNumbers = None,
    distribution: DistributionName = "norm",
    model: ModelName = "sGARCH",
    submodel: SubmodelName | None = "GARCH",
    vexdata: ArrayLike | None = None,
) -> float:
    """The unconditional variance: the level that forecasts of the variance approach.

    Parameters
    ----------
    {parameters: object, pars, distribution, model, submodel}
    vexdata : array_like, optional
        With `pars`: the regressors of the variance, which enter at their means.

    Returns
    -------
    float
        The long-run variance. For sGARCH it is `omega / (1 - persistence)`.

    Examples
    --------
    {examples: import}
    >>> uncvariance(pars=dict(omega=0.25, alpha1=0.125, beta1=0.75))
    2.0
    """
    if pars is not None:
        return _fixed_model_from(
            object, pars, distribution, model, submodel, vexdata
        ).unconditional_variance
    if vexdata is not None:
        raise ArgumentError("vexdata goes with pars; a fit, filter or spec has its own regressors.")
    return _holder(object, "uncvariance", distribution, model, submodel).uncvariance()


def _holder(given: object, caller: str, *description: object) -> UnconditionalMoments:
    if not isinstance(given, UnconditionalMoments):
        raise ArgumentError(
            f"{caller}() takes a fit, a filter, a spec or pars=; it got {type(given).__name__}."
        )
    if tuple(map(first_of, description)) != _DEFAULTS:
        warn(
            f"{caller}() takes the distribution and model from the {given.r_class}. They can be "
            "chosen only with pars=.",
            IgnoredArgumentWarning,
        )
    return given


def _fixed_model_from(
    holder: object, pars: object, distribution: str, model: str, submodel: object, vexdata: object
) -> FixedModel:
    """Lags that are not named are zero, and parameters of the mean play no part."""
    if holder is not None:
        raise ArgumentError("Give either an object or pars, not both.")
    values = {name: as_number(v, name) for name, v in named_values(pars, "pars").items()}
    specification = Specification(
        find_model(model, submodel if model_class(model).submodels else None),
        (_last_lag(values, "alpha|gamma"), _last_lag(values, "beta")),
        choose(distribution, DISTRIBUTIONS, "distribution"),
    )
    if vexdata is not None:
        specification = replace(specification, variance_regressors=read_table(vexdata, "vexdata"))
    layout = specification.layout
    known = {name: value for name, value in values.items() if name in layout.included}
    column = specification.values({**specification.model.usual_powers, **known})
    missing = [name for name in DISTRIBUTIONS[distribution].parameters if name not in values]
    if missing and specification.model.persistence_depends_on_distribution:
        raise ArgumentError(f"pars lacks {' and '.join(missing)}, for {model} with {distribution}.")
    return FixedModel(specification, Parameters(layout, column))


def _last_lag(values: Mapping[str, float], blocks: str) -> int:
    lags = [
        int(found[1]) for name in values if (found := re.fullmatch(rf"(?:{blocks})(\d+)", name))
    ]
    if max(lags, default=1) > limits.LAGS:
        raise ArgumentError(f"pars has a lag of {max(lags)}, past the limit of {limits.LAGS}.")
    return max(lags, default=1)
