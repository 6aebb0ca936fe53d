"""Whether the solver reached the maximum, and warnings about where it stopped.

Its own verdict does not tell. It often reports false convergence at the maximum, because R's
gradient is not quite that of the likelihood, and it can report convergence far from it.
"""

from typing import Any

import numpy as np

from pyrugarch._optimize.nlminb import HEADLINES, PortSolution, Stop
from pyrugarch._support.typing import Floats
from pyrugarch.errors import BoundaryWarning, ConvergenceWarning, StationarityWarning, warn
from pyrugarch.tseries.model.garch_likelihood import GarchWorkspace, Information, objective

_NEGLIGIBLE_GAIN = 0.01
_NEARLY_ZERO = 1e-8
_TINY = 1e-300
_STEP_LENGTHS = 0.5 ** np.arange(-1, 9)
LIMITS = (Stop.EVALUATION_LIMIT, Stop.ITERATION_LIMIT)


def check_convergence(
    solution: PortSolution, sample: GarchWorkspace, curvature: Information, names: list[str]
) -> dict[str, Any]:
    """Warn of any trouble, and return the slots that record it."""
    message, coef = HEADLINES[solution.stop], solution.par
    shortfall = _likelihood_shortfall(sample, curvature, coef, solution.value)
    stopped_short = shortfall > _NEGLIGIBLE_GAIN or solution.stop in LIMITS
    if stopped_short:
        _warn_of_short_stop(solution.stop, shortfall)
    _warn_of_bounds(coef, sample.mean_square, names)
    _warn_of_persistence(coef, names, message)
    return {
        "convergence": int(stopped_short),
        "message": message,
        "iterations": solution.iterations,
        "shortfall": shortfall,
    }


def _likelihood_shortfall(
    sample: GarchWorkspace, curvature: Information, coef: Floats, value: float
) -> float:
    """The gain from one step of Fisher scoring: a lower bound on the distance to the maximum."""
    gradient, _, information = curvature
    if not np.isfinite(information).all():
        return 0.0
    with np.errstate(all="ignore"):
        scale = np.sqrt(information.diagonal()) + _TINY
        # In units of standard errors, with a ridge for models that the data do not identify.
        hessian = information / scale / scale[:, None] + _NEARLY_ZERO * np.eye(len(coef))
        slope = gradient / scale
        if slope @ np.linalg.solve(hessian, slope) < _NEGLIGIBLE_GAIN / 2:
            return 0.0
        step = np.maximum(_bounded_step(hessian, slope, coef * scale) / scale, -coef)
        values = np.empty((len(_STEP_LENGTHS), 1))
        objective(sample, coef + _STEP_LENGTHS[:, None] * step, values)
    return max(0.0, value - float(np.nan_to_num(values, nan=np.inf).min()))


def _bounded_step(hessian: Floats, gradient: Floats, point: Floats) -> Floats:
    """Newton's step, which goes on without each coordinate that it brings to zero."""
    step, free = np.zeros(len(point)), np.arange(len(point))
    while len(free):
        move = -np.linalg.solve(hessian[free][:, free], (gradient + hessian @ step)[free])
        room = np.where(move < 0, (point + step)[free] / -move, np.inf)
        first = room.argmin()
        step[free] += min(room[first], 1.0) * move
        free = free[free != free[first]] if room[first] < 1 else free[:0]
    return step


def _warn_of_short_stop(stop: Stop, shortfall: float) -> None:
    gap = f", at least {shortfall:.2g} below the maximum log-likelihood" if shortfall else ""
    remedy = "Raise maxiter" if stop in LIMITS else "Try another start"
    warn(
        f"garch() stopped where R does, on {HEADLINES[stop].lower()}{gap}. {remedy}, or use "
        "garchFit(..., include_mean=False), whose solver can follow the bounds.",
        ConvergenceWarning,
    )


def _warn_of_bounds(coef: Floats, mean_square: float, names: list[str]) -> None:
    sizes = [coef[0] / mean_square, *coef[1:]]
    at_zero = [name for name, size in zip(names, sizes, strict=True) if size < _NEARLY_ZERO]
    if at_zero:
        warn(
            f"{', '.join(at_zero)} ended on the bound of 0, where standard errors and p-values do "
            "not hold. A lower order may suit the data.",
            BoundaryWarning,
        )


def _warn_of_persistence(coef: Floats, names: list[str], message: str) -> None:
    persistence = float(coef[1:].sum())
    if persistence >= 1:
        warn(
            f"{' + '.join(names[1:])} is {persistence:.6g}, so the model has no finite variance "
            f"(the solver's verdict: {message.lower()}). As in R, the fitted variance then starts "
            "below zero, and the first fitted values and residuals are NaN or too far out. "
            "ugarchfit() keeps the sum below 1.",
            StationarityWarning,
        )
