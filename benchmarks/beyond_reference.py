"""The best optimum that random starts find, by SciPy's SLSQP and with nothing of our search."""

import hashlib
import json
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from pyrugarch._numerics.objective import evaluate
from pyrugarch._support.inputs import read_returns
from pyrugarch._univariate.data import read_dataset
from pyrugarch._univariate.estimation.controls import read_fit_control
from pyrugarch._univariate.estimation.problem import estimation_problem

_STEP = 1e-7
_ROUNDING = 1e-8
_UNDERFLOW = 38
_RANGES = {"ar1": (-1, 1), "ma1": (-1, 1), "gamma1": (0, 0.3), "delta": (1, 2.5), "shape": (3, 20)}


def best_of_random_starts(spec, returns, starts, cache=None):
    """The highest log-likelihood of a model of order (1, 1), within rugarch's bounds."""
    key = hashlib.sha256(f"{spec}{starts}".encode() + returns.tobytes()).hexdigest()[:20]
    file = Path(cache, f"{key}.json") if cache else None
    if file and file.exists():
        return json.loads(file.read_text())
    dataset = read_dataset(spec._specification, read_returns(returns), 0, {})
    control = read_fit_control(None, spec._specification, len(returns), keep_false_maximum=False)
    task, rng = (
        estimation_problem(dataset, "solnp", control, {}, None).task,
        np.random.default_rng(0),
    )
    values = [_slsqp_minimum(task, returns, _start(task, returns, rng)) for _ in range(starts)]
    if file:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(-min(values)))
    return -min(values)


def _start(task, returns, rng):
    """Uniform over the stationary region, with the sample's variance."""
    drawn = {name: rng.uniform(*limits) for name, limits in _RANGES.items()}
    alpha, beta, gap = rng.dirichlet([1, 1, 1])
    is_log = task.lower[task.names.index("omega")] < 0
    level = np.log(returns.var()) if is_log else returns.std() ** _power(task, drawn)
    drawn |= {"alpha1": alpha, "beta1": beta, "omega": gap * level}
    drawn["mu"] = rng.normal(returns.mean(), returns.std() / len(returns) ** 0.5)
    point = [drawn.get(name, start) for name, start in zip(task.names, task.start, strict=True)]
    return np.clip(point, task.lower, task.upper)


def _power(task, drawn):
    return drawn["delta"] if "delta" in task.names else 2


def _slsqp_minimum(task, returns, start):
    """The negative log-likelihood where SLSQP ends, or infinity if that is not allowed."""
    sizes = {"mu": returns.std(), "omega": abs(start[task.names.index("omega")]), "shape": 10}
    unit = np.array([sizes.get(name, 1.0) for name in task.names])
    objective, moves = task.likelihood.objective(), _STEP * np.eye(len(unit) + 1, len(unit), -1)
    (low,), (high,) = task.constraint_bounds
    values, latest = np.empty((len(moves), 2)), [None]

    def at(x):
        if latest[0] != (key := x.tobytes()):
            latest[0] = key
            evaluate(objective, (x + moves) * unit, values)
        return values

    def slope(x, column):
        return (at(x)[1:, column] - values[0, column]) / _STEP

    # Only one side of the constraint can bind: eGARCH's lower, and the others' upper.
    sign, limit = (1, low) if low > 1 else (-1, high)
    constraint = {
        "type": "ineq",
        "fun": lambda x: sign * (at(x)[0, 1] - limit),
        "jac": lambda x: sign * slope(x, 1),
    }
    with np.errstate(all="ignore"):
        x = minimize(
            lambda x: at(x)[0, 0] / len(returns),
            start / unit,
            jac=lambda x: slope(x, 0) / len(returns),
            method="SLSQP",
            bounds=list(zip(task.lower / unit, task.upper / unit, strict=True)),
            constraints=constraint,
            options={"ftol": 1e-9, "maxiter": 150},
        ).x
    x = np.clip(x, task.lower / unit, task.upper / unit)
    value, persistence = at(x)[0]
    is_allowed = low - _ROUNDING <= persistence <= high + _ROUNDING and np.isfinite(value)
    # Beyond this shock rugarch's density has a floor, on which a sigma of 0 makes a false peak.
    is_true = np.abs(task.likelihood.filtered(x * unit).series["z"]).max() < _UNDERFLOW
    return float(value) if is_allowed and is_true else np.inf


def random_windows(table, count, lengths, seed):
    """Stretches of the columns of `table`, of the `lengths` in turn."""
    rng = np.random.default_rng(seed)
    for k in range(count):
        length = lengths[k % len(lengths)]
        first, column = rng.integers(len(table) - length + 1), rng.integers(table.shape[1])
        yield table.iloc[first : first + length, column].to_numpy(float, copy=True)
