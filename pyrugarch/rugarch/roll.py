"""`ugarchroll`."""

import time
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import as_flag, is_absent, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._support.advice.risk import warn_of_confidence_level
from pyrugarch._support.choices import OneOf, RefitWindow, SolverName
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
    refit_window: OneOf[RefitWindow] = KINDS,
    window_size: int | None = None,
    solver: SolverName = "hybrid",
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
    """Forecast each of the last returns from those before it, refitting the model as time goes on.

    No forecast has seen the return that it is for, so the result is a fair backtest of the
    model. If some fits fail, `resume` tries those again.

    Parameters
    ----------
    spec : uGARCHspec
        The model, from `ugarchspec`.
    {rugarch: data}
    {roll: n_ahead, forecast_length, n_start, refit_every, refit_window, window_size}
    {rugarch: solver, fit_control, solver_control}
    {roll: calculate_VaR, VaR_alpha}
    {common: cluster}
    {roll: keep_coef}
    {rugarch: realizedVol, DailyVar}
    {common: keep_false_maximum}

    Returns
    -------
    uGARCHroll
        The forecasts. `as_data_frame` gives them beside the returns that followed, and `report`
        prints the tests of the value at risk.

    Examples
    --------
    {examples: roll}
    >>> risk = as_data_frame(roll, which="VaR")
    >>> int((risk["realized"] < risk["alpha(1%)"]).sum())
    2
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
