"""The distributions of standardised shocks, under rugarch's names."""

from pyrugarch.engine.distributions.base import Distribution, Form, density_pointer
from pyrugarch.engine.distributions.ged import GED, SKEWED_GED
from pyrugarch.engine.distributions.normal import NORMAL, SKEWED_NORMAL
from pyrugarch.engine.distributions.student import SKEWED_STUDENT, STUDENT

DISTRIBUTIONS: dict[str, Distribution] = {
    distribution.name: distribution
    for distribution in (NORMAL, SKEWED_NORMAL, STUDENT, SKEWED_STUDENT, GED, SKEWED_GED)
}

__all__ = ["DISTRIBUTIONS", "Distribution", "Form", "density_pointer"]
