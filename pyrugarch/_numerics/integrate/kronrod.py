"""The Gauss-Kronrod rules: 21 points on a finite range, and 15 on one mapped from infinity."""

import math

import numpy as np

from pyrugarch._numerics.integrate.state import TINY, State, larger
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.jit.lanes import LANES, Lanes, Rows, broadcast, lane, rows
from pyrugarch._support.typing import EPSILON, Floats

MOST_ROWS = 8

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


@subroutine
def lay_out_nodes(s: State, points: Rows, chosen: int) -> int:
    """Bisect an interval, unless it is the first call, and write the new points."""
    new, row = s.intervals, 0
    s.bisected, s.intervals = chosen, new + 1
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
def apply_rule(s: State, values: Rows) -> bool:
    """Store the new intervals' areas and errors. Returns whether an error is a mere ceiling."""
    row, is_capped = 0, False
    for piece in range(2 if s.intervals > 1 else 1):
        interval = s.intervals - 1 if piece else s.bisected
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
        if magnitude > TINY / (50.0 * EPSILON):
            error = larger(error, 50.0 * EPSILON * magnitude)
        s.areas[interval], s.errors[interval] = half * area, error
        s.magnitude = magnitude if s.intervals == 1 else s.magnitude
        is_capped |= error == ceiling
    return is_capped
