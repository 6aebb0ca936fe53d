"""Warnings about a fit whose numbers, though R's, could mislead."""

import math

import numpy as np

from pyrugarch._engine.arch_weights import first_negative_weight
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import Floats
from pyrugarch.errors import (
    BoundaryWarning,
    ConvergenceWarning,
    DataWarning,
    NegativeVarianceWarning,
    StandardErrorWarning,
    StationarityWarning,
    warn,
)
from pyrugarch.fgarch.model.aparch import AparchCoefficients
from pyrugarch.fgarch.model.estimation import AparchEstimate

_NOTABLE_GAIN = 0.01
_GRADIENT_STEP = 1e-6
# With so little to gain along each axis, even a narrow ridge has nothing notable to offer.
_LEVEL = 1e-7
_STEP_LENGTHS = 2.0 * 0.4 ** np.arange(LANES)[:, np.newaxis]
_ON_BOUND = 1e-9
_NEARLY_ZERO = 1e-5
# What one more parameter must add to the log-likelihood to be worth it, by Akaike's criterion.
_NOTABLE_DISTORTION = 1.0

_OTHER_ALGORITHM = {
    "nlminb": "nlminb+nm",
    "lbfgsb": "lbfgsb+nm",
    "nlminb+nm": "lbfgsb+nm",
    "lbfgsb+nm": "nlminb+nm",
}


def warn_about(estimation: AparchEstimate, algorithm: str) -> None:
    _warn_if_short(estimation, algorithm)
    _warn_if_on_bounds(estimation, algorithm)
    _warn_if_no_errors(estimation)
    _warn_if_explosive(estimation)
    _warn_if_negative(estimation, algorithm)
    _warn_if_units_matter(estimation)


def negative_variance_cause(c: AparchCoefficients) -> str | None:
    """None if the variance stays positive whatever the shocks."""
    for shock, sign in (("a rise", -1), ("a fall", 1)):
        if found := first_negative_weight(c.alpha * (1 + sign * c.gamma), c.beta):
            kind = shock if c.gamma.any() else "a shock"
            return f"{kind} has a weight of {found[1]:.3g} at lag {found[0]}"
    return f"omega is {c.omega:.3g}" if c.omega < 0 else None


def _warn_if_negative(estimation: AparchEstimate, algorithm: str) -> None:
    """Only Nelder-Mead leaves the bounds."""
    bounded, _, unbounded = algorithm.partition("+")
    coefficients = estimation.model.coefficients(estimation.values)
    if unbounded and (cause := negative_variance_cause(coefficients)):
        warn(
            f"These estimates allow a negative variance: {cause}. As in R, the fit takes the size "
            f'of any such variance. Use algorithm="{bounded}", which keeps to the bounds.',
            NegativeVarianceWarning,
        )


def _warn_if_short(estimation: AparchEstimate, algorithm: str) -> None:
    """The solver's verdict is no guide: at fGarch's tolerances nlminb seldom reports success."""
    gain = _newton_gain(estimation)
    if gain > _NOTABLE_GAIN:
        problem = f"a point nearby has a log-likelihood higher by {gain:.2g}"
    elif estimation.stages[-1].at_limit:
        problem = "it reached its limit of iterations"
    else:
        return
    warn(
        f"As in R, the solver stopped short of the maximum: {problem}. "
        f'Try algorithm="{_OTHER_ALGORITHM[algorithm]}".',
        ConvergenceWarning,
    )


