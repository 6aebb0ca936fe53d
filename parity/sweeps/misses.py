"""Why a rugarch fit misses R's: is it rounding, or do the two solve different problems?

Where a solver stops says little about that. The values at every point of R's path say much more.
"""

from dataclasses import dataclass
from functools import partial
from unittest.mock import patch

import numpy as np

from parity.sweeps.patience import within_seconds
from pyrugarch._numerics.objective import evaluate
from pyrugarch._numerics.penalty import penalise
from pyrugarch._univariate.estimation import solvers
from pyrugarch.errors import PyrugarchError
from pyrugarch.interop.tolerances import EXACT, LOG_LIKELIHOOD, NUDGES

# A sweep has used the nudges up to NUDGES + 1.
_NUDGES = range(NUDGES + 2, NUDGES + 10)

# A recorded run may take so many times as long as the one that was judged.
_RECORDING_COST = 10

# It changes rugarch's namespace, and so is for a forked process.
_RECORDER = """function() {
  record <- new.env()
  solver <- rugarch:::.solnpsolver
  noted <- function(f, name) if (!is.null(f)) function(point, arglist) {
    value <- f(point, arglist)
    record[[name]] <- c(record[[name]], list(unname(c(point, value))))
    value
  }
  assignInNamespace(".solnpsolver", function(pars, fun, Ifn, ...) {
    rm(list = ls(record), envir = record)
    solver(pars, noted(fun, "objective"), noted(Ifn, "constraints"), ...)
  }, "rugarch")
  function() lapply(mget(sort(ls(record), TRUE), record), function(x) do.call(rbind, x))
}"""


@dataclass(frozen=True)
class Evidence:
    """R's path has a row for each point: the parameters, the objective and the constraints."""

    path: np.ndarray
    answer: float
    moved_answers: np.ndarray


@dataclass(frozen=True)
class Explanation:
    points: int
    unlike_points: int
    r_moves: bool
    we_reach_r: bool

    def __str__(self):
        return (
            f"on moved data R's answer {'moves' if self.r_moves else 'stays'} and we "
            f"{'reach it' if self.we_reach_r else 'do not reach it'}; the problems differ at "
            f"{self.unlike_points} of the {self.points} points of R's path"
        )


def evidence_from_r(case, patience):
    path, answer = within_seconds(_RECORDING_COST * patience, partial(_recorded, case), None)
    runs = (partial(_likelihood, case.in_r_once, nudge) for nudge in _NUDGES)
    return Evidence(path, answer, np.array([within_seconds(patience, f, np.nan) for f in runs]))


def _recorded(case):
    from pyrugarch.interop.r_side import from_source

    read = from_source(_RECORDER)()
    answer = _likelihood(case.in_r_once, 0)
    objective, *constraints = (np.reshape(each, tuple(each.do_slot("dim")), "F") for each in read())
    width = objective.shape[1] - 1
    return np.hstack([objective, *(each[:, width:] for each in constraints)]), answer


def _likelihood(run, nudge):
    from rpy2.rinterface_lib.embedded import RRuntimeError

    try:
        return run(nudge)["LLH"].values.item()
    except (RRuntimeError, PyrugarchError, KeyError):
        return np.nan


def explain(case, evidence):
    ours = np.array([_likelihood(case.in_python, nudge) for nudge in _NUDGES])
    return Explanation(
        points=len(evidence.path),
        unlike_points=_count_differing_points(_task_of(case), evidence.path),
        r_moves=not _is_near(evidence.moved_answers, evidence.answer).all(),
        we_reach_r=_is_near(ours, evidence.answer).any(),
    )


def _is_near(values, answer):
    return np.abs(values - answer) <= LOG_LIKELIHOOD


def _task_of(case):
    """The last that the solver got: with archm, a plainer fit comes first."""
    with patch.object(solvers, "_run_solnp", wraps=solvers._run_solnp) as run:
        _likelihood(case.in_python, 0)
    return run.call_args.args[0]


def _count_differing_points(task, path):
    points, theirs = np.hsplit(path, [len(task.start)])
    ours = np.empty(theirs.shape)
    evaluate(task.likelihood.objective(), np.ascontiguousarray(points), ours)
    penalise(ours, np.ones(1))
    is_alike = np.isclose(ours, theirs, rtol=EXACT.relative, atol=EXACT.relative)
    return int((~is_alike.all(axis=1)).sum())


def summary(explanations):
    counts = {
        "R's answer moves": sum(each.r_moves for each in explanations),
        "we reach R's answer": sum(each.we_reach_r for each in explanations),
        "neither": sum(not (each.r_moves or each.we_reach_r) for each in explanations),
    }
    alike = sum(not each.unlike_points for each in explanations)
    points = sum(each.points for each in explanations)
    return (
        f"Of {len(explanations)} misses, on {len(_NUDGES)} more moved copies of the data: "
        f"{'; '.join(f'{title} in {count}' for title, count in counts.items())}.\n"
        f"Likelihood and constraints are R's along its whole path in {alike}, and differ at "
        f"{sum(each.unlike_points for each in explanations)} of {points} points in all."
    )
