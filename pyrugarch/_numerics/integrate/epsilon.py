"""Wynn's (1956) epsilon algorithm, which extrapolates the sums to their limit.

Only the even columns of the table are estimates. Wynn's cross rule links five neighbours among
them, so the last two entries of each such column are all that is kept.
"""

import math

from pyrugarch._numerics.integrate.state import MOST_TERMS, State, larger
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.typing import EPSILON

_IRREGULAR = 1e-4


@inlined
def _agree(a: float, b: float) -> bool:
    """To the machine's precision. The infinite edge of the table agrees with nothing."""
    return abs(a - b) <= EPSILON * larger(abs(a), abs(b)) < math.inf


@inlined
def _cross_rule(north: float, west: float, centre: float, south: float) -> float:
    """The entry to the east, in the next column; NaN if rounding would swamp it.

    1 / (E - C) + 1 / (W - C) = 1 / (N - C) + 1 / (S - C)
    """
    if _agree(north, centre) or _agree(west, centre) or _agree(south, centre):
        return math.nan
    reciprocal = 1.0 / (centre - west) + 1.0 / (south - centre) - 1.0 / (centre - north)
    return centre + 1.0 / reciprocal if abs(reciprocal * centre) > _IRREGULAR else math.nan


@subroutine
def extrapolate(s: State) -> tuple[float, float]:
    """Add the sum to the table, and return the limit and its error.

    The limit is the new entry that differs least from its neighbours.
    """
    limit = south = s.area
    least, west, column, s.terms = math.inf, math.inf, 0, s.terms + 1
    while column < (s.terms - 1) // 2:
        north, centre = s.older[column], s.newest[column]
        if _agree(north, centre) and _agree(south, centre):
            s.terms -= 1
            error = abs(south - centre) + abs(centre - north)
            return south, larger(error, 5.0 * EPSILON * abs(south))
        east = _cross_rule(north, west, centre, south)
        if math.isnan(east):
            s.terms = 2 * column + 1
            break
        spread = abs(south - centre) + abs(east - south) + abs(centre - north)
        least, limit = (spread, east) if spread <= least else (least, limit)
        s.older[column], s.newest[column] = centre, south
        south, west, column = east, north, column + 1
    s.older[column], s.newest[column] = s.newest[column], south
    s.terms = min(s.terms, MOST_TERMS - 1)
    return limit, _record_limit(s, limit)


@inlined
def _record_limit(s: State, limit: float) -> float:
    """Returns its error: the distance from the last three limits, or infinity without those."""
    recent = s.recent
    error = abs(limit - recent[0]) + abs(limit - recent[1]) + abs(limit - recent[2])
    recent[s.limits % 3] = limit
    s.limits += 1
    return larger(error, 5.0 * EPSILON * abs(limit)) if s.limits > 3 else math.inf
