"""What a variance model provides, and the two loops that every model runs in."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.residuals import fill_in_mean_residual
from pyrugarch._engine.variance.terms import (
    SigmaAndInverse,
    linear_long_run,
    no_state,
    sigma_from_variance,
    variance_from_sigma,
)
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, coefficients_of, series_of
from pyrugarch._support.jit import allow_interrupt_at, specialised
from pyrugarch._support.jit.lane_math import LOG_2, scalar_log
from pyrugarch._support.jit.lanes import Lanes, broadcast, exponent, mantissa


@dataclass(frozen=True)
class VarianceModel:
    """A recursion on `h`, which is the variance, its log, or a power of sigma.

    The subroutines, in the order in which they run:

    - `precompute(c, s)` fills in what follows from the parameters alone.
    - `initialize(w, c, s)` sets the first `h` of a filter from the preliminary residuals, sets
      omega, and returns the sigma that the mean starts with.
    - `step(c, s, t)` is `h` at `t`, for filter, forecast and simulation alike.
    - `sigma_from_h(c, s, t)` is sigma and its inverse; `h_from_sigma(c, s, t)` goes back.
    - `update_state(c, s, t)` updates the model's `state_series` once the shock at `t` is known.

    Set `needs_whole_sample` if `initialize` uses `h`, sigma or z over the whole sample.
    A model without `needs_sigma` runs on the variance, and reads neither sigma nor z.
    `long_run(parameters, mean_intercept, persistence)` is the unconditional variance.
    """

    precompute: Callable[[Coefficients, Series], None]
    initialize: Callable[[Workspace, Coefficients, Series], Lanes]
    step: Callable[[Coefficients, Series, int], Lanes]
    sigma_from_h: Callable[[Coefficients, Series, int], SigmaAndInverse] = sigma_from_variance
    h_from_sigma: Callable[[Coefficients, Series, int], Lanes] = variance_from_sigma
    update_state: Callable[[Coefficients, Series, int], None] = no_state
    state_series: tuple[str, ...] = ()
    needs_whole_sample: bool = False
    needs_sigma: bool = True
    long_run: Callable[[Parameters, float, float], float] = linear_long_run

    @cached_property
    def filter(self) -> Callable[[Workspace, int], None]:
        """The kernel from residuals to sigma and z, over the chunk from a given time."""
        return self._filter(is_first_order=False)

    @cached_property
    def first_order_filter(self) -> Callable[[Workspace, int], None]:
        """A quicker `filter`, for a process that `is_first_order`."""
        return self._filter(is_first_order=True)

    def _filter(self, *, is_first_order: bool) -> Callable[[Workspace, int], None]:
        precompute, initialize, step, sigma_from_h, update_state = parts = (
            self.precompute,
            self.initialize,
            self.step,
            self.sigma_from_h,
            self.update_state,
        )

        def filter(w: Workspace, first: int) -> None:
            c, s = coefficients_of(w.table, w.blocks), series_of(w, 0, len(w.returns), first)
            # Told these facts, the compiler drops the loops and branches that they rule out.
            assert not s.options.projecting
            if is_first_order:
                assert len(c.alpha) == 1
                assert len(c.beta) == 1
                assert len(c.vxreg) == 0
                assert not s.options.sigma_in_mean

            first_sigma = broadcast(0.0)
            if first == 0:
                precompute(c, s)
                first_sigma = initialize(w, c, s)
            # One log of a running product serves for the logs of all the sigmas.
            product, binary_exponent = broadcast(1.0), broadcast(0.0)
            for t in range(first, min(first + s.options.chunk, len(s.eps))):
                has_started = t >= s.options.lags
                if has_started:
                    s.h[t] = step(c, s, t)
                sigma, inverse = sigma_from_h(c, s, t)
                s.sigma[t] = sigma
                if not is_first_order and s.options.sigma_in_mean:
                    fill_in_mean_residual(
                        c, s, t, w.returns[t], sigma if has_started else first_sigma
                    )
                s.z[t] = s.eps[t] * inverse
                update_state(c, s, t)
                product *= sigma
                binary_exponent += exponent(product) + 0.0 * sigma  # NaN, unless sigma is finite
                product = mantissa(product)
            c.log_sigma_sum[0] = scalar_log(product) + binary_exponent * LOG_2

        filter.__name__ = "first_order_filter" if is_first_order else "filter"
        return specialised(filter, *parts)

    @cached_property
    def project(self) -> Callable[[Workspace, int, int], None]:
        """The kernel from z to sigma and residuals.

        The workspace holds chunks of `length` times, of which the first `presample` are the past.
        """
        precompute, step, sigma_from_h, h_from_sigma, update_state = parts = (
            self.precompute,
            self.step,
            self.sigma_from_h,
            self.h_from_sigma,
            self.update_state,
        )

        def project(w: Workspace, presample: int, length: int) -> None:
            c = coefficients_of(w.table, w.blocks)
            for first in range(0, w.options.length, length):
                s = series_of(w, first, length, 0)
                if first == 0:
                    precompute(c, s)
                for t in range(presample):
                    s.h[t] = h_from_sigma(c, s, t)
                for t in range(presample, length):
                    allow_interrupt_at(first + t, 1 + s.options.lags)
                    s.h[t] = step(c, s, t)
                    s.sigma[t] = sigma_from_h(c, s, t)[0]
                    s.eps[t] = s.sigma[t] * s.z[t]
                    update_state(c, s, t)

        return specialised(project, *parts)
