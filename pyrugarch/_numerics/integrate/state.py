"""What an integration keeps between calls, and how it can end."""

import sys
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyrugarch._support.jit import inlined
from pyrugarch._support.typing import EPSILON

TOLERANCE = EPSILON**0.25
MOST_INTERVALS = 100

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

TINY = sys.float_info.min
MOST_TERMS = 50

_FIELDS = (
    [(name, "f8") for name in ("value", "error", "relative", "absolute", "origin", "direction")]
    + [(name, "i8") for name in ("status", "intervals", "rule", "rule_rows", "sides", "bisected")]
    # The partition of the range, and its sums.
    + [(name, "f8", MOST_INTERVALS) for name in ("lefts", "rights", "areas", "errors")]
    + [(name, "f8") for name in ("area", "error_sum", "magnitude", "first_area", "tolerance")]
    # Bisections that did not help, which are signs of roundoff.
    + [(name, "i8") for name in ("stalled", "stalled_late", "worsened")]
    # Extrapolation waits until the intervals wider than `narrow_width` are accurate.
    + [(name, "f8") for name in ("narrow_width", "wide_error", "limit_tolerance", "correction")]
    + [(name, "i8") for name in ("refining_wide", "unimproved", "terms", "limits")]
    + [(name, "f8", MOST_TERMS // 2 + 1) for name in ("newest", "older")]
    + [("recent", "f8", 3)]
)
WORK = np.dtype((np.record, _FIELDS))
Work: TypeAlias = NDArray[Any]
State: TypeAlias = Any  # the one record of a `Work`


@inlined
def larger(a: float, b: float) -> float:
    return b if b > a else a
