"""The one list of variance models."""

from typing import Literal, TypeAlias

from pyrugarch._rlang.arguments import choose, is_absent
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._univariate.models.aparch import Aparch
from pyrugarch._univariate.models.base import GarchModel
from pyrugarch._univariate.models.constant import ConstantModel
from pyrugarch._univariate.models.csgarch import CsGarch
from pyrugarch._univariate.models.definition import checked_definition
from pyrugarch._univariate.models.egarch import Egarch
from pyrugarch._univariate.models.fgarch import FamilyGarch
from pyrugarch._univariate.models.figarch import Figarch
from pyrugarch._univariate.models.gjrgarch import GjrGarch
from pyrugarch._univariate.models.igarch import Igarch
from pyrugarch._univariate.models.mcsgarch import McsGarch
from pyrugarch._univariate.models.realgarch import RealGarch
from pyrugarch._univariate.models.sgarch import Sgarch
from pyrugarch.errors import IgnoredArgumentWarning, warn

# For editors and type checkers.
ModelName: TypeAlias = Literal[
    "sGARCH", "iGARCH", "eGARCH", "gjrGARCH", "apARCH", "csGARCH", "fiGARCH", "realGARCH",
    "mcsGARCH", "fGARCH",
]  # fmt: skip

_CLASSES: tuple[type[GarchModel], ...] = (
    Sgarch,
    Igarch,
    Egarch,
    GjrGarch,
    Aparch,
    CsGarch,
    Figarch,
    RealGarch,
    McsGarch,
    FamilyGarch,
)
MODELS = {kind.name: checked_definition(kind) for kind in _CLASSES}
# That of `arfimaspec`, which `ugarchspec` does not offer.
NO_GARCH = ConstantModel()


def model_class(name: object) -> type[GarchModel]:
    return MODELS[choose(name, MODELS, "model")]


def find_model(name: object, submodel: object) -> GarchModel:
    kind = model_class(name)
    if kind.submodels:
        return kind(choose(submodel, kind.submodels, f"{kind.name} submodel"))
    if not is_absent(submodel):
        warn(
            f"{kind.name} ignores submodel={quoted(submodel)}, as in R: only fGARCH has submodels.",
            IgnoredArgumentWarning,
        )
    return kind()


def stored_model(name: str, submodel: str | None) -> GarchModel:
    """That which the `model` slot of a result names."""
    return NO_GARCH if name == NO_GARCH.name else find_model(name, submodel)
