"""Long memory: the weights of (1 - L)**d, and sums of weighted lags."""

from pyrugarch._support.jit import allow_interrupt_at, inlined, subroutine
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast

# More sums than these overflow the registers of AVX2, which costs up to five times the time.
_OUTPUTS_AT_ONCE = 4


@subroutine
def fill_fractional_weights(d: Lanes, weights: Rows) -> None:
    weights[0] = 1.0
    for k in range(1, len(weights)):
        weights[k] = weights[k - 1] * ((k - 1 - d) / k)


@inlined
def lag_sum(weights: Rows, x: Rows, t: int) -> Lanes:
    """The sum of `weights[k] * x[t - k]` from lag 1, as far back as both reach."""
    odd, even = broadcast(0.0), broadcast(0.0)
    reach = min(t, len(weights) - 1)
    allow_interrupt_at(t, len(weights))
    # Two sums, so that each addition need not wait for the last.
    for k in range(1, reach, 2):
        odd += weights[k] * x[t - k]
        even += weights[k + 1] * x[t - k - 1]
    return odd + even + (weights[reach] * x[t - reach] if reach % 2 else broadcast(0.0))


@subroutine
def fill_lag_sums(weights: Rows, x: Rows, out: Rows) -> None:
    """`lag_sum` at every time; several at once, so that a weight is loaded once for all."""
    for t in range(0, len(x), _OUTPUTS_AT_ONCE):
        allow_interrupt_at(t // _OUTPUTS_AT_ONCE, len(weights))
        count = min(_OUTPUTS_AT_ONCE, len(x) - t)
        shared_reach = min(t, len(weights) - 1) if count == _OUTPUTS_AT_ONCE else 0
        a0 = a1 = a2 = a3 = broadcast(0.0)
        for k in range(1, shared_reach + 1):
            w, first = weights[k], t - k
            a0, a1 = a0 + w * x[first], a1 + w * x[first + 1]
            a2, a3 = a2 + w * x[first + 2], a3 + w * x[first + 3]
        sums = (a0, a1, a2, a3)
        for i in range(count):
            result = sums[i]
            for k in range(shared_reach + 1, min(t + i, len(weights) - 1) + 1):
                result = result + weights[k] * x[t + i - k]
            out[t + i] = result
