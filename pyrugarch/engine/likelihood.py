"""The log-likelihood of a process on a sample, for many parameter vectors at once."""

import math
import sys
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyrugarch.arrays import Floats, Ints
from pyrugarch.engine.distributions import density_pointer
from pyrugarch.engine.parameters import Parameters
from pyrugarch.engine.process import Opening, Process, Sample
from pyrugarch.engine.residuals import difference_fractionally, fill_plain_innovations
from pyrugarch.engine.variance.shared import BLOCK, total
from pyrugarch.engine.workspace import Derived, Workspace, coefficients_of, new_workspace, series_of
from pyrugarch.jit import Pointer, inlined, invoke, kernel, linked, pointer_to
from pyrugarch.jit.lanes import LANES, Lanes, Rows, any_lane, lane, rows, section, spread, with_lane
from pyrugarch.solvers.objective import Objective, compiled_objective
from pyrugarch.solvers.penalty import finite_or_penalty

_FAINT = math.log(sys.float_info.min)


class _Problem(NamedTuple):
    """A point replaces the rows `free` of `values`. `z` and `log_density` are views of planes."""

    workspace: Workspace
    values: Floats
    free: Ints
    z: Floats
    log_density: Floats
    form: Floats
    density: Pointer
    filter: Pointer
    difference: Pointer
    must_be_stationary: bool
    last_finite: Floats


@linked
def _round_faint_densities(log_density: Rows, sigma: Rows) -> None:
    """rugarch divides the density by sigma before it takes the log, and so rounds once more.

    That shows only in densities that have all but underflowed, but it steers a poor start.
    """
    for t in range(len(sigma)):
        for k in range(LANES if any_lane(log_density[t] < _FAINT) else 0):
            value, scale = lane(log_density[t], k), lane(sigma[t], k)
            if value < _FAINT:
                rounded = np.log(math.exp(value) / scale) + np.log(scale)
                log_density[t] = with_lane(log_density[t], k, rounded)


@inlined
def _long_sum(x: Rows, sigma: Rows, rounds_faint: bool) -> Lanes:
    """With Kahan's correction between blocks: a gradient divides the error of this sum by 1e-8."""
    result = lost = spread(0.0)
    for first in range(0, len(x), BLOCK):
        count = min(BLOCK, len(x) - first)
        terms = section(x, first, count)
        block = total(terms)
        # Whatever else a block holds, a faint density takes its sum below half of this.
        if rounds_faint and any_lane(block < _FAINT / 2):
            _round_faint_densities(terms, section(sigma, first, count))
            block = total(terms)
        block += lost
        result, lost = result + block, block - ((result + block) - result)
    return result


@kernel
def _negative_log_likelihood(problem: _Problem, points: Floats, values: Floats) -> None:
    w = problem.workspace
    table = rows(w.table)
    c, s = coefficients_of(w.table, w.blocks), series_of(w, 0, len(w.returns))
    for first in range(0, len(points), LANES):
        count = min(LANES, len(points) - first)
        for row in range(len(problem.values)):
            table[row] = problem.values[row]
        for column in range(len(problem.free)):
            row = problem.free[column]
            for k in range(LANES):
                table[row] = with_lane(table[row], k, points[first + min(k, count - 1), column])

        fill_plain_innovations(c, s, w.returns)
        if len(c.arfima):
            invoke(problem.difference, (w,))
        invoke(problem.filter, (w,))
        invoke(problem.density, (problem.z, problem.form, problem.log_density))
        is_termwise = problem.density == s.options.density
        sums = c.log_sigma_sum[0] - _long_sum(s.log_density, s.sigma, is_termwise)
        if s.options.has_measure:
            sums -= total(s.measure_density)

        for k in range(count):
            is_barred = problem.must_be_stationary and lane(c.stationary[0], k) == 0.0
            value = math.nan if is_barred else lane(sums, k)
            if len(problem.last_finite):
                value = finite_or_penalty(value, problem.last_finite)
            values[first + k, 0] = value
            for j in range(1, values.shape[1]):
                values[first + k, j] = lane(c.constraints[j - 1], k)


