"""Maximum likelihood as fGarch runs it: on the series over its standard deviation."""

import math
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pyrugarch._numerics.numderiv import four_point_hessian, optim_hessian
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ConvergenceError, ConvergenceWarning, warn
from pyrugarch.fgarch.model.aparch import AparchModel
from pyrugarch.fgarch.model.false_maximum import search_past_false_maximum
from pyrugarch.fgarch.model.likelihood import UNDEFINED, AparchLikelihood, AparchSeries
from pyrugarch.fgarch.model.parameters import (
    AparchParameters,
    ParameterOptions,
    initial_parameters,
    sample_variance,
)
from pyrugarch.fgarch.model.solvers import SolverRun, search

_RELATIVE_STEP = 1e-4
# A factor on omega, and a shape for the GED.
_SAFER_STARTS = ((5.0, 1.5), (50.0, 1.0), (500.0, 1.0))


@dataclass(frozen=True)
class AparchEstimate:
    """What the solver found for `series / scale`, and the same in the units of the series."""

    model: AparchModel
    series: Floats
    scale: float
    parameters: AparchParameters
    stages: list[SolverRun]
    scaled_likelihood: AparchLikelihood
    scaled_hessian: Floats
    """Of the negative log-likelihood."""
    hessian_seconds: float

    @cached_property
    def scaled_values(self) -> Floats:
        return self.parameters.filled(self.stages[-1].par)

    @cached_property
    def units(self) -> Floats:
        """What turns each scaled parameter into the one reported."""
        layout = self.model.layout
        delta = self.scaled_values[layout.at.delta]
        return layout.column(1.0, mu=self.scale, omega=self.scale**delta)

    @cached_property
    def values(self) -> Floats:
        """Every parameter, estimated or not."""
        return self.scaled_values * self.units

    @property
    def par(self) -> Floats:
        return self.values[self.parameters.free]

    @cached_property
    def likelihood(self) -> AparchLikelihood:
        return self.scaled_likelihood.on(self.series)

    @cached_property
    def paths(self) -> AparchSeries:
        return self.likelihood.paths(self.par)

    @cached_property
    def hessian(self) -> Floats:
        """Of the log-likelihood. As in R, it ignores that the unit of omega moves with delta."""
        units = self.units[self.parameters.free]
        return -self.scaled_hessian / units / units[:, np.newaxis]

    @cached_property
    def scores(self) -> Floats:
        """The slope of each observation's negative normal log-likelihood, a column a parameter."""
        par = self.par
        steps = _relative_steps(par)
        slopes = [self._terms(par + move) - self._terms(par - move) for move in np.diag(steps)]
        return np.column_stack(slopes) / (2 * steps)

    def _terms(self, point: Floats) -> Floats:
        _, z, h = self.likelihood.paths(point)
        # R takes the root by delta's starting value; with aparch it stops before it gets here.
        is_aparch = self.model.variance_model == "aparch"
        values = self.parameters.filled(point) if is_aparch else self.parameters.start
        with np.errstate(all="ignore"):
            sigma = np.abs(h) ** (1 / values[self.model.layout.at.delta])
            return np.log(sigma) + 0.5 * (z / sigma) ** 2

    @cached_property
    def covariance(self) -> Floats:
        """All NaN if the Hessian is singular."""
        units = self.units[self.parameters.free]
        inverse = _inverse(self.scaled_hessian) * units * units[:, np.newaxis]
        if self.model.cond_dist == "QMLE":
            return inverse @ (self.scores.T @ self.scores) @ inverse
        return inverse

    @cached_property
    def standard_errors(self) -> Floats:
        variances = np.diag(self.covariance)
        return np.sqrt(np.where(variances >= 0, variances, np.nan))


def estimate(
    model: AparchModel,
    series: Floats,
    choices: ParameterOptions,
    control: dict[str, Any],
    hessian: str,
    keep_false_maximum: bool,
) -> AparchEstimate:
    scale = math.sqrt(sample_variance(series)) if control["xscale"] else 1.0
    x = series / scale
    parameters = initial_parameters(model, x, choices)
    likelihood = AparchLikelihood(model, x, parameters.start, parameters.free)
    stages = search(likelihood, parameters, control)
    if stages[-1].value >= UNDEFINED:
        parameters = _safer_start(model, parameters, likelihood)
        stages = search(likelihood, parameters, control)
    parameters, stages = search_past_false_maximum(
        model, likelihood, parameters, stages, control, scale, keep_false_maximum
    )
    par, started = stages[-1].par, time.perf_counter()
    if hessian == "ropt":
        curvature = optim_hessian(likelihood, par)
    else:
        curvature = four_point_hessian(likelihood, par, _relative_steps(par))
    seconds = time.perf_counter() - started
    return AparchEstimate(model, series, scale, parameters, stages, likelihood, curvature, seconds)


def _inverse(matrix: Floats) -> Floats:
    """R's test for a singular matrix. On the scaled Hessian, the units of the data have no say."""
    with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
        inverse = np.asarray(np.linalg.inv(matrix), dtype=np.float64)
        if np.abs(matrix).sum(axis=0).max() * np.abs(inverse).sum(axis=0).max() < 1 / EPSILON:
            return inverse
    return np.full_like(matrix, np.nan)


def _relative_steps(par: Floats) -> Floats:
    return _RELATIVE_STEP * np.where(par == 0, 1.0, par)


def _safer_start(
    model: AparchModel, parameters: AparchParameters, likelihood: AparchLikelihood
) -> AparchParameters:
    """R's start has little variance and, for the GED, thin tails: one outlier has density 0."""
    omega, is_ged = parameters.start[model.layout.at.omega], model.cond_dist in ("ged", "sged")
    for factor, shape in _SAFER_STARTS:
        safer = parameters.starting_at(omega=factor * omega, **({"shape": shape} if is_ged else {}))
        if likelihood.is_defined_at(safer.first_point):
            warn(
                "The data have no likelihood at R's starting values, which R then never leaves. "
                "The search began again from a start that allows for larger shocks.",
                ConvergenceWarning,
            )
            return safer
    raise ConvergenceError(
        f"Some observation has density 0 under {model.cond_dist!r} at every start tried. Look for "
        'errors in the data, check skew and shape, or try cond_dist="std".'
    )
