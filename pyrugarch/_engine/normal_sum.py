"""A shortcut to the normal likelihood of a recursion on the variance.

That needs only eps**2 / sigma**2 and log(sigma**2), so it spares the square roots, which are the
slowest part of a filter. Solvers and Hessians use it: they read nothing but the sum.
"""

import math
from collections.abc import Callable
from functools import cache

from pyrugarch._engine.distributions.special import FAINT, LOG_ROOT_2_PI
from pyrugarch._engine.process import Process
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.shared import BLOCK, add_compensated
from pyrugarch._engine.workspace import Workspace, coefficients_of, series_of
from pyrugarch._support.jit import specialised
from pyrugarch._support.jit.lane_math import LOG_2, scalar_log
from pyrugarch._support.jit.lanes import broadcast, exponent, mantissa, where

NormalSum = Callable[[Workspace, int], None]


def normal_sum_of(process: Process) -> NormalSum | None:
    """The kernel, if `process` has one.

    Like a filter it covers a stretch, but it leaves the whole negative log-likelihood in
    `log_sigma_sum`. That is NaN where a density may be faint, and rugarch's floors must decide.
    """
    is_normal = process.distribution.name == "norm"
    has_one = is_normal and process.is_first_order and not process.variance.needs_sigma
    return _kernel(process.variance) if has_one else None


@cache
def _kernel(model: VarianceModel) -> NormalSum:
    precompute, initialize, step = parts = model.precompute, model.initialize, model.step

    def normal_sum(w: Workspace, first: int) -> None:
        c, s = coefficients_of(w.table, w.blocks), series_of(w, 0, len(w.returns), first)
        assert not s.options.projecting
        assert len(c.alpha) == 1
        assert len(c.beta) == 1
        assert len(c.vxreg) == 0
        if first == 0:
            precompute(c, s)
            initialize(w, c, s)
        end = min(first + s.options.stretch, len(s.eps))
        product, twos, sums, lost = broadcast(1.0), broadcast(0.0), broadcast(0.0), broadcast(0.0)
        for start in range(first, end, BLOCK):
            squares = broadcast(0.0)
            for t in range(start, min(start + BLOCK, end)):
                if t >= s.options.lags:
                    s.level[t] = step(c, s, t)
                variance = abs(s.level[t])
                squares += s.eps[t] * s.eps[t] / variance
                product *= variance
                twos += exponent(product) + 0.0 * variance  # NaN, unless it is finite
                product = mantissa(product)
            sums, lost = add_compensated(sums, where(squares < -FAINT, squares, math.nan) + lost)
        logs = scalar_log(product) + twos * LOG_2
        c.log_sigma_sum[0] = 0.5 * logs + (0.5 * sums + (end - first) * LOG_ROOT_2_PI)

    return specialised(normal_sum, *parts)
