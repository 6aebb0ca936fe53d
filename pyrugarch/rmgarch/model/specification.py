"""What a DCC spec says, checked and in the engine's terms."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pyrugarch._multivariate.dcc.model import CorrelationModel
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rmgarch.model.var_mean import VarMean
from pyrugarch.rugarch.results.spec import uGARCHspec


@dataclass(frozen=True, kw_only=True)
class DCCSpecification(CorrelationModel):
    """`margins` are the univariate specs, and `names` any that their multispec had."""

    margins: list[uGARCHspec]
    var: VarMean | None
    names: list[str] | None = None

    @property
    def size(self) -> int:
        return len(self.margins)

    def fixed_values(self, purpose: str) -> Floats:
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


def specification_from_saved(saved: Mapping[str, Any]) -> DCCSpecification:
    fields: dict[str, Any] = {**saved, "var": saved["var"] and VarMean(**saved["var"])}
    return DCCSpecification(**fields)
