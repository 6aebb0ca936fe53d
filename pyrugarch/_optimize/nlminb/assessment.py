"""The verdict on a trial step, and the convergence tests (Dennis, Gay and Welsch 1981).

Comparisons are written so that NaN falls on the same side as in R.
"""

from enum import IntEnum

from pyrugarch._optimize.nlminb.records import QuadraticModel, Settings, Stop, TrialStep
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats

ACCEPTABLE_RATIO = 1e-4
_GOOD_RATIO = 0.1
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
def relative_step_size(model: QuadraticModel, point: Floats) -> float:
    """The largest scaled move from the centre, relative to the largest scaled variable."""
    move = size = 0.0
    for i in range(len(point)):
        this_move = abs(model.scale[i] * (point[i] - model.centre[i]))
        this_size = model.scale[i] * (abs(point[i]) + abs(model.centre[i]))
        move = this_move if move < this_move else move
        size = this_size if size < this_size else size
    return move / size if size > 0 else 0.0


@linked
def _radius_factor(trial: TrialStep, grows: bool) -> float:
    """The minimum of the parabola through what is known, as a safeguarded multiple of the step.

    A region that shrinks although the function did not rise is halved.
    """
    slope, reduction = trial.step.slope, trial.reduction
    if grows:
        is_usable = reduction < (0.5 / _GREATEST_FACTOR - 1) * slope
        least, otherwise = GROWTH, _GREATEST_FACTOR
    else:
        is_usable = slope + reduction < slope
        least, otherwise = _LEAST_FACTOR, 0.5
    minimum = 0.5 * slope / (slope + reduction) if is_usable else otherwise
    return minimum if minimum > least else least


@linked
def assess_step(
    trial: TrialStep, expansions: int, restored: bool, revised: bool
) -> tuple[StepAssessment, float]:
    """The verdict, and the next radius as a multiple of the step's length.

    `expansions` counts this iteration's changes of radius, up less down. `restored` says that the
    trial is an earlier one, which a later one failed to beat.
    """
    reduction, (length, slope, predicted), predictions = (
        trial.reduction,
        trial.step,
        trial.predictions,
    )
    is_acceptable = reduction > ACCEPTABLE_RATIO * predicted or (revised and expansions > 0)
    grows = is_acceptable and reduction > _GOOD_RATIO * predicted
    if grows and (reduction < -_NEARLY_LINEAR * slope or expansions < 0 or restored):
        return StepAssessment.GOOD, 1.0
    little_left = (
        predictions.newton_length < 2 * length
        or predictions.newton_reduction < WORTHWHILE * reduction
    )
    if grows:
        is_final = predictions.step_parameter == 0 or (revised and little_left)
        verdict = StepAssessment.EXCELLENT if is_final else StepAssessment.EXPAND
    else:
        verdict = StepAssessment.POOR if is_acceptable else StepAssessment.SHRINK
    return verdict, _radius_factor(trial, grows)


@linked
def _is_model_trusted(trial: TrialStep) -> bool:
    """Tests that rest on the model count only if the function fell by at most twice its guess."""
    return not 0.5 * trial.reduction > trial.step.predicted


@linked
def convergence(
    trial: TrialStep, verdict: StepAssessment, before: float, restored: bool, settings: Settings
) -> Stop:
    """The strongest test that the trial passes, if any. `before` is the function at the centre."""
    (length, _, predicted), (step_parameter, _, newton_reduction) = trial.step, trial.predictions
    is_trusted, is_newton = _is_model_trusted(trial), step_parameter == 0
    x_converged = is_newton and not restored and trial.relative_step <= settings.x_tolerance
    f_converged = 0 < newton_reduction <= settings.relative_tolerance * abs(before) or (
        newton_reduction == predicted == 0
    )
    is_long = length > settings.singular_radius or (settings.revised and is_newton)
    is_singular = is_long and predicted <= settings.singular_tolerance * abs(before)
    is_failing = verdict in (StepAssessment.SHRINK, StepAssessment.POOR)
    for passes, stop in (
        (is_trusted and x_converged and f_converged, Stop.X_AND_RELATIVE_CONVERGENCE),
        (is_trusted and x_converged, Stop.X_CONVERGENCE),
        (is_trusted and f_converged, Stop.RELATIVE_CONVERGENCE),
        (is_trusted and is_singular, Stop.SINGULAR_CONVERGENCE),
        (abs(trial.value) < settings.absolute_tolerance, Stop.ABSOLUTE_CONVERGENCE),
        (is_failing and trial.relative_step <= settings.false_tolerance, Stop.FALSE_CONVERGENCE),
    ):
        if passes:
            return stop
    return Stop.NOT_YET


@linked
def may_be_singular(trial: TrialStep, stop: Stop, before: float, settings: Settings) -> bool:
    """Whether it takes a probe, a step of the singular radius, to rule singular convergence out.

    None is needed if the trial shows that such a step would lower the function enough, or if the
    probe would be within a factor of two of the trial or of the Newton step.
    """
    (length, _, predicted), radius = trial.step, settings.singular_radius
    is_beyond = length > radius
    fraction = radius / length if is_beyond else 1.0
    at_least = fraction * (2 - fraction) * predicted
    known_length = length if is_beyond else trial.predictions.newton_length
    return (
        stop in (Stop.NOT_YET, Stop.FALSE_CONVERGENCE)
        and _is_model_trusted(trial)
        and not (settings.revised and trial.predictions.step_parameter == 0)
        and not at_least >= settings.singular_tolerance * abs(before)
        and not 0 < 0.5 * known_length <= radius
    )
