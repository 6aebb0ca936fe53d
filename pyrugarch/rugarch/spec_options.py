"""From the arguments of `ugarchspec` and its setters to a `Specification`."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.distributions import DISTRIBUTIONS
from pyrugarch._rlang.arguments import (
    as_count,
    as_flag,
    as_number,
    choose,
    is_absent,
    match_options,
    named_values,
)
from pyrugarch._rlang.lenient_arguments import match_partial_names
from pyrugarch._rlang.model_arguments import read_lag_orders
from pyrugarch._support import limits
from pyrugarch._support.advice import suggestion
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import SubmodelName
from pyrugarch._support.inputs import Table, read_table
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.models.registry import ModelName, find_model
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, KnownFaultWarning, warn
from pyrugarch.rugarch.distributions.families import DOMAINS


class VarianceOptions(TypedDict, total=False):
    """The keys of `variance_model`."""

    model: ModelName
    garchOrder: Sequence[int]
    submodel: SubmodelName | None
    external_regressors: ArrayLike | None
    variance_targeting: bool | float


class MeanOptions(TypedDict, total=False):
    """The keys of `mean_model`."""

    armaOrder: Sequence[int]
    include_mean: bool
    archm: bool
    archpow: int
    arfima: bool
    external_regressors: ArrayLike | None
    archex: bool | int


VARIANCE_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    VarianceOptions(
        model="sGARCH",
        garchOrder=(1, 1),
        submodel=None,
        external_regressors=None,
        variance_targeting=False,
    )
)
MEAN_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    MeanOptions(
        armaOrder=(1, 1),
        include_mean=True,
        archm=False,
        archpow=1,
        arfima=False,
        external_regressors=None,
        archex=False,
    )
)


def read_specification(
    variance_model: object, mean_model: object, distribution: object
) -> Specification:
    variance = _options(variance_model, VARIANCE_DEFAULTS, "variance_model")
    mean = _options(mean_model, MEAN_DEFAULTS, "mean_model")
    has_premium = as_flag(mean["archm"], "archm")
    specification = Specification(
        model=find_model(variance["model"], variance["submodel"]),
        garch_order=read_lag_orders(variance["garchOrder"], "garchOrder"),
        distribution=choose(distribution, DISTRIBUTIONS, "distribution"),
        arma_order=read_lag_orders(mean["armaOrder"], "armaOrder"),
        include_mean=as_flag(mean["include_mean"], "include_mean"),
        in_mean_power=as_count(mean["archpow"], "archpow", limit=limits.POWER)
        if has_premium
        else 0,
        arfima=as_flag(mean["arfima"], "arfima"),
        scaled_regressors=as_count(mean["archex"], "archex"),
        mean_regressors=_regressors(mean, "mean_model"),
        variance_regressors=_regressors(variance, "variance_model"),
    )
    if specification.scaled_regressors > (available := specification.layout.size("mxreg")):
        raise ArgumentError(
            f"archex asks to scale {specification.scaled_regressors} of the mean's "
            f"external_regressors by sigma, and there are {available}."
        )
    return policy_of(specification).checked(
        _targeted(specification, variance["variance_targeting"])
    )


def _options(given: object, defaults: Mapping[str, Any], what: str) -> dict[str, Any]:
    if isinstance(given, str):
        option = f"model={quoted(given)}" if "model" in defaults else "armaOrder=(0, 0), ..."
        raise ArgumentError(f"{what} must be a dict, as in dict({option}), not {quoted(given)}.")
    return match_options(match_partial_names(given, defaults, what), defaults, what)


def _regressors(options: dict[str, Any], owner: str) -> Table | None:
    if is_absent(given := options["external_regressors"]):
        return None
    table = read_table(given, what := f"external_regressors of {owner}")
    as_count(table.values.shape[1], f"The number of {what}", limit=limits.REGRESSORS)
    return table


def _targeted(specification: Specification, given: object) -> Specification:
    if isinstance(given, bool | np.bool_):
        return replace(specification, targeting=True) if given else specification
    target = as_number(given, "variance_targeting")
    if target <= 0:
        raise ArgumentError(
            f"variance_targeting must be True, False or a variance above 0, not {target:g}."
        )
    if isinstance(given, int) and given == 1:
        warn(
            "As in R, variance_targeting=1 aims at a variance of 1. To aim at the sample's, give "
            "True; to aim at 1 without this warning, give 1.0.",
            KnownFaultWarning,
        )
    return replace(specification, targeting=True, target=target)


def read_values(
    given: object, specification: Specification, what: str, names: Collection[str]
) -> dict[str, float]:
    """Values for some of the parameters `names`, in the order of the table."""
    values = {
        name: as_number(value, f"{name} in {what}")
        for name, value in _known(given, specification, what, names).items()
    }
    _warn_of_implied(values, specification, what)
    for name, (lower, upper) in DOMAINS[specification.distribution].items():
        if name in values and not lower < values[name] < upper:
            raise ArgumentError(
                f"{name} in {what} is {values[name]:g}, but {specification.distribution} needs it "
                f"between {lower:g} and {upper:g}."
            )
    return {name: values[name] for name in names if name in values}


def read_bounds(given: object, specification: Specification) -> dict[str, tuple[float, float]]:
    """A bound that is absent keeps its default."""
    bounds = {}
    for name, pair in _known(given, specification, "setbounds", specification.free).items():
        if name not in specification.free:
            continue
        ends = np.asarray(pair, dtype=object).ravel().tolist()
        if len(ends) != 2 or not all(end is None or isinstance(end, int | float) for end in ends):
            raise ArgumentError(f"The bounds of {name} must be (lower, upper), not {quoted(pair)}.")
        lower, upper = (math.nan if end is None else float(end) for end in ends)
        if lower >= upper:
            raise ArgumentError(
                f"The lower bound of {name}, {lower:g}, must be below its upper bound, {upper:g}. "
                "To hold it at one value, use setfixed."
            )
        bounds[name] = lower, upper
    return bounds


def lower_cased(given: object, what: str) -> dict[str, Any]:
    """R's setters take names in any case."""
    return {name.lower(): value for name, value in named_values(given, what).items()}


def _known(
    given: object, specification: Specification, what: str, names: Collection[str]
) -> dict[str, Any]:
    entries = {name.removesuffix("_"): v for name, v in named_values(given, what).items()}
    for name in entries.keys() - {*names, *specification.model.implied(specification.layout)}:
        if name == "omega" and specification.targeting:
            reason = "variance_targeting sets it. Turn that off to choose omega."
        elif name in specification.fixed:
            reason = "it is fixed."
        else:
            reason = f"the parameters are {', '.join(names)}.{suggestion(name, names)}"
        warn(f"{what} drops {name!r}, as R does: {reason}", IgnoredArgumentWarning)
    return {name: value for name, value in entries.items() if name in specification.layout.included}


def _warn_of_implied(values: dict[str, float], specification: Specification, what: str) -> None:
    # Passing all of coef(fit) is usual, and there the implied value is the right one.
    weights = [value for name, value in values.items() if name.startswith(("alpha", "beta"))]
    for name in values.keys() & specification.model.implied(specification.layout):
        if not math.isclose(sum(weights), 1, abs_tol=1e-6):
            warn(
                f"{name} in {what} has no effect: it is 1 less the other alphas and betas. "
                "Set those instead.",
                IgnoredArgumentWarning,
            )
