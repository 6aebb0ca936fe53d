"""SOLNP's bisection between the current point and a proposed one.

Bisection asks for one point at a time, while objectives evaluate several for the price of one. So
the search guesses which points it is going to ask for. The guesses affect nothing but speed.
"""

import math

import numpy as np

from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.solnp.merit import Merit, merit_at
from pyrugarch._support.jit import allow_interrupt, invoke, linked
from pyrugarch._support.typing import Floats

# The fractions most often asked for. Seven in ten searches of a GARCH fit need no others.
_FIRST_FRACTIONS = np.array([1.0, 0.5, 0.75, 0.25, 0.875, 0.375, 0.125, 0.1875])


@linked
def _moves_right(at_left: float, at_middle: float, at_right: float) -> bool:
    return at_middle < at_left and at_left > at_right


@linked
def _is_level(at_start: float, merits: tuple[float, float, float], tol: float) -> bool:
    """Whether the `merits` differ by less than the worst of them has gained on the start.

    `tol` cancels, but for its rounding, which is Rsolnp's.
    """
    best, worst = min(*merits), max(*merits)
    return worst < at_start and not tol * (worst - best) / (at_start - worst) >= tol


@linked
def _predict_midpoints(
    left: float, right: float, at_left: float, at_right: float, curvature: float, fractions: Floats
) -> None:
    """The next midpoints, if the merit were the parabola of this `curvature` through the ends."""
    for k in range(len(fractions)):
        middle = fractions[k] = (left + right) / 2
        at_middle = (at_left + at_right) / 2 - curvature * (right - middle) ** 2
        if _moves_right(at_left, at_middle, at_right):
            left, at_left = middle, at_middle
        else:
            right, at_right = middle, at_middle


@linked
def interpolate(start: Floats, end: Floats, fraction: float, out: Floats) -> None:
    """The point at `fraction` of the way; a shorter `out` gets the last coordinates."""
    skip = len(start) - len(out)
    for k in range(len(out)):
        out[k] = (1 - fraction) * start[skip + k] + fraction * end[skip + k]


@linked
def bisect(
    objective: Objective,
    merit: Merit,
    start: Floats,
    end: Floats,
    at_start: float,
    slope: float,
    tol: float,
    lookahead: int,
) -> tuple[float, float, int]:
    """The best fraction of the way from `start` to `end`, its merit, and the values used."""
    constraints = len(merit.offset)
    fractions = np.empty(lookahead)
    points = np.empty((lookahead, len(start) - constraints))
    values = np.empty((lookahead, 1 + constraints))
    v = np.empty(len(start))

    left, right, probe = 0.0, 1.0, 1.0
    at_left, at_right, curvature = at_start, math.inf, 0.0
    used, is_level = 0, False
    while right - left > tol and not is_level:
        row = 0
        while used and row < lookahead and fractions[row] != probe:
            row += 1
        if row == lookahead or not used:
            _predict_midpoints(left, right, at_left, at_right, curvature, fractions)
            for k in range(lookahead):
                fractions[k] = fractions[k] if used else _FIRST_FRACTIONS[k % len(_FIRST_FRACTIONS)]
                interpolate(start, end, fractions[k], points[k])
            allow_interrupt()
            invoke(objective.function, (objective.context, points, values))
            row = 0
        interpolate(start, end, probe, v)
        at_probe = merit_at(merit, v, values[row])
        used += 1
        if math.isnan(at_probe):
            return 0.0, math.nan, used
        if used == 1:
            at_right, curvature, probe = at_probe, at_probe - at_start - slope, 0.5
            continue

        curvature = ((at_left + at_right) / 2 - at_probe) / (right - probe) ** 2
        is_level = _is_level(at_start, (at_left, at_probe, at_right), tol)
        if _moves_right(at_left, at_probe, at_right):
            left, at_left = probe, at_probe
        else:
            right, at_right = probe, at_probe
        probe = (left + right) / 2
    return (left, at_left, used) if at_left < at_right else (right, at_right, used)
