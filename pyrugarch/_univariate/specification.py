"""What a spec says, checked and in the engine's terms."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pyrugarch._engine.distributions import DISTRIBUTIONS
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.process import Process
from pyrugarch._rlang.missing import NA
from pyrugarch._support.inputs import Table
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.model_traits import ModelTraits
from pyrugarch.errors import ArgumentError


@dataclass(frozen=True)
class Specification:
    """The fields that `Process` has too mean the same here. `bounds` are the user's own."""

    model: ModelTraits
    garch_order: tuple[int, int]
    distribution: str
    arma_order: tuple[int, int] = (0, 0)
    include_mean: bool = False
    in_mean_power: int = 0
    arfima: bool = False
    scaled_regressors: int = 0
    targeting: bool = False
    target: float = NA
    mean_regressors: Table | None = None
    variance_regressors: Table | None = None
    fixed: Mapping[str, float] = field(default_factory=dict)
    start: Mapping[str, float] = field(default_factory=dict)
    bounds: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @cached_property
    def layout(self) -> Layout:
        sizes = {
            "mu": int(self.include_mean),
            "ar": self.arma_order[0],
            "ma": self.arma_order[1],
            "arfima": int(self.arfima),
            "archm": int(self.in_mean_power > 0),
            "mxreg": _width(self.mean_regressors),
            "omega": int(not self.targeting),
            "alpha": self.garch_order[0],
            "beta": self.garch_order[1],
            "vxreg": _width(self.variance_regressors),
        }
        shape_sizes = dict.fromkeys(DISTRIBUTIONS[self.distribution].parameters, 1)
        return Layout(
            sizes | self.model.extra_blocks(self.garch_order[0]) | shape_sizes, self.model.labels
        )

    @property
    def lags(self) -> int:
        return max(*self.arma_order, *self.garch_order)

    @cached_property
    def settable(self) -> list[str]:
        """The parameters that are either fixed or estimated."""
        implied = self.model.implied(self.layout)
        return [name for name in self.layout.included if name not in implied]

    @cached_property
    def free(self) -> list[str]:
        return [name for name in self.settable if name not in self.fixed]

    def process(self, truncation: int = 0) -> Process:
        return Process(
            self.model.variance,
            DISTRIBUTIONS[self.distribution],
            self.layout,
            self.in_mean_power,
            self.scaled_regressors,
            self.targeting,
            self.target,
            truncation if self.model.has_long_memory else 0,
        )

    def values(self, known: Mapping[str, float]) -> Floats:
        """A column of the table: `known` and the model's constants, with zero elsewhere."""
        column = np.zeros(len(self.layout.names))
        for name, value in {**self.model.constants, **known}.items():
            column[self.layout.row_of[name]] = value
        return column

    def fixed_parameters(self, purpose: str) -> Parameters:
        """`purpose` names what cannot do without them."""
        if self.free:
            raise ArgumentError(
                f"{purpose} needs every parameter of the spec fixed, and these are not: "
                f"{', '.join(self.free)}. Use fixed_pars, or setfixed(spec, coef(fit))."
            )
        return Parameters(self.layout, self.values(self.without_implied().fixed))

    def complete_parameters(self, purpose: str) -> Parameters:
        """The same, where there are no data for a target to take omega from."""
        parameters = self.fixed_parameters(purpose)
        if self.targeting:
            raise ArgumentError(
                f"{purpose} needs omega, and variance_targeting leaves that to the data. Turn "
                "variance_targeting off, and fix omega."
            )
        return parameters

    def without_implied(self) -> "Specification":
        fixed = {name: value for name, value in self.fixed.items() if name in self.settable}
        return self if len(fixed) == len(self.fixed) else replace(self, fixed=fixed)


def _width(regressors: Table | None) -> int:
    return 0 if regressors is None else regressors.values.shape[1]
