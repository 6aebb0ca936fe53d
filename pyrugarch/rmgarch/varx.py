"""rmgarch's vector autoregression with outside regressors: fit, filter, forecast, simulation."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.autoregression import continued, design_matrix
from pyrugarch._engine.multivariate.trimmed_squares import RegressionFit, TrimmedSquares
from pyrugarch._inference.wald import normal_p_values
from pyrugarch._parallel import Cluster, run_tasks
from pyrugarch._rlang.arguments import as_count, as_flag, as_number, choose, is_absent, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support import limits
from pyrugarch._support.inputs import Observations, read_table, require_length
from pyrugarch._support.inputs.conversion import as_frame
from pyrugarch._support.inputs.labels import names_in, places_of
from pyrugarch._support.inputs.order import check_date_order
from pyrugarch._support.inputs.panel import Panel, read_matrix, read_panel, require_full_rank
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import require_alignment
from pyrugarch._univariate.future_regressors import regressor_names
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn

_PADDINGS = ("none", "constant", "zero", "NA")
_MOST_SUBSETS = 1_000_000


@dataclass(frozen=True)
class _System:
    """The regression of each series on `lags` of all, any constant, and `outside`."""

    panel: Panel
    lags: int
    has_constant: bool
    outside: Panel

    @property
    def design(self) -> Floats:
        w = _with_constant(self.outside.values, self.has_constant)
        return design_matrix(self.panel.values, self.lags, w)

    @property
    def terms(self) -> list[str]:
        lagged = [f"{name}.l{k + 1}" for k in range(self.lags) for name in self.panel.names]
        return lagged + ["const"] * self.has_constant + self.outside.names

    def series(self, coefficients: Floats, postpad: object) -> dict[str, pd.DataFrame]:
        fitted, padding = self.design @ coefficients.T, _padding(postpad)
        panel = self.panel.rows(slice(self.lags if padding == "none" else 0, None))
        fitted = np.pad(fitted, ((len(panel) - len(fitted), 0), (0, 0)))
        if padding == "constant" and self.has_constant:
            fitted[: self.lags] = coefficients[:, self.lags * len(panel.names)]
        return {"xfitted": panel.frame(fitted), "xresiduals": panel.frame(panel.values - fitted)}


@r_function
def varxfit(
    X: ArrayLike,
    p: int,
    constant: bool = True,
    exogen: ArrayLike | None = None,
    robust: bool = False,
    gamma: float = 0.25,
    delta: float = 0.01,
    nc: int = 10,
    ns: int = 500,
    postpad: str | Sequence[str] = _PADDINGS,
    cluster: Cluster = None,
) -> RList:
    """Fit a vector autoregression of `p` lags by least squares, as rmgarch's `varxfit`.

        X[t] = Bcoef (X[t-1], ..., X[t-p], 1, exogen[t]) + e[t]

    robust: use trimmed least squares, which leaves out the share `gamma`, in `nc` steps from each
        of `ns` random subsets, and then refits without the tail `delta`. `cluster` shares them out.
    postpad: fit the first `p` rows by the "constant" or by "zero", or drop them ("none").

    The result has Bcoef, xfitted, xresiduals, Bcov, se, tstat, pstat, lag, mxn and constant.

    >>> from pyrugarch import data
    >>> returns = 100 * np.log(data("EuStockMarkets")[["DAX", "FTSE"]]).diff().dropna()
    >>> varxfit(returns, 1).Bcoef.loc["FTSE"].round(3).to_dict()
    {'DAX.l1': -0.057, 'FTSE.l1': 0.139, 'const': 0.041}
    """
    panel = _read(X)
    system = _system(panel, p, as_flag(constant, "constant"), exogen)
    design, response = system.design, panel.values[system.lags :]
    _require_estimable(system, design)
    if as_flag(robust, "robust"):
        coefficients, covariance = _trimmed(design, response, (gamma, delta, nc, ns), cluster)
    else:
        coefficients = np.asarray(np.linalg.lstsq(design, response, rcond=None)[0])
        residuals = response - design @ coefficients
        covariance = residuals.T @ residuals / (len(panel) - design.shape[1])

    table = pd.DataFrame(coefficients, system.terms, panel.names)
    unscaled, variances = np.linalg.inv(design.T @ design), np.diag(covariance)
    errors = 0 * table + np.sqrt(np.outer(np.diag(unscaled), variances))
    return RList(
        Bcoef=table.T,
        **system.series(coefficients.T, postpad),
        Bcov=RList(
            {
                name: v * pd.DataFrame(unscaled, system.terms, system.terms)
                for name, v in zip(panel.names, variances, strict=True)
            }
        ),
        se=errors,
        tstat=table / errors,
        pstat=(table / errors).apply(normal_p_values, raw=True),
        lag=system.lags,
        mxn=len(system.outside.names),
        constant=system.has_constant,
    )


@r_function
def varxfilter(
    X: ArrayLike,
    p: int,
    Bcoef: ArrayLike,
    exogen: ArrayLike | None = None,
    postpad: str | Sequence[str] = _PADDINGS,
) -> RList:
    """The fitted values and residuals of `X` at `Bcoef`, as rmgarch's `varxfilter`.

    The arguments are those of `varxfit`. There is a constant if `Bcoef` has a column for it.

    >>> varxfilter([[1, 2], [3, 5]], 1, [[1, 0], [0, 2]]).xresiduals.to_numpy().tolist()
    [[2.0, 1.0]]
    """
    panel = _read(X)
    outside = _system(panel, p, False, exogen).outside
    Bcoef = _in_order(Bcoef, panel, _lags(p), outside.names)
    coefficients, has_constant = _coefficients(Bcoef, panel, _lags(p), len(outside.names))
    system = _System(panel, _lags(p), has_constant, outside)
    table = pd.DataFrame(coefficients, panel.names, system.terms)
    shown = Bcoef.copy() if isinstance(Bcoef, pd.DataFrame) else table
    series = system.series(coefficients, postpad)
    if isinstance(Bcoef, pd.DataFrame):
        series["xfitted"].columns = Bcoef.index
    return RList(Bcoef=shown, **series, lag=system.lags, constant=has_constant)


@r_function
def varxforecast(
    X: ArrayLike,
    Bcoef: ArrayLike,
    p: int,
    out_sample: int,
    n_ahead: int,
    n_roll: int,
    mregfor: ArrayLike | None,
) -> Floats:
    """Forecasts by step, series and origin, as rmgarch's `varxforecast`.

    The first origin is `out_sample` rows before the end of `X`, and `n_roll` more follow.
    `mregfor` is None, or the regressors of the `n_ahead + n_roll` times after the first origin.

    >>> varxforecast([[1, 2], [4, 8]], [[0.5, 0], [0, 0.25]], 1, 0, 2, 0, None)[..., 0].tolist()
    [[2.0, 2.0], [1.0, 0.5]]
    """
    panel, lags, held_out = _read(X), _lags(p), as_count(out_sample, "out_sample")
    steps, rolls = read_horizon(n_ahead, n_roll, held_out, len(panel.names))
    require_length(len(panel) - held_out, lags, f"a VAR of {lags} lags", "X less out_sample")
    outside, names = _future(mregfor, steps + rolls, "mregfor")
    Bcoef = _in_order(Bcoef, panel, lags, names)
    coefficients, has_constant = _coefficients(Bcoef, panel, lags, outside.shape[1])
    w, origins = _with_constant(outside, has_constant), np.arange(rolls + 1)[:, np.newaxis]
    pasts = panel.values[len(panel) - held_out + origins + np.arange(-lags, 0)]
    return continued(coefficients, pasts, w[origins + np.arange(steps)], 0.0).transpose(1, 2, 0)


@r_function
def varxsim(
    X: ArrayLike,
    Bcoef: ArrayLike,
    p: int,
    n_sim: int,
    n_start: int,
    prereturns: ArrayLike | None,
    resids: ArrayLike | None,
    mexsimdata: ArrayLike | None,
) -> pd.DataFrame:
    """The `n_sim` rows that follow `n_start` more, as rmgarch's `varxsim`.

    They go on from `prereturns`, or from `X` if that is None. `resids` and `mexsimdata` have the
    shocks and regressors of all `n_start + n_sim` rows; None means zeros.

    >>> varxsim([[4, 8]], [[0.5, 0], [0, 0.25]], 1, 2, 0, None, None, None).to_numpy().tolist()
    [[2.0, 2.0], [1.0, 0.5]]
    """
    panel, lags = _read(X), _lags(p)
    kept, size = as_count(n_sim, "n_sim", least=1), len(panel.names)
    steps = as_count(kept + as_count(n_start, "n_start"), "n_sim + n_start", limit=limits.HORIZON)
    outside, names = _future(mexsimdata, steps, "mexsimdata")
    Bcoef = _in_order(Bcoef, panel, lags, names)
    count = None if is_absent(mexsimdata) else outside.shape[1]
    coefficients, has_constant = _coefficients(Bcoef, panel, lags, count)
    past = _for_series(X if is_absent(prereturns) else prereturns, "prereturns", panel, lags)
    shocks = 0.0 if is_absent(resids) else _for_series(resids, "resids", panel, steps)[:steps]
    w = _with_constant(outside, has_constant)
    path = continued(coefficients[:, : lags * size + w.shape[1]], past[-lags:], w, shocks)
    return pd.DataFrame(path[-kept:], pd.RangeIndex(1, kept + 1), panel.names)


def read_horizon(n_ahead: object, n_roll: object, held_out: int, cells: int) -> tuple[int, int]:
    """The steps and the further origins of a forecast that has `cells` numbers for each."""
    steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
    if (rolls := as_count(n_roll, "n_roll")) > held_out:
        raise ArgumentError(
            f"n_roll is {rolls}, but out_sample kept back only {held_out} observations to roll "
            "over. Raise out_sample."
        )
    as_count(steps * (rolls + 1) * cells, "The number of values to forecast", limit=limits.CELLS)
    return steps, rolls


def read_trimming(gamma: Any, delta: Any, nc: Any, ns: Any) -> tuple[float, float, int, int]:
    shares = {"gamma": as_number(gamma, "gamma"), "delta": as_number(delta, "delta")}
    for name, share in shares.items():
        if not 0 <= share < 1:
            raise ArgumentError(f"{name} is a share, from 0 up to 1, and cannot be {share:g}.")
    counts = as_count(nc, "nc", least=1), as_count(ns, "ns", least=1, limit=_MOST_SUBSETS)
    return shares["gamma"], shares["delta"], *counts


def _read(X: object, what: str = "X", prefix: str = "X", least: int = 2) -> Panel:
    panel = read_panel(X, what, prefix, least)
    check_date_order(panel.index, what)
    return Panel(panel.values, panel.index, list(map(_syntactic, panel.names)))


def _syntactic(label: object) -> str:
    """As R's `make.names` spells it."""
    name = str(label)
    return re.sub(r"[^\w.]", ".", name if re.match(r"[^\W\d_]|\.(?!\d)", name) else f"X{name}")


