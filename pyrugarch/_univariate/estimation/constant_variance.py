"""The model of constant variance that a spec contains, and its fit."""

from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.base import ShapeParameters
from pyrugarch._engine.parameters import Parameters
from pyrugarch._numerics.linear_algebra import Regression, least_squares
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.estimation.problem import EstimationProblem, likelihood_of, rows_of
from pyrugarch._univariate.estimation.solvers import default_solver
from pyrugarch._univariate.estimation.task import OptimisationTask
from pyrugarch._univariate.models.base import policy_of

_DYNAMIC_MEAN = ("ar", "ma", "arfima")
# A fit that is this much an observation above our guess is above the best constant variance too.
_SAFE_LEAD = 0.01


class ConstantVarianceFit(NamedTuple):
    """The negative log-likelihoods where a solver stopped, and at the constant variance `point`."""

    stop_value: float
    value: float
    point: Floats


class ConstantVariance:
    """It keeps the spec's mean and distribution, and whatever the user has fixed or bounded."""

    def __init__(self, problem: EstimationProblem) -> None:
        self._problem, self._s = problem, problem.dataset.specification
        self._rows = rows_of(self._s, self._s.free)
        self._lower, self._upper = problem.start.values.copy(), problem.start.values.copy()
        self._lower[self._rows], self._upper[self._rows] = problem.task.lower, problem.task.upper

    def compared_with(self, stop: Floats) -> ConstantVarianceFit:
        """Every fit pays for this, so the model is only guessed at unless the two are close."""
        task = self._problem.task
        points = np.array([stop, *self._guesses(self._problem.completed(stop))])
        values = task.likelihood.negative_values(points)
        if self._s.model.constrains_mean and task.must_be_stationary:
            values[1:] = task.likelihood.negative_values(points[1:], must_be_stationary=True)
        best = 1 + int(np.where(np.isnan(values[1:]), np.inf, values[1:]).argmin())
        found = ConstantVarianceFit(float(values[0]), float(values[best]), points[best])
        is_close = 0 <= found.value - found.stop_value < _SAFE_LEAD * self._problem.dataset.length
        return self._refined(found) if is_close and self._s.distribution != "norm" else found

    @cached_property
    def regression(self) -> tuple[list[str], Regression | None]:
        """The free terms of the mean's level, and their least squares if there are regressors."""
        names, design, known = self._design
        is_free = np.array([name in self._s.free for name in names], dtype=bool)
        free = [name for name in names if name in self._s.free]
        if not free or not self._problem.dataset.mean_regressors.size:
            return free, None
        response = self._problem.dataset.returns - design[:, ~is_free] @ known[~is_free]
        return free, least_squares(design[:, is_free], response)

    @cached_property
    def _design(self) -> tuple[list[str], Floats, Floats]:
        """The terms of the mean's level, their columns, and their starting values."""
        dataset, s = self._problem.dataset, self._s
        design = np.ones((dataset.length, s.layout.size("mu") + s.layout.size("mxreg")))
        design[:, s.layout.size("mu") :] = dataset.mean_regressors
        if s.scaled_regressors:
            design[:, -s.scaled_regressors :] *= dataset.variance**0.5
        names = s.layout.names_in("mu") + s.layout.names_in("mxreg")
        return names, design, self._problem.start.values[rows_of(s, names)]

    def _guesses(self, stop: Parameters) -> list[Floats]:
        start, layout = self._problem.start, self._s.layout
        shape_rows = slice(
            layout.starts[ShapeParameters._fields[0]],
            layout.starts[ShapeParameters._fields[-1]] + 1,
        )
        is_normal = self._s.distribution == "norm"
        guesses = []
        for values, residuals in self._means(stop):
            variances = [float(residuals @ residuals) / len(residuals)]
            # Under heavy tails, the best variance goes by the usual size of a residual.
            variances += [] if is_normal else [2 * float(np.abs(residuals).mean()) ** 2]
            for variance, source in product(variances, [start] if is_normal else [start, stop]):
                values[shape_rows] = source.values[shape_rows]
                guesses.append(self._with_constant_variance(values, variance)[self._rows])
        return guesses

    def _means(self, stop: Parameters) -> list[tuple[Floats, Floats]]:
        """Parameters with a mean that may be the best, each with its residuals."""
        problem, layout = self._problem, self._s.layout
        values, (free, regression) = problem.start.values.copy(), self.regression
        for block in (*_DYNAMIC_MEAN, "archm"):
            values[layout.rows(block)] = 0.0
        slopes = np.nan_to_num(regression.coefficients) if regression else problem.dataset.mean
        values[rows_of(self._s, free)] = slopes
        values = self._clipped(values)
        names, design, _ = self._design
        means = [(values, problem.dataset.returns - design @ values[rows_of(self._s, names)])]
        for source in (problem.start, stop) if any(map(layout.size, _DYNAMIC_MEAN)) else ():
            values = means[0][0].copy()
            # Beside a premium for risk, mu is no estimate of the level.
            for block in (
                _DYNAMIC_MEAN if self._s.in_mean_power else (*_DYNAMIC_MEAN, "mu", "mxreg")
            ):
                values[layout.rows(block)] = source[block]
            constant = self._with_constant_variance(values, problem.dataset.variance)[self._rows]
            means.append((values, problem.likelihood.filtered(constant).series["eps"]))
        return means

    def _with_constant_variance(self, values: Floats, variance: float) -> Floats:
        """`values`, with the variance as near to constant as the spec allows."""
        dataset, layout, model = self._problem.dataset, self._s.layout, policy_of(self._s)
        values = values.copy()
        for block, value in model.constant_variance_values(dataset, variance).items():
            values[layout.rows(block)] = value
        values = self._clipped(values)
        values[layout.rows("omega")] = model.constant_variance_omega(
            Parameters(layout, values), variance
        )
        return self._clipped(values)

    def _clipped(self, values: Floats) -> Floats:
        return np.minimum(np.maximum(values, self._lower), self._upper)

    def _refined(self, guess: ConstantVarianceFit) -> ConstantVarianceFit:
        """With the best level, scale and shape."""
        problem, s, whole = self._problem, self._s, self._problem.task
        names = [n for n in s.free if n in ("mu", "omega", *ShapeParameters._fields)]
        if "omega" not in names:
            return guess
        columns = [s.free.index(name) for name in names]
        parameters = problem.completed(guess.point)
        likelihood = likelihood_of(problem.dataset, problem.control, parameters, names)
        box = (each[columns] for each in (guess.point, whole.lower, whole.upper, whole.scales))
        start, lower, upper, scales = box
        point = guess.point.copy()
        task = OptimisationTask(likelihood, names, start, lower, upper, scales, None, False)
        point[columns] = default_solver()(task).point
        value = float(problem.likelihood.negative_values(point[np.newaxis])[0])
        return guess._replace(value=value, point=point) if value < guess.value else guess
