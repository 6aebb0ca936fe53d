"""mcsGARCH."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch.arrays import EPSILON, Floats, Ints
from pyrugarch.engine.likelihood import Filtered
from pyrugarch.engine.parameters import Parameters
from pyrugarch.engine.variance.intraday import INTRADAY
from pyrugarch.engine.variance.standard import STANDARD
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn
from pyrugarch.inputs import Observations
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.clock import Clock, as_times, daily_variances
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.distributions.ranges import Range
from pyrugarch.rugarch.models.base import Model
from pyrugarch.rugarch.outlook import History, Launch, Outlook
from pyrugarch.rugarch.presample import read_presample
from pyrugarch.rugarch.specification import Specification


class Intraday(Model):
    name = "mcsGARCH"
    variance = INTRADAY
    news_recursion = STANDARD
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

    def engine_measure(self, dataset: Dataset) -> tuple[Floats, Ints]:
        slots = Clock(dataset.index).slots(dataset.index)
        return dataset.measure[: dataset.length], slots

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return super().ranges(dataset, variance) | {"omega": Range(0.05, EPSILON, 5.0)}

    def typical_level(self, dataset: Dataset) -> float:
        return 1.0

    def steady_omega(self, parameters: Parameters, variance: float) -> float:
        """The daily and diurnal parts leave a variance of 1."""
        return super().steady_omega(parameters, 1.0)

    def series_slots(self, filtered: Filtered, calibration: Calibration) -> dict[str, Any]:
        return {"q": np.sqrt(np.abs(filtered.series["level"]))}

    def fit_slots(self, filtered: Filtered, calibration: Calibration) -> dict[str, Any]:
        return super().fit_slots(filtered, calibration) | {"var": np.abs(filtered.series["level"])}

    def model_slots(self, filtered: Filtered, calibration: Calibration, dataset: Dataset) -> RList:
        clock, diurnal = Clock(dataset.index), _diurnal(filtered, dataset)
        if not (diurnal > 0).all():
            raise DataError(
                f"The sample has no residuals at {clock.labels[np.argmin(diurnal > 0)]}, and so no "
                "variance for that time of day."
            )
        return RList(
            dtime=clock.labels,
            itime=clock.labels,
            dvalues=diurnal,
            DailyVar=Lazy(lambda: pd.Series(dataset.measure, dataset.observations.index)),
            DiurnalVar=Lazy(lambda: pd.Series(diurnal[clock.slots(dataset.index)], dataset.index)),
        )

    def persistence(self, calibration: Calibration) -> "pd.Series[float]":
        return pd.Series({"Stochastic": calibration.derived.persistence})

    def forecast(self, outlook: Outlook) -> tuple[Floats, dict[str, Any]]:
        dataset, clock = outlook.dataset, Clock(outlook.dataset.index)
        times = as_times(dataset.observations.index, "data")
        needed = dataset.length + outlook.origins - 1 + outlook.steps
        later = clock.following(times[-1], max(needed - len(times), 0))
        times = pd.DatetimeIndex(times.append(later)[:needed])
        (daily,) = daily_variances(times, _known(dataset), outlook.own_arguments.get("DailyVar"))
        scales = daily * _diurnal(outlook.filtered, dataset)[clock.slots(times)]
        windows = outlook.windows(scales, outlook.calibration.process.lags, outlook.steps)
        series = outlook.project(outlook.recent() | {"component": windows})
        stochastic = series["sigma"] / np.sqrt(series["component"])
        return series["sigma"], {"qFor": outlook.table(stochastic)}

    def presigma(self, launch: Launch) -> Floats:
        _history(launch)
        return launch.last("sigma")

    def preresiduals(self, launch: Launch, sigma: Floats) -> Floats:
        _history(launch)
        return launch.last("residuals")

    def launched(self, launch: Launch, given: dict[str, Floats]) -> dict[str, Floats]:
        # The variance starts from the end of the fit, whatever the start method.
        if (given["sigma"] != launch.last("sigma")).any():
            warn("As in R, mcsGARCH ignores presigma. Give preq instead.", IgnoredArgumentWarning)
        past_scales = (launch.last("sigma") / launch.last("q")) ** 2
        preq = launch.own_arguments.get("preq")
        q = read_presample(preq, launch.lags, "preq", positive=True, from_end=True)
        sigma = (launch.last("q") if q is None else q)[np.newaxis] * np.sqrt(past_scales)
        diurnal, daily = _future_variances(launch)
        scales = np.hstack([np.tile(past_scales, (launch.paths, 1)), daily * diurnal.to_numpy()])
        eps = launch.last("residuals")[np.newaxis]
        return given | {"sigma": sigma, "eps": eps, "component": scales}

    def simulated_slots(self, launch: Launch, series: dict[str, Floats]) -> dict[str, Any]:
        diurnal, daily = _future_variances(launch)
        stochastic = launch.kept(series["sigma"]) / np.sqrt(launch.kept(series["component"]))
        return {"qSim": stochastic, "DiurnalVar": diurnal, "DailyVar": daily.T.copy()}


def _diurnal(filtered: Filtered, dataset: Dataset) -> Floats:
    """The variance of each time of day."""
    clock = Clock(dataset.index)
    variances = np.empty(len(clock.labels))
    scales = filtered.series["component"][: dataset.length]
    variances[clock.slots(dataset.index)] = scales / dataset.measure[: dataset.length]
    return variances


def _known(dataset: Dataset) -> "pd.Series[float]":
    return pd.Series(dataset.measure, as_times(dataset.observations.index, "data"))


def _history(launch: Launch) -> History:
    if launch.history is None:
        raise ArgumentError(
            "mcsGARCH takes its times of day from data, so ugarchpath cannot simulate it. "
            "Use ugarchsim on a fit."
        )
    return launch.history


def _future_variances(launch: Launch) -> tuple["pd.Series[float]", Floats]:
    """The diurnal variance of each step, and the daily variance of each path and step."""
    history = _history(launch)
    clock = Clock(history.dataset.index)
    times = clock.following(as_times(history.dataset.index, "data")[-1], launch.steps)
    given = launch.own_arguments.get("DailyVar")
    daily = daily_variances(times, _known(history.dataset), given, launch.paths)
    diurnal = pd.Series(history.model["dvalues"][clock.slots(times)], times)
    return diurnal, np.broadcast_to(daily, (launch.paths, launch.steps))
