"""The one table of parameters, and the names of its rows."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from pyrugarch._engine.distributions.base import ShapeParameters
from pyrugarch._support.typing import Floats

BLOCKS = (
    *("mu", "ar", "ma", "arfima", "archm", "mxreg"),
    *("omega", "alpha", "beta", "gamma", "eta1", "eta2", "delta", "lambda", "vxreg"),
    *ShapeParameters._fields,
    "xi",
)
NUMBERED = frozenset({"ar", "ma", "mxreg", "alpha", "beta", "gamma", "eta1", "eta2", "vxreg"})


@dataclass(frozen=True)
class Layout:
    """How many parameters each block has.

    A block without any keeps one row, which holds zero unless the model pins it to a constant.
    `labels` give a block of one parameter another name in this table.
    """

    sizes: Mapping[str, int]
    labels: Mapping[str, str] = field(default_factory=dict)

    def label(self, block: str) -> str:
        return self.labels.get(block, block)

    def size(self, block: str) -> int:
        return self.sizes.get(block, 0)

    @cached_property
    def starts(self) -> dict[str, int]:
        starts, row = {}, 0
        for block in BLOCKS:
            starts[block], row = row, row + max(self.size(block), 1)
        return starts

    @cached_property
    def names(self) -> list[str]:
        return [name for block in BLOCKS for name in self.names_in(block) or [block]]

    @cached_property
    def row_of(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self.names)}

    @cached_property
    def included(self) -> list[str]:
        return [name for block in BLOCKS for name in self.names_in(block)]

    def names_in(self, block: str) -> list[str]:
        if block in NUMBERED:
            return [f"{block}{i}" for i in range(1, self.size(block) + 1)]
        return [self.label(block)] * self.size(block)

    def rows(self, block: str) -> slice:
        return slice(self.starts[block], self.starts[block] + self.size(block))


@dataclass(frozen=True)
class Parameters:
    """A value for each row of a layout."""

    layout: Layout
    values: Floats

    def __getitem__(self, block: str) -> Floats:
        return self.values[self.layout.rows(block)]

    def first(self, block: str) -> float:
        return float(self.values[self.layout.starts[block]])

    @property
    def shape_parameters(self) -> ShapeParameters:
        return ShapeParameters(*map(self.first, ShapeParameters._fields))
