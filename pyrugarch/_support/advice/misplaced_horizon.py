"""A horizon that was given in the place of the data."""

import numbers
from typing import Any

from pyrugarch._support.advice.quoting import quoted
from pyrugarch.errors import IgnoredArgumentWarning, warn


def data_unless_horizon(data: Any) -> Any:
    """`data`, or None if it is a lone number, as in `ugarchforecast(fit, 5)`."""
    if not isinstance(data, numbers.Real) or data != data:
        return data
    warn(
        f"The second argument is data, and not the horizon, so {quoted(data)} is ignored. Did you "
        f"mean n_ahead={quoted(data)}?",
        IgnoredArgumentWarning,
    )
    return None
