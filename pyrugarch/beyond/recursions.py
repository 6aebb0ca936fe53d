"""The variance equation of each model, in one of the two forms whose stationarity is known."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions import DISTRIBUTIONS, ShapeParameters
from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.stationarity import LogRecursion, PowerRecursion, ShockDistribution
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.models import MODELS
from pyrugarch._univariate.negative_variance import cause_of_negative_variance
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch.fit_warnings import negative_variance_cause
from pyrugarch.fgarch.results.fit import fGARCH
from pyrugarch.fgarch.shocks import FAMILIES
from pyrugarch.rugarch.results.unconditional import UnconditionalMoments
from pyrugarch.tseries.results.garch import Garch

VarianceRecursion = PowerRecursion | LogRecursion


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
        recursion = _RECURSIONS[model.name](p, shocks)
        return Dynamics(name, p["ar"], recursion, cause_of_negative_variance(fixed_model))
    if isinstance(given, fGARCH):
        c, kind = given._process.coefficients, given._process.model
        shocks = ShockDistribution(FAMILIES[kind.cond_dist], ShapeParameters(c.skew, c.shape))
        recursion = _power(lambda z: _size(z, c.gamma) ** c.delta, c.alpha, c.beta, c.delta, shocks)
        name = f"{kind.variance_model}({len(c.alpha)},{len(c.beta)})"
        return Dynamics(name, c.ar, recursion, negative_variance_cause(c))
    if isinstance(given, Garch):
        (lags, shock_lags), normal = (
            given["order"],
            ShockDistribution(DISTRIBUTIONS["norm"], ShapeParameters()),
        )
        _, a, b = np.split(given["coef"].to_numpy(), [1, 1 + shock_lags])
        return Dynamics(f"GARCH({lags},{shock_lags})", a[:0], _power(np.square, a, b, 2, normal))
    raise ArgumentError(
        "garch_stationarity() takes a fit from ugarchfit, garchFit or garch, a filter, or a spec "
        f"with fixed parameters; it got {type(given).__name__}."
    )


def _power(
    news: Callable[[Floats], Floats],
    alpha: Floats,
    beta: Floats,
    power: float,
    shocks: ShockDistribution,
) -> PowerRecursion:
    """`news(z)` has a row for each alpha, or one for all."""

    def coefficients(z: Floats) -> Floats:
        rows = np.zeros((max(len(alpha), len(beta), 1), len(z)))
        rows[: len(alpha)] = alpha[:, np.newaxis] * news(z)
        rows[: len(beta)] += beta[:, np.newaxis]
        return rows

    return PowerRecursion(coefficients, power, shocks)


def _size(z: Floats, rotation: Floats) -> Floats:
    return np.abs(z) - rotation[:, np.newaxis] * z


def _padded(values: Floats, count: int) -> Floats:
    return np.pad(values, (0, count - len(values)))


def _standard(p: Parameters, shocks: ShockDistribution) -> VarianceRecursion:
    return _power(np.square, p["alpha"], p["beta"], 2, shocks)


def _gjr(p: Parameters, shocks: ShockDistribution) -> VarianceRecursion:
    alpha, gamma = p["alpha"][:, np.newaxis], p["gamma"][:, np.newaxis]
    ones = np.ones(len(alpha))
    return _power(lambda z: (alpha + gamma * (z < 0)) * z * z, ones, p["beta"], 2, shocks)


def _aparch(p: Parameters, shocks: ShockDistribution) -> VarianceRecursion:
    delta = p.first("delta")
    return _power(lambda z: _size(z, p["gamma"]) ** delta, p["alpha"], p["beta"], delta, shocks)


def _family(p: Parameters, shocks: ShockDistribution) -> VarianceRecursion:
    rotation, shift = (_padded(p[block], len(p["alpha"])) for block in ("eta1", "eta2"))
    power = p.first("lambda")

    def news(z: Floats) -> Floats:
        return _size(z - shift[:, np.newaxis], rotation) ** power

    return _power(news, p["alpha"], p["beta"], power, shocks)


def _component(p: Parameters, shocks: ShockDistribution) -> VarianceRecursion:
    ((arch, garch),) = MODELS["csGARCH"].shock_weights(p, 0).values()
    return _power(np.square, arch, garch, 2, shocks)


def _exponential(p: Parameters, shocks: ShockDistribution) -> VarianceRecursion:
    loadings = np.column_stack([p["alpha"], p["gamma"], np.zeros(len(p["alpha"]))])
    return LogRecursion(p["beta"], loadings, np.abs, shocks)


def _realized(p: Parameters, shocks: ShockDistribution) -> VarianceRecursion:
    count = max(len(p["alpha"]), len(p["beta"]))
    feedback = _padded(p["beta"], count) + p.first("delta") * _padded(p["alpha"], count)
    loadings = np.outer(p["alpha"], [p.first(block) for block in ("eta1", "eta2", "lambda")])
    return LogRecursion(feedback, loadings, np.square, shocks)


_RECURSIONS: dict[str, Callable[[Parameters, ShockDistribution], VarianceRecursion | None]] = {
    **dict.fromkeys(("sGARCH", "iGARCH", "mcsGARCH", "constant"), _standard),
    "gjrGARCH": _gjr,
    "apARCH": _aparch,
    "fGARCH": _family,
    "csGARCH": _component,
    "eGARCH": _exponential,
    "realGARCH": _realized,
    "fiGARCH": lambda p, shocks: None,
}
