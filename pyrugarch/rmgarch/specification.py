"""What a DCC spec says, checked and in the engine's terms."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from pyrugarch._engine.multivariate.correlation import DCCRecursion
from pyrugarch._engine.multivariate.elliptical import ELLIPTICAL, Elliptical
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import EPSILON, Floats, Ints
from pyrugarch._univariate.ranges import Range
from pyrugarch.errors import ArgumentError
from pyrugarch.rmgarch.var_mean import VarMean
from pyrugarch.rugarch.results.spec import uGARCHspec


@dataclass(frozen=True)
class DCCSpecification:
    """`groups` count from 1, and only FDCC has them. `names` are any that the multispec had."""

    margins: list[uGARCHspec]
    model: str
    order: tuple[int, int]
    groups: tuple[int, ...] | None
    distribution: str
    var: VarMean | None
    start: Mapping[str, float] = field(default_factory=dict)
    fixed: Mapping[str, float] = field(default_factory=dict)
    names: list[str] | None = None

    @property
    def size(self) -> int:
        return len(self.margins)

    @property
    def elliptical(self) -> Elliptical:
        return ELLIPTICAL[self.distribution]

    @cached_property
    def recursion(self) -> DCCRecursion:
        groups = self.groups and tuple(group - 1 for group in self.groups)
        return DCCRecursion(self.size, *self.order, self.order[0] * (self.model == "aDCC"), groups)

    @cached_property
    def blocks(self) -> dict[str, dict[str, Range]]:
        """The joint parameters of each of R's blocks, with their default starts and bounds."""
        shape = {"mshape": Range(5, 4, 50)} if self.elliptical.has_shape else {}
        weights = self._scalar_weights() if self.groups is None else self._group_weights()
        return weights | {"mshape": shape, "mskew": {}}

    def _scalar_weights(self) -> dict[str, dict[str, Range]]:
        r = self.recursion
        totals = {"dcca": (r.arch_lags, 0.05), "dccb": (r.garch_lags, 0.9)}
        totals["dccg"] = r.asymmetry_lags, 0.05
        return {
            block: {f"{block}{lag + 1}": Range(total / lags, EPSILON, 1) for lag in range(lags)}
            for block, (lags, total) in totals.items()
        }

    def _group_weights(self) -> dict[str, dict[str, Range]]:
        kinds = {"fdcca": ("P", self.order[0], 0.01, 0.999), "fdccb": ("Q", self.order[1], 0.9, 1)}
        return {
            block: {
                f"{block}[g={group + 1},{letter}={lag + 1}]": Range(start / lags**0.5, 0, upper)
                for lag in range(lags)
                for group in range(self.recursion.group_count)
            }
            for block, (letter, lags, start, upper) in kinds.items()
        }

    @cached_property
    def ranges(self) -> dict[str, Range]:
        """With the user's values in place of the default starts."""
        chosen = {**self.start, **self.fixed}
        return {
            name: each._replace(start=chosen.get(name, each.start))
            for block in self.blocks.values()
            for name, each in block.items()
        }

    @property
    def free(self) -> list[str]:
        return [name for name in self.ranges if name not in self.fixed]

    @property
    def free_places(self) -> Ints:
        return np.flatnonzero([name not in self.fixed for name in self.ranges])

    @property
    def starting_point(self) -> Floats:
        return np.array([each.start for each in self.ranges.values()], dtype=float)

    def fixed_point(self, purpose: str) -> Floats:
        """`purpose` names what cannot do without every parameter, joint or not."""
        for number, margin in enumerate(self.margins, 1):
            margin._specification.fixed_parameters(f"For series {number}, {purpose}")
        if self.free:
            raise ArgumentError(
                f"{purpose} needs every joint parameter fixed, and these are not: "
                f'{", ".join(self.free)}. Use fixed_pars, or setfixed(spec, coef(fit, "dcc")).'
            )
        return self.starting_point

    def saved(self) -> RList:
        """As plain data, for a pickle."""
        names = "margins", "model", "order", "groups", "distribution", "start", "fixed", "names"
        return RList({name: getattr(self, name) for name in names}, var=self.var and vars(self.var))


def specification_in(saved: Mapping[str, Any]) -> DCCSpecification:
    fields: dict[str, Any] = {**saved, "var": saved["var"] and VarMean(**saved["var"])}
    return DCCSpecification(**fields)
