"""What exact standard errors need of a rugarch fit, and the slots that they change."""

from functools import partial
from typing import Any

import numpy as np

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.process import RecursionStart
from pyrugarch._inference.exact_errors import Estimator, ExactErrors, widen_mean_bounds
from pyrugarch._inference.hac import newey_west_sum, score_lags
from pyrugarch._inference.hessian import MinimisedSum
from pyrugarch._optimize.global_search import ConstrainedProblem
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.controls import FitControl
from pyrugarch._univariate.estimation.covariance import coefficient_table
from pyrugarch._univariate.estimation.problem import likelihood_of
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of

_REMEDY = 'Refit with solver="global", or drop a term.'


def settings_of(control: FitControl) -> dict[str, Any]:
    """What a fit must remember, beyond R's slots, to rebuild its likelihood."""
    recursion_start = list(control.recursion_start)
    return {
        "opening": recursion_start,
        "stationarity": control.stationarity,
        "scale": control.scale,
    }


def estimator_of(
    dataset: Dataset, fixed_model: FixedModel, results: RList, settings: RList
) -> Estimator:
    """`results` is the `fit` slot, and `settings` are those of `settings_of`."""
    s, parameters = dataset.specification, fixed_model.parameters
    # With fixed_se, the fixed parameters have errors too.
    names = s.free if len(results["cvar"]) == len(s.free) else s.layout.included
    control = _control(settings, dataset.length, fixed_model.truncation)
    likelihood = likelihood_of(dataset, control, parameters, names)
    is_constrained = control.stationarity and s.free and s.variance_regressors is None
    limits = np.array(
        (policy_of(s).solver_limits(s) if is_constrained else None) or [(), ()], float
    )
    bounds = _bounds(dataset, parameters, results, names, control.scale)
    constrained = ConstrainedProblem(likelihood.objective(), *bounds, limits)
    minimum = MinimisedSum(
        likelihood.negative_terms,
        parameters.values[[s.layout.row_of[name] for name in names]],
        *bounds,
        constraints=lambda points: constrained.outputs(points)[:, 1:],
        limits=limits,
    )
    meat = partial(_meat, newey_west=len(names) == len(s.layout.included))
    return Estimator(minimum, names, _REMEDY, meat)


def _control(settings: RList, length: int, truncation: int) -> FitControl:
    return FitControl(
        stationarity=settings.get("stationarity", True),
        fixed_se=False,
        scale=settings.get("scale", False),
        recursion_start=RecursionStart(*settings.get("opening", (length, 0.0, length))),
        truncation=truncation,
    )


def _bounds(
    dataset: Dataset, parameters: Parameters, results: RList, names: list[str], was_scaled: bool
) -> tuple[Floats, Floats]:
    """In the units of the data. A parameter that was not estimated has none."""
    s, bounds = dataset.specification, results["ipars"][["LB", "UB"]].to_numpy(copy=True)
    if was_scaled and not s.model.implied(s.layout):
        power = s.model.power(parameters)
        for block, each in (
            dict.fromkeys(s.model.scaled_with_mean, 1.0) | {"omega": power}
        ).items():
            bounds[s.layout.rows(block)] *= dataset.variance ** (each / 2)
    if "mu" in s.free:
        bounds[s.layout.row_of["mu"]] = widen_mean_bounds(
            bounds[s.layout.row_of["mu"]], dataset.returns
        )
    chosen = [bounds[s.layout.row_of[n]] if n in s.free else (-np.inf, np.inf) for n in names]
    lower, upper = np.array(chosen).T
    return lower, upper


def _meat(scores: Floats, *, newey_west: bool) -> Floats:
    """rugarch's choice: Newey and West's weights, unless some parameter has no score."""
    count, centred = scores.shape[1], scores - scores.mean(axis=1, keepdims=True)
    if not newey_west:
        return centred @ centred.T * count / (count - 1)
    return newey_west_sum(centred, score_lags(count))


def exact_results(results: RList, exact: ExactErrors) -> RList:
    """The `fit` slot, with exact errors and tests."""
    changes: dict[str, Any] = {"hessian.message": None}
    for prefix, robust in (("", False), ("robust.", True)):
        table = coefficient_table(dict(results["coef"]), dict(exact.errors(robust)))
        tested = table.loc[results[f"{prefix}tval"].index]
        changes |= {
            f"{prefix}cvar": exact.covariance(robust).to_numpy(),
            f"{prefix}se.coef": tested[" Std. Error"].to_numpy(),
            f"{prefix}tval": tested[" t value"].rename(None),
            f"{prefix}matcoef": table,
        }
    return results | changes
