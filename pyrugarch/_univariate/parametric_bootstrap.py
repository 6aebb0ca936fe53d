"""Fitting a model again to series that were simulated from it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._support.inputs import Observations
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset, dataset_of
from pyrugarch._univariate.estimation import fit_warnings
from pyrugarch._univariate.estimation.method import FitMethod
from pyrugarch._univariate.estimation.post_estimation import PostEstimation
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import (
    ConvergenceError,
    ConvergenceWarning,
    DataError,
    warn,
)


class SimulatedRefit(NamedTuple):
    dataset: Dataset
    post_estimation: PostEstimation
    fixed_model: FixedModel


def refit_simulated(
    s: Specification, method: FitMethod, series: Floats, with_errors: bool
) -> SimulatedRefit | str:
    """The fit to `series`, or the reason why there is none."""
    if not np.isfinite(series).all():
        return "The simulated returns are not finite."
    try:
        require_variation(series, "The simulated series")
    except DataError as error:
        return str(error)
    dataset = dataset_of(
        s, Observations(series, pd.RangeIndex(len(series))), len(series), np.empty(0)
    )
    outcome = method.raw_fit(dataset, with_errors=with_errors)
    if isinstance(outcome, str) or outcome.post_estimation is None:
        return str(method.failure_of(outcome))
    fixed_model = FixedModel(
        s, outcome.post_estimation.parameters, method.control.truncation, len(series)
    )
    return SimulatedRefit(dataset, outcome.post_estimation, fixed_model)


def account_for_failures(outcomes: list[object]) -> None:
    """Failures are the outcomes that are text."""
    reasons = [each for each in outcomes if isinstance(each, str)]
    if len(reasons) == len(outcomes):
        raise ConvergenceError(
            f"None of the refits converged. {reasons[0]} {fit_warnings.REMEDIES}"
        )
    if reasons:
        warn(
            f"{len(reasons)} of {len(outcomes)} refits have no estimates, and as in R are left "
            f'out. The first: {reasons[0]} Try solver="hybrid".',
            ConvergenceWarning,
        )
