"""mcsGARCH."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.stationarity import PowerRecursion, ShockDistribution
from pyrugarch._engine.variance.mcsgarch import MCSGARCH
from pyrugarch._engine.variance.sgarch import SGARCH
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support.inputs import Observations
from pyrugarch._support.typing import EPSILON, Floats, Ints
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecast_context import ForecastContext
from pyrugarch._univariate.intraday_index import IntradayIndex, as_times, daily_variances
from pyrugarch._univariate.models.base import GarchModel
from pyrugarch._univariate.models.sgarch import garch_form, garch_ranges
from pyrugarch._univariate.presample import FitHistory, SimulationStart, read_presample
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn


class McsGarch(GarchModel):
    name = "mcsGARCH"
    variance = MCSGARCH
    is_in_r = True
    measure_argument = "DailyVar"
    is_intraday = True
    filter_gives_forecast = False
    news_recursion = SGARCH
    can_scale = False
    simulates_from_sample = True
    own_arguments = ("DailyVar", "preq")
    forecast_columns = RList(
        {"Series": "seriesFor", "Sigma[Total]": "sigmaFor", "Sigma[Stochastic]": "qFor"}
    )

    def checked(self, specification: Specification) -> Specification:
        if specification.in_mean_power or specification.scaled_regressors:
            raise ArgumentError("mcsGARCH cannot have archm or archex: its mean comes first.")
        return specification

    def read_measure(self, observations: Observations, arguments: Mapping[str, Any]) -> Floats:
        if "DailyVar" not in arguments:
            raise ArgumentError("mcsGARCH needs DailyVar, with a variance for each day of data.")
        times = as_times(observations.index, "data")
        return daily_variances(times, None, arguments["DailyVar"])[0]

    def measure_in(self, model: RList) -> Floats:
        return model["DailyVar"].to_numpy()

    def engine_measure(self, measure: Floats, observations: Observations) -> tuple[Floats, Ints]:
        index = observations.index[: len(measure)]
        return measure, IntradayIndex(index).slots(index)

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return garch_ranges(variance) | {"omega": Range(0.05, EPSILON, 5.0)}

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        return garch_form(p, shocks)

    def typical_h(self, dataset: Dataset) -> float:
        return 1.0

    def constant_variance_omega(self, parameters: Parameters, variance: float) -> float:
        """The daily and diurnal parts leave a variance of 1."""
        return super().constant_variance_omega(parameters, 1.0)

    def series_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        return {"q": np.sqrt(np.abs(filtered.series["h"]))}

    def fit_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        return super().fit_slots(filtered, fixed_model) | {"var": np.abs(filtered.series["h"])}

    def model_slots(self, filtered: Filtered, fixed_model: FixedModel, dataset: Dataset) -> RList:
        intraday, diurnal = IntradayIndex(dataset.index), _diurnal(filtered, dataset)
        if not (diurnal > 0).all():
            raise DataError(
                f"The sample has no residuals at {intraday.labels[np.argmin(diurnal > 0)]}, and so "
                "no variance for that time of day."
            )
        return RList(
            dtime=intraday.labels,
            itime=intraday.labels,
            dvalues=diurnal,
            DailyVar=Lazy(lambda: pd.Series(dataset.measure, dataset.observations.index)),
            DiurnalVar=Lazy(
                lambda: pd.Series(diurnal[intraday.slots(dataset.index)], dataset.index)
            ),
        )

    def persistence(self, fixed_model: FixedModel) -> "pd.Series[float]":
        return pd.Series({"Stochastic": fixed_model.derived.persistence})

    def forecast(self, context: ForecastContext) -> tuple[Floats, dict[str, Any]]:
        dataset, intraday = context.dataset, IntradayIndex(context.dataset.index)
        times = as_times(dataset.observations.index, "data")
        needed = dataset.length + context.origins - 1 + context.steps
        later = intraday.following(times[-1], max(needed - len(times), 0))
        times = pd.DatetimeIndex(times.append(later)[:needed])
        (daily,) = daily_variances(
            times, _daily_variances_in(dataset), context.own_arguments.get("DailyVar")
        )
        scales = daily * _diurnal(context.filtered, dataset)[intraday.slots(times)]
        windows = context.windows(scales, context.fixed_model.process.lags, context.steps)
        series = context.project(context.recent() | {"component": windows})
        stochastic = series["sigma"] / np.sqrt(series["component"])
        return series["sigma"], {"qFor": context.table(stochastic)}

    def presigma(self, sim_start: SimulationStart) -> Floats:
        _history(sim_start)
        return sim_start.last("sigma")

    def preresiduals(self, sim_start: SimulationStart, sigma: Floats) -> Floats:
        _history(sim_start)
        return sim_start.last("residuals")

    def initial_series(
        self, sim_start: SimulationStart, given: dict[str, Floats]
    ) -> dict[str, Floats]:
        # The variance starts from the end of the fit, whatever the start method.
        if (given["sigma"] != sim_start.last("sigma")).any():
            warn("As in R, mcsGARCH ignores presigma. Give preq instead.", IgnoredArgumentWarning)
        past_scales = (sim_start.last("sigma") / sim_start.last("q")) ** 2
        preq = sim_start.own_arguments.get("preq")
        q = read_presample(preq, sim_start.lags, "preq", positive=True, from_end=True)
        sigma = (sim_start.last("q") if q is None else q)[np.newaxis] * np.sqrt(past_scales)
        diurnal, daily = _future_variances(sim_start)
        scales = np.hstack([np.tile(past_scales, (sim_start.paths, 1)), daily * diurnal.to_numpy()])
        eps = sim_start.last("residuals")[np.newaxis]
        return given | {"sigma": sigma, "eps": eps, "component": scales}

    def simulated_slots(
        self, sim_start: SimulationStart, series: dict[str, Floats]
    ) -> dict[str, Any]:
        diurnal, daily = _future_variances(sim_start)
        stochastic = sim_start.kept(series["sigma"]) / np.sqrt(sim_start.kept(series["component"]))
        return {"qSim": stochastic, "DiurnalVar": diurnal, "DailyVar": daily.T.copy()}


def _diurnal(filtered: Filtered, dataset: Dataset) -> Floats:
    """The variance of each time of day."""
    intraday = IntradayIndex(dataset.index)
    variances = np.empty(len(intraday.labels))
    scales = filtered.series["component"][: dataset.length]
    variances[intraday.slots(dataset.index)] = scales / dataset.measure[: dataset.length]
    return variances


def _daily_variances_in(dataset: Dataset) -> "pd.Series[float]":
    return pd.Series(dataset.measure, as_times(dataset.observations.index, "data"))


def _history(sim_start: SimulationStart) -> FitHistory:
    if sim_start.history is None:
        raise ArgumentError(
            "mcsGARCH takes its times of day from data, so ugarchpath cannot simulate it. "
            "Use ugarchsim on a fit."
        )
    return sim_start.history


def _future_variances(sim_start: SimulationStart) -> tuple["pd.Series[float]", Floats]:
    """The diurnal variance of each step, and the daily variance of each path and step."""
    history = _history(sim_start)
    intraday = IntradayIndex(history.dataset.index)
    times = intraday.following(as_times(history.dataset.index, "data")[-1], sim_start.steps)
    given = sim_start.own_arguments.get("DailyVar")
    daily = daily_variances(times, _daily_variances_in(history.dataset), given, sim_start.paths)
    diurnal = pd.Series(history.model["dvalues"][intraday.slots(times)], times)
    return diurnal, np.broadcast_to(daily, (sim_start.paths, sim_start.steps))
