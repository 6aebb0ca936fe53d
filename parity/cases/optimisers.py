"""Solvers and finite differences against R's, on functions that need no data.

Near a minimum the last steps turn on rounding, and so does the number of values tried.
"""

from dataclasses import asdict
from math import inf

import numpy as np

from parity.harness import NUMERICAL, case
from pyrugarch._numerics import numderiv
from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.gosolnp import Normal, RandomStarts, gosolnp, gosolnp_trace
from pyrugarch._optimize.nloptr import NloptrControl, nloptr
from pyrugarch._optimize.optim.bfgs import bfgs
from pyrugarch._optimize.optim.lbfgsb import LbfgsbControl, lbfgsb, lbfgsb_trace
from pyrugarch._optimize.solnp import Bounds, SolnpControl
from pyrugarch._support.typing import EPSILON

START = np.array([-0.6, 0.4, 1.1, 0.3])
PARSCALE = np.array([1, 0.5, 2, 0.1])
VALLEY = """function(x) {
    n <- length(x)
    1 + Reduce(`+`, 10 * (x[-1] - x[-n]^2)^2 + (c(0.9, 0.2, 0.6) - x[-n])^2)
}"""


def valley(x):
    return 1 + np.sum(10 * (x[1:] - x[:-1] ** 2) ** 2 + ([0.9, 0.2, 0.6] - x[:-1]) ** 2)


def in_r(body):
    """R's function of `..1`, `..2`, ..., in which `f` is the valley."""
    return f"function(...) {{ f <- {VALLEY}; {body} }}"


def optimum(r, python, arguments, *values):
    body = f"o <- optim(..1, f, {arguments}); o$counts <- unname(o$counts); o"
    run = r.twin(lambda *given: asdict(python(*given)), in_r(body))
    return run(START, *values)


def run_bfgs(start, parscale, ndeps, control):
    with python_objective(valley) as objective:
        return bfgs(objective, start, parscale=parscale, ndeps=ndeps, **control)


BFGS = "method = 'BFGS', control = c(list(parscale = ..2, ndeps = rep(..3, 4)), ..4)"
SCALES = {"plain": np.ones(4), "scaled": PARSCALE}


@case("stats", parscale=SCALES, maxit=[1, 3, 6, 12])
def bfgs_cut_short(r, parscale, maxit):
    return optimum(r, run_bfgs, BFGS, parscale, 1e-3, {"maxit": maxit})


@case("stats", parscale=SCALES, reltol=[1e-2, 1e-5, 1e-8], ndeps=[1e-3, 1e-2])
def bfgs_to_the_end(r, parscale, reltol, ndeps):
    found = optimum(r, run_bfgs, BFGS, parscale, ndeps, {"reltol": reltol})
    return [found["par"], found["value"], found["convergence"], found["counts"][1]]


BOXES = {
    "free": ([-inf] * 4, [inf] * 4),
    "roomy": ([-2] * 4, [2] * 4),
    "binding": ([-1, 0.39, 0, 0.1], [0.5, 1, 1.1, 0.4]),
    "half_open": ([-inf, 0.38, -inf, 0.25], [0.4, inf, inf, inf]),
    "start_outside": ([0, 0, 0, 0], [1, 0.3, 0.5, 1]),
}
LBFGSB = "method = 'L-BFGS-B', lower = ..2, upper = ..3, control = c(list(parscale = ..4), ..5)"


def run_lbfgsb(start, lower, upper, parscale, control):
    with python_objective(valley) as objective:
        control = LbfgsbControl(**control)
        return lbfgsb(
            objective, start, lower=lower, upper=upper, parscale=parscale, control=control
        )


@case("stats", box=BOXES, parscale=SCALES, lmm=[1, 5], maxit=[0, 5])
def lbfgsb_cut_short(r, box, parscale, lmm, maxit):
    return optimum(r, run_lbfgsb, LBFGSB, *box, parscale, {"lmm": lmm, "maxit": maxit})


STOPS = {
    "small_gain": {"factr": 1e11},
    "flat": {"pgtol": 1e-2, "lmm": 20},
    "rescaled": {"factr": 1e10, "fnscale": 8, "ndeps": [1e-2, 1e-3, 1e-4, 1e-2]},
}


@case("stats", box=BOXES, control=STOPS)
def lbfgsb_to_the_end(r, box, control):
    return optimum(r, run_lbfgsb, LBFGSB, *box, PARSCALE, control)


