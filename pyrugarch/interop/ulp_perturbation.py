"""Moving data by one unit in the last place, to see what rounding alone does to a fit."""

from typing import Any

import numpy as np


def nudged(data: Any, nudge: int) -> Any:
    """`nudge` picks the way; 0 leaves the data as they are."""
    if not nudge:
        return data
    directions = np.random.default_rng(nudge).choice([-np.inf, np.inf], np.shape(data))
    # A zero has no last place, and the sign of a return can matter.
    return np.nextafter(data, np.where(data == 0, 0, directions))
