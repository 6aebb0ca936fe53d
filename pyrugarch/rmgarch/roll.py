"""`dccroll`."""

import os
import pickle
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._multivariate.dcc.controls import FIT_DEFAULTS, DCCControls, read_controls
from pyrugarch._multivariate.dcc.windows import WINDOW_KINDS, DCCWindow, first_origin, plan_windows
from pyrugarch._parallel import Cluster, run_tasks
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import OneOf, RefitWindow, SolverName
from pyrugarch._support.inputs import Table
from pyrugarch._support.inputs.panel import require_full_rank
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import Floats
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceError,
    ConvergenceWarning,
    DataError,
    KnownFaultWarning,
    PyrugarchError,
    warn,
)
from pyrugarch.rmgarch.fit import second_step, with_var_mean
from pyrugarch.rmgarch.forecast import dccforecast
from pyrugarch.rmgarch.model.data import DCCData, read_dcc_data
from pyrugarch.rmgarch.model.margins import fit_margin, has_failed, map_series
from pyrugarch.rmgarch.model.specification import DCCSpecification
from pyrugarch.rmgarch.results.forecast import DCCforecast
from pyrugarch.rmgarch.results.model_slot import model_slot_with_data
from pyrugarch.rmgarch.results.roll import DCCroll
from pyrugarch.rmgarch.results.spec import DCCspec, specification_of
from pyrugarch.rugarch.results.spec import spec_of


@r_function
def dccroll(
    spec: DCCspec,
    data: ArrayLike,
    n_ahead: int = 1,
    forecast_length: int = 50,
    refit_every: int = 25,
    n_start: int | None = None,
    refit_window: OneOf[RefitWindow] = WINDOW_KINDS,
    window_size: int | None = None,
    solver: OneOf[SolverName] = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: Mapping[str, Any] | None = FIT_DEFAULTS,
    cluster: Cluster = None,
    save_fit: bool = False,
    save_wdir: str | os.PathLike[str] | None = None,
    realizedVol: ArrayLike | None = None,
    clusterOnAssets: bool = False,
    *,
    keep_false_maximum: bool = False,
) -> "DCCroll":
    """Forecast each of the last rows from those before it, refitting a DCC model on the way.

    A window that cannot be fitted gives a warning, and has NaN for its estimates and forecasts.

    Parameters
    ----------
    spec : DCCspec
        The model, from `dccspec`.
    {many: data}
    {roll: n_ahead, forecast_length, refit_every, n_start, refit_window}
    window_size : int, optional
        The number of rows in a moving window. By default every window is as long as the first.
    {dcc: solver, solver_control}
    fit_control : dict, optional
        The options of `dccfit`. Standard errors are computed only for fits that are saved.
    {common: cluster}
    save_fit : bool
        Whether to pickle each fit, as dccroll_1.pkl, dccroll_2.pkl and so on.
    save_wdir : str or path, optional
        With `save_fit`, which needs it: an existing folder for those files.
    {many: realizedVol}
    clusterOnAssets : bool
        Whether `cluster` shares out the series of each refit, in place of the refits.
    {common: keep_false_maximum}

    Returns
    -------
    DCCroll
        The forecasts, for `rcor`, `rcov`, `sigma`, `fitted` and `portfolio_var`.

    Examples
    --------
    {examples: dccroll}
    >>> rcov(roll).shape
    (2, 2, 4)
    """
    specification = specification_of(spec, "dccroll")
    if as_count(n_ahead, "n_ahead", least=1) > 1:
        raise ArgumentError("dccroll forecasts one step. For more, use dccforecast with n_roll.")
    dcc_data = read_dcc_data(specification, data, 0, realizedVol)
    kind = choose_or(refit_window, WINDOW_KINDS, "refit_window", otherwise="moving")
    first = first_origin(dcc_data.length, forecast_length, n_start)
    every = as_count(refit_every, "refit_every", least=1)
    windows = plan_windows(dcc_data.length, first, every, kind, window_size)
    folder = _folder(save_wdir) if as_flag(save_fit, "save_fit") else None
    controls = read_controls(
        solver, solver_control, fit_control, {"eval_se": False}, keep_false_maximum
    )
    _warn_of_faults(specification, kind)

    setup = _RollSetup(dcc_data, controls if folder else controls.without_errors(), folder)
    if as_flag(clusterOnAssets, "clusterOnAssets"):
        refits = [_refit(setup, window, cluster) for window in windows]
    else:
        refits = run_tasks(_refit, setup, windows, cluster, "refits")
    failed = _failed_windows(dcc_data, windows, refits)
    kept = [(None, NA, None) if isinstance(each, PyrugarchError) else each for each in refits]
    forecasts, likelihoods, margin_likelihoods = map(list, zip(*kept, strict=True))
    model = model_slot_with_data(dcc_data) | {
        "n.start": first,
        "n.refits": len(windows),
        "refit.every": every,
        "refit.window": kind,
        "window.size": window_size,
        "forecast.length": dcc_data.length - first,
        "rollind": [np.arange(window.first, window.end) + 1 for window in windows],
        "out.sample": np.array([window.end - window.origin for window in windows]),
        "rollcoef": [each and each["model"]["mpars"] for each in forecasts],
        "rolllik": likelihoods,
        "index": dcc_data.panel.index,
        "period": next(filter(None, forecasts))["model"]["modeldata"]["period"],
        "data": dcc_data.panel.frame(),
        "plik": margin_likelihoods,
    }
    model |= {"noncidx": failed} if failed else {}
    return DCCroll({"mforecast": forecasts, "model": model}, {"design": specification.saved()})


