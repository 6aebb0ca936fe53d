"""Whether the solver reached the maximum, and warnings about where it stopped.

Its own verdict does not tell. It often reports false convergence at the maximum, because R's
gradient is not quite that of the likelihood, and it can report convergence far from it.
"""

from typing import Any

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.errors import BoundaryWarning, ConvergenceWarning, StationarityWarning, warn
from pyrugarch.solvers.port import HEADLINES, Solution, Stop
from pyrugarch.tseries.garch_likelihood import Sample, objective

_NEGLIGIBLE_GAIN = 0.01
_NEARLY_ZERO = 1e-8
_STEP_LENGTHS = 0.5 ** np.arange(-1, 9)
_LIMITS = (Stop.EVALUATION_LIMIT, Stop.ITERATION_LIMIT)


def verdict_on(solution: Solution, sample: Sample, names: list[str]) -> dict[str, Any]:
    """Warn of any trouble, and return the slots that record it. `sample` holds the last scores."""
    message, coef = HEADLINES[solution.stop], solution.par
    shortfall = _shortfall(sample, coef, solution.value)
    stopped_short = shortfall > _NEGLIGIBLE_GAIN or solution.stop in _LIMITS
    if stopped_short:
        _warn_of_short_stop(solution.stop, shortfall)
    _warn_of_bounds(coef, float(sample.squares.mean()), names)
    _warn_of_persistence(coef, names, message)
    return {
        "convergence": int(stopped_short),
        "message": message,
        "iterations": solution.iterations,
        "shortfall": shortfall,
    }


def _shortfall(sample: Sample, coef: Floats, value: float) -> float:
    """The gain from one step of Fisher scoring: a lower bound on the distance to the maximum."""
    given = max(sample.p, sample.q)
    with np.errstate(all="ignore"):
        relative = sample.slopes[given:] / sample.h[given:, None]
        information, gradient = relative.T @ relative / 2, np.ones(len(sample.h)) @ sample.scores
        if not np.isfinite(information).all():
            return 0.0
        step = _bounded_step(information, gradient, coef)
        if -(gradient @ step) < _NEGLIGIBLE_GAIN / 2:
            return 0.0
        values = np.empty((len(_STEP_LENGTHS), 1))
        objective(sample, coef + _STEP_LENGTHS[:, None] * step, values)
    return max(0.0, value - float(np.nan_to_num(values, nan=np.inf).min()))


def _bounded_step(information: Floats, gradient: Floats, coef: Floats) -> Floats:
    """Newton's step, stopping at zero each coefficient that it would take there first."""
    scale = np.sqrt(np.diag(information))
    scale[scale == 0] = 1.0
    curvature = information / np.outer(scale, scale) + _NEARLY_ZERO * np.eye(len(coef))
    step, free = np.zeros(len(coef)), np.ones(len(coef), dtype=bool)
    while free.any():
        slope = gradient / scale + curvature @ (step * scale)
        move = -np.linalg.solve(curvature[np.ix_(free, free)], slope[free]) / scale[free]
        room = np.where(move < 0, (coef + step)[free] / -move, np.inf)
        step[free] += min(room.min(), 1.0) * move
        if not room.min() < 1:
            break
        free[np.flatnonzero(free)[room.argmin()]] = False
    return np.maximum(step, -coef)


def _warn_of_short_stop(stop: Stop, shortfall: float) -> None:
    gap = f", at least {shortfall:.2g} below the maximum log-likelihood" if shortfall else ""
    remedy = "Raise maxiter" if stop in _LIMITS else "Try another start"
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
