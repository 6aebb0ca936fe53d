"""Which observations each refit of a roll is estimated on, and which it forecasts."""

from dataclasses import dataclass
from typing import Any, NamedTuple, get_args

from pyrugarch._rlang.arguments import as_count, is_absent
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import RefitWindow
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn

KINDS = get_args(RefitWindow)
_SMALLEST_WINDOW = 100


class Window(NamedTuple):
    """The sample runs from `start` up to `split`, and the forecasts from there up to `stop`."""

    start: int
    split: int
    stop: int


@dataclass(frozen=True)
class Schedule:
    """Of `total` observations, all from `first` on are forecast."""

    total: int
    first: int
    every: int
    kind: str
    size: int | None

    def windows(self) -> list[Window]:
        splits = range(self.first, self.total, self.every)
        return [Window(self._start(at), at, min(at + self.every, self.total)) for at in splits]

    def _start(self, split: int) -> int:
        if self.kind == "recursive":
            return 0
        # rugarch's window holds one observation more than its size.
        return split - self.first if self.size is None else max(split - self.size - 1, 0)

    def slots(self) -> dict[str, Any]:
        windows = self.windows()
        return {
            "n.ahead": 1,
            "forecast.length": self.total - self.first,
            "n.start": self.first,
            "refit.every": self.every,
            "n.refits": len(windows),
            "refit.window": self.kind,
            "window.size": self.size,
            "rollind": [range(start, stop) for start, _, stop in windows],
            "out.sample": [stop - split for _, split, stop in windows],
        }


def schedule_in(model: RList) -> Schedule:
    """The inverse of `Schedule.slots`."""
    first, every, size = int(model["n.start"]), int(model["refit.every"]), model.get("window.size")
    return Schedule(len(model["data"]), first, every, model["refit.window"], size and int(size))


def read_schedule(
    total: int,
    n_ahead: object,
    forecast_length: object,
    n_start: object,
    refit_every: object,
    refit_window: object,
    window_size: object,
) -> Schedule:
    if as_count(n_ahead, "n_ahead", least=1) > 1:
        raise ArgumentError(
            f"n_ahead is {n_ahead}, but as in R a roll forecasts one step only. For longer "
            "horizons, use ugarchforecast with n_roll. The number of forecasts is forecast_length."
        )
    kind = choose_or(refit_window, KINDS, "refit_window", otherwise="moving", prefix=True)
    first = _first_forecast(total, forecast_length, n_start)
    every = as_count(refit_every, "refit_every", least=1)
    return Schedule(total, first, every, kind, _size(window_size, kind))


def _first_forecast(total: int, forecast_length: object, n_start: object) -> int:
    if is_absent(n_start) and is_absent(forecast_length):
        raise ArgumentError("A roll needs forecast_length or n_start.")
    what = "forecast_length" if is_absent(n_start) else "n_start"
    count = as_count(forecast_length if is_absent(n_start) else n_start, what, least=1)
    if count >= total:
        raise DataError(f"{what} is {count}, and data has only {total} observations.")
    return total - count if is_absent(n_start) else count


def _size(given: object, kind: str) -> int | None:
    if is_absent(given):
        return None
    if kind == "moving":
        return as_count(given, "window_size", least=_SMALLEST_WINDOW)
    warn(
        'A recursive window grows, and ignores window_size as in R. Use refit_window="moving".',
        IgnoredArgumentWarning,
    )
    return as_count(given, "window_size")
