"""`ugarchforecast` and its class."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.advice.steps import data_unless_steps
from pyrugarch.arrays import Floats
from pyrugarch.engine.likelihood import Filtered, Likelihood
from pyrugarch.engine.mean import continue_arma, difference, mean_level
from pyrugarch.engine.process import Opening
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.inputs.frames import on_its_dates
from pyrugarch.plots.panels import Target, Which
from pyrugarch.rlang.arguments import as_count, as_flag, is_absent, match_options, r_function
from pyrugarch.rlang.frames import as_frame
from pyrugarch.rlang.leniency import rounded_up
from pyrugarch.rlang.lists import RList
from pyrugarch.rugarch import limits, text
from pyrugarch.rugarch.ahead import Ahead
from pyrugarch.rugarch.calibration import DEFAULT_TRUNCATION, Calibration
from pyrugarch.rugarch.controls import read_truncation
from pyrugarch.rugarch.dataset import Dataset, read_dataset
from pyrugarch.rugarch.filter import filter_of
from pyrugarch.rugarch.fit import uGARCHfit
from pyrugarch.rugarch.future_regressors import forecast_regressors
from pyrugarch.rugarch.negative_variance import warn_of_forecasts, without_negative_variance
from pyrugarch.rugarch.outlook import Outlook
from pyrugarch.rugarch.performance import forecast_performance
from pyrugarch.rugarch.risk import HasRisk
from pyrugarch.rugarch.spec import uGARCHspec

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NO_FORECASTS: Mapping[str, Any] = MappingProxyType({"mregfor": None, "vregfor": None})


@r_function
def ugarchforecast(
    fitORspec: uGARCHfit | uGARCHspec,
    data: ArrayLike | None = None,
    n_ahead: int = 10,
    n_roll: int = 0,
    out_sample: int = 0,
    external_forecasts: Mapping[str, ArrayLike | None] | None = NO_FORECASTS,
    trunclag: int = DEFAULT_TRUNCATION,
    *,
    realizedVol: ArrayLike | None = None,
    n_sim: int | None = None,
    returnDistribution: bool | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
) -> "uGARCHforecast":
    """Forecast the mean and sigma `n_ahead` steps, as rugarch's `ugarchforecast`.

    Give a fit, or a spec with fixed parameters and its `data`, `out_sample` and `trunclag`.
    n_roll: how many more origins to forecast from, each one held-out observation later.
    external_forecasts: `mregfor` and `vregfor`, the regressors of the mean and of the variance for
        the `n_ahead + n_roll` times after the sample.
    realGARCH averages `n_sim` paths (1000), and keeps them unless `returnDistribution` is False;
        its spec needs `realizedVol`. mcsGARCH needs `DailyVar` for any days beyond the data.

    >>> from pyrugarch import data, ugarchfit, ugarchspec
    >>> fit = ugarchfit(ugarchspec(mean_model=dict(armaOrder=(0, 0))), data("dem2gbp"))
    >>> ugarchforecast(fit, n_ahead=3).sigma().iloc[:, 0].round(4).tolist()
    [0.3835, 0.3897, 0.3955]
    """
    steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
    origins = as_count(n_roll, "n_roll") + 1
    as_count(steps * origins, "n_ahead times (n_roll + 1)", limit=limits.CELLS)
    source, own = _source(
        fitORspec,
        {"data": data_unless_steps(data), "out_sample": out_sample, "trunclag": trunclag},
        realizedVol=realizedVol,
        n_sim=n_sim,
        returnDistribution=returnDistribution,
        DailyVar=DailyVar,
    )
    calibration, dataset, model = source
    if origins - 1 > dataset.held_out:
        raise ArgumentError(
            f"n_roll is {origins - 1}, but out_sample kept back only {dataset.held_out} "
            "observations to roll over. Raise out_sample."
        )
    given = match_options(external_forecasts, NO_FORECASTS, "external_forecasts")
    regressors = forecast_regressors(dataset, given, steps + origins - 1)
    forecast = forecast_of(calibration, dataset, model, regressors, (origins, steps), own)
    warn_of_forecasts(calibration, forecast["forecast"]["sigmaFor"])
    return forecast


def _source(
    holder: object, of_spec: dict[str, Any], **own_arguments: object
) -> tuple[tuple[Calibration, Dataset, RList], dict[str, Any]]:
    """The parameters, data and `model` slot to forecast from, and the model's own arguments."""
    if isinstance(holder, uGARCHfit):
        calibration = holder._calibration
        unused = [
            name
            for name, value in (of_spec | {"realizedVol": own_arguments.pop("realizedVol")}).items()
            if not is_absent(value) and not is_own(name, value, holder)
        ]
        if unused:
            warn(
                f"A forecast from a fit uses the fit's own {' and '.join(unused)}, as in R. For "
                "others, forecast from setfixed(getspec(fit), coef(fit)).",
                IgnoredArgumentWarning,
            )
        own = calibration.specification.model.accepted(**own_arguments)
        return (calibration, holder._dataset, holder["model"]), own
    if not isinstance(holder, uGARCHspec):
        raise ArgumentError(
            f"ugarchforecast() takes a fit or a spec, and got {type(holder).__name__}."
        )

    s = holder._specification.without_implied()
    s.fixed_parameters("A forecast from a spec")
    if of_spec["data"] is None:
        raise ArgumentError("A forecast from a spec needs data.")
    own = s.model.accepted(**own_arguments)
    held_out = rounded_up(of_spec["out_sample"])
    dataset = read_dataset(s, s.model.read_data(of_spec["data"]), held_out, own)
    opening = Opening(dataset.length, 0.0, dataset.length)
    filtered = filter_of(dataset, opening, read_truncation(of_spec["trunclag"]))
    data = {name: value for name, value in filtered["model"]["modeldata"].items() if name != "T"}
    return (filtered._calibration, dataset, filtered["model"] | {"modeldata": RList(data)}), own


