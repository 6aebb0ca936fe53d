"""A power of `Lanes` with a short chain of operations, for recursions that must wait for it."""

import math

import numpy as np

from pyrugarch._support.jit.lane_math import ROUNDER
from pyrugarch._support.jit.lanes import (
    Lanes,
    any_lane,
    exponent,
    inverse_power_of_two,
    power_of_two,
)
from pyrugarch._support.jit.subroutines import inlined
from pyrugarch._support.typing import Floats

_ROOT_2 = math.sqrt(2)
# Interpolants at Chebyshev's nodes, lowest power first. The first is of log2(1 + f) / f, for 1 + f
# between the roots of 1/2 and 2; the second is of 2**r, for |r| up to 1/2.
_LOG2 = np.array([
    1.4426950408889634, -0.7213475204444806, 0.4808983469628807, -0.36067376022272557,
    0.28853900820746786, -0.24044917343568548, 0.20609928837418917, -0.18033688006515605,
    0.16029961947723084, -0.14426968875102825, 0.13114904191374532, -0.12021472418415513,
    0.11106067045372368, -0.10328697805881594, 0.0954619204882936, -0.08720993777639832,
    0.0865957879212308, -0.09800927012017208, 0.0901647515159259, -0.03978830998489405,
])  # fmt: skip
_EXP2 = np.array([
    1.0, 0.6931471805599453, 0.24022650695910158, 0.055504108664821625,
    0.009618129107587256, 0.001333355814640647, 0.00015403530463724353, 1.5252733841556773e-05,
    1.3215432535912375e-06, 1.0178057087733941e-07, 7.074194297288521e-09, 4.4558179083360645e-10,
])  # fmt: skip


@inlined
def is_moderate(x: Lanes, y: Lanes) -> bool:
    """Whether `x ** y` is far from overflow and underflow, with `x` positive, in every lane."""
    return not any_lane(~((x > 1e-30) & (x < 1e30) & (abs(y) < 10.0)))


@inlined
def _cubic(c: Floats, first: int, x: Lanes, x2: Lanes) -> Lanes:
    return (c[first] + x * c[first + 1]) + x2 * (c[first + 2] + x * c[first + 3])


@inlined
def moderate_power(x: Lanes, y: Lanes) -> Lanes:
    """`x ** y`, where that `is_moderate`. The polynomials are summed by Estrin's scheme."""
    # x = 2**e (1 + f)
    scaled = x * _ROOT_2
    e, f = exponent(scaled), x * inverse_power_of_two(scaled) - 1.0
    f2 = f * f
    f4 = f2 * f2
    f8 = f4 * f4
    low = _cubic(_LOG2, 0, f, f2) + f4 * _cubic(_LOG2, 4, f, f2)
    high = _cubic(_LOG2, 8, f, f2) + f4 * _cubic(_LOG2, 12, f, f2)
    ratio = (low + f8 * high) + (f8 * f8) * _cubic(_LOG2, 16, f, f2)
    doublings = y * e + (y * f) * ratio
    k = (doublings + ROUNDER) - ROUNDER
    r = doublings - k
    r2 = r * r
    r4 = r2 * r2
    low = _cubic(_EXP2, 0, r, r2) + r4 * _cubic(_EXP2, 4, r, r2)
    return (low + (r4 * r4) * _cubic(_EXP2, 8, r, r2)) * power_of_two(k)
