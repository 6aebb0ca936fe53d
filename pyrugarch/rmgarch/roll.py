"""`dccroll` and its class."""

import os
import pickle
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.advice.quoting import quoted
from pyrugarch.arrays import Floats
from pyrugarch.engine.multivariate.matrices import deviations
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceError,
    ConvergenceWarning,
    DataError,
    KnownFaultWarning,
    PyrugarchError,
    warn,
)
from pyrugarch.inputs import Table
from pyrugarch.inputs.tables import label_text
from pyrugarch.parallel import Cluster, run_tasks
from pyrugarch.plots.panels import Target, Which
from pyrugarch.rlang.arguments import as_count, as_flag, r_function
from pyrugarch.rlang.leniency import choose_or
from pyrugarch.rlang.lists import RList
from pyrugarch.rlang.missing import NA
from pyrugarch.rlang.xts import as_xts
from pyrugarch.rmgarch import text
from pyrugarch.rmgarch.controls import FIT_DEFAULTS, Controls, read_controls
from pyrugarch.rmgarch.design import Design
from pyrugarch.rmgarch.fit import second_step, with_mean
from pyrugarch.rmgarch.forecast import DCCforecast, dccforecast
from pyrugarch.rmgarch.margins import fit_column, has_failed, over_columns
from pyrugarch.rmgarch.panel import Panel, panel_of, require_full_rank
from pyrugarch.rmgarch.portfolio import Moments
from pyrugarch.rmgarch.spec import DCCspec, Designed, design_of
from pyrugarch.rmgarch.stacks import OUTPUTS, Matrices, Output, matrix_kind, presented, time_first
from pyrugarch.rmgarch.study import Study, read_study
from pyrugarch.rmgarch.windows import WINDOW_KINDS, Window, first_origin, plan_windows
from pyrugarch.rugarch.spec import spec_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@r_function
def dccroll(
    spec: DCCspec,
    data: ArrayLike,
    n_ahead: int = 1,
    forecast_length: int = 50,
    refit_every: int = 25,
    n_start: int | None = None,
    refit_window: str | Sequence[str] = WINDOW_KINDS,
    window_size: int | None = None,
    solver: str | Sequence[str] = "solnp",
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
    """Refit `spec` as the data arrive, and forecast each next row, as rmgarch's `dccroll`.

    n_ahead: must be 1, as in R.
    forecast_length, n_start: how many last rows to forecast; or else how many come before them.
    refit_every: the forecasts that each fit makes.
    refit_window: "recursive", or "moving" with `window_size` rows (by default as many as at first).
    cluster: workers for the refits, or with `clusterOnAssets` for the series of each.
    save_fit: pickle each fit as dccroll_1.pkl, ... in the folder `save_wdir`. Only these fits have
        standard errors.
    The other arguments are those of `dccfit`. A window that cannot be fitted gets a warning, and
    NaN for its estimates and forecasts.

    >>> from pyrugarch import data, dccspec, multispec, ugarchspec
    >>> returns = 100 * np.log(data("EuStockMarkets")[["DAX", "FTSE"]]).diff().dropna()
    >>> margins = multispec([ugarchspec(mean_model=dict(armaOrder=(0, 0)))] * 2)
    >>> dccroll(dccspec(margins), returns, forecast_length=40, refit_every=20).rcov().shape
    (2, 2, 40)
    """
    design = design_of(spec, "dccroll")
    if as_count(n_ahead, "n_ahead", least=1) > 1:
        raise ArgumentError("dccroll forecasts one step. For more, use dccforecast with n_roll.")
    study, kind = (
        read_study(design, data, 0, realizedVol),
        choose_or(refit_window, WINDOW_KINDS, "refit_window", otherwise="moving"),
    )
    first, every = (
        first_origin(study.length, forecast_length, n_start),
        as_count(refit_every, "refit_every", least=1),
    )
    windows = plan_windows(study.length, first, every, kind, window_size)
    folder = _folder(save_wdir) if as_flag(save_fit, "save_fit") else None
    controls = read_controls(
        solver, solver_control, fit_control, {"eval_se": False}, keep_false_maximum
    )
    _warn_of_faults(design, kind)

    job = _Job(study, controls if folder else controls.without_errors(), folder)
    if as_flag(clusterOnAssets, "clusterOnAssets"):
        refits = [_refit(job, window, cluster) for window in windows]
    else:
        refits = run_tasks(_refit, job, windows, cluster, "refits")
    failed = _failed_windows(study, windows, refits)
    kept = [(None, NA, None) if isinstance(each, PyrugarchError) else each for each in refits]
    forecasts, likelihoods, own_likelihoods = map(list, zip(*kept, strict=True))
    model = study.model_slot() | {
        "n.start": first,
        "n.refits": len(windows),
        "refit.every": every,
        "refit.window": kind,
        "window.size": window_size,
        "forecast.length": study.length - first,
        "rollind": [np.arange(window.first, window.end) + 1 for window in windows],
        "out.sample": np.array([window.end - window.origin for window in windows]),
        "rollcoef": [each and each["model"]["mpars"] for each in forecasts],
        "rolllik": likelihoods,
        "index": study.panel.index,
        "period": next(filter(None, forecasts))["model"]["modeldata"]["period"],
        "data": study.panel.frame(),
        "plik": own_likelihoods,
    }
    model |= {"noncidx": failed} if failed else {}
    return DCCroll({"mforecast": forecasts, "model": model}, {"design": design.saved()})


def _folder(save_wdir: Any) -> Path:
    if save_wdir is None or not Path(save_wdir).is_dir():
        raise ArgumentError(
            f"save_fit needs a folder that exists as save_wdir, not {quoted(save_wdir)}."
        )
    return Path(save_wdir).resolve()


def _warn_of_faults(design: Design, kind: str) -> None:
    if design.var:
        warn(
            "As in R, dccroll fits the variances to the data, and not to the residuals of the VAR. "
            "To avoid that, call dccfit and dccforecast on each window.",
            KnownFaultWarning,
        )
    specifications = [margin._specification for margin in design.margins]
    if kind == "moving" and any(s.mean_regressors or s.variance_regressors for s in specifications):
        warn(
            "As in R, a moving window takes the first rows of the univariate regressors, and not "
            'its own. Use refit_window="recursive".',
            KnownFaultWarning,
        )


@dataclass(frozen=True)
class _Job:
    study: Study
    controls: Controls
    folder: Path | None


_Refit = tuple[DCCforecast, float, Floats]


def _failed_windows(
    study: Study, windows: Sequence[Window], refits: Sequence[_Refit | PyrugarchError]
) -> list[int]:
    """Their positions. If no window has estimates, the first one's error is raised."""
    errors = {k: each for k, each in enumerate(refits) if isinstance(each, PyrugarchError)}
    if len(errors) == len(refits):
        raise errors[0]
    if errors:
        first = min(errors)
        warn(
            f"{len(errors)} of {len(refits)} windows have no estimates, and their forecasts, "
            f"from {label_text(study.panel.index[windows[first].origin])}, are NaN. The others are "
            f"kept. The first reason: {errors[first]}",
            ConvergenceWarning,
        )
    return list(errors)


def _refit(job: _Job, window: Window, cluster: Cluster = None) -> _Refit | PyrugarchError:
    try:
        return _fit_and_forecast(job, window, cluster)
    except (ConvergenceError, DataError) as error:
        return error.with_traceback(None)


def _fit_and_forecast(job: _Job, window: Window, cluster: Cluster) -> _Refit:
    began, study = time.perf_counter(), _part(job.study, window)
    require_full_rank(study.panel.rows(slice(study.length)), f"window {window.number}")
    fits = over_columns(fit_column, job.controls.margins, study.columns(), cluster)
    for name, margin in zip(study.panel.names, fits, strict=True):
        if has_failed(margin):
            raise ConvergenceError(
                f"In window {window.number}, column {name!r} did not converge, even with gosolnp. "
                "Try fit_control=dict(scale=True), longer windows or a simpler model."
            )
    fit = second_step(with_mean(study, None, cluster), fits, job.controls, began)
    if job.folder:
        (job.folder / f"dccroll_{window.number}.pkl").write_bytes(pickle.dumps(fit))
    var = study.design.var
    outside = None if var is None or var.regressors is None else var.regressors.iloc[study.length :]
    forecast = dccforecast(fit, 1, study.held_out - 1, {"mregfor": outside})
    return forecast, fit.likelihood(), fit._results.get("plik")


def _part(whole: Study, window: Window) -> Study:
    design, times, count = whole.design, slice(window.first, window.end), window.end - window.first
    var, margins = design.var, []
    if var and var.regressors is not None:
        var = replace(var, regressors=var.regressors.iloc[times])
    for margin in design.margins:
        s = margin._specification
        tables = {name: getattr(s, name) for name in ("mean_regressors", "variance_regressors")}
        cut: dict[str, Any] = {
            n: t and Table(t.values[:count], None, t.columns) for n, t in tables.items()
        }
        margins.append(spec_of(replace(s, **cut)))
    realized = None if whole.realized is None else whole.realized[times]
    part = replace(design, margins=margins, var=var)
    return Study(part, whole.panel.rows(times), window.origin - window.first, realized)


class DCCroll(Designed, r_class="DCCroll"):
    """One-step forecasts from a run of refits. Its slots are `mforecast` and `model`.

    If some windows failed, `model.noncidx` has their positions, and `mforecast` has None there.
    """

    @property
    def _panel(self) -> Panel:
        """The rows that were forecast."""
        return panel_of(self["model"]["data"].iloc[self["model"]["n.start"] :])

    @property
    def _labels(self) -> list[str]:
        return [f"roll-{number + 1}" for number in range(self["model"]["n.refits"])]

    def _show(self) -> str:
        return text.roll(self._design, self["model"], self.coef())

    def _joined(self, name: str) -> Floats:
        """Over time, in the last axis. A failed window has NaN."""
        size, arrays = self._design.size, list[Floats]()
        for each, count in zip(self["mforecast"], self["model"]["out.sample"], strict=True):
            arrays += each["mforecast"][name] if each else [np.full((size, size, count), NA)]
        return np.concatenate(arrays, axis=-1)

    def _moments(self) -> Moments:
        panel = self._panel
        shapes: Any = np.repeat(self.rshape().to_numpy(), self["model"]["out.sample"])
        parts = self.fitted().to_numpy(), time_first(self._joined("H")), self._design.distribution
        return Moments(panel.index, panel.names, *parts, shapes)

    def coef(self) -> pd.DataFrame:
        """The parameters, with a column for each refit."""
        owners = zip(self._panel.names, self._design.margins, strict=True)
        cells = [
            (f"[{series}].{name}", name, f"Asset{number}")
            for number, (series, margin) in enumerate(owners, 1)
            for name in margin._specification.layout.included
        ] + [(f"[Joint]{name}", name, "Joint") for name in self._design.ranges]
        tables = self["model"]["rollcoef"]
        values = [
            [NA if table is None else table.at[row, column] for table in tables]
            for _, row, column in cells
        ]
        return pd.DataFrame(values, [label for label, _, _ in cells], self._labels)

    def likelihood(self) -> "pd.Series[float]":
        """The log-likelihood of each refit."""
        return pd.Series(self["model"]["rolllik"], self._labels)

    def rshape(self) -> "pd.Series[float]":
        """mvt's degrees of freedom in each refit; NaN for the other distributions."""
        return pd.Series([each._shape if each else NA for each in self["mforecast"]], self._labels)

    def rskew(self) -> "pd.Series[float]":
        """NaN for each refit: the distributions are all symmetric."""
        return pd.Series(NA, self._labels)

    def fitted(self) -> pd.DataFrame:
        """The forecasts of the means."""
        pairs, size = (
            zip(self["mforecast"], self["model"]["out.sample"], strict=True),
            self._design.size,
        )
        means = [
            each.fitted()[0].T if each else np.full((count, size), NA) for each, count in pairs
        ]
        return as_xts(self._panel.frame(np.vstack(means)))

    def sigma(self) -> pd.DataFrame:
        """The forecasts of the standard deviations."""
        return as_xts(self._panel.frame(deviations(time_first(self._joined("H")))))

    @r_function
    def rcov(self, output: Output = OUTPUTS) -> Matrices:
        """The covariances by series, series and time; or as a "matrix", a column for each pair."""
        panel = self._panel
        return presented(self._joined("H"), output, panel.names, panel.index, diagonal=True)

    @r_function
    def rcor(self, type: str = "R", output: Output = OUTPUTS) -> Matrices:
        """The correlations, or with type "Q" the matrices behind them, laid out as in `rcov`."""
        panel, array = self._panel, self._joined(matrix_kind(type))
        return presented(array, output, panel.names, panel.index, diagonal=False)

    @r_function
    def plot(
        self, which: Which = "ask", series: Sequence[int] = (1, 2), *, ax: Target = None
    ) -> "Figure":
        """Draw R's plots by number, or all, for `series` counted from 1; return the figure.

        1: the means. 2: the sigmas. 3, 4: the covariance and correlation of each pair. 5: an
        equally weighted portfolio of all the series, within its 2.5% and 97.5% quantiles.
        """
        from pyrugarch.plots.rmgarch import plot_ahead

        whole, first = panel_of(self["model"]["data"]), self["model"]["n.start"]
        return plot_ahead(whole, first, None, self._moments(), "Rolling", (which, series, ax))