def _folder(save_wdir: Any) -> Path:
    if save_wdir is None or not Path(save_wdir).is_dir():
        raise ArgumentError(
            f"save_fit needs a folder that exists as save_wdir, not {quoted(save_wdir)}."
        )
    return Path(save_wdir).resolve()


def _warn_of_faults(specification: DCCSpecification, kind: str) -> None:
    if specification.var:
        warn(
            "As in R, dccroll fits the variances to the data, and not to the residuals of the VAR. "
            "To avoid that, call dccfit and dccforecast on each window.",
            KnownFaultWarning,
        )
    specifications = [margin._specification for margin in specification.margins]
    if kind == "moving" and any(s.mean_regressors or s.variance_regressors for s in specifications):
        warn(
            "As in R, a moving window takes the first rows of the univariate regressors, and not "
            'its own. Use refit_window="recursive".',
            KnownFaultWarning,
        )


@dataclass(frozen=True)
class _RollSetup:
    data: DCCData
    controls: DCCControls
    folder: Path | None


_Refit = tuple[DCCforecast, float, Floats]


def _failed_windows(
    data: DCCData, windows: Sequence[DCCWindow], refits: Sequence[_Refit | PyrugarchError]
) -> list[int]:
    """Their positions. If no window has estimates, the first one's error is raised."""
    errors = {k: each for k, each in enumerate(refits) if isinstance(each, PyrugarchError)}
    if len(errors) == len(refits):
        raise errors[0]
    if errors:
        first = min(errors)
        warn(
            f"{len(errors)} of {len(refits)} windows have no estimates, and their forecasts, "
            f"from {label_text(data.panel.index[windows[first].origin])}, are NaN. The "
            f"others are kept. The first reason: {errors[first]}",
            ConvergenceWarning,
        )
    return list(errors)


def _refit(
    setup: _RollSetup, window: DCCWindow, cluster: Cluster = None
) -> _Refit | PyrugarchError:
    try:
        return _fit_and_forecast(setup, window, cluster)
    except (ConvergenceError, DataError) as error:
        return error.with_traceback(None)


def _fit_and_forecast(setup: _RollSetup, window: DCCWindow, cluster: Cluster) -> _Refit:
    began, data = time.perf_counter(), _window_data(setup.data, window)
    require_full_rank(data.panel.rows(slice(data.length)), f"window {window.number}")
    fits = map_series(fit_margin, setup.controls.margins, data.columns(), cluster)
    for name, margin in zip(data.panel.names, fits, strict=True):
        if has_failed(margin):
            raise ConvergenceError(
                f"In window {window.number}, column {name!r} did not converge, even with gosolnp. "
                "Try fit_control=dict(scale=True), longer windows or a simpler model."
            )
    fit = second_step(with_var_mean(data, None, cluster), fits, setup.controls, began)
    if setup.folder:
        (setup.folder / f"dccroll_{window.number}.pkl").write_bytes(pickle.dumps(fit))
    var = data.specification.var
    exogenous = (
        None if var is None or var.regressors is None else var.regressors.iloc[data.length :]
    )
    forecast = dccforecast(fit, 1, data.held_out - 1, {"mregfor": exogenous})
    return forecast, fit.likelihood(), fit._results.get("plik")


def _window_data(whole: DCCData, window: DCCWindow) -> DCCData:
    specification = whole.specification
    times = slice(window.first, window.end)
    count = window.end - window.first
    var, margins = specification.var, []
    if var and var.regressors is not None:
        var = replace(var, regressors=var.regressors.iloc[times])
    for margin in specification.margins:
        s = margin._specification
        tables = {name: getattr(s, name) for name in ("mean_regressors", "variance_regressors")}
        cut: dict[str, Any] = {
            n: t and Table(t.values[:count], None, t.columns) for n, t in tables.items()
        }
        margins.append(spec_of(replace(s, **cut)))
    realized = None if whole.realized is None else whole.realized[times]
    part = replace(specification, margins=margins, var=var)
    return DCCData(part, whole.panel.rows(times), window.origin - window.first, realized)
