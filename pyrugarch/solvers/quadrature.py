"""Adaptive quadrature: QAGS and QAGI of QUADPACK (Piessens et al. 1983), as R's `integrate` runs.

The interval with the largest error is bisected, and Wynn's epsilon algorithm extrapolates the sums.
An infinite range is first mapped onto (0, 1]. The caller evaluates the integrand, so that one
compiled copy serves Python and kernels alike:

    work, points = np.empty(1, WORK), np.empty((MOST_ROWS, LANES))
    count = begin(work, points, lower, upper, TOLERANCE, TOLERANCE)
    while count:
        ...  # replace points[:count] by the integrand's values
        count = refine(work, points)

The results are then the fields `value`, `error`, `intervals` and `status` of `work[0]`.
"""

import math
import sys
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyrugarch.arrays import EPSILON, Floats
from pyrugarch.jit import inlined, kernel, subroutine
from pyrugarch.jit.lanes import LANES, Lanes, lane, rows, spread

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

WORK = np.dtype(
    [(name, "f8") for name in ("value", "error", "relative", "absolute", "origin", "direction")]
    + [(name, "i8") for name in ("status", "intervals", "rule", "rule_rows", "sides", "halved")]
    # The partition of the range, and its sums.
    + [(name, "f8", MOST_INTERVALS) for name in ("lefts", "rights", "areas", "errors")]
    + [(name, "f8") for name in ("area", "error_sum", "magnitude", "first_area")]
    # Bisections that did not help, which are signs of roundoff.
    + [(name, "i8") for name in ("idle", "idle_late", "worse")]
    # Extrapolation waits until the intervals wider than `small` have little error left.
    + [(name, "f8") for name in ("small", "wide_error", "target", "correction")]
    + [(name, "i8") for name in ("clearing", "stale", "terms", "limits")]
    + [(name, "f8", _MOST_TERMS // 2 + 1) for name in ("newest", "older")]
    + [("recent", "f8", 3)]
)
Work: TypeAlias = NDArray[np.void]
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
    count = begin(work, points, float(lower), float(upper), float(relative), float(absolute))
    while count:
        points[:count] = integrand(points[:count].flatten()).reshape(count, LANES)
        with np.errstate(all="ignore"):
            count = refine(work, points)
    value, error, intervals, status = work[["value", "error", "intervals", "status"]].item()
    return Integral(value, error, intervals, MESSAGES[status])


@kernel
def begin(
    work: Work, points: Floats, lower: float, upper: float, relative: float, absolute: float
) -> int:
    """Lay out the first points, and return how many rows they take."""
    s = work[0]
    from_below, to_above = abs(lower) == math.inf, abs(upper) == math.inf
    mapped = from_below or to_above
    s["rule"], s["rule_rows"] = (0, 2) if mapped else (2, 3)
    s["lefts"][0], s["rights"][0] = (0.0, 1.0) if mapped else (lower, upper)
    s["sides"] = 2 if from_below and to_above else 1
    s["origin"] = lower if not from_below else 0.0 if to_above else upper
    s["direction"] = 1.0 if to_above else -1.0 if from_below else 0.0
    s["relative"], s["absolute"], s["error"] = relative, absolute, math.inf
    s["status"] = s["halved"] = s["idle"] = s["idle_late"] = s["worse"] = 0
    s["clearing"] = s["stale"] = s["terms"] = s["limits"] = 0
    s["intervals"] = 1
    return _lay_out(s, points, 0, 0)


@subroutine
def _lay_out(s: _State, points: Floats, interval: int, row: int) -> int:
    """Write the points of an interval from `row` on, and return the next free row."""
    table, left, right = rows(points), s["lefts"][interval], s["rights"][interval]
    for r in range(s["rule"], s["rule"] + s["rule_rows"]):
        t = 0.5 * (left + right) + 0.5 * (right - left) * rows(_NODES)[r]
        table[row] = s["origin"] + s["direction"] * (1.0 - t) / t if s["direction"] else t
        if s["sides"] == 2:
            table[row + 1] = -table[row]
        row += s["sides"]
    return row


@inlined
def _total(x: Lanes) -> float:
    return ((lane(x, 0) + lane(x, 4)) + (lane(x, 2) + lane(x, 6))) + (
        (lane(x, 1) + lane(x, 5)) + (lane(x, 3) + lane(x, 7))
    )


@subroutine
def _estimate(s: _State, values: Floats, interval: int, row: int) -> tuple[float, bool]:
    """Store an interval's area and error.

    Returns the area of the integrand's size, and whether the error is a mere upper limit.
    """
    table, left, right = rows(values), s["lefts"][interval], s["rights"][interval]
    half = 0.5 * (right - left)
    kronrod = gauss = size = deviation = spread(0.0)
    for k in range(s["rule_rows"]):
        r, at = s["rule"] + k, row + k * s["sides"]
        f = table[at] + table[at + 1] if s["sides"] == 2 else table[at]
        if s["direction"]:
            t = 0.5 * (left + right) + half * rows(_NODES)[r]
            f = f / (t * t)
        table[row + k] = f
        kronrod = kronrod + rows(_KRONROD)[r] * f
        gauss = gauss + rows(_GAUSS)[r] * f
        size = size + rows(_KRONROD)[r] * abs(f)
    area = _total(kronrod)
    for k in range(s["rule_rows"]):
        deviation = deviation + rows(_KRONROD)[s["rule"] + k] * abs(table[row + k] - 0.5 * area)
    magnitude, ceiling = abs(half) * _total(size), abs(half) * _total(deviation)
    error = abs(half * (area - _total(gauss)))
    if ceiling != 0.0:
        ratio = 200.0 * error / ceiling
        error = ceiling * ratio * math.sqrt(ratio) if ratio < 1.0 else ceiling
    if magnitude > _TINY / (50.0 * EPSILON):
        error = _larger(error, 50.0 * EPSILON * magnitude)
    s["areas"][interval], s["errors"][interval] = half * area, error
    return magnitude, error == ceiling


@inlined
def _larger(a: float, b: float) -> float:
    return b if b > a else a


@kernel
def refine(work: Work, points: Floats) -> int:
    """Take the integrand's values, and lay out the next points; 0 rows mean that it is done."""
    s = work[0]
    chosen = _after_first_rule(s, points) if s["intervals"] == 1 else _after_bisection(s, points)
    if not abs(s["area"]) < math.inf:
        s["value"], s["error"], s["status"] = math.nan, math.nan, NOT_FINITE
        return 0
    if chosen < 0:
        return 0
    new = s["intervals"]
    s["halved"], s["intervals"] = chosen, new + 1
    s["rights"][new] = s["rights"][chosen]
    s["lefts"][new] = s["rights"][chosen] = 0.5 * (s["lefts"][chosen] + s["rights"][chosen])
    return _lay_out(s, points, new, _lay_out(s, points, chosen, 0))


@subroutine
def _after_first_rule(s: _State, values: Floats) -> int:
    """The interval to bisect, or -1 at the end."""
    s["magnitude"], vague = _estimate(s, values, 0, 0)
    s["area"] = s["first_area"] = s["value"] = area = s["areas"][0]
    s["error_sum"] = error = s["errors"][0]
    allowed = _larger(s["absolute"], s["relative"] * abs(area))
    if allowed < error <= 100.0 * EPSILON * s["magnitude"]:
        s["status"] = ROUNDOFF
    if s["status"] != OK or error == 0.0 or (error <= allowed and not vague):
        s["error"] = error
        return -1
    return 0


@subroutine
def _after_bisection(s: _State, values: Floats) -> int:
    """The interval to bisect next, or -1 at the end."""
    old, new = s["halved"], s["intervals"] - 1
    area_before, error_before = s["areas"][old], s["errors"][old]
    vague = _estimate(s, values, old, 0)[1]
    vague |= _estimate(s, values, new, s["rule_rows"] * s["sides"])[1]
    area, error = s["areas"][old] + s["areas"][new], s["errors"][old] + s["errors"][new]
    s["area"] = s["area"] + area - area_before
    s["error_sum"] = s["error_sum"] + error - error_before
    if not vague:
        idle = abs(area_before - area) <= 1e-5 * abs(area) and error >= 0.99 * error_before
        s["idle"] += idle
        s["idle_late"] += idle and s["clearing"] != 0
        s["worse"] += new >= 10 and error > error_before
    reach = _larger(abs(s["lefts"][old]), abs(s["rights"][new]))
    if reach <= (1.0 + 100.0 * EPSILON) * (abs(s["lefts"][new]) + 1000.0 * _TINY):
        s["status"] = BAD_INTEGRAND
    elif new + 1 == MOST_INTERVALS:
        s["status"] = TOO_MANY
    elif s["idle"] >= 10 or s["worse"] >= 20:
        s["status"] = ROUNDOFF
    allowed = _larger(s["absolute"], s["relative"] * abs(s["area"]))
    if s["error_sum"] <= allowed:
        s["error"] = math.inf
    elif s["status"] == OK:
        wide = abs(s["rights"][old] - s["lefts"][old]) > s["small"]
        s["wide_error"] = s["wide_error"] - error_before + (error if wide else 0.0)
        chosen = _choose(s, allowed)
        if chosen >= 0:
            return chosen
    _conclude(s)
    return -1


@subroutine
def _choose(s: _State, allowed: float) -> int:
    """The interval to bisect next, or -1 if an extrapolation has settled the matter."""
    worst, wide, rank = _worst(s)
    if s["intervals"] == 2:
        s["small"] = 0.375 * abs(s["rights"][1] - s["lefts"][0])
        s["wide_error"], s["target"] = s["error_sum"], allowed
        s["older"][0], s["newest"][0], s["terms"] = s["first_area"], s["area"], 2
        return worst
    if s["terms"] == 1 or (worst == wide and not s["clearing"]):
        return worst
    s["clearing"] = 1
    # An interval far down the list would not come up again before the limit.
    within_reach = wide >= 0 and rank < MOST_INTERVALS + 3 - s["intervals"]
    if within_reach and s["idle_late"] < 5 and s["wide_error"] > s["target"]:
        return wide
    limit, error = _extrapolate(s)
    s["stale"] += 1
    if s["stale"] > 5 and s["error"] < 1e-3 * s["error_sum"]:
        s["status"] = TABLE_ROUNDOFF
    if error < s["error"]:
        s["value"], s["error"], s["correction"], s["stale"] = limit, error, s["wide_error"], 0
        s["target"] = _larger(s["absolute"], s["relative"] * abs(limit))
    s["clearing"], s["small"], s["wide_error"] = 0, 0.5 * s["small"], s["error_sum"]
    return -1 if s["status"] != OK or s["error"] <= s["target"] else worst


@subroutine
def _worst(s: _State) -> tuple[int, int, int]:
    """The interval of largest error, the same among wide ones, and how many are above that one."""
    worst, wide, wide_error, rank = 0, -1, -1.0, 0
    for i in range(s["intervals"]):
        if s["errors"][i] > s["errors"][worst]:
            worst = i
        if s["errors"][i] > wide_error and abs(s["rights"][i] - s["lefts"][i]) > s["small"]:
            wide, wide_error = i, s["errors"][i]
    for i in range(s["intervals"]):
        rank += s["errors"][i] > wide_error
    return worst, wide, rank


@subroutine
def _extrapolate(s: _State) -> tuple[float, float]:
    """Add the sum to the epsilon table, and return the limit and its error.

    The table keeps the last two entries of each even column, which Wynn's cross rule needs.
    """
    terms = s["terms"] + 1
    limit = south = s["area"]
    least, west, column = math.inf, math.inf, 0
    while column < (terms - 1) // 2:
        north, centre = s["older"][column], s["newest"][column]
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
        s["older"][column], s["newest"][column] = centre, south
        east = centre + 1.0 / pull
        change = abs(rise) + abs(east - south) + abs(step)
        if change <= least:
            least, limit = change, east
        south, west, column = east, north, column + 1
    s["older"][column], s["newest"][column] = s["newest"][column], south
    s["terms"] = terms - 1 if terms == _MOST_TERMS else terms
    recent = s["recent"]
    error = abs(limit - recent[0]) + abs(limit - recent[1]) + abs(limit - recent[2])
    recent[s["limits"] % 3] = limit
    s["limits"] += 1
    return limit, _larger(error, 5.0 * EPSILON * abs(limit)) if s["limits"] > 3 else math.inf


@subroutine
def _conclude(s: _State) -> None:
    """Choose between the extrapolated limit and the plain sum, and test for divergence."""
    limit, area, error_sum = s["value"], s["area"], s["error_sum"]
    use_sum = s["error"] == math.inf
    if not use_sum and s["idle_late"] >= 5:
        s["error"] += s["correction"]
        s["status"] = s["status"] if s["status"] != OK else ROUNDOFF
    if not use_sum and s["status"] != OK:
        comparable = limit != 0.0 and area != 0.0
        use_sum = s["error"] > (error_sum * abs(limit / area) if comparable else error_sum)
    if use_sum:
        s["value"], s["error"] = 0.0, error_sum
        for i in range(s["intervals"]):
            s["value"] += s["areas"][i]
        return
    changes_sign = abs(s["first_area"]) < (1.0 - 50.0 * EPSILON) * s["magnitude"]
    cancels = changes_sign and _larger(abs(limit), abs(area)) <= 0.01 * s["magnitude"]
    if not cancels and (not 0.01 <= limit / area <= 100.0 or error_sum > abs(area)):
        s["status"] = DIVERGENT
