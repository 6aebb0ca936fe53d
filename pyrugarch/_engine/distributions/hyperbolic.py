"""What nig, ghyp and ghst share: all are generalized hyperbolic (Prause 1999).

With `s = sqrt(delta**2 + (z - mu)**2)`, the density is proportional to
`s**(lambda - 1/2) K(lambda - 1/2, alpha s) exp(beta (z - mu))`.
"""

import math
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.distributions.bessel import (
    TERMS,
    fit_log_bessel,
    fitted_log_bessel,
    log_bessel,
)
from pyrugarch._engine.distributions.special import LOG_ROOT_2_PI, compact_log, log_of_product
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.jit.lane_math import log
from pyrugarch._support.jit.lanes import LANES, Lanes, any_lane, rows, section, sqrt, where
from pyrugarch._support.typing import Floats

# G gets a polynomial for each of this many units of log x, if there are rows enough to repay it.
_MOST_PIECES = 6
_LEAST_ROWS_TO_FIT = 2 * TERMS


class GHParameters(NamedTuple):
    """The usual parameters of a generalized hyperbolic distribution, as lanes or as vectors."""

    alpha: Floats
    beta: Floats
    delta: Floats
    mu: Floats


def standardised(rho: Floats, zeta: Floats, kappa: Floats, next_kappa: Floats) -> GHParameters:
    """The parameters with mean 0 and variance 1.

    `rho` is `beta / alpha` and `zeta` is `delta sqrt(alpha**2 - beta**2)`. `kappa` is
    `K(lambda + 1, zeta) / (zeta K(lambda, zeta))`, and `next_kappa` the same at `lambda + 1`.
    """
    room = 1.0 - rho * rho
    widening = 1.0 + rho * rho * (zeta * zeta) * (next_kappa - kappa) / room
    alpha = sqrt(zeta * zeta * kappa / room * widening)
    delta = zeta / (alpha * sqrt(room))
    return GHParameters(alpha, alpha * rho, delta, -(alpha * rho) * (delta * delta) * kappa)


standardised_lanes = inlined(standardised)


@subroutine
def fill_log_density(
    z: Floats, out: Floats, natural: GHParameters, lambda_: Lanes, log_norm: Lanes, cutoff: float
) -> None:
    """Fill `out`, given `log_norm = log(zeta**lambda / K(lambda, zeta))`.

    The density counts as zero where `alpha s` is above `cutoff`.
    """
    table = np.empty(((_MOST_PIECES + 1) * TERMS, LANES))
    alpha, beta, delta, mu = natural
    order, least = abs(lambda_ - 0.5), alpha * delta
    slope, precision = lambda_ - 0.5 - order, 1.0 / (delta * delta)
    log_height = log_norm - LOG_ROOT_2_PI - compact_log(delta)
    log_height = log_height - (lambda_ - 0.5 + order) * compact_log(least)
    source, target = rows(z), rows(out)
    pieces, most = 0, _MOST_PIECES if len(source) > _LEAST_ROWS_TO_FIT else 0
    for t in range(len(source)):
        distance = source[t] - mu
        square = 1.0 + distance * distance * precision
        x, log_ratio = least * sqrt(square), 0.5 * log(square)
        bessel, piece = log_ratio, 0
        while any_lane(log_ratio >= piece):
            if piece == most:
                bessel = where(log_ratio >= piece, log_bessel(order, x), bessel)
                break
            polynomial = section(rows(table), (piece + 1) * TERMS, TERMS)
            if piece == pieces:
                fit_log_bessel(order, least * math.exp(piece), polynomial, rows(table))
                pieces += 1
            fitted = fitted_log_bessel(polynomial, log_ratio - piece)
            bessel, piece = where(log_ratio >= piece, fitted, bessel), piece + 1
        value = log_height + slope * log_ratio + bessel + (beta * distance - x)
        target[t] = where(x > cutoff, -math.inf, log_of_product(value, 1.0, 1.0, 0.0))