def _names(labels: Any) -> list[str] | None:
    names = names_in(labels)
    return None if names is None else list(map(_syntactic, names))


def _for_series(given: Any, what: str, panel: Panel, least_rows: int) -> Floats:
    frame = as_frame(given)
    if frame is not None and names_in(frame.columns):
        given = frame.rename(columns=_syntactic)
    return read_matrix(given, what, len(panel.names), least_rows, panel.names)


def _in_order(Bcoef: Any, panel: Panel, lags: int, outside: Any) -> Any:
    """Labelled coefficients in the order of the series, and of the regressors named `outside`."""
    size = len(panel.names)
    if not isinstance(Bcoef, pd.DataFrame) or len(Bcoef) != size or Bcoef.shape[1] < lags * size:
        return Bcoef
    rows = places_of(panel.names, _names(Bcoef.index), "Bcoef", "the series")
    rows = rows or list(range(size))
    columns = [lag * size + row for lag in range(lags) for row in rows]
    columns += range(lags * size, Bcoef.shape[1])
    if len(outside) and len(outside) <= Bcoef.shape[1] - lags * size:
        first = Bcoef.shape[1] - len(outside)
        theirs = _names(Bcoef.columns[first:])
        places = places_of(_names(outside), theirs, "Bcoef", "the regressors")
        columns[first:] = [first + place for place in places or range(len(outside))]
    return Bcoef.iloc[rows, columns]


