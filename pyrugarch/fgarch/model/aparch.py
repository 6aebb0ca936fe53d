"""The ARMA-APARCH model of fGarch, and its table of parameters.

    x[t] = mu + sum ar[i] x[t-i] + sum ma[i] z[t-i] + z[t]
    h[t] = omega + sum alpha[i] (|z[t-i]| - gamma[i] z[t-i]) ** delta + sum beta[i] h[t-i]

where `z[t]` is a shock times `h[t] ** (1 / delta)`. Unlike rugarch's, `mu` is an intercept.
"""

from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._support.typing import Floats
from pyrugarch.fgarch.formulas import Order
from pyrugarch.fgarch.model.innovations import InnovationDistribution


class AparchCoefficients(NamedTuple):
    """Every parameter, in R's order."""

    mu: float
    ar: Floats
    ma: Floats
    omega: float
    alpha: Floats
    gamma: Floats
    beta: Floats
    delta: float
    skew: float
    shape: float


class AparchOffsets(NamedTuple):
    """Where each group of `AparchCoefficients` starts in the table."""

    mu: int
    ar: int
    ma: int
    omega: int
    alpha: int
    gamma: int
    beta: int
    delta: int
    skew: int
    shape: int


_LAGGED = ("ar", "ma", "alpha", "gamma", "beta")


class AparchLayout:
    """The rows of the table of parameters, for one order."""

    def __init__(self, order: Order) -> None:
        lags = dict(zip(_LAGGED, (order.u, order.v, order.p, order.p, order.q), strict=True))
        sizes = {group: lags.get(group, 1) for group in AparchOffsets._fields}
        self.at = AparchOffsets(*accumulate(list(sizes.values())[:-1], initial=0))
        self.rows = {
            group: slice(start, start + size)
            for (group, size), start in zip(sizes.items(), self.at, strict=True)
        }
        self.names = [
            f"{group}{lag + 1}" if group in _LAGGED else group
            for group, size in sizes.items()
            for lag in range(size)
        ]

    def column(self, default: Any, **groups: Any) -> Any:
        """A value for each row: that of its group, or else `default`."""
        values = np.array([default] * len(self.names))
        for group, value in groups.items():
            values[self.rows[group]] = value
        return values

    def split(self, values: Floats) -> AparchCoefficients:
        parts: list[Any] = [
            values[rows] if group in _LAGGED else float(values[rows.start])
            for group, rows in self.rows.items()
        ]
        return AparchCoefficients(*parts)


layout_of = cache(AparchLayout)


@dataclass(frozen=True)
class AparchModel:
    """What a fit estimates. `llh` names one of R's three likelihoods, which start differently."""

    order: Order
    variance_model: str
    cond_dist: str
    leverage: bool
    init_rec: str
    llh: str

    @property
    def layout(self) -> AparchLayout:
        return layout_of(self.order)

    def effective_values(self, values: Floats) -> Floats:
        """Without leverage, R's table keeps the starting value of gamma, but computes with 0."""
        effective = values.copy()
        if not self.leverage:
            effective[self.layout.rows["gamma"]] = 0.0
        return effective

    def coefficients(self, values: Floats) -> AparchCoefficients:
        return self.layout.split(self.effective_values(values))

    def innovations(self, coefficients: AparchCoefficients) -> InnovationDistribution:
        return InnovationDistribution(self.cond_dist, coefficients.skew, coefficients.shape)

    def kappas(self, coefficients: AparchCoefficients) -> Floats:
        """The expected size of each ARCH term. R takes it as 1 in any model written `garch`."""
        if self.variance_model == "garch":
            return np.ones(self.order.p)
        shock = self.innovations(coefficients)
        return np.array([shock.kappa(gamma, coefficients.delta) for gamma in coefficients.gamma])

    def persistence(self, values: Floats) -> float:
        alpha, beta = values[self.layout.rows["alpha"]], values[self.layout.rows["beta"]]
        if self.variance_model == "aparch":
            alpha = alpha * self.kappas(self.coefficients(values))
        return sum(alpha.tolist() + beta.tolist())
