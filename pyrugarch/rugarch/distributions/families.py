"""A distribution by its name, and the parameters that it can take."""

import math
from typing import Any

from pyrugarch._engine.distributions import DISTRIBUTIONS, Distribution, ShapeParameters
from pyrugarch._rlang.arguments import choose
from pyrugarch._support.typing import Floats
from pyrugarch.rugarch.distributions.vectors import read_between

_POSITIVE, _CORRELATION = (0.0, math.inf), (-1.0, 1.0)

# The open intervals in which a distribution exists and has a variance. Others take any number.
DOMAINS: dict[str, dict[str, tuple[float, float]]] = {
    "norm": {},
    "snorm": {"skew": _POSITIVE},
    "std": {"shape": (2.0, math.inf)},
    "sstd": {"skew": _POSITIVE, "shape": (2.0, math.inf)},
    "ged": {"shape": _POSITIVE},
    "sged": {"skew": _POSITIVE, "shape": _POSITIVE},
    "nig": {"skew": _CORRELATION, "shape": _POSITIVE},
    "ghyp": {"skew": _CORRELATION, "shape": _POSITIVE},
    "jsu": {"shape": _POSITIVE},
    "ghst": {"shape": (4.0, math.inf)},
}

_ARGUMENT_NAMES = {"skew": "skew", "shape": "shape", "ghlambda": "lambda_"}


def family_named(distribution: object) -> Distribution:
    return DISTRIBUTIONS[choose(distribution, DISTRIBUTIONS, "distribution")]


def own_arguments(
    family: Distribution, skew: object, shape: object, lambda_: object
) -> dict[str, Any]:
    """Those of the three that the family has, in its order; R never looks at the others."""
    given = {"skew": skew, "shape": shape, "ghlambda": lambda_}
    return {_ARGUMENT_NAMES[name]: given[name] for name in family.parameters}


def read_parameters(family: Distribution, arguments: dict[str, Any]) -> dict[str, Floats]:
    """`own_arguments` as vectors within the family's domain."""
    domain, context = DOMAINS[family.name], f" for {family.name}"
    return {
        name: read_between(value, name, *domain.get(name, (-math.inf, math.inf)), context)
        for name, value in arguments.items()
    }


def shape_parameters_of(family: Distribution, vectors: list[Floats]) -> ShapeParameters:
    """They come from a vector for each of the family's parameters."""
    values: list[Any] = [vector[0] if vector.size == 1 else vector for vector in vectors]
    return ShapeParameters(**dict(zip(family.parameters, values, strict=True)))