def _lags(p: object) -> int:
    return as_count(p, "p", least=1, limit=limits.LAGS)


def _system(panel: Panel, p: object, has_constant: bool, exogen: object) -> _System:
    lags, outside = _lags(p), Panel(np.empty((len(panel), 0)), panel.index, [])
    require_length(len(panel), lags + 1, f"a VAR of {lags} lags", "X")
    if not is_absent(exogen):
        times = Observations(panel.values, panel.index)
        require_alignment(read_table(exogen, "exogen"), times, 0, "exogen")
        outside = _read(exogen, "exogen", "exo", least=1)
    return _System(panel, lags, has_constant, outside)


def _require_estimable(system: _System, design: Floats) -> None:
    least = system.lags + design.shape[1] + len(system.panel.names)
    require_length(len(system.panel), least, f"a VAR of {design.shape[1]} terms", "X")
    require_full_rank(system.panel, "X")
    if system.has_constant:
        varying = [k for k, name in enumerate(system.terms) if name != "const"]
        names = [system.terms[k] for k in varying]
        require_full_rank(Panel(design[:, varying], system.panel.index, names), "the VAR's terms")
    elif np.linalg.matrix_rank(design) < design.shape[1]:
        raise DataError("The VAR's terms are collinear. Drop a column of exogen.")


