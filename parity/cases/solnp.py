"""SOLNP against Rsolnp, on functions that need no data."""

import numpy as np

from parity.harness import NUMERICAL, case
from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.solnp import Bounds, SolnpControl, solnp

IN_R = """function(start, limits, count, outer) {
    constraints <- function(x) c(sum(x^2), x[1] - x[3])[1:count]
    run <- Rsolnp::solnp(
        start, function(x) sum((x - c(1, 2, -1))^2 * (1:3)) + exp(x[1] * x[2] / 4),
        ineqfun = if (count) constraints, ineqLB = if (count) limits[1, 1:count],
        ineqUB = if (count) limits[2, 1:count], LB = c(-3, -3, -0.5), UB = c(3, 3, 3),
        control = list(trace = 0, outer.iter = outer))
    run[c("pars", "convergence", "values")]
}"""


def in_python(start, limits, count, outer):
    def function(x):
        value = (x - [1, 2, -1]) ** 2 @ [1, 2, 3] + np.exp(x[0] * x[1] / 4)
        return [value, x @ x, x[0] - x[2]][: 1 + count]

    control = SolnpControl(outer_iter=outer, lookahead=8)
    with python_objective(function) as objective:
        bounds = Bounds([-3, -3, -0.5], [3, 3, 3])
        run = solnp(objective, start, bounds, Bounds(*limits[:, :count]), control)
    return {"pars": run.pars, "convergence": run.convergence, "values": run.values}


@case(
    "Rsolnp",
    tolerance=NUMERICAL,
    start={"feasible": [0.5, 0.5, 0.2], "infeasible": [2, 1, 2.5]},
    count=[0, 1, 2],
    outer=[1, 50],
)
def major_iterations(r, start, count, outer):
    return r.twin(in_python, IN_R)(start, np.array([[0.1, 0], [2, 0.7]]), count, outer)
