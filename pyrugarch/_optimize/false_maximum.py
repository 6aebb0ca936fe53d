"""The rule that every package's fit obeys: it must reach the constant variance that it contains.

R's solvers can report convergence far below that. Such a fit goes on to the maximum, unless the
user asks to keep R's stopping place.
"""

from collections.abc import Callable

import numpy as np

from pyrugarch._support.typing import Floats
from pyrugarch.errors import FalseMaximumWarning, warn

# Log-likelihoods that differ by less than this count as the same.
TOLERANCE = 0.01
# A gain that is worth a warning: that of one more parameter, by Akaike's criterion.
NOTABLE_GAIN = 1.0


def is_below(log_likelihood: float, floor: float) -> bool:
    """Whether a fit, which may have no likelihood at all, falls short of `floor`."""
    return bool(np.isfinite(floor)) and not log_likelihood >= floor - TOLERANCE


def shortfall_text(log_likelihood: float, floor: float, model: str = "a constant variance") -> str:
    if not np.isfinite(log_likelihood):
        return f"the data have no likelihood there, and {model} gives {floor:.2f}"
    return f"the log-likelihood there is {log_likelihood:.2f}, and {model} gives {floor:.2f}"


def warn_of_false_maximum(
    solver: str, symptom: str, maximum: float | str | None, has_failed: bool = False
) -> None:
    """`maximum` is the log-likelihood that the fit went on to, if it did, or words for it."""
    if maximum is None:
        outcome = "These estimates mean nothing. Without keep_false_maximum=True, the fit goes on."
    else:
        reached = maximum if isinstance(maximum, str) else f"{maximum:.2f}"
        outcome = (
            f"The fit went on to the maximum, {reached}, so its estimates are not R's. To stop "
            "where R does, use keep_false_maximum=True."
        )
    event = "fails far from the maximum" if has_failed else "stops at a false maximum"
    warn(f"R's {solver} {event}: {symptom}. {outcome}", FalseMaximumWarning)


def climb(
    outputs: Callable[[Floats], Floats],
    starts: Floats,
    bounds: tuple[Floats, Floats],
    sizes: Floats,
    limits: Floats | None = None,
) -> tuple[Floats, float]:
    """The best feasible point that a search from any of `starts` reaches, and its value.

    `outputs` gives the negative log-likelihood of each row of its argument, and after it a column
    for each constraint of `limits`. `sizes` are the parameters' orders of magnitude.
    """
    from pyrugarch._numerics.objective import batch_objective
    from pyrugarch._optimize.global_search import ConstrainedProblem, local_optima

    def fill(points: Floats, values: Floats) -> None:
        values[:] = outputs(points).reshape(values.shape)

    with batch_objective(fill) as objective:
        constrained = ConstrainedProblem(
            objective, *bounds, np.empty((2, 0)) if limits is None else limits
        )
        found = constrained.evaluate(starts)
        for _ in range(2):
            found = local_optima(constrained, found.points, sizes).joined(found).ranked()
            found = found.head(1)
    return found.points[0], float(found.values[0])
