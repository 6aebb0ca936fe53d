"""What Rsolnp prints with a positive `trace`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._optimize.gosolnp.restarts import GosolnpResult
from pyrugarch._optimize.gosolnp.starts import Starts
from pyrugarch._optimize.solnp import Progress
from pyrugarch._rlang.printing import format_matrix, format_numbers

_INFEASIBLE = """
solnp-->The linearized problem has no feasible
solnp-->solution.  The problem may not be feasible.
"""
_OUT_OF_MINOR_ITERATIONS = (
    "\nsolnp-->Minor optimization routine did not converge in the \n"
    "solnp-->specified number of minor iterations.  You may need\n"
    "solnp-->to increase the number of minor iterations.        \n"
)
_VERDICTS = (
    "Completed in {} iterations",
    "Exiting after maximum number of iterations\nTolerance not achieved",
    "Solution not reliable....Problem Inverting Hessian.",
)


def solnp_trace(progress: Sequence[Progress], convergence: int) -> str:
    """The text of one run of `solnp`, from what it reported and its code."""
    verdict = _VERDICTS[convergence].format(len(progress))
    return "".join(map(_iteration, progress)) + f"\nsolnp--> {verdict}\n"


def gosolnp_trace(result: GosolnpResult) -> str:
    """The text of the search for starts, and of each run."""
    runs = "".join(solnp_trace(run.progress, run.result.convergence) for run in result.restarts)
    ending = "\ngosolnp-->Done!\n" if len(result.restarts) > 1 else ""
    return f"{_search(result.starts)}\n\ngosolnp-->Starting Solver\n{runs}{ending}"


def _iteration(step: Progress) -> str:
    notes = "" if step.was_feasible else _INFEASIBLE
    notes += _OUT_OF_MINOR_ITERATIONS if step.ran_out_of_minor_iterations else ""
    value, pars = _figures(step.value, nsmall=4, scipen=5), _figures(step.pars, nsmall=5, scipen=6)
    return f"{notes}\nIter: {step.iteration} fn: {value}\t Pars:  {pars}"


def _figures(values: ArrayLike, nsmall: int, scipen: int) -> str:
    """A figure that shows as zero loses its decimals, but keeps its width."""
    texts = format_numbers(values, 4, nsmall, scipen=scipen)
    return " ".join(
        text if text.strip(" 0.e+") else text.partition(".")[0].ljust(len(text)) for text in texts
    )


def _search(starts: Starts) -> str:
    lines = ["", "Calculating Random Initialization Parameters...ok!", ""]
    if starts.excluded is not None:
        excluded = f"...Excluded {starts.excluded}/{starts.drawn} Random Sequences"
        lines += ["Excluding Inequality Violations...", "", excluded, ""]
    lines += ["Evaluating Objective Function with Random Sampled Parameters...ok!", ""]
    lines += ["Sorting and Choosing Best Candidates for starting Solver...ok!", ""]
    lines += ["Starting Parameters and Starting Objective Function:", _table(starts)]
    return "\n".join(lines)


def _table(starts: Starts) -> str:
    table = np.column_stack((starts.points, starts.values))
    names = [*(f"par{i}" for i in range(1, table.shape[1])), "objf"]
    if len(table) == 1:
        return format_matrix(table.T, names, digits=4)
    return format_matrix(table, None, names, digits=4)
