"""R's `optim`: the choice of a method, its bounds and its controls, and the Hessian."""

import math
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, fields, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.numderiv import Evaluate, optim_hessian
from pyrugarch._numerics.objective import Objective, batch_objective, evaluate
from pyrugarch._optimize.optim.annealing import annealing
from pyrugarch._optimize.optim.bfgs import CONVERGED, Optimum, bfgs
from pyrugarch._optimize.optim.conjugate_gradients import conjugate_gradients
from pyrugarch._optimize.optim.lbfgsb import LbfgsbControl, lbfgsb, lbfgsb_trace
from pyrugarch._optimize.optim.nelder_mead import NelderMeadControl, nelder_mead, nelder_mead_trace
from pyrugarch._optimize.optim.result import MethodResult, OptimResult
from pyrugarch._rlang.arguments import as_count, as_number, as_positive, choose, match_options
from pyrugarch._rlang.model_arguments import read_numbers
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn

_COUNTS = ("maxit", "lmm", "trace", "REPORT")


class _Task(NamedTuple):
    """The checked arguments of one call."""

    function: Objective | Evaluate
    start: Floats
    lower: Floats
    upper: Floats
    control: dict[str, Any]

    def objective(self) -> AbstractContextManager[Objective]:
        """The function, as a compiled method takes it."""
        if isinstance(self.function, Objective):
            return nullcontext(self.function)
        return batch_objective(lambda points, out: np.copyto(out[:, 0], self.values(points)))

    def values(self, points: Floats) -> Floats:
        if not isinstance(self.function, Objective):
            return self.function(points)
        values = np.empty((len(points), 1))
        evaluate(self.function, np.ascontiguousarray(points), values)
        return values[:, 0]

    def in_scaled_units(self, minimise: Callable[..., Optimum], *options: Any) -> Optimum:
        """Run a method that has no `parscale` of its own."""
        scale = self.control["parscale"]
        found = minimise(lambda points: self.values(points * scale), self.start / scale, *options)
        return replace(found, par=found.par * scale)


def _nelder_mead(task: _Task) -> MethodResult:
    control = NelderMeadControl._make(task.control[name] for name in NelderMeadControl._fields)
    with task.objective() as f:
        found = nelder_mead(f, task.start, parscale=task.control["parscale"], control=control)
    if task.control["trace"]:
        print(nelder_mead_trace(found, control), end="")
    return found


def _bfgs(task: _Task) -> MethodResult:
    if np.ptp(steps := task.control["ndeps"]):
        raise ArgumentError('With method="BFGS", every value of ndeps must be the same.')
    with task.objective() as f:
        return bfgs(f, task.start, **task.control | {"ndeps": steps[0]})


def _lbfgsb(task: _Task) -> MethodResult:
    _, start, lower, upper, given = task
    control = LbfgsbControl(**{field.name: given[field.name] for field in fields(LbfgsbControl)})
    with task.objective() as f:
        scale = given["parscale"]
        found = lbfgsb(f, start, lower=lower, upper=upper, parscale=scale, control=control)
    if given["trace"]:
        print(lbfgsb_trace(found, control, given["REPORT"]), end="")
    return found


def _conjugate_gradients(task: _Task) -> MethodResult:
    return task.in_scaled_units(conjugate_gradients, task.control["maxit"], task.control["ndeps"])


def _annealing(task: _Task) -> MethodResult:
    return task.in_scaled_units(annealing, task.control["maxit"])


def _brent(task: _Task) -> MethodResult:
    from scipy.optimize import fminbound

    lower, upper, tolerance = task.lower[0], task.upper[0], task.control["reltol"]
    if len(task.start) > 1 or not -math.inf < lower < upper < math.inf:
        raise ArgumentError(
            f'method="Brent" takes one coefficient, and a finite lower below a finite upper. This '
            f"model has {len(task.start)}, between {lower} and {upper}."
        )
    point, value, *_ = fminbound(
        lambda x: task.values(np.array([[x]]))[0], lower, upper, xtol=tolerance, full_output=True
    )
    return Optimum(np.array([point]), float(value), (0, 0), CONVERGED)


# Each method, and R's defaults for its controls.
_METHODS: dict[str, tuple[Callable[[_Task], MethodResult], dict[str, Any]]] = {
    "Nelder-Mead": (_nelder_mead, NelderMeadControl()._asdict() | {"trace": 0}),
    "BFGS": (_bfgs, {"maxit": 100, "reltol": math.sqrt(EPSILON)}),
    "CG": (_conjugate_gradients, {"maxit": 100}),
    "L-BFGS-B": (_lbfgsb, asdict(LbfgsbControl()) | {"trace": 0, "REPORT": 10}),
    "SANN": (_annealing, {"maxit": 10_000}),
    "Brent": (_brent, {"reltol": math.sqrt(EPSILON)}),
}
MULTIVARIATE_METHODS = tuple(name for name in _METHODS if name != "Brent")


@np.errstate(all="ignore")
def optim(
    function: Objective | Evaluate,
    start: Floats,
    method: str = "Nelder-Mead",
    *,
    lower: ArrayLike = -math.inf,
    upper: ArrayLike = math.inf,
    control: object = None,
) -> OptimResult:
    """Minimise `function`, and take its Hessian there. The other arguments are R's.

    `function` is compiled, or else takes a point in each row and returns their values.
    """
    count = len(start)
    bounds = _bound(lower, "lower", count), _bound(upper, "upper", count)
    name = _method_name(method, bounds)
    minimise, defaults = _METHODS[name]
    given = match_options(control, defaults | {"parscale": 1, "ndeps": 1e-3}, f"{name}'s control")
    options = {key: _option(key, value, count) for key, value in given.items()}
    task = _Task(function, start, *bounds, options)
    if not count:
        value = float(task.values(start[np.newaxis])[0])
        return OptimResult(start, value, (1, 0), CONVERGED, None, np.empty((0, 0)))
    found = minimise(task)
    hessian = optim_hessian(task.values, found.par, options["parscale"], options["ndeps"])
    return OptimResult(
        found.par, float(found.value), found.counts, found.convergence, found.message, hessian
    )


def _method_name(method: str, bounds: tuple[Floats, Floats]) -> str:
    name = choose(method, _METHODS, "method", prefix=True)
    if name in ("L-BFGS-B", "Brent") or np.isinf(bounds).all():
        return name
    warn(f"{name} takes no bounds, so, as in R, L-BFGS-B is used.", IgnoredArgumentWarning)
    return "L-BFGS-B"


def _bound(given: ArrayLike, what: str, count: int) -> Floats:
    values = np.ravel(given)
    if values.dtype.kind not in "iuf" or not len(values) or np.isnan(values).any():
        raise ArgumentError(f"{what} must be one or more numbers, not {quoted(given)}.")
    return np.resize(values.astype(float), count)


def _option(name: str, value: Any, count: int) -> Any:
    if name in _COUNTS:
        return as_count(value, name, limit=np.iinfo(np.int32).max)
    if name in ("parscale", "ndeps"):
        values = read_numbers(value, name)
        if len(values) not in (1, count) or values.min() <= 0:
            raise ArgumentError(f"{name} must be {count} numbers above 0, not {quoted(value)}.")
        return np.resize(values, count)
    if name == "fnscale":
        return as_positive(value, name)
    return value if name == "abstol" and value == -math.inf else as_number(value, name)