@case("stats", tolerance=NUMERICAL)
def lbfgsb_through_a_corner(r):
    """A step that puts every parameter on a bound spoils R's workspace, and R starts afresh.

    We keep what was learnt, and reach the same minimum by another path.
    """
    found = optimum(r, run_lbfgsb, LBFGSB, [-1, 0.39, 0.2, 0.1], [0.5, 1, 1.1, 0.4], PARSCALE, {})
    return [found["par"], found["value"], found["convergence"]]


@case("stats", maxit=[7, 100])
def lbfgsb_text(r, maxit):
    def ours(*arguments):
        return lbfgsb_trace(run_lbfgsb(*arguments), LbfgsbControl(maxit=maxit), 3).splitlines()

    arguments = LBFGSB.replace("..4", "..4, trace = 1, REPORT = 3")
    run = r.twin(ours, in_r(f"capture.output(o <- optim(..1, f, {arguments}))"))
    return run(START, *BOXES["roomy"], PARSCALE, {"maxit": maxit, "factr": 1e11})


def run_nloptr(start, lower, upper, control):
    with python_objective(valley) as objective:
        control = NloptrControl(**control)
        return asdict(nloptr(objective, start, lower=lower, upper=upper, control=control))


# PRAXIS takes random steps, and rugarch leaves their seed to the clock.
NLOPTR = in_r("""opts <- c(rugarch:::.nloptrctrl(..4), ranseed = 1)
    nloptr::nloptr(..1, f, lb = ..2, ub = ..3, opts = opts)[
    c('solution', 'objective', 'status', 'message', 'iterations')]""")


@case("rugarch", solver=[1, 2, 3, 4, 5, 6, 7, 9, 10, -4, 12])
def nloptr_cut_short(r, solver):
    control = {"solver": solver, "maxeval": 30}
    return r.twin(run_nloptr, NLOPTR)(START, *BOXES["binding"], control)


@case("rugarch", ignore=["status", "message"])
def nloptr_cut_short_within_a_lagrangian(r):
    """Points outside the bounds use up `maxeval`. We say so; R says that `ftol_rel` was reached."""
    return nloptr_cut_short(r, solver=8)


@case("rugarch", tolerance=NUMERICAL, solver=range(1, 11))
def nloptr_minimum(r, solver):
    return r.twin(run_nloptr, NLOPTR)(START, *BOXES["roomy"], {"solver": solver})["objective"]


@case("rugarch", print_level=[1, 3])
def nloptr_text(r, print_level):
    control = {"maxeval": 5, "print_level": print_level}
    return r.output(lambda: r.twin(run_nloptr, NLOPTR)(START, *BOXES["roomy"], control))


def run_gosolnp(start, settings):
    count, ceiling, outer = (settings[name] for name in ("count", "ceiling", "outer"))
    distribution = Normal.around(start) if settings["distr"] == 2 else None
    search = RandomStarts(settings["restarts"], 30, 7, distribution)
    bounds, limits = Bounds([-1] * 4, [2] * 4), Bounds([0.1, 0.4][:count], [ceiling, 1.5][:count])
    with python_objective(lambda x: [valley(x), x @ x, x[0]][: 1 + count]) as objective:
        found = gosolnp(objective, bounds, limits, SolnpControl(outer_iter=outer), search)
    if settings["trace"]:
        print(gosolnp_trace(found), end="")
    start, result, _ = found.best
    return {"pars": result.pars, "convergence": result.convergence, "start.pars": start}


GOSOLNP = in_r("""s <- ..2; k <- seq_len(s$count)
    Rsolnp::gosolnp(..1, fun = f, LB = rep(-1, 4), UB = rep(2, 4),
        ineqfun = if (s$count) function(x) c(sum(x^2), x[1])[k],
        ineqLB = if (s$count) c(0.1, 0.4)[k], ineqUB = if (s$count) c(s$ceiling, 1.5)[k],
        control = list(trace = s$trace, outer.iter = s$outer), distr = rep(s$distr, 4),
        distr.opt = lapply(..1, function(x) list(mean = x, sd = if (x == 0) 0.1 else 2 * abs(x))),
        n.restarts = s$restarts, n.sim = 30, rseed = 7)[c('pars', 'convergence', 'start.pars')]""")
DISTRIBUTIONS = {"uniform": 1, "normal": 2}