def _trimmed(
    design: Floats, response: Floats, options: tuple[Any, ...], cluster: Cluster
) -> RegressionFit:
    gamma, delta, steps, subsets = read_trimming(*options)
    problem = TrimmedSquares(design, response, gamma, steps)
    starts = problem.draw_starts(subsets)
    found = run_tasks(TrimmedSquares.concentrated, problem, starts, cluster, "robust VAR")
    if not (planes := [plane for plane in found if plane is not None]):
        raise DataError("Every subset of the robust VAR is singular. Lower gamma, or raise ns.")
    return problem.reweighted(planes, delta)


def _padding(postpad: object) -> str:
    padding = choose(
        postpad.lower() if isinstance(postpad, str) else postpad, (*_PADDINGS, "na"), "postpad"
    )
    if padding.lower() != "na":
        return padding
    warn(
        'As in R, postpad="NA" pads nothing. For rows of NaN, use .reindex(X.index) on the result.',
        IgnoredArgumentWarning,
    )
    return "none"


def _with_constant(outside: Floats, has_constant: bool) -> Floats:
    return np.hstack([np.ones((len(outside), int(has_constant))), outside])


def _future(given: object, count: int, what: str) -> tuple[Floats, list[Any]]:
    """The regressors, and their names or numbers."""
    if is_absent(given):
        return np.empty((count, 0)), []
    table = read_table(given, what)
    if len(table.values) < count:
        raise DataError(f"{what} has {len(table.values)} rows, and needs {count}.")
    return table.values[:count], regressor_names(table)


def _coefficients(Bcoef: Any, panel: Panel, lags: int, outside: int | None) -> tuple[Floats, bool]:
    """Also whether they include a constant. With `outside` None, further columns may follow."""
    table, size = read_table(Bcoef, "Bcoef"), len(panel.names)
    spare = table.values.shape[1] - lags * size - (outside or 0)
    has_constant = spare > 0 if table.columns is None else "const" in table.columns
    fits = spare >= has_constant if outside is None else spare == has_constant
    if len(table.values) != size or not fits:
        raise DataError(
            f"The VAR's coefficients have shape {table.values.shape}. They need a row for each of "
            f"{size} series, and columns for {lags} lag(s) of each, any constant and the "
            f"{outside or 0} regressor(s) given."
        )
    return table.values, has_constant
