"""`ugarchroll`."""

import time
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import as_flag, is_absent, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._support.advice.risk import warn_of_confidence_level
from pyrugarch._support.inputs import require_length
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import read_dataset
from pyrugarch._univariate.estimation.method import read_method
from pyrugarch._univariate.rolling import RollPlan, refit_windows
from pyrugarch._univariate.windows import KINDS, read_schedule
from pyrugarch.errors import KnownFaultWarning, warn
from pyrugarch.rugarch.results.roll import uGARCHroll
from pyrugarch.rugarch.results.roll_slots import data_slots, risk_label, roll_slots
from pyrugarch.rugarch.results.spec import specification_of, uGARCHspec

_LEVELS = (0.01, 0.05)


@r_function
def ugarchroll(
    spec: uGARCHspec,
    data: ArrayLike,
    n_ahead: int = 1,
    forecast_length: int | None = 500,
    n_start: int | None = None,
    refit_every: int = 25,
    refit_window: str | Sequence[str] = KINDS,
    window_size: int | None = None,
    solver: str = "hybrid",
    fit_control: Mapping[str, Any] | None = RList(),
    solver_control: Mapping[str, Any] | None = RList(),
    calculate_VaR: bool = True,
    VaR_alpha: ArrayLike | None = _LEVELS,
    cluster: Cluster = None,
    keep_coef: bool = True,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
    keep_false_maximum: bool = False,
) -> uGARCHroll:
    """Forecast each of the last returns from those before it, as rugarch's `ugarchroll`.

    forecast_length: how many returns to forecast, each `n_ahead=1` step ahead. If `n_start` is
        given, it counts instead: all returns after so many are forecast.
    refit_every: how many forecasts each fit makes.
    refit_window: a "recursive" sample grows. A "moving" one keeps its first length, or with
        `window_size` holds, as in R, up to `window_size + 1` returns.
    calculate_VaR, VaR_alpha: whether to keep forecast quantiles, and at which levels.
    cluster: a number of processes, a `concurrent.futures.Executor` or a Dask client.
    keep_coef: keep each fit's estimates and robust errors. Without them a roll is quicker.
    The other arguments are those of `ugarchfit`. Windows that fail can be refitted by `resume`.

    >>> from pyrugarch import data, ugarchspec
    >>> roll = ugarchroll(ugarchspec(), data("dem2gbp"), forecast_length=200, refit_every=50)
    >>> risk = roll.as_data_frame(which="VaR")
    >>> roll.model.n_refits, int((risk["realized"] < risk["alpha(1%)"]).sum())
    (4, 2)
    """
    began, s = time.perf_counter(), specification_of(spec, "ugarchroll")
    own = s.model.accepted(realizedVol=realizedVol, DailyVar=DailyVar)
    whole = read_dataset(s, s.model.read_data(data), 0, own)
    schedule = read_schedule(
        whole.length, n_ahead, forecast_length, n_start, refit_every, refit_window, window_size
    )
    count = len(s.layout.included)
    purpose = f"a fit of {count} parameters"
    require_length(schedule.first, count + s.lags + 1, purpose, "The first window")
    has_risk, keeps = as_flag(calculate_VaR, "calculate_VaR"), as_flag(keep_coef, "keep_coef")
    options = {"calculate.VaR": has_risk, "VaR.alpha": _levels(VaR_alpha, has_risk)}
    model = RList(spec=spec) | data_slots(whole) | schedule.slots() | options | {"keep.coef": keeps}
    kind = s.model.result_class(uGARCHroll)
    method = read_method(s, solver, solver_control, fit_control, keep_false_maximum)
    plan = RollPlan(whole, method, keeps)
    refits = refit_windows(plan, schedule.windows(), cluster)
    return kind(roll_slots(model, refits, time.perf_counter() - began))


def _levels(given: Any, are_used: bool) -> Floats:
    values = _LEVELS if is_absent(given) else np.ravel(given).tolist() or _LEVELS
    levels = np.array([read_level(value, "VaR_alpha") for value in values])
    if are_used:
        warn_of_confidence_level(levels.min(), "VaR_alpha", "the VaR is on the side of the gains")
    if are_used and (odd := [each for each in levels if abs(round(each, 2) - each) > 1e-12]):
        warn(
            f"As in R, the VaR at {odd[0]:g} is in a column named {risk_label(odd[0])}, though it "
            "is not rounded. For exact names, use quantile(roll, probs).",
            KnownFaultWarning,
        )
    return levels
