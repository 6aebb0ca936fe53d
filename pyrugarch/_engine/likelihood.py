"""The log-likelihood of a process on a sample, for many parameter vectors at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.allocation import new_workspace
from pyrugarch._engine.distributions import density_pointer
from pyrugarch._engine.distributions.special import LOG_UNDERFLOW, rounded_by_division
from pyrugarch._engine.normal_likelihood import normal_likelihood_of
from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.process import Process, RecursionStart, Sample
from pyrugarch._engine.residuals import difference_fractionally, fill_arma_innovations
from pyrugarch._engine.summation import BLOCK, add_compensated, compensated_total, total
from pyrugarch._engine.workspace import (
    Coefficients,
    DerivedParameters,
    Workspace,
    coefficients_of,
    series_of,
)
from pyrugarch._numerics.objective import Objective, compiled_objective
from pyrugarch._numerics.penalty import finite_or_penalty
from pyrugarch._support.jit import Pointer, allow_interrupt, inlined, invoke, kernel, pointer_to
from pyrugarch._support.jit.lanes import (
    LANES,
    Lanes,
    Rows,
    any_lane,
    broadcast,
    lane,
    rows,
    section,
)
from pyrugarch._support.typing import Floats, Ints


class _LikelihoodContext(NamedTuple):
    """A point replaces the rows `free` of `values`. `z` is a view of that window.

    A run covers the times from `span[0]` to `span[1]`. Unless from 0, it carries on the last run.
    `shortcut` is `filter` if there is none.
    """

    workspace: Workspace
    values: Floats
    free: Ints
    z: Floats
    span: Ints
    pars: Floats
    density: Pointer
    filter: Pointer
    shortcut: Pointer
    difference: Pointer
    must_be_stationary: bool
    last_finite: Floats


@inlined
def _long_sum(x: Rows, sigma: Rows) -> Lanes:
    """With Kahan's correction between blocks: a gradient divides the error of this sum by 1e-8."""
    result = compensation = broadcast(0.0)
    for first in range(0, len(x), BLOCK):
        count = min(BLOCK, len(x) - first)
        terms = section(x, first, count)
        block = total(terms)
        # Whatever else a block holds, an underflowing density takes its sum below half of this.
        if any_lane(block < LOG_UNDERFLOW / 2):
            for t in range(count):
                if any_lane(terms[t] < LOG_UNDERFLOW / 2):
                    terms[t] = rounded_by_division(terms[t], sigma[first + t])
            block = total(terms)
        result, compensation = add_compensated(result, block + compensation)
    return result


@inlined
def _load(problem: _LikelihoodContext, points: Floats, first: int, count: int) -> None:
    table = problem.workspace.table
    for row in range(len(problem.values)):
        rows(table)[row] = problem.values[row]
    for column in range(len(problem.free)):
        for k in range(LANES):
            table[problem.free[column], k] = points[first + min(k, count - 1), column]


@inlined
def _sum_of_chunk(problem: _LikelihoodContext, c: Coefficients, first: int, count: int) -> Lanes:
    """The sum of a chunk's negative terms. Its log-densities are left in the place of z."""
    w = problem.workspace
    s = series_of(w, 0, len(w.returns), first)
    is_summed = problem.shortcut != problem.filter
    if is_summed:
        invoke(problem.shortcut, (w, first))
        is_summed = not any_lane(~(c.log_sigma_sum[0] < math.inf))
    if not is_summed:
        invoke(problem.filter, (w, first))
    if first + count < len(w.returns):
        following = series_of(w, 0, len(w.returns), first + count)
        for t in range(first + count - s.options.lags, first + count):
            following.h[t], following.sigma[t], following.z[t] = s.h[t], s.sigma[t], s.z[t]
    if is_summed:
        return c.log_sigma_sum[0]
    z = problem.z[:count]
    invoke(problem.density, (z, problem.pars, z))
    is_density_summed = problem.density != s.options.density
    sums = rows(z)[0] if is_density_summed else _long_sum(rows(z), section(s.sigma, first, count))
    if s.options.has_measure:
        sums += compensated_total(section(s.measure_density, first, count))
    return c.log_sigma_sum[0] - sums


@kernel
def _negative_log_likelihood(problem: _LikelihoodContext, points: Floats, values: Floats) -> None:
    w = problem.workspace
    c, s = coefficients_of(w.table, w.blocks), series_of(w, 0, len(w.returns), 0)
    for first in range(0, len(points), LANES):
        count = min(LANES, len(points) - first)
        if problem.span[0] == 0:
            _load(problem, points, first, count)
            fill_arma_innovations(c, s, w.returns)
            if len(c.arfima):
                invoke(problem.difference, (w,))

        sums = compensation = broadcast(0.0)
        for start in range(problem.span[0], problem.span[1], s.options.chunk):
            allow_interrupt()
            length = min(s.options.chunk, problem.span[1] - start)
            sums, compensation = add_compensated(
                sums, _sum_of_chunk(problem, c, start, length) + compensation
            )

        for k in range(count):
            is_infeasible = problem.must_be_stationary and lane(c.stationary[0], k) == 0.0
            value = math.nan if is_infeasible else lane(sums, k)
            if len(problem.last_finite):
                value = finite_or_penalty(value, problem.last_finite)
            values[first + k, 0] = value
            for j in range(1, values.shape[1]):
                values[first + k, j] = lane(c.constraints[j - 1], k)


@dataclass(frozen=True)
class Filtered:
    """One run of the recursions. `series` has the series of the workspace, by their names."""

    derived: DerivedParameters
    log_likelihood: float
    terms: Floats
    series: dict[str, Floats]


