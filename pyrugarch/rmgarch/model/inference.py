"""rmgarch's two-step covariance of the estimates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.multivariate.correlation_paths import PerturbedResiduals
from pyrugarch._engine.multivariate.two_step import SecondStep, block_inverse
from pyrugarch._numerics.linear_algebra import inverse
from pyrugarch._support.typing import Floats
from pyrugarch.errors import StandardErrorWarning, warn
from pyrugarch.rmgarch.model.margins import perturbed_residuals
from pyrugarch.rmgarch.model.specification import DCCSpecification
from pyrugarch.rugarch.results.in_sample import InSample


class TwoStepCovariance(NamedTuple):
    cvar: Floats
    scores: Floats


def two_step_covariance(
    specification: DCCSpecification,
    fits: Sequence[InSample],
    filters: Sequence[InSample],
    second: SecondStep,
) -> TwoStepCovariance:
    """`inv(A) B inv(A)`: as in R, the second factor is not transposed."""
    estimated = [_margin_covariance(fit) for fit in fits if fit._dataset.specification.free]
    length = len(second.likelihood.sample.z)
    scores = np.hstack([np.empty((length, 0)), *(each.scores for each in estimated)])
    cross, own = np.empty((0, scores.shape[1])), np.empty((0, 0))
    if specification.free:
        with np.errstate(all="ignore"):
            cross, hessian = _cross_hessian(specification, fits, filters, second), second.hessian()
            scores = np.hstack([scores, second.scores()])
        own = np.full_like(hessian, np.nan) if (known := inverse(hessian)) is None else known
    bread = block_inverse([each.cvar for each in estimated], cross, own)
    middle = np.atleast_2d(np.cov(scores, rowvar=False)) if scores.size else bread
    cvar = length * bread @ middle @ bread
    if not np.isfinite(cvar).all():
        warn(
            "A Hessian cannot be inverted, so the standard errors are NaN; the estimates stand. "
            "Give the data in percent, or drop a term that is on a bound or redundant.",
            StandardErrorWarning,
        )
    return TwoStepCovariance(cvar, scores)


def _margin_covariance(fit: InSample) -> TwoStepCovariance:
    """Of the estimates alone: a fit with `fixed_se` covers its fixed parameters too."""
    scores = fit._results["scores"]
    kept = scores.columns.get_indexer(fit._dataset.specification.free)
    return TwoStepCovariance(fit._results["cvar"][np.ix_(kept, kept)], scores.to_numpy()[:, kept])


def _cross_hessian(
    specification: DCCSpecification,
    fits: Sequence[InSample],
    filters: Sequence[InSample],
    second: SecondStep,
) -> Floats:
    # For FDCC alone, R lets a variance target follow the other parameters.
    moves = [
        perturbed_residuals(
            filtered, fit._dataset.specification, retarget=specification.groups is not None
        )
        for fit, filtered in zip(fits, filters, strict=True)
    ]
    steps, shocks = (np.concatenate(parts) for parts in zip(*moves, strict=True))
    series = np.repeat(np.arange(specification.size), [len(own) for own, _ in moves])
    if not len(series):
        return np.empty((len(specification.free), 0))
    return second.cross_hessian(PerturbedResiduals(series, np.ascontiguousarray(shocks.T)), steps)
