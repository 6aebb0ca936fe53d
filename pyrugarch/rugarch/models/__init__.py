"""rugarch's variance models, by name."""

from pyrugarch.advice.quoting import quoted
from pyrugarch.errors import IgnoredArgumentWarning, warn
from pyrugarch.rlang.arguments import choose, is_absent
from pyrugarch.rugarch.models.asymmetric import AsymmetricPower, Exponential, Gjr
from pyrugarch.rugarch.models.base import Model
from pyrugarch.rugarch.models.component import Component
from pyrugarch.rugarch.models.constant import Constant
from pyrugarch.rugarch.models.family import SUBMODELS, Family
from pyrugarch.rugarch.models.fractional import Fractional
from pyrugarch.rugarch.models.integrated import Integrated
from pyrugarch.rugarch.models.intraday import Intraday
from pyrugarch.rugarch.models.realized import Realized

_KINDS = (
    Model,
    Integrated,
    Exponential,
    Gjr,
    AsymmetricPower,
    Component,
    Fractional,
    Realized,
    Intraday,
)
MODELS = {kind.name: kind() for kind in _KINDS}
# That of `arfimaspec`, which `ugarchspec` does not offer.
NO_GARCH = Constant()


def find_model(name: object, submodel: object) -> Model:
    chosen = choose(name, [*MODELS, Family.name], "model")
    if chosen == Family.name:
        return Family(choose(submodel, SUBMODELS, "fGARCH submodel"))
    if not is_absent(submodel):
        warn(
            f"{chosen} ignores submodel={quoted(submodel)}, as in R: only fGARCH has submodels.",
            IgnoredArgumentWarning,
        )
    return MODELS[chosen]


__all__ = ["MODELS", "NO_GARCH", "Model", "find_model"]