class Likelihood:
    """A function of the rows `free` of `parameters`. It owns its memory: use it in one thread."""

    def __init__(
        self,
        process: Process,
        sample: Sample,
        recursion_start: RecursionStart,
        parameters: Parameters,
        free: Ints | None = None,
        *,
        estimating: bool = False,
    ) -> None:
        length = len(sample.returns)
        w = new_workspace(process, length, recursion_start, estimating=estimating)
        if w.regressors.size:
            regressors = np.hstack([sample.variance_regressors, sample.mean_regressors])
            w.regressors[:] = regressors[..., np.newaxis]
        w = w._replace(
            returns=sample.returns.copy(), measure=sample.measure.copy(), slots=sample.slots.copy()
        )
        self._process, self._workspace = process, w
        model = process.variance
        run_filter = pointer_to(
            model.first_order_filter if process.is_first_order else model.filter, w, 0
        )
        has_long_mean = process.layout.size("arfima")
        self._problem = _LikelihoodContext(
            workspace=w,
            values=parameters.values.copy(),
            free=np.array([] if free is None else free, dtype=np.int64),
            z=w.series("z", 0, w.options.chunk),
            span=np.array([0, length], dtype=np.int64),
            pars=w.table[process.layout.starts["skew"] :][:3],
            density=w.options.density,
            filter=run_filter,
            shortcut=run_filter,
            difference=pointer_to(difference_fractionally, w) if has_long_mean else run_filter,
            must_be_stationary=False,
            last_finite=np.empty(0),
        )

    def objective(
        self, *, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Objective:
        """The negative log-likelihood, and after it as many constraints as there is room for.

        Where it is infeasible or not finite it is NaN, or with `last_finite` a penalty.
        """
        problem = self._solver_context(must_be_stationary, last_finite)
        return compiled_objective(_negative_log_likelihood, problem)

    def negative_values(
        self, points: Floats, must_be_stationary: bool = False, last_finite: Floats | None = None
    ) -> Floats:
        """The first column of `objective`."""
        return self._run(self._solver_context(must_be_stationary, last_finite), points)

    def negative_terms(self, points: Floats) -> Floats:
        """Each observation's share of that, in a row for each point."""
        terms = np.empty((len(points), len(self._workspace.returns)))
        for place, block in self.blocks_of_negative_terms(points):
            terms[place] = block
        return terms

    def sequential_sums(self, points: Floats) -> Floats:
        """`negative_values`, with the rounding of one term added after another."""
        sums = np.zeros(len(points))
        for (some, _), block in self.blocks_of_negative_terms(points):
            block[:, 0] += sums[some]
            sums[some] = np.cumsum(block, axis=1)[:, -1]
        return sums

    def blocks_of_negative_terms(
        self, points: Floats
    ) -> Iterator[tuple[tuple[slice, slice], Floats]]:
        """`negative_terms` in small blocks, each with its rows and columns."""
        for first in range(0, len(points), LANES):
            batch = points[first : first + LANES]
            for start, count in self._chunks(batch):
                place = np.s_[first : first + len(batch), start : start + count]
                yield place, self._negative_terms(start, count, slice(None)).T[: len(batch)]

    def filtered(self, point: Floats | None = None) -> Filtered:
        w, batch = self._workspace, np.reshape([] if point is None else point, (1, -1))
        h, sigma, terms = np.empty((3, len(w.returns)))
        for start, count in self._chunks(batch):
            times = slice(start, start + count)
            h[times] = w.series("h", start, count)[:, 0]
            sigma[times] = w.series("sigma", start, count)[:, 0]
            terms[times] = -self._negative_terms(start, count, 0)
        series = {
            name: w.series(name)[:, 0].copy()
            for name in ("eps", *self._process.variance.state_series)
        }
        has_preliminary = self._process.sigma_in_mean or self._process.layout.size("arfima")
        preliminary = w.series("preliminary_eps")[:, 0].copy() if has_preliminary else series["eps"]
        with np.errstate(all="ignore"):
            series |= {"h": h, "sigma": sigma, "z": series["eps"] / sigma}
            value = float(terms.sum())
        return Filtered(
            w.derived(self._process.layout), value, terms, series | {"preliminary_eps": preliminary}
        )

    def _solver_context(
        self, must_be_stationary: bool, last_finite: Floats | None
    ) -> _LikelihoodContext:
        last = self._problem.last_finite if last_finite is None else last_finite
        # Only the sums are read, which some densities can give for less.
        summed = density_pointer(self._process.distribution, summed=True)
        normal_likelihood = normal_likelihood_of(self._process)
        return self._problem._replace(
            shortcut=pointer_to(normal_likelihood, self._workspace, 0)
            if normal_likelihood
            else self._problem.filter,
            density=summed,
            must_be_stationary=must_be_stationary,
            last_finite=last,
        )

    def _run(self, problem: _LikelihoodContext, points: Floats) -> Floats:
        values = np.empty((len(points), 1))
        _negative_log_likelihood(problem, np.array(points, dtype=np.float64, order="C"), values)
        return values[:, 0]

    def _chunks(self, batch: Floats) -> Iterator[tuple[int, int]]:
        """Run one chunk after another, pausing with its first time and its length."""
        length, chunk = len(self._workspace.returns), self._workspace.options.chunk
        for start in range(0, length, chunk):
            end = min(start + chunk, length)
            self._run(self._problem._replace(span=np.array([start, end], dtype=np.int64)), batch)
            yield start, end - start

    def _negative_terms(self, start: int, count: int, lanes: slice | int) -> Floats:
        w = self._workspace
        with np.errstate(all="ignore"):
            terms = np.log(w.series("sigma", start, count)[:, lanes])
            terms -= self._problem.z[:count, lanes]
            if w.options.has_measure:
                terms -= w.series("measure_density", start, count)[:, lanes]
        return terms
