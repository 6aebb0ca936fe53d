"""Normal draws by inversion, with algorithm AS 241 (Wichura 1988)."""

import math

from pyrugarch.arrays import Floats, Ints
from pyrugarch.jit import inlined, kernel
from pyrugarch.rlang.random.twister import uniform

_CENTRAL_HALF_WIDTH = 0.425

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
def normal_quantile(p: float) -> float:
    """The standard normal quantile of `p`, strictly between 0 and 1."""
    q = p - 0.5
    if abs(q) <= _CENTRAL_HALF_WIDTH:
        r = 0.180625 - q * q
        return q * polynomial(_CENTRE[0], r) / polynomial(_CENTRE[1], r)
    r = math.sqrt(-math.log(p if p < 1.0 - p else 1.0 - p))
    if r <= 5.0:
        size = polynomial(_NEAR_TAIL[0], r - 1.6) / polynomial(_NEAR_TAIL[1], r - 1.6)
    else:
        size = polynomial(_FAR_TAIL[0], r - 5.0) / polynomial(_FAR_TAIL[1], r - 5.0)
    return math.copysign(size, q)


@inlined
def normal(state: Ints) -> float:
    """One standard normal draw; two uniforms make its probability fine enough for the tails."""
    leading = int(2.0**27 * uniform(state))
    return normal_quantile((leading + uniform(state)) * 2.0**-27)


@kernel
def fill_normal(state: Ints, out: Floats) -> None:
    """Fill `out` with standard normal draws."""
    for i in range(out.size):
        out[i] = normal(state)
