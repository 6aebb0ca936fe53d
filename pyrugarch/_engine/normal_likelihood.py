"""A shortcut to the normal likelihood of a recursion on the variance.

That needs only eps**2 / sigma**2 and log(sigma**2), so it spares the square roots, which are the
slowest part of a filter. Solvers and Hessians use it: they read nothing but the sum.
"""

import math
from collections.abc import Callable
from functools import cache

from pyrugarch._engine.distributions.special import LOG_ROOT_2_PI, LOG_UNDERFLOW
from pyrugarch._engine.process import Process
from pyrugarch._engine.summation import BLOCK, add_compensated
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.workspace import Series, Workspace, coefficients_of, series_of
from pyrugarch._support.jit import inlined, specialised
from pyrugarch._support.jit.lane_math import LOG_2, scalar_log
from pyrugarch._support.jit.lanes import Lanes, broadcast, exponent, mantissa, where

NormalLikelihood = Callable[[Workspace, int], None]


def normal_likelihood_of(process: Process) -> NormalLikelihood | None:
    """The kernel, if `process` has one.

    Like a filter it covers a chunk, but it leaves the whole negative log-likelihood in
    `log_sigma_sum`. That is NaN where a density may underflow, and rugarch's floors must decide.
    """
    is_normal = process.distribution.name == "norm"
    has_one = is_normal and process.is_first_order and not process.variance.needs_sigma
    return _kernel(process.variance) if has_one else None


@inlined
def _add(
    s: Series, t: int, squares: Lanes, product: Lanes, binary_exponent: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """The sum of squares and the product of variances, with those at `t`."""
    variance = abs(s.h[t])
    product *= variance
    binary_exponent += exponent(product) + 0.0 * variance  # NaN, unless it is finite
    return squares + s.eps[t] * s.eps[t] / variance, mantissa(product), binary_exponent


@cache
def _kernel(model: VarianceModel) -> NormalLikelihood:
    precompute, initialize, step = parts = model.precompute, model.initialize, model.step

    def normal_likelihood(w: Workspace, first: int) -> None:
        c, s = coefficients_of(w.table, w.blocks), series_of(w, 0, len(w.returns), first)
        assert not s.options.projecting
        assert len(c.alpha) == 1
        assert len(c.beta) == 1
        assert len(c.vxreg) == 0
        if first == 0:
            precompute(c, s)
            initialize(w, c, s)
        end = min(first + s.options.chunk, len(s.eps))
        product = broadcast(1.0)
        binary_exponent = sums = compensation = broadcast(0.0)
        for start in range(first, end, BLOCK):
            squares = broadcast(0.0)
            stop = min(start + BLOCK, end)
            begun = min(max(start, s.options.lags), stop)
            for t in range(start, begun):
                squares, product, binary_exponent = _add(s, t, squares, product, binary_exponent)
            # With no test in this loop, h stays in a register from one step to the next.
            for t in range(begun, stop):
                s.h[t] = step(c, s, t)
                squares, product, binary_exponent = _add(s, t, squares, product, binary_exponent)
            sums, compensation = add_compensated(
                sums, where(squares < -LOG_UNDERFLOW, squares, math.nan) + compensation
            )
        logs = scalar_log(product) + binary_exponent * LOG_2
        c.log_sigma_sum[0] = 0.5 * logs + (0.5 * sums + (end - first) * LOG_ROOT_2_PI)

    return specialised(normal_likelihood, *parts)
