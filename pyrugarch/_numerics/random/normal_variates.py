"""Normal draws by inversion, with algorithm AS 241 (Wichura 1988)."""

import math

import numpy as np

from pyrugarch._numerics.random.twister import fill_uniform, uniform
from pyrugarch._support.jit import inlined, kernel, subroutine
from pyrugarch._support.typing import Floats, Ints

_CENTRAL_HALF_WIDTH = 0.425
_BLOCK = 4096  # draws whose working arrays fit in the processor's cache

# Numerators and denominators of the three rational approximations, highest power first.
# fmt: off
_CENTRE = (
    (2509.0809287301226727, 33430.575583588128105, 67265.770927008700853, 45921.953931549871457,
     13731.693765509461125, 1971.5909503065514427, 133.14166789178437745, 3.387132872796366608),
    (5226.495278852854561, 28729.085735721942674, 39307.89580009271061, 21213.794301586595867,
     5394.1960214247511077, 687.1870074920579083, 42.313330701600911252, 1.0),
)
_NEAR_TAIL = (
    (7.7454501427834140764e-4, 0.0227238449892691845833, 0.24178072517745061177,
     1.27045825245236838258, 3.64784832476320460504, 5.7694972214606914055,
     4.6303378461565452959, 1.42343711074968357734),
    (1.05075007164441684324e-9, 5.475938084995344946e-4, 0.0151986665636164571966,
     0.14810397642748007459, 0.68976733498510000455, 1.6763848301838038494,
     2.05319162663775882187, 1.0),
)
_FAR_TAIL = (
    (2.01033439929228813265e-7, 2.71155556874348757815e-5, 0.0012426609473880784386,
     0.026532189526576123093, 0.29656057182850489123, 1.7848265399172913358,
     5.4637849111641143699, 6.6579046435011037772),
    (2.04426310338993978564e-15, 1.4215117583164458887e-7, 1.8463183175100546818e-5,
     7.868691311456132591e-4, 0.0148753612908506148525, 0.13692988092273580531,
     0.59983220655588793769, 1.0),
)
# fmt: on


@inlined
def polynomial(coefficients: tuple[float, ...], x: float) -> float:
    """Horner's rule, from the highest power down."""
    total = coefficients[0]
    for i in range(1, len(coefficients)):
        total = total * x + coefficients[i]
    return total


@inlined
def _central_quantile(p: float) -> float:
    q = p - 0.5
    r = 0.180625 - q * q
    return q * polynomial(_CENTRE[0], r) / polynomial(_CENTRE[1], r)


@inlined
def _tail_log(p: float) -> float:
    return math.log(p if p < 1.0 - p else 1.0 - p)


@inlined
def _tail_size(tail_log: float) -> float:
    r = math.sqrt(-tail_log)
    if r <= 5.0:
        return polynomial(_NEAR_TAIL[0], r - 1.6) / polynomial(_NEAR_TAIL[1], r - 1.6)
    return polynomial(_FAR_TAIL[0], r - 5.0) / polynomial(_FAR_TAIL[1], r - 5.0)


@inlined
def normal_quantile(p: float) -> float:
    """The standard normal quantile of `p`, strictly between 0 and 1."""
    if abs(p - 0.5) <= _CENTRAL_HALF_WIDTH:
        return _central_quantile(p)
    return math.copysign(_tail_size(_tail_log(p)), p - 0.5)


@inlined
def _probability(first: float, second: float) -> float:
    """Two uniforms make one that is fine enough for the tails."""
    return (np.floor(2.0**27 * first) + second) * 2.0**-27


@subroutine
def normal(state: Ints) -> float:
    """One standard normal draw."""
    return normal_quantile(_probability(uniform(state), uniform(state)))


def fill_normal(state: Ints, out: Floats) -> None:
    """Fill `out` with standard normal draws, three times faster than one by one."""
    for start in range(0, out.size, _BLOCK):
        block = out[start : start + _BLOCK]
        uniforms = np.empty(2 * block.size)
        fill_uniform(state, uniforms)
        _invert_pairs(uniforms, block, np.empty(block.size, dtype=np.int64))


@kernel
def _invert_pairs(uniforms: Floats, out: Floats, tails: Ints) -> None:
    """All get the central formula, and then the tails are redone.

    No loop branches on chance, and those that can work on several numbers at once do nothing else.
    """
    found, chances, sizes = 0, uniforms[: out.size], uniforms[out.size :]
    for i in range(out.size):
        out[i] = _probability(uniforms[2 * i], uniforms[2 * i + 1])
    for i in range(out.size):
        tails[found], chances[found] = i, out[i]
        found += abs(out[i] - 0.5) > _CENTRAL_HALF_WIDTH
    for i in range(out.size):
        out[i] = _central_quantile(out[i])
    for i in range(found):
        sizes[i] = _tail_log(chances[i])
    for i in range(found):
        sizes[i] = _tail_size(sizes[i])
    for i in range(found):
        out[tails[i]] = math.copysign(sizes[i], chances[i] - 0.5)
