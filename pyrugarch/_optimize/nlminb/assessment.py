"""The verdict on a trial step, and the convergence tests (Dennis, Gay and Welsch 1981).

Comparisons are written so that NaN falls on the same side as in R.
"""

from enum import IntEnum

from pyrugarch._optimize.nlminb.records import QuadraticModel, Settings, Stop, TrialStep
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats

SUFFICIENT_GAIN = 1e-4
_FAIR_GAIN = 0.1
_NEARLY_LINEAR = 0.75
_LEAST_FACTOR, _GREATEST_FACTOR = 0.1, 4.0
GROWTH = 2.0
WORTHWHILE = 1.2


class StepAssessment(IntEnum):
    """What to do with a trial step."""

    SHRINK = 0
    """Try again in a smaller region."""
    POOR = 1
    """Accept, and shrink the region."""
    GOOD = 2
    """Accept; the new gradient decides whether the region grows."""
    EXCELLENT = 3
    """Accept, and grow the region."""
    EXPAND = 4
    """Try again in a larger region."""


@linked
def relative_distance(model: QuadraticModel, point: Floats) -> float:
    """The largest scaled move from the centre, relative to the largest scaled variable."""
    move = size = 0.0
    for i in range(len(point)):
        this_move = abs(model.scale[i] * (point[i] - model.centre[i]))
        this_size = model.scale[i] * (abs(point[i]) + abs(model.centre[i]))
        move = this_move if move < this_move else move
        size = this_size if size < this_size else size
    return move / size if size > 0 else 0.0


@linked
def _shrinkage(trial: TrialStep) -> float:
    """Half; or after a rise, the minimum of the parabola through what is known."""
    slope = trial.step.slope
    if not slope + trial.gain < slope:
        return 0.5
    lowest = 0.5 * slope / (slope + trial.gain)
    return lowest if lowest > _LEAST_FACTOR else _LEAST_FACTOR


@linked
def judge(
    trial: TrialStep, expansions: int, restored: bool, revised: bool
) -> tuple[StepAssessment, float]:
    """The verdict, and the next radius as a multiple of the step's length.

    `expansions` counts this iteration's changes of radius, up less down. `restored` says that the
    trial is an earlier one, which a later one failed to beat.
    """
    gain, (length, slope, predicted), outlook = trial.gain, trial.step, trial.outlook
    if not (gain > SUFFICIENT_GAIN * predicted or (revised and expansions > 0)):
        return StepAssessment.SHRINK, _shrinkage(trial)
    if not gain > _FAIR_GAIN * predicted:
        return StepAssessment.POOR, _shrinkage(trial)
    if gain < -_NEARLY_LINEAR * slope or expansions < 0 or restored:
        return StepAssessment.GOOD, 1.0
    factor = _GREATEST_FACTOR
    if gain < (0.5 / _GREATEST_FACTOR - 1) * slope:
        factor = max(GROWTH, 0.5 * slope / (slope + gain))
    little_left = outlook.newton_length < 2 * length or outlook.newton_gain < WORTHWHILE * gain
    if outlook.damping == 0 or (revised and little_left):
        return StepAssessment.EXCELLENT, factor
    return StepAssessment.EXPAND, factor


@linked
def convergence(
    trial: TrialStep, verdict: StepAssessment, before: float, restored: bool, settings: Settings
) -> Stop:
    """The test that the trial passes, if any. `before` is the function at the centre."""
    stop = Stop.NOT_YET
    if (
        verdict in (StepAssessment.SHRINK, StepAssessment.POOR)
        and trial.distance <= settings.false_tolerance
    ):
        stop = Stop.FALSE_CONVERGENCE
    if abs(trial.value) < settings.absolute_tolerance:
        stop = Stop.ABSOLUTE_CONVERGENCE
    if 0.5 * trial.gain > trial.step.predicted:
        return stop
    is_newton, promise = trial.outlook.damping == 0, trial.outlook.newton_gain
    far = trial.step.length > settings.singular_radius or (settings.revised and is_newton)
    if far and trial.step.predicted <= settings.singular_tolerance * abs(before):
        stop = Stop.SINGULAR_CONVERGENCE
    flat = 0 < promise <= settings.relative_tolerance * abs(before) or (
        promise == 0 and trial.step.predicted == 0
    )
    if is_newton and trial.distance <= settings.x_tolerance and not restored:
        return Stop.X_AND_RELATIVE_CONVERGENCE if flat else Stop.X_CONVERGENCE
    return Stop.RELATIVE_CONVERGENCE if flat else stop


@linked
def may_be_singular(trial: TrialStep, stop: Stop, before: float, settings: Settings) -> bool:
    """Whether it takes a probe, a step of the singular radius, to rule singular convergence out."""
    (length, _, predicted), radius = trial.step, settings.singular_radius
    if stop not in (Stop.NOT_YET, Stop.FALSE_CONVERGENCE) or 0.5 * trial.gain > predicted:
        return False
    if settings.revised and trial.outlook.damping == 0:
        return False
    negligible = settings.singular_tolerance * abs(before)
    if length > radius:
        share = radius / length
        return not (0.5 * length <= radius or share * (2 - share) * predicted >= negligible)
    return not (predicted >= negligible or 0 < 0.5 * trial.outlook.newton_length <= radius)
