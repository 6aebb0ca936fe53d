"""Exponential and gamma draws by Ahrens and Dieter's algorithms, and those built on them.

The constants are the ones R uses, to its number of digits: they decide which draws are rejected.
"""

import math
from itertools import accumulate

import numpy as np

from pyrugarch._numerics.random.normal_variates import normal, polynomial
from pyrugarch._numerics.random.twister import uniform
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.typing import Ints

_LOG_2 = math.log(2.0)
_EXP_MINUS_1 = math.exp(-1.0)

# The distribution function at 0, 1, ... of a Poisson count of mean log(2), given that it is not 0.
_POISSON_CDF = np.array([0, *accumulate(_LOG_2**k / math.factorial(k) for k in range(1, 16)), 1])

_Q_SERIES = (2.424e-4, 2.4511e-4, -7.388e-5, 0.00144121, 0.00801191, 0.02083148, 0.04166669)
_A_SERIES = (0.1233795, -0.1367177, 0.1423657, -0.1662921, 0.2000062, -0.250003, 0.3333333)
_LOWEST_T = -0.71874483771719


@inlined
def _split_at_first_one(u: float) -> tuple[float, float]:
    """log(2) for each leading zero bit of `u`, and the uniform that follows its first one."""
    whole = 0.0
    while u <= 0.5:
        whole, u = whole + _LOG_2, 2.0 * u
    return whole, 2.0 * u - 1.0


@subroutine
def exponential(state: Ints) -> float:
    """One standard exponential draw: algorithm SA (1972).

    In units of log(2), its whole part is geometric, and its fraction is the least of a Poisson
    number of uniforms. If that number is one, the uniform that chose it serves again.
    """
    whole, u = _split_at_first_one(uniform(state))
    if u <= _POISSON_CDF[1]:
        return whole + u
    count, least = 0, 1.0
    while _POISSON_CDF[count] < u:
        candidate = uniform(state)
        count, least = count + 1, candidate if candidate < least else least
    return whole + least * _LOG_2


@subroutine
def _gamma_below_one(state: Ints, shape: float) -> float:
    """Algorithm GS (1974)."""
    b = 1.0 + _EXP_MINUS_1 * shape
    while True:
        p = b * uniform(state)
        if p < 1.0:
            x = barrier = math.exp(math.log(p) / shape)
        else:
            x = -math.log((b - p) / shape)
            barrier = (1.0 - shape) * math.log(x)
        if exponential(state) >= barrier:
            return x


@subroutine
def _log_quotient(t: float, shape: float, s: float) -> float:
    """The log of the ratio of the density of `t` to the normal one."""
    r, v = 1.0 / shape, t / (s + s)
    q0 = polynomial(_Q_SERIES, r) * r
    if abs(v) <= 0.25:
        return q0 + 0.5 * t * t * polynomial(_A_SERIES, v) * v
    return q0 - s * t + 0.25 * t * t + 2.0 * (shape - 0.5) * math.log(1.0 + v)


@subroutine
def _under_laplace_hat(state: Ints, shape: float, s: float) -> float:
    """A draw of `t` from what its density has in excess of the normal one."""
    if shape <= 3.686:
        b, sigma, c = 0.463 + s + 0.178 * (shape - 0.5), 1.235, 0.195 / s - 0.079 + 0.16 * s
    elif shape <= 13.022:
        b, sigma, c = 1.654 + 0.0076 * (shape - 0.5), 1.68 / s + 0.275, 0.062 / s + 0.024
    else:
        b, sigma, c = 1.77, 0.75, 0.1515 / s
    while True:
        e = exponential(state)
        u = 2.0 * uniform(state) - 1.0
        t = b + math.copysign(sigma * e, u)
        q = _log_quotient(t, shape, s) if t >= _LOWEST_T else 0.0
        if q > 0.0 and c * abs(u) <= math.expm1(q) * math.exp(e - 0.5 * t * t):
            return t


@subroutine
def _gamma_from_one(state: Ints, shape: float, scale: float) -> float:
    """Algorithm GD (1982): the draw is (s + t/2)^2, for a `t` that is nearly normal."""
    s = math.sqrt(shape - 0.5)
    t = normal(state)
    x = s + 0.5 * t
    if t < 0.0:
        u = uniform(state)
        squeezed = (5.656854 - 12.0 * s) * u <= t * t * t
        if not (squeezed or (x > 0.0 and math.log(1.0 - u) <= _log_quotient(t, shape, s))):
            x = s + 0.5 * _under_laplace_hat(state, shape, s)
            return scale * x * x
    return scale * (x * x)


@subroutine
def gamma(state: Ints, shape: float, scale: float) -> float:
    """One gamma draw. Parameters at their limits, or invalid (giving NaN), use no uniforms."""
    if not (shape >= 0.0 and scale >= 0.0):
        return math.nan
    if shape == 0.0 or scale == 0.0:
        return 0.0
    if shape == math.inf or scale == math.inf:
        return math.inf
    if shape < 1.0:
        return scale * _gamma_below_one(state, shape)
    return _gamma_from_one(state, shape, scale)


@subroutine
def chi_square(state: Ints, df: float) -> float:
    """One chi-square draw."""
    return gamma(state, 0.5 * df, 2.0)


@subroutine
def student_t(state: Ints, df: float) -> float:
    """One draw of Student's t, for a positive `df`."""
    z = normal(state)
    if df == math.inf:
        return z
    # NumPy's root, so that an underflow to zero gives infinity when interpreted too.
    spread: float = np.sqrt(chi_square(state, df) / df)
    return z / spread
