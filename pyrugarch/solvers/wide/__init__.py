"""Searches of the whole feasible region, none of which depends on the units of the parameters."""

from pyrugarch.solvers.wide.annealing import AnnealingControl, anneal
from pyrugarch.solvers.wide.genetic import GeneticControl, evolve
from pyrugarch.solvers.wide.landscape import Landscape, Population
from pyrugarch.solvers.wide.multistart import descended, multistart

__all__ = [
    "AnnealingControl",
    "GeneticControl",
    "Landscape",
    "Population",
    "anneal",
    "descended",
    "evolve",
    "multistart",
]
