"""R's `nlminb` without derivatives: the PORT library's form of the solver."""

import math
import sys
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.nlminb.records import Settings, Stop
from pyrugarch._optimize.nlminb.solution import IterationHistory, check_range, minimise
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ArgumentError

_MESSAGES = {
    Stop.X_CONVERGENCE: "X-convergence",
    Stop.RELATIVE_CONVERGENCE: "relative convergence",
    Stop.X_AND_RELATIVE_CONVERGENCE: "both X-convergence and relative convergence",
    Stop.ABSOLUTE_CONVERGENCE: "absolute function convergence",
    Stop.SINGULAR_CONVERGENCE: "singular convergence",
    Stop.FALSE_CONVERGENCE: "false convergence",
    Stop.EVALUATION_LIMIT: "function evaluation limit reached without convergence",
    Stop.ITERATION_LIMIT: "iteration limit reached without convergence",
    Stop.NO_GRADIENT: "gr cannot be computed at initial par",
}

_RANGES = {
    "abs_tol": (0.0, sys.float_info.max),
    "rel_tol": (EPSILON, 0.1),
    "x_tol": (0.0, 1.0),
    "xf_tol": (0.0, 1.0),
    "step_min": (sys.float_info.min, sys.float_info.max),
    "step_max": (sys.float_info.min, sys.float_info.max),
    "sing_tol": (0.0, 1.0),
    "scale_init": (-10.0, sys.float_info.max),
    "diff_g": (EPSILON, 1.0),
}


@dataclass(frozen=True)
class NlminbControl:
    """R's controls, with the defaults that R uses. A value out of range raises `ArgumentError`."""

    eval_max: int = 200
    iter_max: int = 150
    abs_tol: float = 0.0
    rel_tol: float = 1e-10
    x_tol: float = math.sqrt(EPSILON)
    xf_tol: float = 100 * EPSILON
    step_min: float = 1.0
    """Despite its name, the first radius of the trust region."""
    step_max: float = 1.0
    """Despite its name, the radius of the test for singular convergence."""
    sing_tol: float = 1e-10
    """It does not follow `rel_tol`, whatever R's manual says."""
    scale_init: float = -1.0
    """Unless negative, it replaces every element of `scale`."""
    diff_g: float = 1000 * EPSILON

    def __post_init__(self) -> None:
        for name, (lowest, highest) in _RANGES.items():
            check_range(name, getattr(self, name), lowest, highest)


class Evaluations(NamedTuple):
    """Points spent on trial steps, and on finite differences."""

    function: int
    gradient: int


@dataclass(frozen=True)
class NlminbResult:
    """R's result, with the verdict as a `Stop` and the iterates."""

    par: Floats
    objective: float
    convergence: int
    iterations: int
    evaluations: Evaluations
    message: str
    stop: Stop
    history: IterationHistory


_DEFAULT_CONTROL = NlminbControl()


def nlminb(
    objective: Objective,
    start: ArrayLike,
    *,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    scale: ArrayLike = 1.0,
    control: NlminbControl = _DEFAULT_CONTROL,
) -> NlminbResult:
    """Minimise `objective` by the steps that R's `nlminb` takes. NaN counts as infinity.

    As in R, after false or singular convergence `par` may be the last point rejected, while
    `objective` is the value at the last point accepted.
    """
    point = np.array(start, dtype=np.float64).ravel()
    lows = _recycled(-np.inf if lower is None else lower, len(point))
    highs = _recycled(np.inf if upper is None else upper, len(point))
    scales = _recycled(scale if control.scale_init < 0 else control.scale_init, len(point))
    _check_problem(lows, highs, scales)
    bounded = bool((lows > -np.inf).any() or (highs < np.inf).any())
    found = minimise(objective, None, point, (lows, highs), scales, _settings(control, bounded))
    return NlminbResult(
        par=found.par,
        objective=found.value,
        convergence=0 if found.stop.converged else 1,
        iterations=found.iterations,
        evaluations=Evaluations(found.function_evaluations, found.gradient_evaluations),
        message=f"{_MESSAGES[found.stop]} ({found.stop.value})",
        stop=found.stop,
        history=found.history,
    )


def nlminb_trace(history: IterationHistory, every: int = 1) -> str:
    """The lines that R prints with `trace = every`, each ending in a newline."""
    rows = zip(history.iteration.tolist(), history.value, history.points.tolist(), strict=True)
    return "".join(
        f"{iteration:3.0f}:{value:#14.8g}:{''.join(f' {x:#8g}' for x in point)}\n"
        for iteration, value, point in rows
        if every and iteration % every == 0
    )


def _recycled(values: ArrayLike, count: int) -> Floats:
    given = np.array(values, dtype=np.float64).ravel()
    return given if len(given) == count else np.resize(given, count)


def _check_problem(lower: Floats, upper: Floats, scale: Floats) -> None:
    if len(scale) == 0:
        raise ArgumentError("nlminb needs at least one parameter.")
    if (lower > upper).any():
        i = int(np.argmax(lower > upper))
        raise ArgumentError(
            f"The lower bound {lower[i]:g} at position {i} is above its upper bound {upper[i]:g}."
        )
    if not (scale > 0).all():
        raise ArgumentError(f"Every element of nlminb's scale must be positive; got {scale}.")


def _settings(control: NlminbControl, bounded: bool) -> Settings:
    return Settings(
        max_evaluations=int(control.eval_max),
        max_iterations=int(control.iter_max),
        absolute_tolerance=float(control.abs_tol),
        relative_tolerance=float(control.rel_tol),
        x_tolerance=float(control.x_tol),
        false_tolerance=float(control.xf_tol),
        singular_tolerance=float(control.sing_tol),
        first_radius=float(control.step_min),
        singular_radius=float(control.step_max),
        noise=float(control.diff_g),
        revised=True,
        bounded=bounded,
    )
