"""The four algorithms of `garchFit`, with R's scales and tolerances."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._optimize.nlminb import NlminbControl, NlminbResult, Stop, nlminb, nlminb_trace
from pyrugarch._optimize.optim.bfgs import ITERATION_LIMIT
from pyrugarch._optimize.optim.lbfgsb import LbfgsbControl, lbfgsb, lbfgsb_trace
from pyrugarch._optimize.optim.nelder_mead import NelderMeadControl, nelder_mead, nelder_mead_trace
from pyrugarch._optimize.optim.result import counts_entry, status_entries
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch.model.likelihood import AparchLikelihood
from pyrugarch.fgarch.model.parameters import AparchParameters

_NLMINB_TOLERANCE = 1e-14
_OPTIM_TOLERANCE = 1e-11


class SolverRun(NamedTuple):
    """One solver's run, on the scaled series."""

    title: str
    par: Floats
    value: float
    at_limit: bool
    """It ran out of iterations or evaluations."""
    entries: dict[str, Any]
    """The rest of the solver's result, under R's names."""
    trace: Callable[[], str]


def search(
    likelihood: AparchLikelihood, parameters: AparchParameters, control: dict[str, Any]
) -> list[SolverRun]:
    """Run the algorithm that `control` names. The last stage has the estimates."""
    first, _, second = control["algorithm"].partition("+")
    solver = _nlminb if first == "nlminb" else _lbfgsb
    stages = [solver(likelihood, parameters, control["tol1"])]
    if second:
        stages.append(_nelder_mead(likelihood, stages[0], control["tol2"]))
    return stages


def nlminb_entries(found: NlminbResult) -> dict[str, Any]:
    """R's list from `nlminb`, less `par`."""
    return {
        "objective": found.objective,
        "convergence": found.convergence,
        "iterations": found.iterations,
        "evaluations": counts_entry(*found.evaluations),
        "message": found.message,
    }


def _nlminb(likelihood: AparchLikelihood, parameters: AparchParameters, factor: float) -> SolverRun:
    tolerance = _NLMINB_TOLERANCE * factor
    if not EPSILON <= tolerance <= 0.1:
        raise ArgumentError(
            f"For nlminb, control's tol1 must be from 0.023 to 1e13, not {factor:g}."
        )
    control = NlminbControl(eval_max=2000, iter_max=1500, rel_tol=tolerance, x_tol=tolerance)
    (lower, upper), scale = parameters.bounds, 1 / parameters.sizes[parameters.free]
    with likelihood.objective() as objective:
        found = nlminb(
            objective,
            parameters.first_point,
            lower=lower,
            upper=upper,
            scale=scale,
            control=control,
        )
    at_limit = found.stop in (Stop.EVALUATION_LIMIT, Stop.ITERATION_LIMIT)
    trace = partial(nlminb_trace, found.history)
    return SolverRun("nlminb", found.par, found.objective, at_limit, nlminb_entries(found), trace)


def _lbfgsb(likelihood: AparchLikelihood, parameters: AparchParameters, factor: float) -> SolverRun:
    control = LbfgsbControl(lmm=20, factr=factor, pgtol=_OPTIM_TOLERANCE * factor)
    scale = np.where(np.equal(parameters.names, "omega"), parameters.sizes, 1.0)[parameters.free]
    lower, upper = parameters.bounds
    with likelihood.objective() as objective:
        found = lbfgsb(
            objective,
            parameters.first_point,
            lower=lower,
            upper=upper,
            parscale=scale,
            control=control,
        )
    entries = status_entries(found)
    at_limit, trace = found.convergence == ITERATION_LIMIT, partial(lbfgsb_trace, found, control)
    return SolverRun("optim[L-BFGS-B]", found.par, found.value, at_limit, entries, trace)


def _nelder_mead(likelihood: AparchLikelihood, before: SolverRun, factor: float) -> SolverRun:
    """It has no bounds, so it can leave those of the first stage."""
    control = NelderMeadControl(
        maxit=10000, reltol=_OPTIM_TOLERANCE * factor, fnscale=abs(before.value)
    )
    scale = np.where(before.par == 0, 1.0, np.abs(before.par))
    scale[0] = 1.0
    with likelihood.objective() as objective:
        found = nelder_mead(objective, before.par, parscale=scale, control=control)
    entries = status_entries(found)
    at_limit = found.convergence == ITERATION_LIMIT
    trace = partial(nelder_mead_trace, found, control)
    return SolverRun("Nelder-Mead Hybrid", found.par, found.value, at_limit, entries, trace)