def is_own(name: str, value: Any, fit: uGARCHfit) -> bool:
    """Scripts often repeat what the fit already has."""
    usual = {
        "out_sample": (0, fit._dataset.held_out),
        "trunclag": (DEFAULT_TRUNCATION, fit._calibration.truncation),
    }
    if name in usual:
        return np.ndim(value) == 0 and value in usual[name]
    known = fit._dataset.observations.values if name == "data" else fit._dataset.measure
    frame = as_frame(value)
    return np.array_equal(np.ravel(value if frame is None else on_its_dates(frame)), known)


def filter_onwards(
    calibration: Calibration, dataset: Dataset, regressors: tuple[Floats, Floats], count: int
) -> Filtered:
    """Over the sample, and up to `count` of the held-out observations."""
    mean_regressors, variance_regressors = regressors
    seen = dataset.length + min(dataset.held_out, count)
    longer = replace(
        dataset,
        length=seen,
        mean_regressors=mean_regressors[:seen],
        variance_regressors=variance_regressors[:seen],
    )
    # Whatever the fit's rec_init was, rugarch starts this recursion from the whole sample.
    opening = Opening(dataset.length, 0.0, dataset.length)
    process, parameters = calibration.process, calibration.parameters
    filtered = Likelihood(process, longer.sample(), opening, parameters).filtered()
    return without_negative_variance(calibration, filtered)


