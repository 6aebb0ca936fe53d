"""rugarch's variance models, by name."""

from pyrugarch._rlang.arguments import choose, is_absent
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._univariate.models.aparch import Aparch
from pyrugarch._univariate.models.base import GarchModel
from pyrugarch._univariate.models.constant import ConstantModel
from pyrugarch._univariate.models.csgarch import CsGarch
from pyrugarch._univariate.models.egarch import Egarch
from pyrugarch._univariate.models.fgarch import SUBMODELS, FamilyGarch
from pyrugarch._univariate.models.figarch import Figarch
from pyrugarch._univariate.models.gjrgarch import GjrGarch
from pyrugarch._univariate.models.igarch import Igarch
from pyrugarch._univariate.models.mcsgarch import McsGarch
from pyrugarch._univariate.models.realgarch import RealGarch
from pyrugarch.errors import IgnoredArgumentWarning, warn

_KINDS = (
    GarchModel,
    Igarch,
    Egarch,
    GjrGarch,
    Aparch,
    CsGarch,
    Figarch,
    RealGarch,
    McsGarch,
)
MODELS = {kind.name: kind() for kind in _KINDS}
# That of `arfimaspec`, which `ugarchspec` does not offer.
NO_GARCH = ConstantModel()


def find_model(name: object, submodel: object) -> GarchModel:
    chosen = choose(name, [*MODELS, FamilyGarch.name], "model")
    if chosen == FamilyGarch.name:
        return FamilyGarch(choose(submodel, SUBMODELS, "fGARCH submodel"))
    if not is_absent(submodel):
        warn(
            f"{chosen} ignores submodel={quoted(submodel)}, as in R: only fGARCH has submodels.",
            IgnoredArgumentWarning,
        )
    return MODELS[chosen]


__all__ = ["MODELS", "NO_GARCH", "GarchModel", "find_model"]
