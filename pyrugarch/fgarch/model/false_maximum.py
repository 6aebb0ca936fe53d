"""Going on to the maximum, where fGarch's solver ends below a constant variance."""

from dataclasses import replace
from typing import Any

import numpy as np

from pyrugarch._optimize.false_maximum import climb, is_below, shortfall_text, warn_of_false_maximum
from pyrugarch._support.typing import Floats
from pyrugarch.fgarch.model.aparch import AparchModel
from pyrugarch.fgarch.model.likelihood import AparchLikelihood
from pyrugarch.fgarch.model.parameters import AparchParameters
from pyrugarch.fgarch.model.solvers import SolverRun, search


def search_past_false_maximum(
    model: AparchModel,
    likelihood: AparchLikelihood,
    parameters: AparchParameters,
    stages: list[SolverRun],
    control: dict[str, Any],
    scale: float,
    keeps: bool,
) -> tuple[AparchParameters, list[SolverRun]]:
    """`parameters` and `stages` as they are; or, if those are false, a run from the maximum."""
    guesses, stop = _constant_variances(model, likelihood, parameters, stages[-1].par), stages[-1]
    values, shift = (
        likelihood.evaluate_without_memory(guesses),
        len(likelihood.series) * np.log(scale),
    )
    floor = -np.nan_to_num(values, nan=np.inf).min() - shift
    if not is_below(-stop.value - shift, floor):
        return parameters, stages
    symptom = shortfall_text(-stop.value - shift, floor)
    if keeps:
        warn_of_false_maximum(control["algorithm"], symptom, None)
        return parameters, stages
    starts = np.vstack([guesses, parameters.first_point, stop.par])
    point, _ = climb(
        likelihood.evaluate_without_memory,
        starts,
        parameters.bounds,
        parameters.sizes[parameters.free],
    )
    parameters = replace(parameters, start=parameters.filled(point))
    stages = search(likelihood, parameters, control)
    warn_of_false_maximum(control["algorithm"], symptom, -stages[-1].value - shift)
    return parameters, stages


def _constant_variances(
    model: AparchModel, likelihood: AparchLikelihood, parameters: AparchParameters, stop: Floats
) -> Floats:
    """Guesses at the best, with the mean and the distribution of the start and of `stop`."""
    rows, guesses = model.layout.rows, []
    for point in (parameters.first_point, stop):
        values, residuals = parameters.filled(point), likelihood.residuals(point)
        for group in ("alpha", "beta", "gamma"):
            values[rows[group]] = 0.0
        if parameters.included[model.layout.at.delta]:
            values[rows["delta"]] = 2.0
        # Under heavy tails, the best variance goes by the usual size of a residual.
        for variance in (np.mean(residuals**2), 2 * np.abs(residuals).mean() ** 2):
            values[rows["omega"]] = variance ** (values[rows["delta"]] / 2)
            guesses.append(np.clip(values[parameters.free], *parameters.bounds))
    return np.array(guesses)