def forecast_of(
    calibration: Calibration,
    dataset: Dataset,
    model: RList,
    regressors: tuple[Floats, Floats],
    shape: tuple[int, int],
    own: dict[str, Any],
) -> "uGARCHforecast":
    (origins, steps), (mean_regressors, variance_regressors) = shape, regressors
    filtered = filter_onwards(calibration, dataset, regressors, steps + origins - 1)
    outlook = Outlook(calibration, dataset, filtered, variance_regressors, origins, steps, own)
    variance_model = calibration.specification.model
    with np.errstate(all="ignore"):
        sigma, more = variance_model.forecast(outlook)
        residuals = variance_model.reported_residuals(filtered)
        series = _expected_returns(outlook, residuals, mean_regressors, sigma)

    results = {
        "n.ahead": steps,
        "N": len(dataset.observations),
        "n.start": dataset.held_out,
        "n.roll": origins - 1,
        "sigmaFor": outlook.table(sigma),
        "seriesFor": outlook.table(series),
    }
    history = {"sigma": filtered.series["sigma"], "residuals": residuals}
    if "qFor" in more:
        history["q"] = variance_model.series_slots(filtered, calibration)["q"]
    slots = {
        "forecast": RList(results | more),
        "model": model | {"modeldata": model["modeldata"] | history},
    }
    return variance_model.own_class(uGARCHforecast)(slots)._knowing(_calibration=calibration)


def _expected_returns(outlook: Outlook, eps: Floats, regressors: Floats, sigma: Floats) -> Floats:
    process, parameters = outlook.calibration.process, outlook.calibration.parameters
    lags, steps, seen = process.lags, outlook.steps, len(eps)
    past_level = mean_level(
        process, parameters, outlook.filtered.series["sigma"], regressors[:seen]
    )
    deviations = outlook.dataset.observations.values[:seen] - past_level
    shocks = np.pad(outlook.windows(eps, lags), ((0, 0), (0, steps)))
    level = mean_level(process, parameters, sigma, outlook.windows(regressors, 0, steps))
    if not len(d := parameters["arfima"]):
        return (
            level + continue_arma(parameters, outlook.windows(deviations, lags), shocks)[:, lags:]
        )

    differenced = difference(deviations, d[0])
    futures = continue_arma(parameters, outlook.windows(differenced, lags), shocks)[:, lags:]
    ends = range(outlook.dataset.length, outlook.dataset.length + outlook.origins)
    wholes = (np.append(differenced[:end], row) for end, row in zip(ends, futures, strict=True))
    return level + np.array([difference(whole, -d[0])[-steps:] for whole in wholes])


class uGARCHforecast(Ahead, HasRisk, r_class="uGARCHforecast"):
    """Forecasts, with a row for each step and a column for each origin.

    Its slots are `forecast` and `model`.
    """

    @property
    def _is_from_fit(self) -> bool:
        return "T" in self["model"]["modeldata"]

    def _show(self) -> str:
        return text.forecast(self)

    @r_function
    def plot(self, which: Which = "ask", n_roll: int = 0, *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1, 3: the returns and sigma, from the origin `n_roll` steps after the first.
        2, 4: their rolling one-step forecasts beside what followed; these need a forecast that was
        made with `n_roll` of 5 or more.
        """
        from pyrugarch.plots.rugarch import plot_forecast

        return plot_forecast(self, which, n_roll, ax)

    def sigma(self) -> pd.DataFrame:
        """The forecasts of the conditional standard deviation."""
        return self["forecast"]["sigmaFor"]

    def fitted(self) -> pd.DataFrame:
        """The forecasts of the returns."""
        return self["forecast"]["seriesFor"]

    @r_function
    def fpm(self, summary: bool = True) -> pd.DataFrame | RList:
        """The squared and absolute errors and the directional accuracy of the held-out returns.

        With `summary`, their means; without, those of each forecast.
        """
        data = self["model"]["modeldata"]
        first = self["forecast"]["N"] - self["forecast"]["n.start"]
        realised = pd.Series(data["data"], data["index"]).iloc[first:]
        return forecast_performance(self.fitted(), realised, as_flag(summary, "summary"))

    @r_function
    def as_data_frame(self, rollframe: int = 0) -> pd.DataFrame:
        """Sigma and the returns side by side, from the origin `rollframe` steps after the first."""
        column = as_count(rollframe, "rollframe", limit=self["forecast"]["n.roll"])
        tables = {"sigma": self.sigma(), "series": self.fitted()}
        return pd.DataFrame({name: table.iloc[:, column] for name, table in tables.items()})
