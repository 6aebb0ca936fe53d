"""The rows of each refit of `dccroll`."""

from typing import NamedTuple, get_args

from pyrugarch._multivariate.dcc.model import LEAST_OBSERVATIONS
from pyrugarch._rlang.arguments import as_count, is_absent
from pyrugarch._support.choices import RefitWindow
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn

WINDOW_KINDS = get_args(RefitWindow)


class DCCWindow(NamedTuple):
    """Refit `number`, from 1, uses the rows from `first` to `origin` and forecasts on to `end`."""

    number: int
    first: int
    origin: int
    end: int


def first_origin(length: int, forecast_length: object, n_start: object) -> int:
    if is_absent(n_start) and is_absent(forecast_length):
        raise ArgumentError("dccroll needs forecast_length or n_start.")
    if is_absent(n_start):
        origin = length - as_count(forecast_length, "forecast_length", least=1)
    else:
        origin = as_count(n_start, "n_start")
    if not LEAST_OBSERVATIONS <= origin < length:
        raise DataError(
            f"Of the {length} rows of data, the first fit would have {max(origin, 0)}. It needs at "
            f"least {LEAST_OBSERVATIONS}, and must leave some to forecast: change forecast_length "
            "or n_start."
        )
    return origin


def plan_windows(length: int, start: int, every: int, kind: str, size: object) -> list[DCCWindow]:
    if kind == "recursive":
        if not is_absent(size):
            warn('window_size has no effect without refit_window="moving".', IgnoredArgumentWarning)
        span = length
    else:
        # R's window holds one row more than it is asked to.
        span = (
            start
            if is_absent(size)
            else as_count(size, "window_size", least=LEAST_OBSERVATIONS) + 1
        )
    return [
        DCCWindow(number, max(origin - span, 0), origin, min(origin + every, length))
        for number, origin in enumerate(range(start, length, every), 1)
    ]
