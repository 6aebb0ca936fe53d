"""fGarch's conditional distributions, all with mean 0 and variance 1."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrugarch._engine.distributions import DISTRIBUTIONS, Distribution, ShapeParameters
from pyrugarch._numerics.integrate import integrate
from pyrugarch._numerics.random import rgamma, rnorm, rt, runif
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch.model.nig import SNIG

MOST_DRAWS = 100_000_000

FAMILIES: dict[str, Distribution] = {
    **{name: DISTRIBUTIONS[name] for name in ("norm", "snorm", "ged", "sged", "std", "sstd")},
    "snig": SNIG,
    "QMLE": DISTRIBUTIONS["norm"],
}

# The open range of each parameter that a distribution has.
_POSITIVE = (0.0, math.inf)
SKEW_RANGES = {"snorm": _POSITIVE, "sged": _POSITIVE, "sstd": _POSITIVE, "snig": (-1.0, 1.0)}
SHAPE_RANGES = {
    "ged": _POSITIVE,
    "sged": _POSITIVE,
    "std": (2.0, math.inf),
    "sstd": (2.0, math.inf),
    "snig": _POSITIVE,
}

_SYMMETRIC = {"snorm": "norm", "sged": "ged", "sstd": "std"}


@dataclass(frozen=True)
class InnovationDistribution:
    """A distribution with its parameters, which may be vectors. It ignores those that it lacks."""

    name: str
    skew: Any = math.nan
    shape: Any = math.nan

    def range_error(self, names: tuple[str, str] = ("skew", "shape")) -> str | None:
        """What is wrong with the parameters, which the user knows by `names`."""
        for name, values, (low, high) in self._ranges(names):
            wrong = values[~((low < values) & (values < high))]
            if len(wrong):
                rule = f"above {low:g}" if high == math.inf else f"between {low:g} and {high:g}"
                return f"{name} must be a number {rule} for {self.name}, not {wrong[0]:g}."
        return None

    def checked(self, names: tuple[str, str] = ("skew", "shape")) -> "InnovationDistribution":
        """The same, if its parameters are in range."""
        if problem := self.range_error(names):
            raise ArgumentError(problem)
        return self

    def is_valid(self) -> Any:
        """Where the parameters are in range."""
        valid: Any = True
        for _, values, (low, high) in self._ranges():
            valid = valid & (low < values) & (values < high)
        return valid

    def _ranges(
        self, names: tuple[str, str] = ("skew", "shape")
    ) -> list[tuple[str, Floats, tuple[float, float]]]:
        """The name, the values and the range of each parameter that the distribution has."""
        every = zip(names, (self.skew, self.shape), (SKEW_RANGES, SHAPE_RANGES), strict=True)
        return [
            (name, np.asarray(values, dtype=float), ranges[self.name])
            for name, values, ranges in every
            if self.name in ranges
        ]

    def density(self, z: Floats) -> Floats:
        if self.name == "snorm":
            return self._skewed_normal_density(z)
        return FAMILIES[self.name].density(z, ShapeParameters(self.skew, self.shape))

    def _skewed_normal_density(self, z: Floats) -> Floats:
        """rugarch's has a floor in the far tails, and fGarch's has none."""
        xi, (mean, sd) = self.skew, self._unstandardised_moments()
        y = z * sd + mean
        symmetric = InnovationDistribution("norm").density(y * np.where(y < 0, xi, 1 / xi))
        return 2 / (xi + 1 / xi) * symmetric * sd

    def cdf(self, z: Floats) -> Floats:
        return FAMILIES[self.name].cdf(z, ShapeParameters(self.skew, self.shape))

    def quantile(self, p: Floats) -> Floats:
        return FAMILIES[self.name].quantile(p, ShapeParameters(self.skew, self.shape))

    def draw(self, count: int) -> Floats:
        """fGarch takes each ingredient for all draws at once, where rugarch goes draw by draw."""
        if self.name in _SYMMETRIC:
            xi, (mean, sd) = self.skew, self._unstandardised_moments()
            weight = xi / (xi + 1 / xi)
            right = runif(count, -weight, 1 - weight) < 0
            sizes = np.abs(
                InnovationDistribution(_SYMMETRIC[self.name], shape=self.shape).draw(count)
            )
            return (np.where(right, sizes * xi, -sizes / xi) - mean) / sd
        nu = self.shape
        if self.name == "std":
            return rt(count, nu) / np.sqrt(nu / (nu - 2))
        if self.name == "ged":
            sizes = _ged_width(nu) * rgamma(count, 1 / nu) ** (1 / nu)
            return sizes * np.sign(runif(count) - 0.5)
        return rnorm(count)

    def _unstandardised_moments(self) -> tuple[Any, Any]:
        """The mean and standard deviation of a skewed variable before it is standardised."""
        xi, m1 = self.skew, absolute_moment(_SYMMETRIC[self.name], 1, self.shape)
        return m1 * (xi - 1 / xi), np.sqrt((1 - m1**2) * (xi**2 + 1 / xi**2) + 2 * m1**2 - 1)

    def kappa(self, gamma: float, delta: float) -> float:
        """`E[(|z| - gamma z) ** delta]`, with the errors of R's integration."""
        if self.name in ("std", "sstd") and delta >= self.shape:
            return math.inf
        with np.errstate(all="ignore"):
            return integrate(
                lambda z: (np.abs(z) - gamma * z) ** delta * self.density(z), -math.inf, math.inf
            ).value

    def shortfall(self, p: float) -> float:
        """The mean loss in the worst share `p` of cases, with the errors of R's integration."""
        return integrate(lambda level: -self.quantile(level) / p, 0.0, p).value


def absolute_moment(family: str, n: Any, nu: Any) -> Any:
    """`E|z| ** n` for "norm", "ged" or "std"."""
    from scipy.special import gamma, poch

    if family == "ged":
        return _ged_width(nu) ** n * gamma((n + 1) / nu) / gamma(1 / nu)
    normal_part = gamma((n + 1) / 2) / math.sqrt(math.pi)
    if family == "norm":
        return 2 ** (n / 2) * normal_part
    return np.where(n < nu, normal_part * (nu - 2) ** (n / 2) * poch(nu / 2, -n / 2), math.inf)


def _ged_width(nu: Any) -> Any:
    from scipy.special import gamma

    return np.sqrt(gamma(1 / nu) / gamma(3 / nu))
