"""The strategy: which interval to bisect, when to extrapolate, and when to stop."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.integrate.epsilon import extrapolate
from pyrugarch._numerics.integrate.kronrod import MOST_ROWS, apply_rule, lay_out_nodes
from pyrugarch._numerics.integrate.state import (
    BAD_INTEGRAND,
    DIVERGENT,
    MESSAGES,
    MOST_INTERVALS,
    NOT_FINITE,
    OK,
    ROUNDOFF,
    TABLE_ROUNDOFF,
    TINY,
    TOLERANCE,
    TOO_MANY,
    WORK,
    State,
    Work,
    larger,
)
from pyrugarch._support.jit import inlined, kernel, subroutine
from pyrugarch._support.jit.lanes import LANES, rows
from pyrugarch._support.typing import EPSILON, Floats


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
    s.status = s.bisected = s.stalled = s.stalled_late = s.worsened = 0
    s.refining_wide = s.unimproved = s.terms = s.limits = 0
    s.intervals, s.area = 0, 0.0


@kernel
def refine(work: Work, points: Floats) -> int:
    """Take the integrand's values, if any, and lay out the next points.

    Returns how many rows those take, or 0 at the end.
    """
    # Every step is called from here: each level of calls compiles all that is below it again.
    s, chosen = work[0], 0
    if s.intervals:
        area_before, error_before = s.areas[s.bisected], s.errors[s.bisected]
        is_capped = apply_rule(s, rows(points))
        if s.intervals == 1:
            chosen = _assess_first_rule(s, is_capped)
        else:
            _assess_bisection(s, is_capped, area_before, error_before)
            chosen = -1
            if s.status == OK and s.error_sum > s.tolerance:
                chosen, due = _choose(s)
                if due and _accept(s, *extrapolate(s)):
                    chosen = -1
        if chosen < 0 or not abs(s.area) < math.inf:
            _conclude(s)
            return 0
    return lay_out_nodes(s, rows(points), chosen)


@subroutine
def _assess_first_rule(s: State, is_capped: bool) -> int:
    """The interval to bisect, or -1 if one rule is enough."""
    s.area = s.first_area = s.areas[0]
    s.error_sum = error = s.errors[0]
    s.tolerance = larger(s.absolute, s.relative * abs(s.area))
    if s.tolerance < error <= 100.0 * EPSILON * s.magnitude:
        s.status = ROUNDOFF
    return -1 if s.status != OK or error == 0.0 or (error <= s.tolerance and not is_capped) else 0


@subroutine
def _assess_bisection(s: State, is_capped: bool, area_before: float, error_before: float) -> None:
    """Put the two halves in the place of their whole in each sum, and count signs of roundoff."""
    old, new = s.bisected, s.intervals - 1
    area, error = s.areas[old] + s.areas[new], s.errors[old] + s.errors[new]
    is_wide = abs(s.lefts[new] - s.lefts[old]) > s.narrow_width
    s.area = s.area + area - area_before
    s.error_sum = s.error_sum + error - error_before
    s.wide_error = s.wide_error - error_before + (error if is_wide else 0.0)
    s.tolerance = larger(s.absolute, s.relative * abs(s.area))
    if not is_capped:
        stalled = (abs(area_before - area) <= 1e-5 * abs(area)) & (error >= 0.99 * error_before)
        s.stalled += stalled
        s.stalled_late += stalled * s.refining_wide
        s.worsened += (new >= 10) & (error > error_before)
    s.status = _obstacle(s, s.lefts[old], s.lefts[new], s.rights[new])


@inlined
def _obstacle(s: State, left: float, middle: float, right: float) -> int:
    """The gravest reason to give up after bisecting this interval, or `OK`."""
    if larger(abs(left), abs(right)) <= (1.0 + 100.0 * EPSILON) * (abs(middle) + 1000.0 * TINY):
        return BAD_INTEGRAND
    if s.intervals == MOST_INTERVALS:
        return TOO_MANY
    return ROUNDOFF if s.stalled >= 10 or s.worsened >= 20 else OK


@inlined
def _is_table_noisy(s: State) -> bool:
    """Whether roundoff keeps the wide intervals from becoming accurate."""
    return bool(s.stalled_late >= 5)


@subroutine
def _choose(s: State) -> tuple[int, bool]:
    """The interval to bisect next, and whether an extrapolation is due before that."""
    worst, wide, wide_error, rank, errors = 0, -1, -1.0, 0, s.errors
    for i in range(s.intervals):
        if errors[i] > errors[worst]:
            worst = i
        if errors[i] > wide_error and abs(s.rights[i] - s.lefts[i]) > s.narrow_width:
            wide, wide_error = i, errors[i]
    if s.intervals == 2:
        s.narrow_width = 0.375 * abs(s.rights[1] - s.lefts[0])
        s.wide_error, s.limit_tolerance = s.error_sum, s.tolerance
        s.older[0], s.newest[0], s.terms = s.first_area, s.area, 2
        return worst, False
    if s.terms == 1 or (worst == wide and not s.refining_wide):
        return worst, False
    s.refining_wide = 1
    # An interval far down the order of errors would not come up again before the limit.
    for i in range(s.intervals):
        rank += errors[i] > wide_error
    within_reach = wide >= 0 and rank < MOST_INTERVALS + 3 - s.intervals
    if within_reach and not _is_table_noisy(s) and s.wide_error > s.limit_tolerance:
        return wide, False
    return worst, True


@subroutine
def _accept(s: State, limit: float, error: float) -> bool:
    """Keep an extrapolation if it is the best so far. Returns whether to stop."""
    s.unimproved += 1
    if s.unimproved > 5 and s.error < 1e-3 * s.error_sum:
        s.status = TABLE_ROUNDOFF
    if error < s.error:
        s.value, s.error, s.correction, s.unimproved = limit, error, s.wide_error, 0
        s.limit_tolerance = larger(s.absolute, s.relative * abs(limit))
    s.refining_wide, s.narrow_width, s.wide_error = 0, 0.5 * s.narrow_width, s.error_sum
    return s.status != OK or s.error <= s.limit_tolerance


@inlined
def _is_limit_better(s: State, error: float) -> bool:
    """Whether to return the extrapolation, whose error is `error`, and not the plain sum."""
    if s.error == math.inf or s.error_sum <= s.tolerance:
        return False
    is_sound = s.status == OK and not _is_table_noisy(s)
    scale = abs(s.value / s.area) if s.value != 0.0 and s.area != 0.0 else 1.0
    return bool(is_sound or not error > s.error_sum * scale)


@inlined
def _looks_divergent(s: State) -> bool:
    """Whether the limit and the sum disagree, other than by cancellation in the integrand."""
    changes_sign = abs(s.first_area) < (1.0 - 50.0 * EPSILON) * s.magnitude
    cancels = changes_sign and larger(abs(s.value), abs(s.area)) <= 0.01 * s.magnitude
    return not cancels and (not 0.01 <= s.value / s.area <= 100.0 or s.error_sum > abs(s.area))


@subroutine
def _conclude(s: State) -> None:
    """Set the result: none, or the extrapolated limit, or the plain sum."""
    if not abs(s.area) < math.inf:
        s.value, s.error, s.status = math.nan, math.nan, NOT_FINITE
        return
    is_noisy = _is_table_noisy(s) and s.error != math.inf and not s.error_sum <= s.tolerance
    error = s.error + s.correction if is_noisy else s.error
    if _is_limit_better(s, error):
        s.error, s.status = error, DIVERGENT if _looks_divergent(s) else s.status
    else:
        s.value, s.error = 0.0, s.error_sum
        for i in range(s.intervals):
            s.value += s.areas[i]
    if is_noisy and s.status == OK:
        s.status = ROUNDOFF
