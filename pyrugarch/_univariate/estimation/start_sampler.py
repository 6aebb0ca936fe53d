"""Plausible parameters, spread over every kind of optimum that GARCH likelihoods have.

rugarch's bounds will not do for this: nearly all of the room between them is absurd.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pyrugarch._numerics.durbin_levinson import pacf_to_ar
from pyrugarch._optimize.global_search import ConstrainedProblem
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import Bools, Floats

_MEAN = "mu|arfima|archm|(ar|ma|mxreg)"
# These stray from their starts by up to so much, or by up to so great a factor.
_SHIFTS = {"gamma": 0.1, "eta1": 0.3, "eta2": 0.3, "arfima": 0.25, "skew": 0.15, "ghlambda": 2.0}
_FACTORS = {"delta": 1.6, "lambda": 1.6, "shape": 2.5}
# These have units, and stray by up to so many of their standard errors.
_IN_UNITS, _ERRORS = "mu|archm|mxreg|vxreg|sigma|xi", 2.0
# Omega is looked for between these multiples of the data's variance.
_OMEGA_SHARES = np.array([1e-6, 1e3])
# rugarch starts csGARCH's permanent persistence near 1, and no other model's eta near this.
_PERMANENT = 0.9
_HALVINGS = 8


@dataclass(frozen=True)
class StartSampler:
    """`start` is rugarch's, and `scales` are the parameters' typical sizes."""

    constrained: ConstrainedProblem
    names: Sequence[str]
    start: Floats
    scales: Floats

    def parts(self) -> list[Bools]:
        """The mean and the rest, whose optima hardly depend on each other."""
        in_mean = self._block_mask(_MEAN)
        return [in_mean, ~in_mean] if self._block_mask("ma").any() and not in_mean.all() else []

    def points(self, cube: Floats) -> Floats:
        """One for each row of `cube`, whose entries are from 0 to 1."""
        points, signed = np.tile(self.start, (len(cube), 1)), 2 * cube - 1
        for block, shift in _SHIFTS.items():
            points += self._block_mask(block) * shift * signed
        for block, factor in _FACTORS.items():
            points *= factor ** (self._block_mask(block) * signed)
        self._set_arma(points, cube)
        self._set_persistence(points, cube)
        points = self._within_limits(points)
        if "omega" in self.names:
            self._set_omega(points, self.names.index("omega"))
        points += _ERRORS * self._errors(points) * signed
        return points.clip(self.constrained.lower, self.constrained.upper)

    def _block_mask(self, blocks: str) -> Bools:
        return np.array([bool(re.fullmatch(rf"({blocks})\d*", name)) for name in self.names])

    def _set_arma(self, points: Floats, cube: Floats) -> None:
        """Returns are nearly white, so the optima lie along the ridge where AR and MA cancel."""
        ar, ma = np.flatnonzero(self._block_mask("ar")), np.flatnonzero(self._block_mask("ma"))
        points[:, [*ar, *ma]] += 0.1 * (2 * cube[:, [*ar, *ma]] - 1)
        if common := min(len(ar), len(ma)):
            # Most of them are near the unit circle.
            partial = np.sin(np.pi / 2 * np.sin(np.pi * (cube[:, ar[:common]] - 0.5)))
            factor = pacf_to_ar(0.995 * partial)
            points[:, [*ar, *ma]] = 0.0
            points[:, ar[:common]] = factor * (0.94 + 0.06 * cube[:, ma[:common]])
            points[:, ma[:common]] = -factor

    def _set_persistence(self, points: Floats, cube: Floats) -> None:
        """From no memory to nearly integrated, and from no weight on shocks to all of it."""
        alpha, beta = self._block_mask("alpha"), self._block_mask("beta")
        spare = cube[:, self._block_mask("omega|gamma")]
        level = cube[:, beta.argmax()] if beta.any() or not spare.size else spare[:, 0]
        persistence = 1 - 0.9 * 0.002 ** (level**1.5)
        share = cube[:, alpha.argmax()] ** 3 * (1 - persistence) ** 0.25 * alpha.any()
        for marks, total in ((alpha, share * persistence), (beta, (1 - share) * persistence)):
            weights = np.tan(np.pi / 2 * cube[:, marks][:, 1:]) ** 2
            weights = np.column_stack([np.ones(len(cube)), weights])[:, : marks.sum()]
            points[:, marks] = (weights.T * total / weights.sum(axis=1)).T if marks.any() else 0.0
        if (permanent := self._block_mask("eta1") & (self.start > _PERMANENT)).any():
            points[:, permanent] = 1 - (1 - persistence[:, np.newaxis]) * cube[:, permanent] ** 2
            points[:, self._block_mask("eta2")] *= (1 - share)[:, np.newaxis] * 0.3

    def _within_limits(self, points: Floats) -> Floats:
        """Points that break a constraint lose weight on shocks, and a little memory."""
        low, high = self.constrained.limits
        shrinkage = np.where(
            self._block_mask("alpha|gamma"), 0.6, np.where(self._block_mask("beta"), 0.99, 1)
        )
        for _ in range(_HALVINGS):
            points = points.clip(self.constrained.lower, self.constrained.upper)
            constraints = self.constrained.outputs(points)[:, 1:]
            if not (breaks := ((constraints < low) | (constraints > high)).any(axis=1)).any():
                break
            points[breaks] *= shrinkage
        return points

    def _set_omega(self, points: Floats, column: int) -> None:
        """The best for the other parameters, by ever finer grids: its unit depends on the model."""
        limits = np.array([self.constrained.lower[column], self.constrained.upper[column]])
        is_positive = limits[0] >= 0
        if is_positive:
            limits = np.log((self.scales[column] * _OMEGA_SHARES).clip(*limits))
        centres, reach = np.full(len(points), limits.mean()), np.ptp(limits) / 2
        tried, rows = points.repeat(LANES, axis=0), np.arange(len(points))
        for _ in range(3 if is_positive else 6):
            grid = (centres[:, np.newaxis] + reach * np.linspace(-1, 1, LANES)).clip(*limits)
            tried[:, column] = np.exp(grid.ravel()) if is_positive else grid.ravel()
            values = np.nan_to_num(self.constrained.outputs(tried)[:, 0], nan=np.inf)
            centres, reach = grid[rows, values.reshape(grid.shape).argmin(axis=1)], reach / 5
        points[:, column] = np.exp(centres) if is_positive else centres

    def _errors(self, points: Floats) -> Floats:
        """The standard error of each parameter with units, the others being known; or else 0."""
        centre, errors = (
            self.constrained.evaluate(points).ranked().points[0],
            np.zeros(len(self.names)),
        )
        for column in np.flatnonzero(self._block_mask(_IN_UNITS)):
            moves = np.outer(10.0 ** np.arange(-12, 4), np.eye(len(centre))[column])
            here, near, far = (self.constrained.outputs(centre + k * moves)[:, 0] for k in range(3))
            bends = np.nan_to_num(np.abs(here - 2 * near + far))
            if (bends > 1e-4).any():
                first = np.argmax(bends > 1e-4)
                errors[column] = moves[first, column] / np.sqrt(bends[first])
        return errors
