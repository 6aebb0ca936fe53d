"""nlminb and Nelder-Mead against R's, on functions that need no data."""

import math

from parity.harness import case
from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.nlminb import NlminbControl, nlminb, nlminb_trace
from pyrugarch._optimize.optim.nelder_mead import NelderMeadControl, nelder_mead, nelder_mead_trace

# Each is both R and Python, and uses only arithmetic that every platform rounds alike.
FUNCTIONS = {
    "valley": "100 * (b - a * a) * (b - a * a) + (1 - a) * (1 - a) + (c - b) * (c - b) + 1",
    "bowl": "(a - 1) * (a - 1) + 30 * (b + a) * (b + a) + (c - 2) * (c - 2) / 50 - 7",
    "kinked": "abs(a - 0.3) + (b - 1) * (b - 1) + 2 * abs(c + a) + 1",
    "ridge": "(a + b - 1) * (a + b - 1) + 0 * c + 2",
}
START = [-1.2, 1, 0.5]
BOUNDS = {
    "free": {},
    "loose": {"lower": -10, "upper": 10},
    "binding": {"lower": [-2, 0.4, -1], "upper": [0.5, 2, 0.6]},
    "pinned": {"lower": [-2, 0.7, -math.inf], "upper": [2, 0.7, math.inf]},
}

NLMINB = """function(body, start, control, ...) {
    f <- function(x) eval(str2lang(body), list(a = x[1], b = x[2], c = x[3]))
    trace <- capture.output(run <- nlminb(start, f, ..., control = c(control, trace = 1)))
    run$evaluations <- unname(run$evaluations)
    c(run, trace = paste0(trace, "\\n", collapse = ""))
}"""
OPTIM = """function(body, start, control, parscale) {
    f <- function(x) eval(str2lang(body), list(a = x[1], b = x[2], c = x[3]))
    control <- c(control, list(trace = 1, parscale = parscale))
    trace <- capture.output(run <- optim(start, f, control = control))
    list(par = run$par, value = run$value, evaluations = run$counts[[1]],
         convergence = run$convergence, trace = paste0(trace, "\\n", collapse = ""))
}"""


def objective_of(body):
    code = compile(body, "<case>", "eval")
    return python_objective(lambda x: eval(code, dict(zip("abc", x, strict=True))))


def our_nlminb(body, start, control, **options):
    with objective_of(body) as objective:
        run = nlminb(objective, start, control=NlminbControl(**control), **options)
    return vars(run) | {"trace": nlminb_trace(run.history)}


def our_optim(body, start, control, parscale):
    control = NelderMeadControl(**control)
    with objective_of(body) as objective:
        run = nelder_mead(objective, start, parscale=parscale, control=control)
    return vars(run) | {"trace": nelder_mead_trace(run, control)}


@case(
    "stats",
    reference_blas=True,
    body=FUNCTIONS,
    bounds=BOUNDS,
    scale={"unscaled": 1, "scaled": [2, 0.5, 10]},
)
def nlminb_steps(r, body, bounds, scale):
    return r.twin(our_nlminb, NLMINB)(body, START, {}, scale=scale, **bounds)


@case(
    "stats",
    reference_blas=True,
    control={
        "iter_max": {"iter_max": 4},
        "eval_max": {"eval_max": 7},
        "abs_tol": {"abs_tol": 1.5},
        "rel_tol": {"rel_tol": 1e-14, "x_tol": 1e-14},
        "x_tol": {"x_tol": 1e-2},
        "xf_tol": {"xf_tol": 1e-2},
        "steps": {"step_min": 0.01, "step_max": 0.1},
        "sing_tol": {"sing_tol": 1e-3},
        "scale_init": {"scale_init": 3},
        "diff_g": {"diff_g": 1e-6},
    },
    bounds={name: BOUNDS[name] for name in ("free", "binding")},
)
def nlminb_controls(r, control, bounds):
    return r.twin(our_nlminb, NLMINB)(FUNCTIONS["valley"], START, control, **bounds)


@case(
    "stats",
    body=FUNCTIONS,
    control={
        "default": {},
        "maxit": {"maxit": 30},
        "tolerances": {"abstol": 1.2, "reltol": 1e-3},
        "moves": {"alpha": 0.9, "beta": 0.6, "gamma": 1.5},
        "fnscale": {"fnscale": 8},
    },
    parscale={"unscaled": [1, 1, 1], "scaled": [2, 0.5, 10]},
)
def nelder_mead_moves(r, body, control, parscale):
    return r.twin(our_optim, OPTIM)(body, START, control, parscale)
