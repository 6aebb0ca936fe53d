"""Fitting a model again to series that were simulated from it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyrugarch.arrays import Floats
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceError,
    ConvergenceWarning,
    DataError,
    KnownFaultWarning,
    warn,
)
from pyrugarch.inputs import Observations
from pyrugarch.inputs.series import require_variation
from pyrugarch.rugarch import cautions
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.dataset import Dataset, dataset_of
from pyrugarch.rugarch.fit import uGARCHfit
from pyrugarch.rugarch.fit_slots import Findings
from pyrugarch.rugarch.refits.method import Method, measure_of
from pyrugarch.rugarch.spec import uGARCHspec
from pyrugarch.rugarch.specification import Specification


class Imitation(NamedTuple):
    dataset: Dataset
    findings: Findings
    calibration: Calibration


def specification_to_refit(holder: uGARCHfit | uGARCHspec, caller: str) -> Specification:
    """A fit's own, or a spec's with nothing fixed."""
    if isinstance(holder, uGARCHspec):
        s = replace(holder._specification, fixed={})
    else:
        s = holder.getspec()._specification
        if holder._dataset.specification.targeting:
            warn(
                "As in R, the refits have no variance targeting, and from omega on their "
                "estimates stand under the wrong names: omega is before alpha1, not last. Fit "
                "without variance_targeting.",
                KnownFaultWarning,
            )
    if measure := measure_of(s):
        raise ArgumentError(
            f"{caller} cannot refit {s.model.name}: simulated returns have no {measure}."
        )
    return s


def imitate(s: Specification, method: Method, series: Floats, with_errors: bool) -> Imitation | str:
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
    outcome = method.attempt(dataset, with_errors=with_errors)
    if isinstance(outcome, str) or outcome.findings is None:
        return str(method.failure_of(outcome))
    calibration = Calibration(
        s, outcome.findings.parameters, method.control.truncation, len(series)
    )
    return Imitation(dataset, outcome.findings, calibration)


def account_for_failures(outcomes: list[object]) -> None:
    """Failures are the outcomes that are text."""
    reasons = [each for each in outcomes if isinstance(each, str)]
    if len(reasons) == len(outcomes):
        raise ConvergenceError(f"None of the refits converged. {reasons[0]} {cautions.REMEDIES}")
    if reasons:
        warn(
            f"{len(reasons)} of {len(outcomes)} refits have no estimates, and as in R are left "
            f'out. The first: {reasons[0]} Try solver="hybrid".',
            ConvergenceWarning,
        )
