"""The distributions of standardised shocks, under rugarch's names."""

from pyrugarch._engine.distributions.base import Distribution, ShapeParameters, density_pointer
from pyrugarch._engine.distributions.ged import GED, SKEWED_GED
from pyrugarch._engine.distributions.ghst import GHST
from pyrugarch._engine.distributions.ghyp import GHYP
from pyrugarch._engine.distributions.jsu import JSU
from pyrugarch._engine.distributions.nig import NIG
from pyrugarch._engine.distributions.normal import NORMAL, SKEWED_NORMAL
from pyrugarch._engine.distributions.student import SKEWED_STUDENT, STUDENT

_ALL = NORMAL, SKEWED_NORMAL, STUDENT, SKEWED_STUDENT, GED, SKEWED_GED, NIG, GHYP, JSU, GHST

DISTRIBUTIONS: dict[str, Distribution] = {family.name: family for family in _ALL}

__all__ = ["DISTRIBUTIONS", "Distribution", "ShapeParameters", "density_pointer"]
