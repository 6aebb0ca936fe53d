"""The negative log-likelihood of a model on a series, as a function of its free parameters."""

import copy
import math
from contextlib import AbstractContextManager, nullcontext
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions import ShapeParameters, density_pointer
from pyrugarch._numerics.objective import Objective, compiled_objective, python_objective
from pyrugarch._support.jit import Pointer
from pyrugarch._support.jit.lanes import LANES, lane_array
from pyrugarch._support.typing import Floats, Ints
from pyrugarch.fgarch.model import kernels
from pyrugarch.fgarch.model.aparch import AparchModel
from pyrugarch.fgarch.model.innovations import FAMILIES, SHAPE_RANGES

# What R takes as the value before the first. Only points without a likelihood come near it.
UNDEFINED = 1e99


class AparchSeries(NamedTuple):
    """The negative log-likelihood at a point, with its residuals and variances."""

    value: float
    z: Floats
    h: Floats


class AparchLikelihood:
    """It has working memory, so each fit has its own."""

    def __init__(self, model: AparchModel, x: Floats, values: Floats, free: Ints) -> None:
        """`values` has every parameter, and a point replaces those in the rows `free`."""
        self._model, self._values = model, values
        self._integrates = model.llh != "internal" and model.variance_model == "aparch"
        family, delta = FAMILIES[model.cond_dist], model.layout.at.delta
        is_usual = family.name == "norm" and values[delta] == 2 and delta not in free.tolist()
        self._problem = kernels.AparchWorkspace(
            _recursion(model, x, values),
            free,
            bool(is_usual),
            Pointer(0) if is_usual else density_pointer(family),
            SHAPE_RANGES.get(model.cond_dist, (-math.inf,))[0],
            np.zeros((len(ShapeParameters._fields), LANES)),
            np.empty((0, LANES)) if is_usual else lane_array(len(x) + 1),
            model.llh != "internal",
            np.array([UNDEFINED]),
        )

    def on(self, x: Floats) -> "AparchLikelihood":
        """The same model on another series as long. The two share memory, so they take turns."""
        other, problem = copy.copy(self), self._problem
        other._problem = problem._replace(recursion=problem.recursion._replace(x=x))
        return other

    def __call__(self, points: Floats) -> Floats:
        """The value at each row of `points`."""
        if self._integrates:
            return np.array([self.at(point) for point in points])
        return self._evaluate(np.ascontiguousarray(points))

    def at(self, point: Floats) -> float:
        if self._integrates:
            values = self._values.copy()
            values[self._problem.free] = point
            self._problem.recursion.kappas[:] = self._model.kappas(self._model.coefficients(values))
        return float(self._evaluate(np.array([point]))[0])

    def paths(self, point: Floats) -> AparchSeries:
        value, recursion = self.at(point), self._problem.recursion
        return AparchSeries(value, recursion.z[:, 0].copy(), recursion.h[:, 0].copy())

    @property
    def series(self) -> Floats:
        return self._problem.recursion.x

    def evaluate_without_memory(self, points: Floats) -> Floats:
        """`__call__`, but leaving no trace in R's stand-in for a value that does not exist."""
        remembered = self._problem.memory[0]
        values = self(points)
        self._problem.memory[0] = remembered
        return values

    def residuals(self, point: Floats) -> Floats:
        self.evaluate_without_memory(point[np.newaxis])
        return self._problem.recursion.z[:, 0].copy()

    def is_defined_at(self, point: Floats) -> bool:
        """Whether the point has a likelihood of its own, rather than R's stand-in for one."""
        self._problem.memory[0] = UNDEFINED
        return self.at(point) < UNDEFINED

    def objective(self) -> AbstractContextManager[Objective]:
        """The same function, for a solver."""
        if self._integrates:
            return python_objective(self.at)
        return nullcontext(compiled_objective(kernels.objective, self._problem))

    def _evaluate(self, points: Floats) -> Floats:
        values = np.empty((len(points), 1))
        with np.errstate(all="ignore"):
            kernels.objective(self._problem, points, values)
        return values.ravel()


def _recursion(model: AparchModel, x: Floats, values: Floats) -> kernels.AparchRecursion:
    table = model.effective_values(values).repeat(LANES).reshape(-1, LANES)
    first_residual, first_variance = _first_steps(model)
    z, h = lane_array(2, len(x))
    return kernels.AparchRecursion(
        x,
        model.order,
        model.layout.at,
        first_residual,
        first_variance,
        model.init_rec == "uev",
        np.ones(model.order.p),
        table,
        z,
        h,
    )


def _first_steps(model: AparchModel) -> tuple[int, int]:
    """The first residual and the first variance that come from the recursion."""
    u, v, p, q = model.order
    longest = max(model.order)
    if model.llh == "internal":
        return max(u, v), max(p, q)
    return longest if u or v else 0, max(p, q) if model.llh == "filter" else longest
