"""A fit without its slots: the estimates, and all that is costly about them."""

import time
from dataclasses import replace
from typing import NamedTuple

from pyrugarch._support.inputs import require_length
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._univariate.data import Dataset, in_sample_name
from pyrugarch._univariate.estimation import fit_warnings
from pyrugarch._univariate.estimation.controls import DerivativeSteps, FitControl
from pyrugarch._univariate.estimation.estimate import Estimate, estimate
from pyrugarch._univariate.estimation.post_estimation import PostEstimation, compute_inference
from pyrugarch._univariate.estimation.redundancy import warn_of_redundant_regressors
from pyrugarch._univariate.estimation.solvers import Solver
from pyrugarch.errors import DataWarning, warn


class RawFit(NamedTuple):
    """It is cheap to make and to send to a worker. A failure has no `post_estimation`."""

    found: Estimate
    post_estimation: PostEstimation | None
    seconds: float


def raw_fit(
    dataset: Dataset, method: Solver, control: FitControl, steps: DerivativeSteps | None
) -> RawFit:
    began = time.perf_counter()
    _check_length(dataset)
    warn_of_redundant_regressors(dataset)
    found = estimate(dataset, method, control)
    seconds, post_estimation = time.perf_counter() - began, None
    if found.has_converged:
        fit_warnings.warn_of_lost_scale(dataset.specification, found)
        fit_warnings.warn_of_mistaken_betas(dataset.specification, found)
        post_estimation = compute_inference(dataset, found, control, steps)
    return RawFit(replace(found, likelihood=None), post_estimation, seconds)


def _check_length(dataset: Dataset) -> None:
    s, name = dataset.specification, in_sample_name(dataset.held_out)
    count = len(s.layout.included)
    require_length(dataset.length, count + s.lags + 1, f"a fit of {count} parameters", name)
    if dataset.held_out:
        require_variation(dataset.returns, name)
    if dataset.length < s.model.reliable_length:
        warn(
            f"{name} has {dataset.length} observations; GARCH estimates from fewer than "
            f"{s.model.reliable_length} are unreliable. Use a longer sample.",
            DataWarning,
        )
