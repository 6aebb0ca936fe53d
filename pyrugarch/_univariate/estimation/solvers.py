"""rugarch's solvers, each set up with its controls."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._numerics.numderiv import optim_hessian
from pyrugarch._optimize.gosolnp import Normal, RandomStarts, gosolnp, gosolnp_trace, solnp_trace
from pyrugarch._optimize.nlminb import NlminbControl, nlminb, nlminb_trace
from pyrugarch._optimize.nloptr import NloptrControl, nloptr
from pyrugarch._optimize.optim.lbfgsb import LbfgsbControl, lbfgsb, lbfgsb_trace
from pyrugarch._optimize.solnp import SINGULAR, Bounds, Progress, SolnpResult, solnp
from pyrugarch._optimize.solnp_control import solnp_control, solnp_defaults, solnp_list
from pyrugarch._rlang.arguments import (
    as_count,
    as_flag,
    as_number,
    choose,
    match_options,
    named_values,
)
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch._univariate.estimation import global_search
from pyrugarch._univariate.estimation.task import OptimisationTask, Solution
from pyrugarch.errors import ConvergenceError, IgnoredArgumentWarning, warn

Options = Mapping[str, Any]

_SINGULAR_RETRIES = 8


def _run_solnp(task: OptimisationTask, options: Options) -> tuple[SolnpResult, list[Progress]]:
    progress = list[Progress]()
    run = solnp(
        task.likelihood.objective(),
        task.start,
        Bounds(task.lower, task.upper),
        task.constraint_bounds,
        solnp_control(options),
        last_finite=task.last_finite,
        report=progress.append,
        first_values=task.first_values,
    )
    return run, progress


def _solnp(task: OptimisationTask, options: Options) -> Solution:
    began, memory = time.perf_counter(), task.last_finite.copy()
    run, progress = _run_solnp(task, options)
    # Whether a run ends in a singular system can turn on rounding, in R as here. A retry that
    # ends on a false maximum would turn R's honest failure into a wrong answer.
    for places in range(1, 1 + _SINGULAR_RETRIES) if run.convergence == SINGULAR else ():
        moved = replace(task, start=task.start * (1 + places * EPSILON), last_finite=memory.copy())
        retry, steps = _run_solnp(moved, options)
        if not (retry.convergence or task.is_false_maximum(retry.pars)):
            run, progress, task.last_finite[:] = retry, steps, moved.last_finite
            break
    if as_flag(options["trace"], "trace"):
        print(solnp_trace(progress, run.convergence), end="")
    details = solnp_list(run, task.names, time.perf_counter() - began)
    return Solution(run.pars, run.convergence, details)


def _gosolnp(task: OptimisationTask, options: Options) -> Solution:
    if as_flag(options["parallel"], "parallel") or options["cores"] or options["pkg"]:
        warn(
            "gosolnp runs in one process, and needs no parallel, cores or pkg.",
            IgnoredArgumentWarning,
        )
    began = time.perf_counter()
    counts = [as_count(options[name], name, least=1) for name in ("n_restarts", "n_sim")]
    search = RandomStarts(counts[0], counts[1], options["rseed"], Normal.around(task.start))
    try:
        result = gosolnp(
            task.likelihood.objective(),
            Bounds(task.lower, task.upper),
            task.constraint_bounds,
            solnp_control(options),
            search,
            last_finite=task.last_finite,
        )
    except ConvergenceError as error:
        return Solution(task.start, 1, RList(convergence=1, message=str(error)))
    if as_flag(options["trace"], "trace"):
        print(gosolnp_trace(result), end="")
    run = result.best.result
    origin = {"start.pars": task.named(result.best.start), "rseed": options["rseed"]}
    details = solnp_list(run, task.names, time.perf_counter() - began) | origin
    return Solution(run.pars, run.convergence, details)


def _nlminb(task: OptimisationTask, options: Options) -> Solution:
    control = NlminbControl(**_numbers(options, _NLMINB))
    run = nlminb(
        task.penalised(),
        task.start,
        lower=task.lower,
        upper=task.upper,
        scale=1 / task.scales,
        control=control,
    )
    print(nlminb_trace(run.history, as_count(options["trace"], "trace")), end="")
    details = RList(
        par=task.named(run.par),
        objective=run.objective,
        convergence=run.convergence,
        iterations=run.iterations,
        evaluations=pd.Series(run.evaluations._asdict()),
        message=run.message,
    )
    return Solution(run.par, run.convergence, details)


def _lbfgs(task: OptimisationTask, options: Options) -> Solution:
    control = LbfgsbControl(**_numbers(options, _LBFGS), ndeps=options["ndeps"])
    bounds: dict[str, Any] = {"lower": task.lower, "upper": task.upper}
    run = lbfgsb(task.penalised(), task.start, **bounds, parscale=task.scales, control=control)
    if as_flag(options["trace"], "trace"):
        print(lbfgsb_trace(run, control, as_count(options["report"], "REPORT", least=1)), end="")

    def values(points: Floats) -> Floats:
        return task.likelihood.negative_values(points, task.must_be_stationary, task.last_finite)

    # At rugarch's factr, rounding alone decides whether a settled run ends in success.
    verdict = 0 if run.has_settled else run.convergence
    hessian = optim_hessian(values, run.par, task.scales, np.array(control.ndeps, dtype=float))
    details = RList(
        par=task.named(run.par),
        value=run.value,
        counts=pd.Series(run.counts, ["function", "gradient"]),
        convergence=verdict,
        message=run.message,
        hessian=hessian,
    )
    return Solution(run.par, verdict, details, hessian)


def _nloptr(task: OptimisationTask, options: Options) -> Solution:
    control = NloptrControl(**_numbers(options, _NLOPTR))
    # NLopt refuses a start outside the bounds, which rugarch's own can be.
    start = np.clip(task.start, task.lower, task.upper)
    run = nloptr(task.penalised(), start, lower=task.lower, upper=task.upper, control=control)
    return Solution(run.solution, 0, RList(convergence=0, message=run.message, par=run.solution))


def _hybrid(task: OptimisationTask, options: Options) -> Solution:
    solution = _solnp(task, options)
    # rugarch leaves stationarity to the constraints, which nlminb does not see.
    unbarred = replace(task, must_be_stationary=False)
    for name in ("nlminb", "gosolnp", "gosolnp"):
        if solution.convergence:
            if as_flag(options["trace"], "trace"):
                print(f"\nTrying {name} solver...")
            solution = _SOLVERS[name][0](unbarred, options)
    return solution


def _global(task: OptimisationTask, options: Options) -> Solution:
    default = default_solver()(task)
    known = None if default.convergence else default.point
    return _search_solution(
        task, options, global_search.search_globally(task, options, known), "Optimum"
    )


def _genetic(task: OptimisationTask, options: Options) -> Solution:
    return _search_solution(
        task, options, global_search.search_genetically(task, options), "Generation"
    )


def _annealing(task: OptimisationTask, options: Options) -> Solution:
    return _search_solution(
        task, options, global_search.search_by_annealing(task, options), "Temperature"
    )


def _search_solution(
    task: OptimisationTask, options: Options, result: global_search.SearchResult, stage: str
) -> Solution:
    if as_flag(options["trace"], "trace"):
        for number, value in enumerate(result.values, 1):
            print(f"{stage} {number}: log-likelihood {-value:.4f}")
    if not len(result.best.values):
        message = "no point that it tried has a likelihood and meets the constraints"
        return Solution(task.start, 1, RList(convergence=1, message=message))
    point, value = result.best.points[0], float(result.best.values[0])
    details = RList(pars=task.named(point), convergence=0, value=value, values=result.values)
    return Solution(point, 0, details)


def _numbers(options: Options, defaults: Options) -> dict[str, Any]:
    readers = {int: as_count, float: as_number}
    return {name: readers[type(value)](options[name], name) for name, value in defaults.items()}


_GOSOLNP = {"n_restarts": 1, "n_sim": 500, "rseed": None, "parallel": 0, "pkg": "", "cores": 0}
_NLMINB = vars(NlminbControl(eval_max=2000, iter_max=1500, abs_tol=1e-20, x_tol=1.5e-8)) | {
    "step_min": 2.2e-14
}
_LBFGS = {"maxit": 100, "lmm": 15, "factr": 1e-8, "pgtol": 1e-8}
_NLOPTR = vars(NloptrControl())
_SOLNP = solnp_defaults(has_controls=True)

_SOLVERS: dict[str, tuple[Callable[[OptimisationTask, Options], Solution], Options]] = {
    "solnp": (_solnp, _SOLNP),
    "hybrid": (_hybrid, _SOLNP | _NLMINB | _GOSOLNP),
    "nlminb": (_nlminb, _NLMINB | {"trace": 0}),
    "lbfgs": (_lbfgs, _LBFGS | {"ndeps": 1e-3, "trace": 0, "report": 10}),
    "gosolnp": (_gosolnp, _SOLNP | _GOSOLNP),
    "nloptr": (_nloptr, _NLOPTR),
    "global": (_global, global_search.GLOBAL_DEFAULTS),
    "genetic": (_genetic, global_search.GENETIC_DEFAULTS),
    "annealing": (_annealing, global_search.ANNEALING_DEFAULTS),
}
_LIMITS = ("outer_iter", "inner_iter", "iter_max", "eval_max", "maxit", "n_sim")
# Those of R's that keep to `constraint_bounds`.
CONSTRAINED_SOLVERS = ("solnp", "hybrid", "gosolnp")
# Those that cope in R with a start outside the bounds.
PROJECTING_SOLVERS = ("hybrid", "nlminb", "lbfgs", "gosolnp", "nloptr")
# R lacks these. They search the region of a univariate model.
SEARCH_SOLVERS = ("global", "genetic", "annealing")


@dataclass(frozen=True)
class Solver:
    name: str
    options: Options

    def __call__(self, task: OptimisationTask) -> Solution:
        return _SOLVERS[self.name][0](task, self.options)

    @property
    def is_cut_short(self) -> bool:
        """Whether the user has lowered a limit on its work, and so means it to stop early."""
        usual = _SOLVERS[self.name][1]
        return any(self.options[name] < usual[name] for name in _LIMITS if name in usual)


def default_solver() -> Solver:
    return Solver("solnp", _SOLNP | solnp_defaults(has_controls=False))


def read_solver(solver: object, control: object) -> Solver:
    name = choose(solver, _SOLVERS, "solver")
    given = {key.lower(): value for key, value in named_values(control, "solver_control").items()}
    defaults = _SOLVERS[name][1]
    if "inner_iter" in defaults:
        defaults = {**defaults, **solnp_defaults(has_controls=bool(given))}
    return Solver(name, match_options(given, defaults, f"solver_control of {name}"))
