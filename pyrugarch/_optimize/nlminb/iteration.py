"""The outer loop: search, take the gradient, update the Hessian."""

import numpy as np

from pyrugarch._numerics.blas import copy_into, dot
from pyrugarch._numerics.objective import Objective, evaluate
from pyrugarch._optimize.logs import with_room
from pyrugarch._optimize.nlminb.assessment import GROWTH, StepAssessment
from pyrugarch._optimize.nlminb.bounds import choose_free, in_order
from pyrugarch._optimize.nlminb.cholesky import norm, secant_update, times, transposed_times
from pyrugarch._optimize.nlminb.differences import difference_gradient, evaluate_all
from pyrugarch._optimize.nlminb.records import (
    Free,
    PredictedReductions,
    QuadraticModel,
    Settings,
    Step,
    Stop,
    TrialStep,
)
from pyrugarch._optimize.nlminb.search import SearchProgress, search
from pyrugarch._support.jit import kernel, linked
from pyrugarch._support.typing import Floats

MEASURES = 10
"""A row of the log holds this many measures, as in `IterationHistory`, and then the point."""


@linked
def _record(
    log: Floats, row: int, iteration: int, before: float, progress: SearchProgress, point: Floats
) -> Floats:
    """Write a row of the log, moving to a longer one when it is full."""
    log = with_room(log, row)
    value, reduction, relative_step, step, predictions = progress.trial
    measures = (
        *(float(iteration), float(progress.evaluations), value, before, reduction),
        *(
            step.predicted,
            predictions.newton_reduction,
            relative_step,
            predictions.step_parameter,
            step.length,
        ),
    )
    for column in range(MEASURES):
        log[row, column] = measures[column]
    for i in range(len(point)):
        log[row, MEASURES + i] = point[i]
    return log


@linked
def _update_gradient(
    derivative: Objective | None,
    differenced: Objective | None,
    model: QuadraticModel,
    settings: Settings,
    points: Floats,
    value: float,
) -> tuple[int, bool]:
    """Move the centre to the one row of `points`; results as for `difference_gradient`."""
    copy_into(model.centre, points[0])
    if differenced is not None:
        return difference_gradient(differenced, model, settings, value)
    if derivative is not None:
        gradients = np.empty(points.shape)
        evaluate(derivative, points, gradients)
        copy_into(model.gradient, gradients[0])
    return 1, True


@linked
def _should_grow_radius(
    model: QuadraticModel, free: Free, step: Step, move: Floats, change: Floats
) -> bool:
    """Whether the model foresaw the `change` in the gradient, or the function still falls fast."""
    expected = times(model.factor, transposed_times(model.factor, move))
    miss, scaled = np.empty(len(move)), np.empty(len(move))
    for i in range(len(move)):
        # With bounds, PORT forms the product in place, and R's build of it comes out as zero.
        miss[i] = ((expected[i] if free is None else 0.0) - change[i]) / model.scale[i]
        scaled[i] = model.gradient[i] / model.scale[i]
    if norm(miss) <= 0.5 * norm(scaled if free is None else in_order(scaled, model.order, free)):
        return True
    return not dot(model.gradient, move) >= 0.75 * step.slope


@linked
def _update_model(
    model: QuadraticModel,
    settings: Settings,
    free: Free,
    progress: SearchProgress,
    move: Floats,
    old_gradient: Floats,
) -> SearchProgress:
    """Update the Hessian and the radius from an accepted step."""
    trial, verdict, _, radius, factor, evaluations = progress
    count = len(move)
    change = np.empty(count)
    for i in range(count):
        change[i] = model.gradient[i] - old_gradient[i]
    judged_by_gradient = verdict == StepAssessment.GOOD and progress.stop == Stop.NOT_YET
    if judged_by_gradient and _should_grow_radius(model, free, trial.step, move, change):
        factor = GROWTH
    order = model.order
    secant_update(model.factor, in_order(move, order, count), in_order(change, order, count))
    # A step that a bound cut short is no reason to shrink the region.
    if not settings.bounded or factor < 1 or factor * trial.step.length > radius:
        radius = factor * trial.step.length
    return SearchProgress(trial, verdict, Stop.NOT_YET, radius, factor, evaluations)


@kernel
def iterate(
    objective: Objective,
    derivative: Objective | None,
    differenced: Objective | None,
    model: QuadraticModel,
    settings: Settings,
    all_free: Free,
) -> tuple[int, int, Floats]:
    """Minimise from the model's centre. Returns the `Stop`, the gradient count and the log.

    The gradient comes from `derivative`, or from differences of `differenced`. One of the two is
    None, and the code for that one is not compiled.
    """
    count = len(model.centre)
    points, move, old_gradient = np.empty((1, count)), np.empty(count), np.empty(count)
    point, log = points[0], np.empty((64, MEASURES + count))
    copy_into(point, model.centre)
    before = evaluate_all(objective, points, settings.revised)[0, 0]
    trial = TrialStep(before, 0.0, 0.0, Step(0.0, 0.0, 0.0), PredictedReductions(0.0, 0.0, 0.0))
    progress = SearchProgress(
        trial, StepAssessment.GOOD, Stop.NOT_YET, settings.first_radius, 1.0, 1
    )
    gradients, possible = _update_gradient(derivative, differenced, model, settings, points, before)
    free = choose_free(model, all_free, old_gradient)[0]
    stop, iteration, rows = Stop.NOT_YET, 0, 0
    while possible:
        log, rows = _record(log, rows, iteration, before, progress, point), rows + 1
        if iteration >= settings.max_iterations:
            stop = Stop.ITERATION_LIMIT
            break
        before, iteration = progress.trial.value, iteration + 1
        progress = search(objective, model, settings, free, progress, points, move)
        value, stop = progress.trial.value, progress.stop
        if stop != Stop.NOT_YET and value >= before:
            break
        if settings.bounded:
            for i in range(count):
                move[i] = point[i] - model.centre[i]
        copy_into(old_gradient, model.gradient)
        used, possible = _update_gradient(derivative, differenced, model, settings, points, value)
        gradients += used
        free, released = choose_free(model, free, old_gradient)
        # No convergence counts while a variable is just coming off its bound.
        if stop != Stop.NOT_YET and not released:
            break
        progress = _update_model(model, settings, free, progress, move, old_gradient)
    log = _record(log, rows, iteration, before, progress, point)
    return stop if possible else Stop.NO_GRADIENT, gradients, log[: rows + 1]
