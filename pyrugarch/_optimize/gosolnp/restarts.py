"""One run of SOLNP from each chosen point, and the best of them."""

from dataclasses import dataclass
from typing import NamedTuple

from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.gosolnp.starts import RandomStarts, Starts, best_starts
from pyrugarch._optimize.solnp import Bounds, Progress, SolnpControl, SolnpResult, solnp
from pyrugarch._support.typing import Floats


class Restart(NamedTuple):
    start: Floats
    result: SolnpResult
    progress: list[Progress]


@dataclass(frozen=True)
class GosolnpResult:
    starts: Starts
    restarts: list[Restart]

    @property
    def best(self) -> Restart:
        """The lowest run that converged; failing any, the lowest, with its code of failure."""
        return min(
            self.restarts, key=lambda run: (run.result.convergence != 0, run.result.values[-1])
        )


def gosolnp(
    objective: Objective,
    bounds: Bounds,
    constraint_bounds: Bounds | None = None,
    control: SolnpControl | None = None,
    search: RandomStarts | None = None,
    *,
    last_finite: Floats | None = None,
) -> GosolnpResult:
    """Minimise `objective` as `solnp` does, from the starts that `search` finds.

    Raises `ConvergenceError` if no random point meets the constraints.
    """
    starts = best_starts(
        objective, bounds, constraint_bounds, search or RandomStarts(), last_finite
    )

    def run(start: Floats) -> Restart:
        progress: list[Progress] = []
        result = solnp(
            objective,
            start,
            bounds,
            constraint_bounds,
            control,
            last_finite=last_finite,
            report=progress.append,
        )
        return Restart(start, result, progress)

    return GosolnpResult(starts, [run(start) for start in starts.points])