def _newton_gain(estimation: AparchEstimate) -> float:
    """The most that a step in Newton's direction, within the bounds, adds to the likelihood."""
    likelihood, par = estimation.scaled_likelihood, estimation.stages[-1].par
    lower, upper = estimation.parameters.bounds
    lower, upper = np.minimum(lower, par), np.maximum(upper, par)
    moves = _GRADIENT_STEP * np.eye(len(par))
    up, down = likelihood(np.concatenate((par + moves, par - moves))).reshape(2, -1)
    gradient = (up - down) / (2 * _GRADIENT_STEP)
    if (gradient * gradient < _LEVEL * estimation.scaled_hessian.diagonal()).all():
        return 0.0
    movable = np.where(gradient > 0, par - lower, upper - par) > _ON_BOUND
    curvature = estimation.scaled_hessian[movable][:, movable]
    if not (movable.any() and np.isfinite(curvature).all()):
        return 0.0
    step = np.zeros(len(par))
    step[movable] = _newton_step(curvature, gradient[movable])
    points = np.clip(par + _STEP_LENGTHS * step, lower, upper)
    points[0] = par
    values = likelihood(points)
    return float(values[0] - values.min())


def _newton_step(curvature: Floats, gradient: Floats) -> Floats:
    """Newton's step, with every curvature taken as positive."""
    sizes, axes = np.linalg.eigh(curvature)
    return -axes @ (gradient @ axes / np.maximum(np.abs(sizes), _GRADIENT_STEP))


def _warn_if_on_bounds(estimation: AparchEstimate, algorithm: str) -> None:
    par, (lower, upper) = estimation.stages[-1].par, estimation.parameters.bounds
    names = estimation.parameters.free_names
    on_bounds = np.minimum(np.abs(par - lower), np.abs(par - upper)) <= _ON_BOUND
    if on_bounds.any():
        listed = ", ".join(f"{names[i]} = {estimation.par[i]:.4g}" for i in on_bounds.nonzero()[0])
        # Past a bound of 0, the variance could be negative.
        can_lift = "+" not in algorithm and (np.abs(par[on_bounds]) > _NEARLY_ZERO).all()
        remedy = f', or lift the bounds with algorithm="{algorithm}+nm"' if can_lift else ""
        warn(
            f"The fit ended on R's bounds at {listed}, where standard errors and tests do not "
            f"hold. Fix or drop such terms{remedy}.",
            BoundaryWarning,
        )


def _warn_if_no_errors(estimation: AparchEstimate) -> None:
    names, errors = estimation.parameters.free_names, estimation.standard_errors
    missing = ", ".join(names[i] for i in np.flatnonzero(np.isnan(errors)))
    if missing:
        problem = "singular" if np.isnan(estimation.covariance).all() else "not that of a maximum"
        warn(
            f"The Hessian is {problem}, so the standard errors of {missing} are NaN. Drop terms "
            "that the data cannot tell apart, or try another algorithm or hessian.",
            StandardErrorWarning,
        )
    estimates_power = "delta" in names and estimation.model.variance_model == "garch"
    if estimates_power and estimation.model.cond_dist == "QMLE":
        warn(
            "As in R, these robust standard errors take delta at its starting value. "
            "Write the model as aparch, with leverage=False if need be.",
            StandardErrorWarning,
        )


def _warn_if_explosive(estimation: AparchEstimate) -> None:
    persistence = estimation.model.persistence(estimation.values)
    if persistence >= 1:
        warn(
            f"The persistence is {persistence:.4f}, so there is no long-run variance, and "
            "forecasts grow without limit. Look for breaks in the data, or try another cond_dist.",
            StationarityWarning,
        )


def _warn_if_units_matter(estimation: AparchEstimate) -> None:
    """R starts `sigma ** delta` from a variance, which is in other units unless delta is 2."""
    maximised = estimation.stages[-1].value + len(estimation.series) * math.log(estimation.scale)
    distortion = estimation.paths.value - maximised
    if abs(distortion) > _NOTABLE_DISTORTION:
        warn(
            f"As in R, the first volatilities depend on the units of the data, so the reported "
            f"log-likelihood is {-estimation.paths.value:.6g} where the one maximised is "
            f"{-maximised:.6g}. Rescale the data to a standard deviation near 1, as in percent.",
            DataWarning,
        )
