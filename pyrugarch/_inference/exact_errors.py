"""Exact standard errors for a fit of any package, and the check of R's against them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.hessian import HessianAndScores, MinimisedSum, hessian_and_scores
from pyrugarch._rlang.arguments import as_flag
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.advice.quoting import listed
from pyrugarch._support.typing import Bools, Floats
from pyrugarch.errors import BoundaryWarning, DataError, StandardErrorWarning, warn

EXACT_REMEDY = (
    "For exact errors, give exact=True to vcov or confint, or use with_exact_errors(fit)."
)

_FACTOR = 2.0
_NOTABLE_GAIN = 0.1
_MOST_LISTED = 4
_ROUNDING = 1e-8


class Estimator(NamedTuple):
    """The negative log-likelihood at the estimates `names`.

    `meat` turns scores, a row for each parameter, into the meat of the sandwich. `remedy` tells
    how to reach the maximum.
    """

    minimum: MinimisedSum
    names: list[str]
    remedy: str
    meat: Callable[[Floats], Floats] = lambda scores: scores @ scores.T


@dataclass(frozen=True)
class ExactErrors:
    estimator: Estimator
    derivatives: HessianAndScores

    @cached_property
    def _inverse(self) -> Floats | None:
        hessian = self.derivatives.hessian
        is_peak = np.isfinite(hessian).all() and (np.linalg.eigvalsh(hessian) > 0).all()
        return np.linalg.inv(hessian).astype(float) if is_peak else None

    def covariance(self, robust: bool) -> pd.DataFrame:
        """NaN for a parameter that has no standard error."""
        c, inner, names = self.derivatives, self._inverse, self.estimator.names
        if inner is None:
            return pd.DataFrame(np.nan, names, names)
        if robust:
            inner = inner @ self.estimator.meat(c.scores) @ inner
        matrix, unknown = c.directions.T @ inner @ c.directions, c.held | c.redundant
        matrix[unknown] = matrix[:, unknown] = np.nan
        return pd.DataFrame((matrix + matrix.T) / 2, names, names)

    def errors(self, robust: bool) -> "pd.Series[float]":
        return pd.Series(standard_errors(self.covariance(robust)), self.estimator.names)

    def warn(self) -> None:
        """Of whatever keeps these errors from meaning what they usually do."""
        if not np.isfinite(self.estimator.minimum.base).all():
            raise DataError(
                "Exact errors need the fit's data, and a finite likelihood at its estimates. "
                "Fit the model again."
            )
        self._warn_of_bounds()
        if problem := self._problem():
            warn(problem, StandardErrorWarning)

    def _warn_of_bounds(self) -> None:
        c = self.derivatives
        if c.held.any():
            warn(
                f"{self._listed(c.held)}: on a bound or without effect, so the exact error is NaN. "
                "The other errors take these values as known.",
                BoundaryWarning,
            )
        if c.is_constrained:
            warn(
                "The estimates are on the stationarity constraint, and the exact errors take it as "
                "known to hold there. Lift it with fit_control=dict(stationarity=0).",
                BoundaryWarning,
            )

    def _problem(self) -> str | None:
        c, remedy = self.derivatives, self.estimator.remedy
        if self._inverse is None:
            return f"The estimates are not at a maximum, so the exact errors are NaN. {remedy}"
        if c.redundant.any():
            return (
                f"The data cannot tell apart {self._listed(c.redundant)}, so their exact errors "
                "are NaN. Fix or drop one of them."
            )
        gradient = c.scores.sum(axis=1)
        if (gain := gradient @ self._inverse @ gradient / 2) > _NOTABLE_GAIN:
            return (
                f"Newton's step promises {gain:.3g} more in log-likelihood, so these are the "
                f"errors of a point that is not the maximum. {remedy}"
            )
        if not c.is_smooth:
            return (
                "The likelihood has a corner at the estimates, and so no Hessian. These errors "
                "come from its mean curvature around them: trust two digits."
            )
        return None

    def _listed(self, marks: Bools) -> str:
        return ", ".join(np.array(self.estimator.names)[marks])


class HasExactErrors(RObject):
    """A fit by maximum likelihood. Nothing is worked out until errors are printed or asked for."""

    def __repr__(self) -> str:
        self._check_errors(*self._printed_errors())
        return super().__repr__()

    def _printed_errors(self) -> tuple[bool, ...]:
        """For each table of errors in the printed text, whether it is robust."""
        return ()

    def _estimator(self) -> Estimator:
        raise NotImplementedError

    def _r_covariance(self, robust: bool) -> Any:
        """R's, or None if it has none of this kind."""
        raise NotImplementedError

    def _exact_slots(self) -> Mapping[str, Any]:
        """The slots that hold errors, with exact ones in their place."""
        raise NotImplementedError

    @cached_property
    def _exact(self) -> ExactErrors:
        estimator = self._estimator()
        return ExactErrors(estimator, hessian_and_scores(estimator.minimum))

    def _covariance(self, robust: object, exact: object) -> Any:
        is_robust = as_flag(robust, "robust")
        if as_flag(exact, "exact") or (usual := self._r_covariance(is_robust)) is None:
            self._exact.warn()
            return self._exact.covariance(is_robust)
        self._check_errors(is_robust)
        return usual

    def _errors(self, robust: object, exact: object) -> Floats:
        return standard_errors(self._covariance(robust, exact))

    def _check_errors(self, *kinds: bool) -> None:
        """Warn if R's errors of these kinds, robust or not, are unsound or far from exact ones."""
        if not kinds:
            return
        faults = [self._hessian_fault(), self._missing_errors(kinds), self._far_errors(kinds)]
        if any(faults):
            warn(" ".join([*filter(None, faults), EXACT_REMEDY]), StandardErrorWarning)

    def _hessian_fault(self) -> str | None:
        usual = self._r_covariance(False)
        if usual is None or not _is_indefinite(matrix := np.asarray(usual, dtype=float)):
            return None
        names = np.array(self._exact.estimator.names)[np.diag(matrix) < 0]
        sign = f" (it gives a negative variance to {listed(names, _MOST_LISTED)})"
        return (
            f"R's Hessian is not positive definite{sign if len(names) else ''}, so none of R's "
            "standard errors can be trusted, whatever the table prints."
        )

    def _missing_errors(self, kinds: tuple[bool, ...]) -> str | None:
        missing: dict[str, None] = {}
        for robust in kinds:
            usual, exact = np.diag(self._r_covariance(robust)), self._exact.errors(robust)
            is_missing = np.isnan(usual) | (robust & (usual < 0))
            missing |= dict.fromkeys(exact.index[is_missing & np.isfinite(exact)])
        return f"R has no standard error for {listed(missing, _MOST_LISTED)}." if missing else None

    def _far_errors(self, kinds: tuple[bool, ...]) -> str | None:
        found = [each for robust in kinds for each in self._disagreements(robust)]
        if not found:
            return None
        worst = [text for _, text in sorted(found, reverse=True)[:_MOST_LISTED]]
        worst += [f"and {len(found) - len(worst)} more"] * (len(found) > len(worst))
        return (
            "R's standard errors differ from the exact ones by more than a factor of two: "
            f"{'; '.join(worst)}."
        )

    def _disagreements(self, robust: bool) -> list[tuple[float, str]]:
        usual, exact = standard_errors(self._r_covariance(robust)), self._exact.errors(robust)
        with np.errstate(all="ignore"):
            distances = np.abs(np.log(usual / exact.to_numpy()))
        return [
            (distance, f"{'robust ' * robust}{name} {theirs:.3g} in place of {ours:.3g}")
            for name, theirs, ours, distance in zip(
                exact.index, usual, exact, distances, strict=True
            )
            if np.isfinite(ours) and distance > np.log(_FACTOR)
        ]


def _is_indefinite(matrix: Floats) -> bool:
    variances = np.diag(matrix)
    if (variances < 0).any():
        return True
    if not (variances.size and np.isfinite(matrix).all() and variances.all()):
        return False
    # Correlations, since the parameters' sizes differ by many powers of ten.
    sizes = np.sqrt(variances)
    return bool(np.linalg.eigvalsh(matrix / np.outer(sizes, sizes))[0] < -_ROUNDING)


def widen_mean_bounds(bounds: Floats, returns: Floats) -> Floats:
    """R bounds mu by a multiple of the sample's mean, which leaves centred data no room at all."""
    is_shut = np.ptp(bounds) < returns.std() / np.sqrt(len(returns)) / 10
    return np.array([-np.inf, np.inf]) if is_shut else bounds


def standard_errors(covariance: ArrayLike) -> Floats:
    with np.errstate(invalid="ignore"):
        return np.sqrt(np.diag(np.asarray(covariance, dtype=float)))
