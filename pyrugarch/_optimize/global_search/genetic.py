"""A real-coded genetic algorithm."""

from dataclasses import dataclass

import numpy as np

from pyrugarch._optimize.global_search.problem import ConstrainedProblem, Population
from pyrugarch._support.typing import Floats, Ints


@dataclass(frozen=True)
class GeneticControl:
    """Of the children beyond the `elites`, the share `crossover_fraction` have two parents.

    The others are mutants. Their steps start at `mutation_scale` times the spread of the first
    generation, and lose the share `mutation_shrink` of that by the last.
    """

    population: int = 200
    generations: int = 300
    elites: int = 2
    crossover_fraction: float = 0.8
    crossover_ratio: float = 1.5
    mutation_scale: float = 1.0
    mutation_shrink: float = 1.0


def evolve(
    constrained: ConstrainedProblem,
    first: Population,
    control: GeneticControl,
    rng: np.random.Generator,
) -> tuple[Population, Floats]:
    """The last generation, ranked, and the best value of each. `first` must be feasible."""
    current, history = first.ranked(), np.empty(control.generations)
    spread = control.mutation_scale * first.points.std(axis=0)
    fitness = 1 / np.sqrt(np.arange(1, control.population + 1))
    children = control.population - control.elites
    crossed = round(control.crossover_fraction * children)
    for generation in range(control.generations):
        parents = rng.permutation(universal_sample(fitness, children + crossed, rng.random()))
        # Parents are known by their ranks, so the lesser of two is the fitter.
        fitter, weaker = np.sort(parents[: 2 * crossed].reshape(2, -1), axis=0)
        mutated, x = parents[2 * crossed :], current.points
        steps = spread * (1 - control.mutation_shrink * generation / control.generations)
        offspring = (
            x[weaker] + control.crossover_ratio * (x[fitter] - x[weaker]),
            x[mutated] + steps * rng.standard_normal((len(mutated), len(steps))),
        )
        nearest = np.concatenate([fitter, mutated])
        anchors = Population(x[nearest], current.values[nearest])
        new_generation = constrained.repaired(np.vstack(offspring), anchors)
        current = current.head(control.elites).joined(new_generation).ranked()
        history[generation] = current.values[0]
    return current, history


def universal_sample(fitness: Floats, count: int, offset: float) -> Ints:
    """Baker's stochastic universal sampling: one spin, `offset`, of a wheel of `count` pointers."""
    wheel = np.cumsum(fitness)
    return np.searchsorted(wheel[:-1], (offset + np.arange(count)) * wheel[-1] / count, "right")
