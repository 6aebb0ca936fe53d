"""The joint parameters of DCC, aDCC and FDCC, with their starting values and bounds."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pyrugarch._engine.multivariate.correlation import DCCRecursion
from pyrugarch._engine.multivariate.elliptical import ELLIPTICAL, Elliptical
from pyrugarch._support.typing import EPSILON, Floats, Ints
from pyrugarch._univariate.ranges import Range

LEAST_OBSERVATIONS = 100


@dataclass(frozen=True, kw_only=True)
class CorrelationModel(ABC):
    """The parameters that the second step estimates. `groups` count from 1; only FDCC has them."""

    model: str
    order: tuple[int, int]
    groups: tuple[int, ...] | None
    distribution: str
    start: Mapping[str, float] = field(default_factory=dict)
    fixed: Mapping[str, float] = field(default_factory=dict)

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of series."""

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
