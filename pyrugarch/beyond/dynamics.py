"""The mean and variance equations in a result of rugarch, fGarch or tseries."""

from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions import DISTRIBUTIONS, ShapeParameters
from pyrugarch._engine.stationarity import (
    ShockDistribution,
    VarianceRecursion,
    power_recursion,
    rotated_size,
)
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.negative_variance import cause_of_negative_variance
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch.model.fit_warnings import negative_variance_cause
from pyrugarch.fgarch.model.innovations import FAMILIES
from pyrugarch.fgarch.results.fit import fGARCH
from pyrugarch.rugarch.results.unconditional import UnconditionalMoments
from pyrugarch.tseries.results.garch import Garch


class Dynamics(NamedTuple):
    """A model with long memory in its variance has no `recursion`.

    `negativity` says why the variance can fall below zero, if it can.
    """

    name: str
    ar: Floats
    recursion: VarianceRecursion | None
    negativity: str | None = None


def dynamics_of(given: object) -> Dynamics:
    if isinstance(given, UnconditionalMoments):
        fixed_model = given._fixed_model
        model, p = fixed_model.specification.model, fixed_model.derived.parameters
        shocks = ShockDistribution(fixed_model.process.distribution, p.shape_parameters)
        name = f"{model.submodel or model.name}({len(p['alpha'])},{len(p['beta'])})"
        recursion = model.stationarity_form(p, shocks)
        return Dynamics(name, p["ar"], recursion, cause_of_negative_variance(fixed_model))
    if isinstance(given, fGARCH):
        c, kind = given._fitted_model.coefficients, given._fitted_model.model
        shocks = ShockDistribution(FAMILIES[kind.cond_dist], ShapeParameters(c.skew, c.shape))
        recursion = power_recursion(
            lambda z: rotated_size(z, c.gamma) ** c.delta, c.alpha, c.beta, c.delta, shocks
        )
        name = f"{kind.variance_model}({len(c.alpha)},{len(c.beta)})"
        return Dynamics(name, c.ar, recursion, negative_variance_cause(c))
    if isinstance(given, Garch):
        (lags, shock_lags), normal = (
            given["order"],
            ShockDistribution(DISTRIBUTIONS["norm"], ShapeParameters()),
        )
        _, a, b = np.split(given["coef"].to_numpy(), [1, 1 + shock_lags])
        return Dynamics(
            f"GARCH({lags},{shock_lags})", a[:0], power_recursion(np.square, a, b, 2, normal)
        )
    raise ArgumentError(
        "garch_stationarity() takes a fit from ugarchfit, garchFit or garch, a filter, or a spec "
        f"with fixed parameters; it got {type(given).__name__}."
    )
