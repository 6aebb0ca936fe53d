"""Adaptive quadrature: QAGS and QAGI of QUADPACK (Piessens et al. 1983), as R's `integrate` runs.

The interval with the largest error is bisected, and Wynn's epsilon algorithm extrapolates the sums.
An infinite range is first mapped onto (0, 1]. The caller evaluates the integrand, so that one
compiled copy serves Python and kernels alike:

    work, points = np.empty(1, WORK), np.empty((MOST_ROWS, LANES))
    begin(work, lower, upper, TOLERANCE, TOLERANCE)
    while count := refine(work, points):
        ...  # replace points[:count] by the integrand's values

The results are then the fields `value`, `error`, `intervals` and `status` of `work[0]`.
Near the limit on intervals R keeps their errors only partly in order, and its value can differ.
"""

import math
import sys
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyrugarch._support.jit import inlined, kernel, subroutine
from pyrugarch._support.jit.lanes import LANES, Lanes, Rows, broadcast, lane, rows
from pyrugarch._support.typing import EPSILON, Floats

TOLERANCE = EPSILON**0.25
MOST_INTERVALS = 100
MOST_ROWS = 8

MESSAGES = (
    "OK",
    "maximum number of subdivisions reached",
    "roundoff error was detected",
    "extremely bad integrand behaviour",
    "roundoff error is detected in the extrapolation table",
    "the integral is probably divergent",
    "non-finite function value",
)
OK, TOO_MANY, ROUNDOFF, BAD_INTEGRAND, TABLE_ROUNDOFF, DIVERGENT, NOT_FINITE = range(len(MESSAGES))

_TINY = sys.float_info.min
_MOST_TERMS = 50

