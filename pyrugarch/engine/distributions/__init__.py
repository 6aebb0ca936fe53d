"""The distributions of standardised shocks, under rugarch's names."""

from pyrugarch.engine.distributions.base import Distribution, Form, density_pointer
from pyrugarch.engine.distributions.ged import GED, SKEWED_GED
from pyrugarch.engine.distributions.ghst import GHST
from pyrugarch.engine.distributions.ghyp import GHYP
from pyrugarch.engine.distributions.jsu import JSU
from pyrugarch.engine.distributions.nig import NIG
from pyrugarch.engine.distributions.normal import NORMAL, SKEWED_NORMAL
from pyrugarch.engine.distributions.student import SKEWED_STUDENT, STUDENT

_ALL = NORMAL, SKEWED_NORMAL, STUDENT, SKEWED_STUDENT, GED, SKEWED_GED, NIG, GHYP, JSU, GHST

DISTRIBUTIONS: dict[str, Distribution] = {family.name: family for family in _ALL}

__all__ = ["DISTRIBUTIONS", "Distribution", "Form", "density_pointer"]
