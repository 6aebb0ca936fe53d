"""Two slips that spoil a value at risk: the side of its level, and the unit of the returns."""

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch.errors import DataWarning, warn

# Standard deviations. Monthly stock returns as fractions stay below the first, and daily exchange
# rates in percent above it. Daily returns as fractions stay below the second.
_MOST_AS_FRACTION, _LEAST_AS_PERCENT = 0.15, 0.05


def warn_of_confidence_level(levels: ArrayLike, what: str, effect: str) -> None:
    """`what` is the probability of the tail, and a user has given the confidence in its place."""
    if (level := float(np.max(levels, initial=0))) > 0.5:
        warn(
            f"{what} is {level:g}, so {effect}. It is the probability of a worse return, and not a "
            f"confidence level: for the {100 * level:g}% VaR, give {what}={1 - level:.10g}.",
            DataWarning,
        )


def warn_of_p_loss(levels: ArrayLike) -> None:
    warn_of_confidence_level(levels, "p_loss", "the VaR is on the side of the gains")


def warn_of_unit(returns: ArrayLike, kind: str, *, is_intraday: bool) -> None:
    """`kind` is what the user has said that the `returns` are."""
    spread, is_percent = float(np.nanstd(np.asarray(returns))), kind.endswith("percent")
    if not is_percent and spread > _MOST_AS_FRACTION:
        other = "log percent" if kind == "log" else "percent"
        looks, effect = "percent", "far too large" if kind == "log" else "100 times too large"
    elif is_percent and spread < _LEAST_AS_PERCENT and not is_intraday:
        other = "log" if kind == "log percent" else "simple"
        looks, effect = "fractions", "100 times too small"
    else:
        return
    warn(
        f'The returns have a standard deviation of {spread:.3g}, which returns="{kind}" reads as '
        f"{spread * (1 if is_percent else 100):.3g}% a period. If they are {looks}, the losses are "
        f'{effect}: give returns="{other}".',
        DataWarning,
    )
