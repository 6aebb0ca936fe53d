"""A warning for a fit that is above a constant variance, and yet on a slope of its likelihood."""

import numpy as np

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._optimize.false_maximum import NOTABLE_GAIN
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.estimation.covariance import Covariances
from pyrugarch.errors import ConvergenceWarning, warn

_STEP_LENGTHS = 8.0 * 0.35 ** np.arange(7)
# With a squared slope below this, even a narrow ridge has nothing notable to offer.
_LEVEL = 1e-2
# A parameter has no room to move if its bound is within this share of its standard error.
_NO_ROOM = 0.01


def warn_of_short_stop(
    likelihood: Likelihood,
    point: Floats,
    covariances: Covariances,
    bounds: tuple[Floats, Floats],
    limits: Bounds | None,
) -> None:
    """The scores give directions, as in BHHH, and the likelihood judges points along them."""
    slope, information = covariances.gradient, covariances.outer_product
    sizes = np.sqrt(information.diagonal())
    room = np.where(slope > 0, point - bounds[0], bounds[1] - point)
    # In units of each score's deviation, and 0 for a parameter that is held by its bound.
    slope = np.where(room * sizes > _NO_ROOM, slope / sizes, 0.0)
    if not (np.isfinite(information).all() and slope @ slope > _LEVEL):
        return
    movable, steps = np.flatnonzero(slope), -np.diag(slope)[slope**2 > NOTABLE_GAIN / 4]
    scaled = (information / sizes / sizes[:, np.newaxis])[np.ix_(movable, movable)]
    joint = np.zeros(len(point))
    joint[movable] = -np.linalg.lstsq(scaled, slope[movable], rcond=1e-8)[0]
    moves = np.multiply.outer(_STEP_LENGTHS, np.vstack([joint, steps]) / sizes)
    points = np.vstack([point, np.clip(point + moves.reshape(-1, len(point)), *bounds)])
    values = likelihood.negative_values(points)
    gains = np.nan_to_num(values[0] - values, nan=0.0)
    for k in np.argsort(-gains)[: int((gains > NOTABLE_GAIN).sum())]:
        if _is_feasible(likelihood, points[k], point, limits):
            warn(
                "As in R, the solver stopped short of the maximum: a point nearby has a "
                f'log-likelihood higher by {gains[k]:.1f}. Use solver="global"; or, if the data '
                "are far from 1 in size, fit_control=dict(scale=1).",
                ConvergenceWarning,
            )
            return


def _is_feasible(
    likelihood: Likelihood, point: Floats, stop: Floats, limits: Bounds | None
) -> bool:
    """Within the constraints, or no further past them than the solver went."""
    if limits is None:
        return True
    lower, upper = np.array(limits)
    new, old = (likelihood.filtered(x).derived.constraints[: len(lower)] for x in (point, stop))
    return bool(((np.minimum(lower, old) <= new) & (new <= np.maximum(upper, old))).all())
