"""Searches of the whole feasible region, none of which depends on the units of the parameters."""

from pyrugarch._optimize.global_search.annealing import AnnealingControl, anneal
from pyrugarch._optimize.global_search.genetic import GeneticControl, evolve
from pyrugarch._optimize.global_search.multistart import local_optima, multistart
from pyrugarch._optimize.global_search.problem import ConstrainedProblem, Population

__all__ = [
    "AnnealingControl",
    "ConstrainedProblem",
    "GeneticControl",
    "Population",
    "anneal",
    "evolve",
    "local_optima",
    "multistart",
]