def random_restarts(r, **settings):
    settings = {"ceiling": 3, **settings}
    return r.twin(run_gosolnp, GOSOLNP)(np.array([-0.6, 0, 1.1, 0.3]), settings)


@case("Rsolnp", distr=DISTRIBUTIONS, count=[0, 1, 2])
def gosolnp_start(r, **settings):
    return random_restarts(r, restarts=1, outer=1, trace=0, **settings)["start.pars"]


# With both constraints, R's own run can end anywhere if its start moves in the last place.
@case("Rsolnp", tolerance=NUMERICAL, distr=DISTRIBUTIONS, count=[0, 1], restarts=[1, 3])
def gosolnp_minimum(r, **settings):
    found = random_restarts(r, outer=50, trace=0, ceiling=0.9, **settings)
    return [found["pars"], found["convergence"]]


@case("Rsolnp", count=[0, 1], restarts=[1, 2])
def gosolnp_text(r, count, restarts):
    settings = {"count": count, "restarts": restarts, "outer": 50 if restarts > 1 else 1}
    return r.output(lambda: random_restarts(r, distr=2, trace=1, **settings))


WAVES = "function(x) c(exp(x[1] * x[2]) + sin(sum(x * 1:4))^2, x[3]^3 * cos(x[4]), prod(x + 1))"
NEAR_ZERO = np.array([-0.6, 1e-6, 1.1, 0])


def waves(points):
    a, b, c, d = points.T
    first = np.exp(a * b) + np.sin(points @ [1, 2, 3, 4]) ** 2
    return np.column_stack([first, c**3 * np.cos(d), (points + 1).prod(axis=1)])


def wave(points):
    return waves(points)[:, 0]


def derivative(r, python, call, *arguments):
    source = f"function(...) {{ waves <- {WAVES}; wave <- function(x) waves(x)[1]; {call} }}"
    return r.twin(python, source)(*arguments)


POINTS = {"ordinary": START, "near_zero": NEAR_ZERO}
# Long steps, whose errors of truncation show that the steps are R's.
STEPS = {
    "two": {"eps": 0.2, "d": 0.3, "r": 2},
    "four": {"eps": 0.5, "d": 0.9, "r": 4},
    "wide_zero": {"eps": 0.1, "d": 0.1, "r": 3, "zero_tol": 0.5},
}


@case("numDeriv", x=POINTS, steps=STEPS)
def richardson_hessian(r, x, steps):
    def ours(x, steps):
        return numderiv.richardson_hessian(wave, x, numderiv.Steps(**steps))

    return derivative(r, ours, "numDeriv::hessian(wave, ..1, method.args = ..2)", x, steps)


@case("numDeriv", x=POINTS, steps=STEPS, v=[2, 3])
def richardson_jacobian(r, x, steps, v):
    def ours(x, steps):
        return numderiv.richardson_jacobian(waves, x, numderiv.Steps(**steps))

    call = "numDeriv::jacobian(waves, ..1, method.args = ..2)"
    return derivative(r, ours, call, x, {**steps, "v": v})


@case("stats", parscale=SCALES)
def optim_hessian(r, parscale):
    call = "optimHess(..1, wave, control = list(parscale = ..2, ndeps = ..3))"
    steps = np.array([0.1, 0.05, 0.2, 0.02])
    return derivative(r, lambda *a: numderiv.optim_hessian(wave, *a), call, START, parscale, steps)


@case("fGarch")
def four_point_hessian(r):
    call = """.garchLLH <- function(x, trace) wave(x)
        hessian <- `environment<-`(fGarch:::.garchRCDAHessian, environment())
        matrix(hessian(..1, list(), list(), eps = 0.1), 4)"""
    return derivative(r, lambda x: numderiv.four_point_hessian(wave, x, 0.1 * x), call, START)


@case("rugarch")
def two_sided_hessian(r):
    """Its steps are so short that rounding shows, so both sides do the same sums and products."""

    def quartic(points):
        a, b, c, d = points.T
        return (a * b + c + d) * (c * d + a + b)

    def ours(x):
        return numderiv.two_sided_hessian(quartic, x, abs(x) * EPSILON ** (1 / 3))

    quartic_in_r = "function(x) (x[1] * x[2] + x[3] + x[4]) * (x[3] * x[4] + x[1] + x[2])"
    return r.twin(ours, f"function(x) rugarch:::.hessian2sided({quartic_in_r}, x)")(START)
