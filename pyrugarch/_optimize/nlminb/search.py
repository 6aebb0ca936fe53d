"""One iteration's search: steps of changing radius from one centre, until one is accepted."""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.blas import copy_into
from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.nlminb.assessment import (
    ACCEPTABLE_RATIO,
    WORTHWHILE,
    StepAssessment,
    assess_step,
    convergence,
    may_be_singular,
    relative_step_size,
)
from pyrugarch._optimize.nlminb.bounds import bounded_step, place
from pyrugarch._optimize.nlminb.differences import evaluate_all
from pyrugarch._optimize.nlminb.dogleg import free_step
from pyrugarch._optimize.nlminb.records import (
    Free,
    PredictedReductions,
    QuadraticModel,
    Settings,
    Step,
    Stop,
    TrialStep,
)
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats

_MOST_FAILED_TRIALS = 3
"""PORT settles for a slight reduction after this many trials have failed to beat it."""


class SearchProgress(NamedTuple):
    """Where a search ended, and so where the next begins."""

    trial: TrialStep
    verdict: StepAssessment
    stop: Stop
    radius: float
    factor: float
    """The next radius, as a multiple of the step's length."""
    evaluations: int


@linked
def _trial_step(
    model: QuadraticModel,
    settings: Settings,
    free: Free,
    radius: float,
    known_reduction: float,
    move: Floats,
) -> tuple[Step, PredictedReductions]:
    if free is None:
        return free_step(model, radius, known_reduction, settings.revised, move)
    return bounded_step(model, free, radius, known_reduction, move)


@linked
def _worth_trying(step: Step, factor: float, last: TrialStep) -> bool:
    """PORT skips an empty step, and a longer one that promises little more than the last gave."""
    if step.length <= 0:
        return False
    return factor <= 1 or step.predicted > WORTHWHILE * last.reduction


@linked
def _restore(best: TrialStep, failed: TrialStep, revised: bool) -> TrialStep:
    """The best trial so far, as the tests see it after another has failed to beat it."""
    own_distance = not revised and best.reduction > ACCEPTABLE_RATIO * best.step.predicted
    relative_step = best.relative_step if own_distance else failed.relative_step
    return TrialStep(best.value, best.reduction, relative_step, best.step, failed.predictions)


@linked
def _test_convergence(
    model: QuadraticModel,
    settings: Settings,
    free: Free,
    trial: TrialStep,
    verdict: StepAssessment,
    before: float,
    restored: bool,
) -> tuple[TrialStep, Stop, bool]:
    """Run the convergence tests. Also says whether that took a probe."""
    stop = convergence(trial, verdict, before, restored, settings)
    if not may_be_singular(trial, stop, before, settings):
        return trial, stop, False
    probed = not trial.predictions.newton_reduction < 0
    if probed:
        move, known_reduction = np.empty(len(model.centre)), trial.predictions.newton_reduction
        step, predictions = _trial_step(
            model, settings, free, settings.singular_radius, known_reduction, move
        )
        predictions = PredictedReductions(
            predictions.step_parameter, predictions.newton_length, -step.predicted
        )
        trial = TrialStep(
            trial.value, trial.reduction, trial.relative_step, trial.step, predictions
        )
        if math.isnan(trial.step.length):
            stop = Stop.NOT_YET
    tolerance = settings.singular_tolerance if settings.revised else settings.relative_tolerance
    if -trial.predictions.newton_reduction <= tolerance * abs(before):
        stop = Stop.SINGULAR_CONVERGENCE
    return trial, stop, probed


@linked
def search(
    objective: Objective,
    model: QuadraticModel,
    settings: Settings,
    free: Free,
    start: SearchProgress,
    points: Floats,
    move: Floats,
) -> SearchProgress:
    """Search from the centre, leaving the result in the one row of `points` and in `move`."""
    trial, radius, evaluations = start.trial, start.radius, start.evaluations
    point, revised, before = points[0], settings.revised, trial.value
    best, best_move, best_number = trial, np.empty(len(move)), evaluations
    verdict, factor, known_reduction, expansions = StepAssessment.SHRINK, 1.0, math.nan, 0
    while evaluations < settings.max_evaluations:
        step, predictions = _trial_step(model, settings, free, radius, known_reduction, move)
        value = trial.value
        if not revised or _worth_trying(step, factor, trial):
            place(model, move, point)
            value, evaluations = evaluate_all(objective, points, revised)[0, 0], evaluations + 1
        trial = TrialStep(
            value, before - value, relative_step_size(model, point), step, predictions
        )
        restored, overreach = best.value < before and not value < best.value, 1.0
        if restored:
            trial, overreach = _restore(best, trial, revised), step.length / best.step.length
            copy_into(move, best_move)
            place(model, move, point)
            if revised and evaluations >= best_number + _MOST_FAILED_TRIALS:
                return SearchProgress(
                    trial, StepAssessment.POOR, Stop.NOT_YET, radius, overreach, evaluations
                )
        elif value < before:
            best, best_number = trial, evaluations
            copy_into(best_move, move)
        verdict, factor = assess_step(trial, expansions, restored, revised)
        factor *= overreach if verdict == StepAssessment.SHRINK else 1.0
        rejected = verdict == StepAssessment.SHRINK and not trial.value < before
        if rejected:
            trial = TrialStep(before, trial.reduction, trial.relative_step, step, predictions)
        trial, stop, probed = _test_convergence(
            model, settings, free, trial, verdict, before, restored
        )
        radius = settings.singular_radius if probed else radius
        # After a probe PORT stays at the rejected point, and R returns it if the solver then stops.
        if rejected and not (revised and probed):
            copy_into(point, model.centre)
        if stop != Stop.NOT_YET or verdict not in (StepAssessment.SHRINK, StepAssessment.EXPAND):
            return SearchProgress(trial, verdict, stop, radius, factor, evaluations)
        expansions += 1 if verdict == StepAssessment.EXPAND else -1
        radius, known_reduction = factor * trial.step.length, trial.predictions.newton_reduction
    return SearchProgress(trial, verdict, Stop.EVALUATION_LIMIT, radius, factor, evaluations)
