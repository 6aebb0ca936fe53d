"""The Basel Committee's backtest and capital charge for market risk (1996), from a roll."""

import math

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import as_count, r_function
from pyrugarch._support.choices import ReturnsUnit
from pyrugarch.errors import ArgumentError, DataError
from pyrugarch.rugarch.results.risk import Position, read_p_loss, read_position
from pyrugarch.rugarch.results.roll import uGARCHroll

_LEVEL, _WINDOW, _AVERAGED = 0.01, 250, 60
_ZONES, _ZONE_STARTS = np.array(["green", "yellow", "red"]), (0.95, 0.9999)
# By the number of exceptions. The last holds for any more.
_MULTIPLIERS = 3 + np.array([0, 0, 0, 0, 0, 0.40, 0.50, 0.65, 0.75, 0.85, 1.00])


@r_function
def basel_traffic_light(
    roll: uGARCHroll, p_loss: float = _LEVEL, window: int = _WINDOW
) -> pd.DataFrame:
    """Grade a value at risk as green, yellow or red, by the Basel Committee's backtest.

    An exception is a loss beyond the day's VaR. The zone is yellow once a correct model would
    have a 95% probability of so many exceptions or fewer, and red from 99.99%. R has no such
    function.

    Parameters
    ----------
    roll : uGARCHroll
        The result of `ugarchroll`, with at least `window` forecasts.
    {risk: p_loss}
    window : int
        How many days the exceptions are counted over.

    Returns
    -------
    DataFrame
        A row for each day that ends a window, with the count of `exceptions`, their
        `probability`, the `zone` and the capital `multiplier`. That runs from 3 to 4, and is
        NaN unless `p_loss` and `window` have their defaults.

    References
    ----------
    {references: Basel1996}

    Examples
    --------
    {examples: roll}
    >>> basel_traffic_light(roll)["zone"].iloc[-1]
    'green'
    """
    level, length = read_p_loss(p_loss), as_count(window, "window", least=1)
    losses = _losses(roll, level, length, read_position(1, "simple"), "basel_traffic_light")
    return _traffic_light(losses, level, length)


@r_function
def basel_capital_charge(
    roll: uGARCHroll, horizon: int = 10, *, value: float = 1.0, returns: ReturnsUnit = "simple"
) -> pd.DataFrame:
    """The capital to hold against market risk, by the Basel Committee's rule of 1996.

    On each day,

        charge = max(VaR, multiplier * mean of the last 60 VaRs)

    The VaR is the day's forecast at 1%, times the square root of `horizon`. The multiplier is
    that of `basel_traffic_light`, from the 250 days before. R has no such function.

    Parameters
    ----------
    roll : uGARCHroll
        The result of `ugarchroll`, with more than 250 forecasts.
    horizon : int
        The holding period, in days.
    {risk: value, returns}

    Returns
    -------
    DataFrame
        A row for each day after the first 250, with the `VaR`, its `average`, the `exceptions`,
        the `zone`, the `multiplier` and the `charge`.

    References
    ----------
    {references: Basel1996}

    Examples
    --------
    {examples: roll}
    >>> basel_capital_charge(roll, value=1e6, returns="percent").shape
    (50, 6)
    """
    days, position = as_count(horizon, "horizon", least=1), read_position(value, returns)
    losses = _losses(roll, _LEVEL, _WINDOW + 1, position, "basel_capital_charge")
    risk = losses["VaR"] * math.sqrt(days)
    table = pd.DataFrame({"VaR": risk, "average": risk.rolling(_AVERAGED).mean()}).iloc[_WINDOW:]
    known = _traffic_light(losses, _LEVEL, _WINDOW).iloc[:-1].drop(columns="probability")
    table = table.assign(**{str(name): column.to_numpy() for name, column in known.items()})
    return table.assign(charge=np.maximum(table["VaR"], table["multiplier"] * table["average"]))


def _losses(
    roll: object, level: float, least: int, position: Position, caller: str
) -> pd.DataFrame:
    """Each day's value at risk and realised loss."""
    if not isinstance(roll, uGARCHroll):
        raise ArgumentError(
            f"{caller}() takes the result of ugarchroll; it got {type(roll).__name__}."
        )
    roll._require_whole(caller)
    roll._require_variances(caller)
    realised = roll.as_data_frame()["Realized"]
    if len(realised) < least:
        raise DataError(
            f"{caller}() needs {least} forecasts, and the roll has {len(realised)}. Raise its "
            "forecast_length."
        )
    position.check_unit(realised, roll["model"]["spec"]._specification)
    edge = roll.quantile(level if position.value > 0 else 1 - level).to_numpy()[:, 0]
    columns = {"VaR": position.loss(edge), "loss": position.loss(realised.to_numpy())}
    return pd.DataFrame(columns, realised.index)


def _traffic_light(losses: pd.DataFrame, level: float, window: int) -> pd.DataFrame:
    from scipy.special import bdtr

    counts = (losses["loss"] > losses["VaR"]).rolling(window).sum().iloc[window - 1 :].astype(int)
    probability = bdtr(counts.to_numpy(), window, level)
    # In a short window, even no exception at all can have a probability above 95%.
    zone = np.searchsorted(_ZONE_STARTS, probability, "right") * (counts.to_numpy() > 0)
    is_official = (level, window) == (_LEVEL, _WINDOW)
    return counts.to_frame("exceptions").assign(
        probability=probability,
        zone=_ZONES[zone],
        multiplier=_MULTIPLIERS.take(counts, mode="clip") if is_official else np.nan,
    )
