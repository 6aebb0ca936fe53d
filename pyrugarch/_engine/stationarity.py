"""When a variance recursion has a stationary solution, and which moments that has.

`has_moment(order)` is about the residuals. It is None where no known condition settles the matter.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions import Distribution, ShapeParameters
from pyrugarch._engine.quadrature import Quadrature, full_quadrature, has_light_tails, moment_limit
from pyrugarch._support.typing import Floats

CHAINS = 100
_BURN_IN = 200
# Integrals are this accurate, so a persistence so near 1 is 1.
_UNIT_ROOT = 1 - 1e-9
_NEGLIGIBLE, _LONGEST_RESPONSE, _EXACT_RESPONSES = 1e-9, 1_000_000, 64


class MonteCarloEstimate(NamedTuple):
    """`error` is the Monte Carlo standard error, and 0 for a figure that is not simulated."""

    value: float
    error: float = 0.0


@dataclass(frozen=True)
class ShockDistribution:
    distribution: Distribution
    shape_parameters: ShapeParameters

    @cached_property
    def nodes(self) -> Quadrature:
        return full_quadrature(self.distribution, self.shape_parameters)

    @property
    def limit(self) -> float:
        return moment_limit(self.distribution, self.shape_parameters)

    @property
    def kurtosis(self) -> float:
        return float(self.nodes.weights @ self.nodes.z**4) if self.limit > 4 else math.inf

    def draw(self) -> Floats:
        return self.distribution.draw(CHAINS, self.shape_parameters)


@dataclass(frozen=True)
class PowerRecursion:
    """`h[t] = omega + sum c[j](z[t-j]) h[t-j]`, where `h` is sigma to the `power`.

    `coefficients(z)` has a row for each lag and a column for each shock.
    """

    coefficients: Callable[[Floats], Floats]
    power: float
    shocks: ShockDistribution

    @cached_property
    def _at_nodes(self) -> Floats:
        return self.coefficients(self.shocks.nodes.z)

    def _means(self, power: float) -> Floats:
        values = self._at_nodes if power == 1 else np.abs(self._at_nodes) ** power
        return values @ self.shocks.nodes.weights

    @cached_property
    def _square_gain(self) -> float:
        """`1 - E[h]**2 / E[h**2]` if below 1: `h` is an AR process with noise of its own size."""
        from scipy.linalg import solve_discrete_lyapunov

        means, weights = self._means(1), self.shocks.nodes.weights
        if self.shocks.limit <= 2 * self.power or spectral_radius(means) >= _UNIT_ROOT:
            return math.inf
        noise = self._at_nodes - means[:, np.newaxis]
        return float(solve_discrete_lyapunov(_companion(means), noise * weights @ noise.T)[0, 0])

    def has_moment(self, order: float) -> bool | None:
        r = order / self.power
        if self.shocks.limit <= order:
            return False
        has_mean = self.shocks.limit > self.power and spectral_radius(self._means(1)) < _UNIT_ROOT
        for known, holds in ((1, has_mean), (2, self._square_gain < _UNIT_ROOT)):
            if r == known or (r < known) == holds:
                return bool(holds)
        # Minkowski's inequality and its reverse, which agree if there is one lag.
        sums = self._means(r).sum(), (self._means(r) ** (1 / r)).sum()
        return True if max(sums) < _UNIT_ROOT else False if min(sums) >= _UNIT_ROOT else None

    def kurtosis(self, steps: int) -> MonteCarloEstimate:
        """Where the fourth moment exists."""
        if self.power == 2:
            return MonteCarloEstimate(self.shocks.kurtosis / (1 - self._square_gain))
        state, sums = np.zeros((len(self._at_nodes), CHAINS)), np.zeros((2, CHAINS))
        burn_in = min(round(10 / (1 - min(spectral_radius(self._means(1)), _UNIT_ROOT))), steps)
        for step in range(-burn_in, steps):
            state[0] += 1.0
            if step >= 0:
                sums += state[0] ** (np.array([[2], [4]]) / self.power)
            state = self._advance(state)
        second, fourth = sums / sums.mean(axis=1, keepdims=True)
        value = self.shocks.kurtosis * steps * sums[1].mean() / sums[0].mean() ** 2
        return MonteCarloEstimate(
            value, value * (fourth - 2 * second).std(ddof=1) / math.sqrt(CHAINS)
        )

    def lyapunov(self, steps: int) -> MonteCarloEstimate:
        """The growth rate of the recursion without omega (Bougerol and Picard 1992)."""
        state, growth = np.ones((len(self._at_nodes), CHAINS)), np.zeros(CHAINS)
        for step in range(-_BURN_IN, steps):
            state = self._advance(state)
            if not (sizes := np.abs(state).sum(axis=0)).all():
                return MonteCarloEstimate(-math.inf)
            state /= sizes
            growth += np.log(sizes) / steps if step >= 0 else 0.0
        return MonteCarloEstimate(
            float(growth.mean()), float(growth.std(ddof=1)) / math.sqrt(CHAINS)
        )

    def _advance(self, state: Floats) -> Floats:
        """The first row is today's `h`, and the others what the past adds to later ones."""
        following = self.coefficients(self.shocks.draw()) * state[0]
        following[:-1] += state[1:]
        return following