@dataclass(frozen=True)
class Filtered:
    """One run of the recursions. `series` has the planes of the workspace, by their names."""

    derived: Derived
    log_likelihood: float
    terms: Floats
    series: dict[str, Floats]


class Likelihood:
    """A function of the rows `free` of `parameters`. It owns its memory: use it in one thread."""

    def __init__(
        self,
        process: Process,
        sample: Sample,
        opening: Opening,
        parameters: Parameters,
        free: Ints | None = None,
        *,
        estimating: bool = False,
    ) -> None:
        length = len(sample.returns)
        w = new_workspace(process, length, opening, known=length, estimating=estimating)
        if w.regressors.size:
            regressors = np.hstack([sample.variance_regressors, sample.mean_regressors])
            w.regressors[:] = regressors[..., np.newaxis]
        w = w._replace(
            returns=sample.returns.copy(), measure=sample.measure.copy(), slots=sample.slots.copy()
        )
        run_filter = pointer_to(process.variance.filter, w)
        has_long_mean = process.layout.size("arfima")
        self._process, self._workspace = process, w
        self._problem = _Problem(
            workspace=w,
            values=parameters.values.copy(),
            free=np.array([] if free is None else free, dtype=np.int64),
            z=w.series("z"),
            log_density=w.series("log_density"),
            form=w.table[process.layout.starts["skew"] :][:3],
            density=w.options.density,
            filter=run_filter,
            difference=pointer_to(difference_fractionally, w) if has_long_mean else run_filter,
            must_be_stationary=False,
            last_finite=np.empty(0),
        )

    def objective(
        self, *, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Objective:
        """The negative log-likelihood, and after it as many constraints as there is room for.

        Where it is barred or not finite it is NaN, or with `last_finite` a penalty.
        """
        problem = self._barred(must_be_stationary, last_finite)
        return compiled_objective(_negative_log_likelihood, problem)

    def negative_values(
        self, points: Floats, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Floats:
        """The first column of `objective`."""
        return self._run(self._barred(must_be_stationary, last_finite), points)

    def negative_terms(self, points: Floats) -> Floats:
        """Each observation's share of that, in a row for each point."""
        terms = np.empty((len(points), len(self._workspace.returns)))
        for first in range(0, len(points), LANES):
            batch = points[first : first + LANES]
            self._run(self._problem, batch)
            np.negative(self._terms(slice(len(batch))).T, out=terms[first : first + LANES])
        return terms

    def filtered(self, point: Floats | None = None) -> Filtered:
        w = self._workspace
        (value,) = self._run(self._problem, np.reshape([] if point is None else point, (1, -1)))
        names = ("level", "sigma", "eps", "z", "plain_eps", *self._process.variance.own_series)
        series = {name: w.series(name)[:, 0].copy() for name in names}
        return Filtered(w.derived(self._process), -float(value), self._terms(0), series)

    def _barred(self, must_be_stationary: bool, last_finite: Floats | None) -> _Problem:
        memory = self._problem.last_finite if last_finite is None else last_finite
        # Only the sums are read, which some densities can give for less.
        pooled = density_pointer(self._process.distribution, pooled=True)
        return self._problem._replace(
            density=pooled, must_be_stationary=must_be_stationary, last_finite=memory
        )

    def _run(self, problem: _Problem, points: Floats) -> Floats:
        values = np.empty((len(points), 1))
        _negative_log_likelihood(problem, np.array(points, dtype=np.float64, order="C"), values)
        return values[:, 0]

    def _terms(self, lanes: slice | int) -> Floats:
        w = self._workspace
        with np.errstate(all="ignore"):
            terms = w.series("log_density")[:, lanes] - np.log(w.series("sigma")[:, lanes])
        return terms + w.series("measure_density")[:, lanes] if w.options.has_measure else terms
