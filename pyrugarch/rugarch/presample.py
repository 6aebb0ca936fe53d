"""The values that users give for the times before a simulation."""

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.inputs import read_table
from pyrugarch.rlang.arguments import is_absent


def read_presample(
    given: object, lags: int, what: str, *, positive: bool = False, from_end: bool = False
) -> Floats | None:
    """One value for each lag, oldest first; None if there are none."""
    if is_absent(given):
        return None
    values = read_table([given] if np.ndim(given) == 0 else given, what).values.ravel()  # type: ignore[arg-type]
    if len(values) < lags:
        raise ArgumentError(
            f"{what} must have {lags} values, one for each lag of the model, and has {len(values)}."
        )
    if positive and (values <= 0).any():
        raise ArgumentError(f"{what} must be above 0, and holds {values.min():g}.")
    if from_end:
        return values[len(values) - lags :]
    if len(values) > lags:
        warn(
            f"{what} has {len(values)} values and the model has {lags} lag(s); only the first "
            f"{lags} are used. Pass the {lags} that come last before the simulation.",
            IgnoredArgumentWarning,
        )
    return values[:lags]