@dataclass(frozen=True)
class LogRecursion:
    """`h[t] = omega + sum feedback[j] h[t-j] + sum loadings[j] . (z, size(z), u)[t-j]`.

    `h` is the log of the variance, and `u` is an independent standard normal.
    """

    feedback: Floats
    loadings: Floats
    size: Callable[[Floats], Floats]
    shocks: ShockDistribution

    def lyapunov(self, steps: int) -> MonteCarloEstimate:
        radius = spectral_radius(self.feedback)
        return MonteCarloEstimate(math.log(radius) if radius else -math.inf)

    def has_moment(self, order: float) -> bool | None:
        if self.shocks.limit <= order or spectral_radius(self.feedback) >= 1:
            return False
        return math.isfinite(self._log_moment(order / 2))

    def kurtosis(self, steps: int) -> MonteCarloEstimate:
        ratio = np.exp(self._log_moment(2) - 2 * self._log_moment(1))
        return MonteCarloEstimate(float(self.shocks.kurtosis * ratio))

    @cached_property
    def _impulse_responses(self) -> Floats:
        """A row of loadings for each past shock, until they have died away."""
        from scipy.signal import lfilter

        decay = -math.log(max(spectral_radius(self.feedback), _NEGLIGIBLE))
        count = min(math.ceil(-math.log(_NEGLIGIBLE) / decay), _LONGEST_RESPONSE) + len(
            self.feedback
        )
        inputs = np.pad(self.loadings, ((0, count), (0, 0)))
        return np.asarray(lfilter([1.0], np.append(1.0, -self.feedback), inputs, axis=0))

    def _log_moment(self, r: float) -> float:
        """`log E[exp(r h)]` less a multiple of `r`: a sum over past shocks (Nelson 1991)."""
        z, weights = self.shocks.nodes
        news, responses = np.array([z, self.size(z)]), r * self._impulse_responses
        news -= (news @ weights)[:, np.newaxis]
        total = float(responses[:, 2] @ responses[:, 2]) / 2
        # Slowly fading responses are summed in runs, each at its middle.
        runs = np.array_split(responses[_EXACT_RESPONSES:, :2], 1000)
        for run in (*responses[:_EXACT_RESPONSES, np.newaxis, :2], *filter(len, runs)):
            exponents = run.mean(axis=0) @ news
            if self._diverges(exponents):
                return math.inf
            total += len(run) * math.log(weights @ np.exp(exponents))
        return total

    def _diverges(self, exponents: Floats) -> bool:
        (z, weights), s = self.shocks.nodes, self.shocks
        ends = [z.argmin(), z.argmax()]
        if not has_light_tails(s.distribution, s.shape_parameters):
            return bool(exponents[ends].max() > max(exponents[np.abs(z) < 1].max(), 0.0))
        return bool((exponents + np.log(weights))[ends].max() > math.log(_NEGLIGIBLE))


VarianceRecursion = PowerRecursion | LogRecursion


def power_recursion(
    news: Callable[[Floats], Floats],
    alpha: Floats,
    beta: Floats,
    power: float,
    shocks: ShockDistribution,
) -> PowerRecursion:
    """That with `c[j](z) = alpha[j] news(z) + beta[j]`.

    `news(z)` has a row for each alpha, or one for all.
    """

    def coefficients(z: Floats) -> Floats:
        rows = np.zeros((max(len(alpha), len(beta), 1), len(z)))
        rows[: len(alpha)] = alpha[:, np.newaxis] * news(z)
        rows[: len(beta)] += beta[:, np.newaxis]
        return rows

    return PowerRecursion(coefficients, power, shocks)


def rotated_size(z: Floats, rotation: Floats) -> Floats:
    """`|z| - rotation[j] z`, with a row for each lag."""
    return np.abs(z) - rotation[:, np.newaxis] * z


def padded_lags(values: Floats, count: int) -> Floats:
    return np.pad(values, (0, count - len(values)))


def spectral_radius(coefficients: Floats) -> float:
    """That of the autoregression with these coefficients, which is stationary if it is below 1."""
    return float(np.abs(np.roots(np.append(1.0, -coefficients))).max(initial=0.0))


def _companion(coefficients: Floats) -> Floats:
    matrix = np.eye(len(coefficients), k=1)
    matrix[:, 0] = coefficients
    return matrix
