"""The options that `arma` hands to R's `optim`: the method, its bounds and its controls."""

import math
from collections.abc import Callable
from dataclasses import asdict, fields, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.numderiv import Evaluate, optim_hessian
from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._optimize.optim.annealing import annealing
from pyrugarch._optimize.optim.bfgs import CONVERGED, Optimum, bfgs
from pyrugarch._optimize.optim.conjugate_gradients import conjugate_gradients
from pyrugarch._optimize.optim.lbfgsb import LbfgsbControl, lbfgsb, lbfgsb_trace
from pyrugarch._optimize.optim.nelder_mead import NelderMeadControl, nelder_mead, nelder_mead_trace
from pyrugarch._rlang.arguments import as_count, as_number, as_positive, choose, match_options
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.tseries.arguments import read_numbers

Options = dict[str, Any]
Bounds = tuple[Floats, Floats]

_COUNTS = ("maxit", "lmm", "trace", "REPORT")


class OptimResult(NamedTuple):
    """What `optim` returns."""

    par: Floats
    value: float
    convergence: int
    hessian: Floats


def _by_simplex(objective: Objective, start: Floats, _: Bounds, options: Options) -> Any:
    control = NelderMeadControl._make(options[name] for name in NelderMeadControl._fields)
    found = nelder_mead(objective, start, parscale=options["parscale"], control=control)
    if options["trace"]:
        print(nelder_mead_trace(found, control), end="")
    return found


def _by_bfgs(objective: Objective, start: Floats, _: Bounds, options: Options) -> Any:
    if np.ptp(options["ndeps"]):
        raise ArgumentError('With method="BFGS", every value of ndeps must be the same.')
    return bfgs(objective, start, **options | {"ndeps": options["ndeps"][0]})


def _by_lbfgsb(objective: Objective, start: Floats, bounds: Bounds, options: Options) -> Any:
    control = LbfgsbControl(**{field.name: options[field.name] for field in fields(LbfgsbControl)})
    (lower, upper), parscale = bounds, options["parscale"]
    found = lbfgsb(objective, start, lower=lower, upper=upper, parscale=parscale, control=control)
    if options["trace"]:
        print(lbfgsb_trace(found, control, options["REPORT"]), end="")
    return found


def _by_conjugate_gradients(
    objective: Objective, start: Floats, _: Bounds, options: Options
) -> Any:
    scale = options["parscale"]
    values = _values(objective, scale)
    found = conjugate_gradients(values, start / scale, options["maxit"], options["ndeps"])
    return replace(found, par=found.par * scale)


def _by_annealing(objective: Objective, start: Floats, _: Bounds, options: Options) -> Any:
    scale = options["parscale"]
    found = annealing(_values(objective, scale), start / scale, options["maxit"])
    return replace(found, par=found.par * scale)


def _by_brent(objective: Objective, start: Floats, bounds: Bounds, options: Options) -> Any:
    from scipy.optimize import fminbound

    (lower, *others), (upper, *_) = bounds
    if others or not -math.inf < lower < upper < math.inf:
        raise ArgumentError(
            f'method="Brent" takes one coefficient, and a finite lower below a finite upper. This '
            f"model has {len(start)}, between {lower} and {upper}."
        )
    values = _values(objective)
    point, value, *_ = fminbound(
        lambda x: values(np.array([[x]]))[0], lower, upper, xtol=options["reltol"], full_output=True
    )
    return Optimum(np.array([point]), float(value), (0, 0), CONVERGED)


def _values(objective: Objective, scale: Floats | float = 1.0) -> Evaluate:
    def values_at(points: Floats) -> Floats:
        values = np.empty((len(points), 1))
        evaluate(objective, np.ascontiguousarray(points * scale), values)
        return values[:, 0]

    return values_at


_METHODS: dict[str, tuple[Callable[[Objective, Floats, Bounds, Options], Any], Options]] = {
    "Nelder-Mead": (_by_simplex, NelderMeadControl()._asdict() | {"trace": 0}),
    "BFGS": (_by_bfgs, {"maxit": 100, "reltol": math.sqrt(EPSILON)}),
    "CG": (_by_conjugate_gradients, {"maxit": 100}),
    "L-BFGS-B": (_by_lbfgsb, asdict(LbfgsbControl()) | {"trace": 0, "REPORT": 10}),
    "SANN": (_by_annealing, {"maxit": 10_000}),
    "Brent": (_by_brent, {"reltol": math.sqrt(EPSILON)}),
}


def optim(
    objective: Objective,
    start: Floats,
    method: str,
    limits: tuple[ArrayLike, ArrayLike],
    control: object,
) -> OptimResult:
    """Minimise `objective`, and take its Hessian there."""
    bounds = _bound(limits[0], "lower", len(start)), _bound(limits[1], "upper", len(start))
    name = _method_name(method, bounds)
    minimise, defaults = _METHODS[name]
    given = match_options(control, defaults | {"parscale": 1, "ndeps": 1e-3}, f"{name}'s control")
    options = {key: _option(key, value, len(start)) for key, value in given.items()}
    found = minimise(objective, start, bounds, options)
    hessian = optim_hessian(_values(objective), found.par, options["parscale"], options["ndeps"])
    return OptimResult(found.par, float(found.value), found.convergence, hessian)


def _method_name(method: str, bounds: Bounds) -> str:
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
