"""Long memory: the weights of (1 - L)**d, and sums of weighted lags."""

from pyrugarch.jit import inlined, subroutine
from pyrugarch.jit.lanes import Lanes, Rows, spread

_OUTPUTS_AT_ONCE = 8


@subroutine
def fill_fractional_weights(d: Lanes, weights: Rows) -> None:
    weights[0] = 1.0
    for k in range(1, len(weights)):
        weights[k] = weights[k - 1] * ((k - 1 - d) / k)


@inlined
def weighted_past(weights: Rows, x: Rows, t: int) -> Lanes:
    """The sum of `weights[k] * x[t - k]` from lag 1, as far back as both reach."""
    odd, even = spread(0.0), spread(0.0)
    reach = min(t, len(weights) - 1)
    # Two sums, so that each addition need not wait for the last.
    for k in range(1, reach, 2):
        odd += weights[k] * x[t - k]
        even += weights[k + 1] * x[t - k - 1]
    return odd + even + (weights[reach] * x[t - reach] if reach % 2 else spread(0.0))


@subroutine
def fill_weighted_past(weights: Rows, x: Rows, out: Rows) -> None:
    """`weighted_past` at every time; eight at once, so that a value is loaded once for all."""
    zero = spread(0.0)
    for t in range(0, len(x), _OUTPUTS_AT_ONCE):
        a0 = a1 = a2 = a3 = a4 = a5 = a6 = a7 = zero
        w1 = w2 = w3 = w4 = w5 = w6 = w7 = zero
        last = t + _OUTPUTS_AT_ONCE - 1
        for source in range(last - 1, max(t - len(weights), -1), -1):
            newest = weights[last - source] if last - source < len(weights) else zero
            w0, w1, w2, w3, w4, w5, w6, w7 = w1, w2, w3, w4, w5, w6, w7, newest
            value = x[source] if source < len(x) else zero
            a0, a1, a2, a3 = a0 + w0 * value, a1 + w1 * value, a2 + w2 * value, a3 + w3 * value
            a4, a5, a6, a7 = a4 + w4 * value, a5 + w5 * value, a6 + w6 * value, a7 + w7 * value
        sums = (a0, a1, a2, a3, a4, a5, a6, a7)
        for i in range(min(_OUTPUTS_AT_ONCE, len(x) - t)):
            out[t + i] = sums[i]
