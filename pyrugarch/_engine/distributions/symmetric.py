"""Families that are symmetric about zero, described once for their plain and skewed versions."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import (
    SHAPE,
    Distribution,
    DistributionFunction,
    LogDensity,
    ShapeParameters,
    Values,
    as_vector,
    density_from,
)
from pyrugarch._numerics.random import stream
from pyrugarch._support.jit import allow_interrupt_at, specialised
from pyrugarch._support.jit.lanes import Lanes, Rows, rows
from pyrugarch._support.typing import Floats, Ints


class AbsoluteMoments(NamedTuple):
    """Expected powers of `|z|`; the second is 1."""

    first: Values
    third: Values
    fourth: Values


@dataclass(frozen=True)
class Symmetric:
    """A symmetric family with variance 1.

    Three parts are subroutines. `constants(shape)` returns a named tuple of lanes that has `E|z|`
    as `abs_mean`, and `log_density(z, constants)` uses it. `variate(state, shape)` is a draw that
    still has to be multiplied by `variate_scale(shape)`. Without a `density`, the kernel gives it.
    `log_total(z, constants)` is a subroutine too: a quick sum of `log_density` over the rows.
    """

    name: str
    parameters: tuple[str, ...]
    constants: Callable[[Lanes], Any]
    log_density: Callable[[Lanes, Any], Lanes]
    cdf: DistributionFunction
    quantile: DistributionFunction
    variate: Callable[[Ints, float], float]
    variate_scale: Callable[[float], Values]
    absolute_moments: Callable[[float], AbsoluteMoments]
    density: DistributionFunction | None = None
    log_total: Callable[[Rows, Any], Lanes] | None = None


def unskewed(family: Symmetric) -> Distribution:
    """The family as it is."""
    log_density = _log_density(family)
    return Distribution(
        name=family.name,
        parameters=family.parameters,
        log_density=log_density,
        cdf=family.cdf,
        quantile=family.quantile,
        draw=_draw(family),
        density=family.density or density_from(log_density),
        skewness=lambda pars: 0.0,
        excess_kurtosis=lambda pars: family.absolute_moments(pars.shape).fourth - 3,
        summed_log_density=_summed_log_density(family),
    )


def _log_density(family: Symmetric) -> LogDensity:
    prepare, at = family.constants, family.log_density

    def log_density(z: Floats, pars: Floats, out: Floats) -> None:
        constants = prepare(rows(pars)[SHAPE])
        source, target = rows(z), rows(out)
        for t in range(len(source)):
            target[t] = at(source[t], constants)

    return specialised(log_density, at)


def _summed_log_density(family: Symmetric) -> LogDensity | None:
    if family.log_total is None:
        return None
    prepare, log_total = family.constants, family.log_total

    def summed_log_density(z: Floats, pars: Floats, out: Floats) -> None:
        rows(out)[0] = log_total(rows(z), prepare(rows(pars)[SHAPE]))

    return specialised(summed_log_density, log_total)


def _draw(family: Symmetric) -> Callable[[int, ShapeParameters], Floats]:
    variate = family.variate

    def fill(state: Ints, shapes: Floats, out: Floats) -> None:
        step = 1 if shapes.size > 1 else 0
        for i in range(out.size):
            allow_interrupt_at(i, 1)
            out[i] = variate(state, shapes[i * step])

    compiled_fill = specialised(fill, variate)

    def draw(count: int, pars: ShapeParameters) -> Floats:
        out = np.empty(count)
        with stream() as state:
            compiled_fill(state, as_vector(pars.shape), out)
        out *= family.variate_scale(pars.shape)
        return out

    return draw
