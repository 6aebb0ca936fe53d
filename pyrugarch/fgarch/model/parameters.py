"""R's starting values and bounds, which are for the scaled series."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.arima.model import estimate_arma
from pyrugarch._support.typing import Bools, Floats, Ints
from pyrugarch.fgarch.model.aparch import AparchModel

_TINY = 1e-8
_ALPHA, _BETA, _GAMMA = 0.1, 0.8, 0.1
_NIG_SKEW_BOUND = 0.99


class ParameterOptions(NamedTuple):
    """The parameters that a user can set, and whether to estimate them."""

    delta: float
    skew: float
    shape: float
    include_mean: bool
    include_delta: bool
    include_skew: bool
    include_shape: bool


@dataclass(frozen=True)
class AparchParameters:
    """A row for every parameter of the model, estimated or not."""

    names: list[str]
    start: Floats
    lower: Floats
    upper: Floats
    included: Bools
    sizes: Floats
    """The typical size of each, by which a solver measures its steps."""

    @cached_property
    def free(self) -> Ints:
        return np.flatnonzero(self.included)

    @cached_property
    def free_names(self) -> list[str]:
        return [self.names[row] for row in self.free]

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """Of the free parameters."""
        return self.lower[self.free], self.upper[self.free]

    @property
    def first_point(self) -> Floats:
        """Where a solver starts."""
        return np.clip(self.start[self.free], *self.bounds)

    def filled(self, point: Floats) -> Floats:
        """Every parameter, with `point` for the free ones."""
        values = self.start.copy()
        values[self.free] = point
        return values

    def starting_at(self, **values: float) -> "AparchParameters":
        """The same with other starts; a parameter that is not estimated keeps its value."""
        start = self.start.copy()
        for name in values.keys() & self.free_names:
            start[self.names.index(name)] = values[name]
        return replace(self, start=start)


def initial_parameters(
    model: AparchModel, x: Floats, choices: ParameterOptions
) -> AparchParameters:
    u, v, p, q = model.order
    column, variance, mean_size = model.layout.column, sample_variance(x), abs(x.sum() / len(x))
    arma = estimate_arma(x, u, v, choices.include_mean)
    skews = (-_NIG_SKEW_BOUND, _NIG_SKEW_BOUND) if model.cond_dist == "snig" else (0.1, 10.0)
    mu, omega, edge = 10 * mean_size, variance * (1 - _ALPHA - _BETA), 1 - _TINY
    forms = {"delta": choices.delta, "skew": choices.skew, "shape": choices.shape}
    means = {"mu": arma.mean, "ar": arma.ar, "ma": arma.ma}
    least = {"omega": 1e-6 * variance, "alpha": _TINY, "beta": _TINY, "delta": 0.0}
    return AparchParameters(
        names=model.layout.names,
        start=column(
            _GAMMA, **means, omega=omega, alpha=_ALPHA / p, beta=_BETA / (q or 1), **forms
        ),
        lower=column(-edge, mu=-mu, **least, skew=skews[0], shape=1.0),
        upper=column(edge, mu=mu, omega=100 * variance, delta=2.0, skew=skews[1], shape=10.0),
        included=column(
            True,
            mu=choices.include_mean,
            gamma=model.leverage,
            delta=choices.include_delta,
            skew=choices.include_skew,
            shape=choices.include_shape,
        ),
        sizes=column(1.0, mu=mean_size or 1.0, omega=variance ** (choices.delta / 2)),
    )


def sample_variance(x: Floats) -> float:
    centred = x - x.sum() / len(x)
    return float(centred @ centred) / (len(x) - 1)