_FIELDS = (
    [(name, "f8") for name in ("value", "error", "relative", "absolute", "origin", "direction")]
    + [(name, "i8") for name in ("status", "intervals", "rule", "rule_rows", "sides", "halved")]
    # The partition of the range, and its sums.
    + [(name, "f8", MOST_INTERVALS) for name in ("lefts", "rights", "areas", "errors")]
    + [(name, "f8") for name in ("area", "error_sum", "magnitude", "first_area", "allowed")]
    # Bisections that did not help, which are signs of roundoff.
    + [(name, "i8") for name in ("idle", "idle_late", "worse")]
    # Extrapolation waits until the intervals wider than `small` have little error left.
    + [(name, "f8") for name in ("small", "wide_error", "target", "correction")]
    + [(name, "i8") for name in ("clearing", "stale", "terms", "limits")]
    + [(name, "f8", _MOST_TERMS // 2 + 1) for name in ("newest", "older")]
    + [("recent", "f8", 3)]
)
WORK = np.dtype((np.record, _FIELDS))
Work: TypeAlias = NDArray[Any]
_State: TypeAlias = Any  # the one record of a `Work`

# The non-negative nodes, their Kronrod weights, and the Gauss weights of every second one.
# fmt: off
_KRONROD_15 = (
    (0.9914553711208126392, 0.9491079123427585245, 0.8648644233597690728, 0.7415311855993944399,
     0.5860872354676911303, 0.4058451513773971669, 0.2077849550078984676, 0.0),
    (0.02293532201052922496, 0.06309209262997855329, 0.1047900103222501838, 0.1406532597155259187,
     0.1690047266392679028, 0.1903505780647854099, 0.2044329400752988924, 0.2094821410847278280),
    (0.1294849661688696933, 0.2797053914892766679, 0.3818300505051189450, 0.4179591836734693878),
)
_KRONROD_21 = (
    (0.9956571630258080807, 0.9739065285171717201, 0.9301574913557082260, 0.8650633666889845107,
     0.7808177265864168971, 0.6794095682990244062, 0.5627571346686046833, 0.4333953941292471908,
     0.2943928627014601981, 0.1488743389816312109, 0.0),
    (0.01169463886737187428, 0.03255816230796472748, 0.05475589657435199603, 0.07503967481091995277,
     0.09312545458369760554, 0.1093871588022976419, 0.1234919762620658511, 0.1347092173114733259,
     0.1427759385770600808, 0.1477391049013384914, 0.1494455540029169057),
    (0.06667134430868813759, 0.1494513491505805931, 0.2190863625159820440, 0.2692667193099963551,
     0.2955242247147528702),
)
# fmt: on


def _laid_out(rule: tuple[tuple[float, ...], ...]) -> Floats:
    """Nodes, Kronrod weights and Gauss weights; spare lanes repeat the centre with no weight."""
    half = np.zeros((3, len(rule[0])))
    half[0], half[1], half[2, 1::2] = rule
    whole = np.hstack([half, half[:, :-1] * [[-1], [1], [1]]])
    return np.pad(whole, ((0, 0), (0, -whole.shape[1] % LANES))).reshape(3, -1, LANES)


# Rows 0 and 1 are the rule for infinite ranges, and rows 2 to 4 the rule for finite ones.
_NODES, _KRONROD, _GAUSS = np.hstack([_laid_out(_KRONROD_15), _laid_out(_KRONROD_21)])


class Integral(NamedTuple):
    """What R's `integrate` returns."""

    value: float
    error: float
    intervals: int
    message: str


def integrate(
    integrand: Callable[[Floats], Floats],
    lower: float,
    upper: float,
    relative: float = TOLERANCE,
    absolute: float = TOLERANCE,
) -> Integral:
    """The integral of a Python function of a vector. It is NaN if a value is not finite."""
    work, points = np.empty(1, WORK), np.empty((MOST_ROWS, LANES))
    begin(work, float(lower), float(upper), float(relative), float(absolute))
    with np.errstate(all="ignore"):
        while count := refine(work, points):
            points[:count] = integrand(points[:count].flatten()).reshape(count, LANES)
    value, error, intervals, status = work[["value", "error", "intervals", "status"]].item()
    return Integral(value, error, intervals, MESSAGES[status])


@kernel
def begin(work: Work, lower: float, upper: float, relative: float, absolute: float) -> None:
    """Set up the integral from `lower` to `upper`, to within either tolerance."""
    s = work[0]
    from_below, to_above = abs(lower) == math.inf, abs(upper) == math.inf
    mapped = from_below or to_above
    s.rule, s.rule_rows = (0, 2) if mapped else (2, 3)
    s.lefts[0], s.rights[0] = (0.0, 1.0) if mapped else (lower, upper)
    s.sides = 2 if from_below and to_above else 1
    s.origin = lower if not from_below else 0.0 if to_above else upper
    s.direction = 1.0 if to_above else -1.0 if from_below else 0.0
    s.relative, s.absolute, s.error = relative, absolute, math.inf
    s.status = s.halved = s.idle = s.idle_late = s.worse = 0
    s.clearing = s.stale = s.terms = s.limits = 0
    s.intervals, s.area = 0, 0.0


@kernel
def refine(work: Work, points: Floats) -> int:
    """Take the integrand's values, if any, and lay out the next points.

    Returns how many rows those take, or 0 at the end.
    """
    # Every step is called from here: each level of calls compiles all that is below it again.
    s, chosen = work[0], 0
    if s.intervals:
        area_before, error_before = s.areas[s.halved], s.errors[s.halved]
        vague = _estimate(s, rows(points))
        if s.intervals == 1:
            chosen = _judge_first_rule(s, vague)
        else:
            _judge_bisection(s, vague, area_before, error_before)
            chosen = -1
            if s.status == OK and s.error_sum > s.allowed:
                chosen, due = _choose(s)
                if due and _accept(s, *_extrapolate(s)):
                    chosen = -1
        if chosen < 0 or not abs(s.area) < math.inf:
            _conclude(s)
            return 0
    return _lay_out(s, rows(points), chosen)


@subroutine
def _lay_out(s: _State, points: Rows, chosen: int) -> int:
    """Bisect an interval, unless it is the first call, and write the new points."""
    new, row = s.intervals, 0
    s.halved, s.intervals = chosen, new + 1
    if new:
        s.rights[new] = s.rights[chosen]
        s.lefts[new] = s.rights[chosen] = 0.5 * (s.lefts[chosen] + s.rights[chosen])
    for piece in range(2 if new else 1):
        interval = new if piece else chosen
        left, right = s.lefts[interval], s.rights[interval]
        for r in range(s.rule, s.rule + s.rule_rows):
            t = 0.5 * (left + right) + 0.5 * (right - left) * rows(_NODES)[r]
            x = s.origin + s.direction * (1.0 - t) / t if s.direction else t
            points[row + s.sides - 1] = -x
            points[row] = x
            row += s.sides
    return row


@inlined
def _total(x: Lanes) -> float:
    return ((lane(x, 0) + lane(x, 4)) + (lane(x, 2) + lane(x, 6))) + (
        (lane(x, 1) + lane(x, 5)) + (lane(x, 3) + lane(x, 7))
    )


@subroutine
def _estimate(s: _State, values: Rows) -> bool:
    """Store the new intervals' areas and errors. Returns whether an error is a mere ceiling."""
    row, vague = 0, False
    for piece in range(2 if s.intervals > 1 else 1):
        interval = s.intervals - 1 if piece else s.halved
        left, right = s.lefts[interval], s.rights[interval]
        half = 0.5 * (right - left)
        kronrod = gauss = size = deviation = broadcast(0.0)
        for k in range(s.rule_rows):
            f = values[row] + values[row + 1] if s.sides == 2 else values[row]
            t = 0.5 * (left + right) + half * rows(_NODES)[s.rule + k]
            values[k] = f = f / (t * t) if s.direction else f
            weighted = rows(_KRONROD)[s.rule + k] * f
            kronrod, size = kronrod + weighted, size + abs(weighted)
            gauss = gauss + rows(_GAUSS)[s.rule + k] * f
            row += s.sides
        area = _total(kronrod)
        for k in range(s.rule_rows):
            deviation = deviation + rows(_KRONROD)[s.rule + k] * abs(values[k] - 0.5 * area)
        magnitude, ceiling = abs(half) * _total(size), abs(half) * _total(deviation)
        error = abs(half * (area - _total(gauss)))
        if ceiling != 0.0:
            ratio = 200.0 * error / ceiling
            error = ceiling * ratio * math.sqrt(ratio) if ratio < 1.0 else ceiling
        if magnitude > _TINY / (50.0 * EPSILON):
            error = _larger(error, 50.0 * EPSILON * magnitude)
        s.areas[interval], s.errors[interval] = half * area, error
        s.magnitude = magnitude if s.intervals == 1 else s.magnitude
        vague |= error == ceiling
    return vague


@inlined
def _larger(a: float, b: float) -> float:
    return b if b > a else a


@subroutine
def _judge_first_rule(s: _State, vague: bool) -> int:
    """The interval to bisect, or -1 if one rule is enough."""
    s.area = s.first_area = s.areas[0]
    s.error_sum = error = s.errors[0]
    s.allowed = _larger(s.absolute, s.relative * abs(s.area))
    if s.allowed < error <= 100.0 * EPSILON * s.magnitude:
        s.status = ROUNDOFF
    return -1 if s.status != OK or error == 0.0 or (error <= s.allowed and not vague) else 0


@subroutine
def _judge_bisection(s: _State, vague: bool, area_before: float, error_before: float) -> None:
    """Update the sums, and look for reasons to give up."""
    old, new = s.halved, s.intervals - 1
    area, error = s.areas[old] + s.areas[new], s.errors[old] + s.errors[new]
    s.area = s.area + area - area_before
    s.error_sum = s.error_sum + error - error_before
    s.allowed = _larger(s.absolute, s.relative * abs(s.area))
    left, middle, right = s.lefts[old], s.lefts[new], s.rights[new]
    s.wide_error = s.wide_error - error_before + (error if abs(middle - left) > s.small else 0.0)
    if not vague:
        idle = (abs(area_before - area) <= 1e-5 * abs(area)) & (error >= 0.99 * error_before)
        s.idle += idle
        s.idle_late += idle * s.clearing
        s.worse += (new >= 10) & (error > error_before)
    if _larger(abs(left), abs(right)) <= (1.0 + 100.0 * EPSILON) * (abs(middle) + 1000.0 * _TINY):
        s.status = BAD_INTEGRAND
    elif s.intervals == MOST_INTERVALS:
        s.status = TOO_MANY
    elif s.idle >= 10 or s.worse >= 20:
        s.status = ROUNDOFF


@subroutine
def _choose(s: _State) -> tuple[int, bool]:
    """The interval to bisect next, and whether an extrapolation is due before that."""
    worst, wide, wide_error, rank, errors = 0, -1, -1.0, 0, s.errors
    for i in range(s.intervals):
        if errors[i] > errors[worst]:
            worst = i
        if errors[i] > wide_error and abs(s.rights[i] - s.lefts[i]) > s.small:
            wide, wide_error = i, errors[i]
    if s.intervals == 2:
        s.small = 0.375 * abs(s.rights[1] - s.lefts[0])
        s.wide_error, s.target = s.error_sum, s.allowed
        s.older[0], s.newest[0], s.terms = s.first_area, s.area, 2
        return worst, False
    if s.terms == 1 or (worst == wide and not s.clearing):
        return worst, False
    s.clearing = 1
    # An interval far down the order of errors would not come up again before the limit.
    for i in range(s.intervals):
        rank += errors[i] > wide_error
    within_reach = wide >= 0 and rank < MOST_INTERVALS + 3 - s.intervals
    if within_reach and s.idle_late < 5 and s.wide_error > s.target:
        return wide, False
    return worst, True


@subroutine
def _accept(s: _State, limit: float, error: float) -> bool:
    """Keep an extrapolation if it is the best so far. Returns whether to stop."""
    s.stale += 1
    if s.stale > 5 and s.error < 1e-3 * s.error_sum:
        s.status = TABLE_ROUNDOFF
    if error < s.error:
        s.value, s.error, s.correction, s.stale = limit, error, s.wide_error, 0
        s.target = _larger(s.absolute, s.relative * abs(limit))
    s.clearing, s.small, s.wide_error = 0, 0.5 * s.small, s.error_sum
    return s.status != OK or s.error <= s.target


@subroutine
def _extrapolate(s: _State) -> tuple[float, float]:
    """Add the sum to the epsilon table, and return the limit and its error.

    The table keeps the last two entries of each even column, which Wynn's cross rule needs.
    """
    terms = s.terms + 1
    limit = south = s.area
    least, west, column = math.inf, math.inf, 0
    while column < (terms - 1) // 2:
        north, centre = s.older[column], s.newest[column]
        rise, step, drop = south - centre, centre - north, centre - west
        flat_rise = abs(rise) <= EPSILON * _larger(abs(south), abs(centre))
        flat_step = abs(step) <= EPSILON * _larger(abs(centre), abs(north))
        if flat_rise and flat_step:
            return south, _larger(abs(rise) + abs(step), 5.0 * EPSILON * abs(south))
        pull = 1.0 / drop + 1.0 / rise - 1.0 / step
        flat_drop = abs(drop) <= EPSILON * _larger(abs(centre), abs(west)) < math.inf
        if flat_rise or flat_step or flat_drop or abs(pull * centre) <= 1e-4:
            terms = 2 * column + 1
            break
        s.older[column], s.newest[column] = centre, south
        east = centre + 1.0 / pull
        change = abs(rise) + abs(east - south) + abs(step)
        if change <= least:
            least, limit = change, east
        south, west, column = east, north, column + 1
    s.older[column], s.newest[column] = s.newest[column], south
    s.terms = terms - 1 if terms == _MOST_TERMS else terms
    recent = s.recent
    error = abs(limit - recent[0]) + abs(limit - recent[1]) + abs(limit - recent[2])
    recent[s.limits % 3] = limit
    s.limits += 1
    return limit, _larger(error, 5.0 * EPSILON * abs(limit)) if s.limits > 3 else math.inf


@subroutine
def _conclude(s: _State) -> None:
    """Choose between the extrapolated limit and the plain sum, and test for divergence."""
    limit, area, error_sum = s.value, s.area, s.error_sum
    if not abs(area) < math.inf:
        s.value, s.error, s.status = math.nan, math.nan, NOT_FINITE
        return
    use_sum = s.error == math.inf or error_sum <= s.allowed
    if not use_sum and s.idle_late >= 5:
        s.error += s.correction
        s.status = s.status if s.status != OK else ROUNDOFF
    if not use_sum and s.status != OK:
        comparable = limit != 0.0 and area != 0.0
        use_sum = s.error > (error_sum * abs(limit / area) if comparable else error_sum)
    if use_sum:
        s.value, s.error = 0.0, error_sum
        for i in range(s.intervals):
            s.value += s.areas[i]
        return
    changes_sign = abs(s.first_area) < (1.0 - 50.0 * EPSILON) * s.magnitude
    cancels = changes_sign and _larger(abs(limit), abs(area)) <= 0.01 * s.magnitude
    if not cancels and (not 0.01 <= limit / area <= 100.0 or error_sum > abs(area)):
        s.status = DIVERGENT
