"""The slots of a fit, from its estimates."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._numerics.numderiv import richardson_jacobian
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.controls import DerivativeSteps, FitControl
from pyrugarch._univariate.estimation.covariance import (
    Covariances,
    coefficient_table,
    condition_digits,
)
from pyrugarch._univariate.estimation.estimate import Estimate
from pyrugarch._univariate.estimation.post_estimation import PostEstimation, estimates_in
from pyrugarch._univariate.estimation.problem import likelihood_of
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.series import series_slots
from pyrugarch.rugarch.results.model_slot import model_slot, parameter_table


def failed_slots(dataset: Dataset, found: Estimate) -> dict[str, RList]:
    results = RList(convergence=1, **_solver_slots(found))
    return {"fit": results, "model": dataset.described(model_slot(dataset.specification))}


def converged_slots(
    dataset: Dataset,
    found: Estimate,
    post_estimation: PostEstimation,
    control: FitControl,
    steps: DerivativeSteps,
    timer: float,
) -> tuple[dict[str, RList], FixedModel]:
    s, (varied, point, filtered, parameters, inference) = dataset.specification, post_estimation
    assert inference is not None
    hessian, is_solvers, covariances = inference
    fixed_model = FixedModel(s, parameters, control.truncation, dataset.length)

    def scores() -> pd.DataFrame:
        # Built afresh, so that a fit does not hold on to the likelihood's memory.
        terms = likelihood_of(dataset, control, found.parameters, varied).negative_terms
        return pd.DataFrame(richardson_jacobian(terms, point, steps.scores), columns=varied)

    series = series_slots(filtered, fixed_model)
    table = partial(_table, fixed_model, found.ranges)
    results = {
        "hessian": hessian,
        "var": Lazy(lambda: series["sigma"] ** 2),
        "condH": Lazy(lambda: condition_digits(hessian)),
        **series,
        "log.likelihoods": -filtered.terms,
        **_inference_slots(fixed_model, varied, covariances, named=is_solvers),
        "scores": Lazy(scores),
        "fitted.values": Lazy(lambda: dataset.returns - series["residuals"]),
        "convergence": 0,
        **policy_of(s).fit_slots(filtered, fixed_model),
        "timer": timer,
        "ipars": Lazy(lambda: table(also_fixed=s.model.implied(s.layout))),
        **_solver_slots(found),
    }
    model = dataset.described(model_slot(s)) | {"pars": Lazy(table)}
    model |= policy_of(s).model_slots(filtered, fixed_model, dataset)
    return {"fit": RList(results), "model": model}, fixed_model


def _table(fixed_model: FixedModel, ranges: dict[str, Range], **marks: list[str]) -> pd.DataFrame:
    bounds = {name: (each.lower, each.upper) for name, each in ranges.items()}
    levels = fixed_model.parameters.values
    return parameter_table(
        fixed_model.specification, levels, bounds, also_included=["omega"], **marks
    )


def _inference_slots(
    fixed_model: FixedModel, varied: list[str], covariances: Covariances, *, named: bool
) -> dict[str, Any]:
    """In R the errors have names only if the Hessian is the solver's own."""
    last = ["omega"] if fixed_model.specification.targeting else []
    estimates = estimates_in(fixed_model.specification, fixed_model.parameters)
    tested = varied + last

    def tests(prefix: str, errors: Floats) -> dict[str, Any]:
        padded = np.append(errors, [NA] * len(last))
        table = partial(coefficient_table, estimates, dict(zip(varied, errors, strict=True)))
        return {
            f"{prefix}se.coef": pd.Series(padded, tested) if named else padded,
            f"{prefix}tval": Lazy(lambda: table().loc[tested, " t value"].rename(None)),
            f"{prefix}matcoef": Lazy(table),
        }

    return {
        "coef": Lazy(lambda: pd.Series(estimates)),
        "cvar": covariances.plain,
        "robust.cvar": covariances.robust,
        "A": covariances.A,
        "B": covariances.B,
        **tests("", covariances.errors(robust=False)),
        **tests("robust.", covariances.errors(robust=True)),
        "hessian.message": None if covariances.is_known else "failed to invert hessian",
    }


def _solver_slots(found: Estimate) -> dict[str, Any]:
    if found.solution is None:
        return {"message": "all parameters fixed", "solver": None}
    details = found.solution.details
    solver = RList(sol=details, hess=found.solution.hessian)
    return {"message": details.get("message"), "solver": solver}
