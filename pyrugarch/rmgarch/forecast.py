"""`dccforecast` and its class."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.arrays import Floats
from pyrugarch.engine.multivariate.correlation import State, expected_correlations
from pyrugarch.engine.multivariate.matrices import correlation_of, covariance_of, deviations
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.inputs.tables import label_text
from pyrugarch.parallel import Cluster
from pyrugarch.plots.panels import Target, Which
from pyrugarch.rlang.arguments import is_absent, match_options, r_function
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rmgarch import text
from pyrugarch.rmgarch.fit import DCCfit
from pyrugarch.rmgarch.in_sample import Calibrated, Filtered
from pyrugarch.rmgarch.margins import Column, filter_column, over_columns
from pyrugarch.rmgarch.portfolio import Moments
from pyrugarch.rmgarch.stacks import (
    OUTPUTS,
    ByOrigin,
    Output,
    matrix_kind,
    presented,
    time_first,
    time_last,
)
from pyrugarch.rmgarch.study import Study
from pyrugarch.rmgarch.varx import read_horizon, varxforecast
from pyrugarch.rugarch.forecast import ugarchforecast
from pyrugarch.rugarch.future_regressors import (
    check_future_dates,
    read_regressors,
    simulated_regressors,
)
from pyrugarch.rugarch.outlook import step_labels

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NO_FORECASTS: Mapping[str, Any] = MappingProxyType({"mregfor": None, "vregfor": None})
_BLOCKS = {"mregfor": "mxreg", "vregfor": "vxreg"}
_SHOWN = 50


@r_function
def dccforecast(
    fit: DCCfit,
    n_ahead: int = 1,
    n_roll: int = 0,
    external_forecasts: Mapping[str, ArrayLike | None] | None = _NO_FORECASTS,
    cluster: Cluster = None,
) -> "DCCforecast":
    """Forecast the means, covariances and correlations, as rmgarch's `dccforecast`.

        R[T+k] = Rbar + (a + b)**(k - 1) (R[T+1] - Rbar)

    fit: a fit, or a filter.
    n_roll: how many more origins to forecast from, each one held-out row later.
    external_forecasts: `mregfor` and `vregfor`, the regressors of the means (or of the VAR) and of
        the variances for the `n_ahead + n_roll` times after the sample.
    cluster: workers for the univariate forecasts.

    >>> from pyrugarch import data, dccfit, dccspec, multispec, ugarchspec
    >>> returns = 100 * np.log(data("EuStockMarkets")).diff().dropna()
    >>> margins = multispec([ugarchspec(mean_model=dict(armaOrder=(0, 0)))] * 4)
    >>> forecast = dccforecast(dccfit(dccspec(margins), returns), n_ahead=3)
    >>> forecast.rcor()[0][0, 1].round(3).tolist()
    [0.785, 0.779, 0.774]
    """
    if not isinstance(fit, Filtered):
        raise ArgumentError(f"dccforecast() takes a DCC fit, and got {type(fit).__name__}.")
    study, design = fit._study, fit._design
    steps, rolls = read_horizon(n_ahead, n_roll, study.held_out, design.size**2)
    future = _read_future(study, external_forecasts)
    columns = study.columns(fit._extras["margins"])
    found = over_columns(_forecast_column, (steps, rolls, future), columns, cluster, draws=True)
    z, sigma, mu = (np.stack(parts, axis=1) for parts in zip(*found, strict=True))
    if study.mean:
        mu = _var_forecast(study, steps, rolls, future["mregfor"])

    Q, R, Rbar = zip(*_correlations(fit, z, steps), strict=True)
    H = [covariance_of(matrices, sigma[..., origin]) for origin, matrices in enumerate(R)]
    results = {name: list(map(time_last, each)) for name, each in {"H": H, "R": R, "Q": Q}.items()}
    recent = slice(-_SHOWN if design.groups else 0, None)
    history = {"H": Lazy(lambda: fit._results["H"][..., recent])}
    if design.groups:
        history["R"] = Lazy(lambda: time_last(np.array(fit._results["R"][recent])))
    slots = {
        "mforecast": RList(results, Rbar=list(Rbar), mu=mu),
        "model": fit["model"] | {"n.roll": rolls, "n.ahead": steps} | history,
    }
    return DCCforecast(slots, fit._extras)._knowing(_design=design)


def _read_future(study: Study, given: object) -> dict[str, Any]:
    future = match_options(given, _NO_FORECASTS, "external_forecasts")
    layouts = [margin._specification.layout for margin in study.design.margins]
    for key, block in _BLOCKS.items():
        is_used = any(layout.size(block) for layout in layouts) or (key == "mregfor" and study.mean)
        if not (is_used or is_absent(future[key])):
            warn(f"The model has no regressors for {key}, and ignores it.", IgnoredArgumentWarning)
    return future


def _forecast_column(request: tuple[int, int, dict[str, Any]], column: Column) -> list[Floats]:
    """The shocks up to the last origin; and the sigmas and means, by step and origin."""
    (steps, rolls, future), layout = request, column.spec._specification.layout
    own = {key: future[key] for key, block in _BLOCKS.items() if layout.size(block)}
    length, realized = len(column.returns) - column.held_out, column.realized
    ahead = ugarchforecast(
        column.spec, column.returns, steps, rolls, column.held_out, own, realizedVol=realized
    )
    seen = filter_column(length, replace(column, held_out=column.held_out - rolls))
    return [seen._shocks, ahead.sigma().to_numpy(), ahead.fitted().to_numpy()]


def _var_forecast(study: Study, steps: int, rolls: int, given: Any) -> Floats:
    assert study.mean is not None
    assert study.design.var is not None
    names, count = study.design.var.regressor_names, steps + rolls
    what = "mregfor of external_forecasts"
    if is_absent(given) or not names:
        zeros = simulated_regressors(given, names, 1, count, what)[0]
        given = zeros if names else None
    else:
        future = read_regressors(given, names, what)
        check_future_dates(future, count, study.panel.index, study.length, what)
        given = future.values
    lag, coefficients, _ = study.mean
    return varxforecast(study.panel.values, coefficients, lag, study.held_out, steps, rolls, given)


def _correlations(fit: Filtered, z: Floats, steps: int) -> Iterator[tuple[Floats, Floats, Floats]]:
    """`Q`, `R` and the long-run `R` from each origin, with targets from all the shocks so far."""
    dynamics, length, lags = fit._dynamics, fit._length, fit._design.recursion.lags
    state = State(dynamics, z[length - lags : length], fit._results["Q"][length - lags :])
    for origin in range(length, len(z) + 1):
        targets = dynamics.recursion.targets(z[:origin])
        intercept = dynamics.intercept(targets)
        Q, long_run = state.next(intercept), intercept if fit._design.groups else targets.Qbar
        R = expected_correlations(dynamics, correlation_of(Q), correlation_of(long_run), steps)
        yield np.tile(Q, (steps, 1, 1)), R, correlation_of(long_run)
        if origin < len(z):
            state.push(z[origin], Q)


class DCCforecast(Calibrated, r_class="DCCforecast"):
    """Forecasts from one origin or several. Its slots are `mforecast` and `model`."""

    @property
    def _origins(self) -> "pd.Index[Any]":
        return self._panel.index[self._length - 1 :][: self["model"]["n.roll"] + 1]

    def _show(self) -> str:
        return text.forecast(self._design, self["model"], self["mforecast"]["R"][0])

    def _moments(self) -> Moments:
        times: pd.Index[Any] = pd.Index(step_labels(self["model"]["n.ahead"]))
        if self["model"]["n.roll"]:
            times = pd.MultiIndex.from_product([self._origins, times], names=["origin", "step"])
        mean = np.concatenate(time_first(self.fitted()))
        H = time_first(np.concatenate(self["mforecast"]["H"], axis=-1))
        shapes = np.full(len(times), self._shape)
        return Moments(times, self._panel.names, mean, H, self._design.distribution, shapes)

    def fitted(self) -> Floats:
        """The means, by step, series and origin."""
        return self["mforecast"]["mu"].copy()

    def sigma(self) -> Floats:
        """The standard deviations, by step, series and origin."""
        return np.stack([deviations(time_first(H)) for H in self["mforecast"]["H"]], axis=-1)

    @r_function
    def rcov(self, output: Output = OUTPUTS) -> ByOrigin:
        """For each origin, by its date or position, the covariances by series, series and step.

        With the `output` "matrix", each is a frame with a column for each pair.
        """
        return self._by_origin("H", output)

    @r_function
    def rcor(self, type: str = "R", output: Output = OUTPUTS) -> ByOrigin:
        """The correlations, laid out as in `rcov`. Type "Q" repeats the first step's `Q`."""
        return self._by_origin(matrix_kind(type), output)

    def _by_origin(self, name: str, output: Output) -> ByOrigin:
        steps, entries = step_labels(self["model"]["n.ahead"]), {}
        for number, array in enumerate(self["mforecast"][name]):
            key = label_text(self._origins[number])
            shown = presented(array, output, self._panel.names, steps, diagonal=name == "H")
            entries[f"{key} ({number})" if key in entries else key] = shown
        return ByOrigin(entries)

    @r_function
    def plot(
        self, which: Which = "ask", series: Sequence[int] = (1, 2), *, ax: Target = None
    ) -> "Figure":
        """Draw R's plots by number, or all, for `series` counted from 1; return the figure.

        1: the means. 2: the sigmas. 3, 4: the covariance and correlation of each pair. 5: an
        equally weighted portfolio within its 2.5% and 97.5% quantiles. Each follows the end of the
        sample. With several origins, it is the first step from each that is drawn.
        """
        from pyrugarch.plots.rmgarch import plot_ahead

        is_rolling, past = self["model"]["n.roll"] > 0, self["model"]["H"][..., -_SHOWN:]
        ahead = self._moments().rows(
            slice(None, None, self["model"]["n.ahead"] if is_rolling else 1)
        )
        history = self._sample_moments(past)
        kind = "Rolling" if is_rolling else "Unconditional"
        return plot_ahead(self._panel, self._length, history, ahead, kind, (which, series, ax))
