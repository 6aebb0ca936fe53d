"""Simulated annealing with geometric cooling, for many chains side by side.

SciPy's annealing has another schedule, knows no constraints and asks for one point at a time.
"""

import math
from dataclasses import dataclass

import numpy as np

from pyrugarch._optimize.global_search.problem import ConstrainedProblem, Population
from pyrugarch._support.typing import Floats

_SHORTEST_STRIDE = 0.02
_JITTER = 0.02


@dataclass(frozen=True)
class AnnealingControl:
    """Each chain tries `moves` at each temperature, which is in the units of the function."""

    chains: int = 32
    temperature: float = 2.0
    final_temperature: float = 1e-4
    cooling: float = 0.95
    moves: int = 10

    @property
    def stages(self) -> int:
        return 1 + int(math.log(self.final_temperature / self.temperature, self.cooling))


def anneal(
    constrained: ConstrainedProblem,
    first: Population,
    control: AnnealingControl,
    rng: np.random.Generator,
) -> tuple[Population, Floats]:
    """Each chain's best point, ranked, and the best value by each temperature."""
    current, best, history = first, first, np.empty(control.stages)
    for stage in range(control.stages):
        temperature = control.temperature * control.cooling**stage
        for move in _moves(current.points, control.moves, rng):
            tried = constrained.evaluate(current.points + move)
            # Metropolis's rule: a rise is accepted with probability exp(-rise / temperature).
            allowance = temperature * rng.standard_exponential(control.chains)
            current = _where(tried.values < current.values + allowance, tried, current)
            best = _where(current.values < best.values, current, best)
        history[stage] = best.values.min()
    return best.ranked(), history


def _moves(points: Floats, count: int, rng: np.random.Generator) -> Floats:
    """Shares of the gaps between chains (ter Braak 2006), which shrink and turn with the valley."""
    one, other = points[rng.integers(len(points), size=(2, count, len(points)))]
    jitter = _JITTER * points.std(axis=0) * rng.standard_normal(one.shape)
    return _SHORTEST_STRIDE ** rng.random((count, len(points), 1)) * (one - other + jitter)


def _where(condition: np.ndarray, yes: Population, no: Population) -> Population:
    points = np.where(condition[:, np.newaxis], yes.points, no.points)
    return Population(points, np.where(condition, yes.values, no.values))
