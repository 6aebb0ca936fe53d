"""R's `optim`, as `BEKK` calls it: default controls, and the Hessian."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._numerics.numderiv import Evaluate, optim_hessian
from pyrugarch._numerics.objective import Objective, batch_objective
from pyrugarch._optimize.optim.annealing import annealing
from pyrugarch._optimize.optim.bfgs import Optimum, bfgs
from pyrugarch._optimize.optim.conjugate_gradients import conjugate_gradients
from pyrugarch._optimize.optim.lbfgsb import LbfgsbControl, lbfgsb
from pyrugarch._optimize.optim.nelder_mead import NelderMeadControl, nelder_mead
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats


def _simplex(objective: Objective, start: Floats, maxit: int) -> Optimum:
    found = nelder_mead(objective, start, control=NelderMeadControl(maxit=maxit))
    return Optimum(found.par, found.value, (found.evaluations, 0), found.convergence)


def _lent(solve: Callable[[Objective, Floats, int], Any]) -> Callable[[Evaluate, Floats, int], Any]:
    """For the solvers that take a compiled objective."""

    def run(evaluate: Evaluate, start: Floats, maxit: int) -> Any:
        with batch_objective(lambda x, values: np.copyto(values[:, 0], evaluate(x))) as objective:
            return solve(objective, start, maxit)

    return run


# Each with R's limit on its iterations.
METHODS: dict[str, tuple[Callable[[Evaluate, Floats, int], Any], int]] = {
    "Nelder-Mead": (_lent(_simplex), 500),
    "BFGS": (_lent(lambda f, x, maxit: bfgs(f, x, maxit=maxit)), 100),
    "CG": (conjugate_gradients, 100),
    "L-BFGS-B": (_lent(lambda f, x, maxit: lbfgsb(f, x, control=LbfgsbControl(maxit=maxit))), 100),
    "SANN": (annealing, 10_000),
}


def optim(evaluate: Evaluate, start: Floats, method: str, maxit: int | None) -> RList:
    solve, limit = METHODS[method]
    with np.errstate(all="ignore"):
        if len(start):
            found = solve(evaluate, start, maxit or limit)
        else:
            found = Optimum(start, float(evaluate(start[np.newaxis])[0]), (1, 0), 0)
        hessian = optim_hessian(evaluate, found.par) if len(start) else np.empty((0, 0))
    return RList(
        par=found.par,
        value=float(found.value),
        counts=pd.Series([found.counts[0], found.counts[1] or NA], ["function", "gradient"]),
        convergence=found.convergence,
        message=found.message,
        hessian=hessian,
    )
