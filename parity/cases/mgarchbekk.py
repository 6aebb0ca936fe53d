"""BEKK at fixed parameters, its simulations and its fits."""

import re

import numpy as np

from parity.harness import FIT, NUMERICAL, case, signatures, within
from pyrugarch import BEKK, data, set_seed, simulateBEKK
from pyrugarch._optimize.optim.dispatch import optim

PERCENT = 100 * np.log(data("EuStockMarkets")).diff().dropna().to_numpy()
TIMES = ["estimation.time", "total.time"]
SERIES = ["eps", "cor", "sd", "H.estimated", "residuals"]
DIAGONAL = np.array([[5, 6, 9, 10], [0, 0, 0, 0]])

signatures("mgarchBEKK", "BEKK simulateBEKK diagnoseBEKK")


def parameters(size, order):
    """A stationary model with no symmetry in its matrices."""
    rng = np.random.default_rng(size)
    C = 0.2 * np.eye(size)[np.tril_indices(size)] + 0.05
    levels = [0.3 / order[1] ** 0.5] * order[1] + [0.9 / max(order[0], 1) ** 0.5] * order[0]
    matrices = [level * np.eye(size) + rng.uniform(-0.02, 0.02, (size, size)) for level in levels]
    return np.concatenate([C, np.ravel(matrices)])


def at_fixed(r, eps, order):
    """R fails if every parameter is fixed, and so gets a solver that stays where it starts."""
    unmoved = """function(eps, order, params) {
        stay <- function(par, fn, ...) list(par = par, value = fn(par), hessian = diag(length(par)))
        environment(BEKK) <- list2env(list(optim = stay), parent = environment(BEKK))
        BEKK(eps, order, params)
    }"""

    def all_fixed(eps, order, params):
        return BEKK(eps, order, fixed=[np.arange(len(params)) + 1, params])

    return r.twin(python=all_fixed, r=unmoved)(eps, order, parameters(eps.shape[1], order))


def estimates(fit, is_settled=True):
    """Where R stops at its limit, rounding alone moves its own likelihood by more than 0.01."""
    found = fit.estimation
    return {
        "LLH" if is_settled else "value": found.value,
        "convergence": found.convergence,
        "matrices": fit.est_params,
        "errors": fit.asy_se_coef,
    }


@case(
    "mgarchBEKK",
    ignore=[*TIMES, "par", "hessian", "aic", "asy.se.coef"],
    size=[2, 3],
    order={"11": (1, 1), "21": (2, 1), "13": (1, 3), "32": (3, 2)},
)
def fixed_parameters(r, size, order):
    return at_fixed(r, PERCENT[:12, :size], order)


@case("mgarchBEKK", size=[2, 4])
def whole_sample(r, size):
    fit = at_fixed(r, PERCENT[:, :size], (1, 1))
    return {"value": fit.estimation.value, "H": fit.H_estimated[len(PERCENT) - 1]}


ORDERS = {"11": (1, 1), "01": (0, 1), "12": (1, 2), "21": (2, 1), "22": (2, 2)}


@case("mgarchBEKK", order=ORDERS)
def simulation(r, order):
    r.set_seed(2)
    return r.simulateBEKK(2, 8, order)


@case("mgarchBEKK", size=[3, 4], order=ORDERS | {"31": (3, 1)})
def simulation_of_more_series(r, size, order):
    # Padded defaults are singular or nearly so, and their small eigenvalues are rounding error.
    r.set_seed(size)
    path = r.simulateBEKK(size, 4, order, parameters(size, order))
    return {"path": path, "defaults": r.simulateBEKK(size, 1, order).true_params}


@case("mgarchBEKK")
def simulation_at_given_parameters(r):
    r.set_seed(5)
    text = r.output(lambda: r.simulateBEKK(2, 3))
    return {"text": text, "path": r.simulateBEKK(3, 20, (2, 1), parameters(3, (2, 1)))}


@case(
    "mgarchBEKK", tolerance=FIT, columns={"DAX_FTSE": [0, 3], "SMI_CAC": [1, 2], "three": [0, 1, 3]}
)
def default_fit(r, columns):
    return estimates(r.BEKK(r.nudged(PERCENT[-800:, columns])), is_settled=len(columns) == 2)


@case("mgarchBEKK", tolerance=FIT, method=["BFGS", "Nelder-Mead", "CG", "L-BFGS-B", "SANN"])
def methods(r, method):
    r.set_seed(1)
    fit = r.BEKK(r.nudged(PERCENT[-300:, :2]), (1, 1), parameters(2, (1, 1)), DIAGONAL, method)
    return estimates(fit, is_settled=method != "CG") | {
        "counts": fit.estimation.counts,
        "aic": fit.aic,
    }


@case("mgarchBEKK", tolerance=FIT, ignore=TIMES + SERIES)
def help_page_example(r):
    set_seed(1)
    return r.BEKK(r.nudged(np.column_stack(simulateBEKK(2, 1000, (1, 1)).eps).round(10)))


@case("mgarchBEKK", tolerance=FIT)
def printed_text(r):
    fits = []
    progress = r.output(lambda: fits.append(r.BEKK(r.nudged(PERCENT[-300:, :2]), verbose=True)))
    # R stops in its browser after each plot.
    unpaused = """function(x) {
        environment(diagnoseBEKK) <- list2env(list(browser = c, plot = c, dev.off = c))
        diagnoseBEKK(x)
    }"""
    diagnosis = r.output(lambda: r.twin(python=print, r=unpaused)(fits[0]))
    # R also reports each trial point whose determinant rounds to zero.
    progress = progress.replace("H IS SINGULAR!...\n", "")
    return {"progress": progress, "diagnosis": re.sub(r"(Time +:).*", r"\1", diagnosis)}


@case("mgarchBEKK", method=["CG", "SANN"], maxit=[5, 60])
def solver_paths(r, method, maxit):
    def solve(method, maxit):
        def valley(p):
            return (
                100 * (p[:, 1] - p[:, 0] ** 2) ** 2 + (1 - p[:, 0]) ** 2 + (p[:, 2] - p[:, 1]) ** 2
            )

        return optim(valley, np.array([-1.2, 1, 0]), method, control={"maxit": maxit}).as_list()

    in_r = """function(method, maxit) {
        valley <- function(p) 100 * (p[2] - p[1]^2)^2 + (1 - p[1])^2 + (p[3] - p[2])^2
        optim(c(-1.2, 1, 0), valley, method = method, control = list(maxit = maxit))
    }"""
    r.set_seed(1)
    return within(NUMERICAL, r.twin(python=solve, r=in_r)(method, maxit))
