"""What a solver is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
import pandas as pd

from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats


class Criterion(Protocol):
    """What R's solvers need of a likelihood, univariate or joint."""

    def objective(
        self, *, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Objective: ...

    def negative_values(
        self, points: Floats, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Floats: ...


@dataclass(frozen=True)
class OptimisationTask:
    """What a solver is to minimise. `scales` are the parameters' typical sizes.

    A solver keeps to `constraint_bounds` if it can, and otherwise meets a penalty where
    `must_be_stationary` fails. The penalty follows `last_finite`, from one solver to the next.
    `is_false_maximum` tells of a point whether it is below the simplest form of the model.
    """

    likelihood: Criterion
    names: list[str]
    start: Floats
    lower: Floats
    upper: Floats
    scales: Floats
    constraint_bounds: Bounds | None
    must_be_stationary: bool
    last_finite: Floats = field(default_factory=lambda: np.ones(1))
    first_values: Callable[[Floats], Floats] | None = None
    is_false_maximum: Callable[[Floats], bool] = lambda point: False

    def penalised(self) -> Objective:
        return self.likelihood.objective(
            must_be_stationary=self.must_be_stationary, last_finite=self.last_finite
        )

    def named(self, point: Floats) -> "pd.Series[float]":
        return pd.Series(point, self.names)


@dataclass(frozen=True)
class Solution:
    """`details` is R's `solver$sol`. Only L-BFGS-B brings a Hessian of its own."""

    point: Floats
    convergence: int
    details: RList
    hessian: Floats | None = None
