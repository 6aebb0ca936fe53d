"""realGARCH."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import LogRecursion, ShockDistribution, padded_lags
from pyrugarch._engine.variance.realgarch import REALGARCH
from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._numerics.random import rnorm, set_seed
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.arguments import as_count, as_flag
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support import limits
from pyrugarch._support.inputs import Observations, read_table
from pyrugarch._support.typing import Floats, Ints
from pyrugarch._univariate.data import Dataset, require_alignment
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecast_context import ForecastContext
from pyrugarch._univariate.models.base import TINY, GarchModel
from pyrugarch._univariate.models.sgarch import garch_ranges
from pyrugarch._univariate.presample import SimulationStart, read_presample
from pyrugarch._univariate.ranges import Range
from pyrugarch.errors import ArgumentError, DataError, KnownFaultWarning, warn

_FORECAST_PATHS = 1000


class RealGarch(GarchModel):
    name = "realGARCH"
    variance = REALGARCH
    is_in_r = True
    measure_argument = "realizedVol"
    has_realized_measure = True
    filter_gives_forecast = False
    forecasts_by_simulation = True
    is_logarithmic = True
    can_scale = False
    own_arguments = ("realizedVol", "prerealized", "n_sim", "returnDistribution")

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        return dict.fromkeys(("eta1", "eta2", "delta", "lambda", "xi"), 1)

    def read_measure(self, observations: Observations, arguments: Mapping[str, Any]) -> Floats:
        if "realizedVol" not in arguments:
            raise ArgumentError("realGARCH needs realizedVol, with a value for each observation.")
        table = read_table(arguments["realizedVol"], "realizedVol")
        if table.values.shape[1] > 1:
            raise DataError(f"realizedVol must be one series, not {table.values.shape[1]}.")
        require_alignment(table, observations, 0, "realizedVol")
        measure = table.values.ravel()
        if measure.min() <= 0:
            raise DataError(
                f"realizedVol must be above 0, and is {measure.min():g} at position "
                f"{measure.argmin()}: the model takes its log."
            )
        return measure

    def measure_slots(self, measure: Floats, index: "pd.Index[Any]") -> dict[str, Any]:
        return {"realizedVol": Lazy(lambda: pd.Series(measure, index))}

    def measure_in(self, model: RList) -> Floats:
        return model["modeldata"]["realizedVol"].to_numpy()

    def engine_measure(self, measure: Floats, observations: Observations) -> tuple[Floats, Ints]:
        return np.log(measure), np.empty(0, dtype=np.int64)

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        moved = np.flatnonzero(dataset.returns)
        design = np.column_stack([np.ones(len(moved)), np.log(dataset.returns[moved] ** 2)])
        regression = least_squares(design, np.log(dataset.measure[moved]))
        return garch_ranges(variance) | {
            "omega": Range(-1.0, -9.0, 5.0),
            "alpha": Range(0.05, 0.0, 1.0),
            "beta": Range(0.7, 0.0, 1.0),
            "eta1": Range(0.1, -0.5, 0.5),
            "eta2": Range(0.05, -0.5, 0.5),
            "delta": Range(1.0, 0.1, 5.0),
            "lambda": Range(regression.residuals.std(ddof=1) / 2, TINY, 5.0),
            "xi": Range(regression.coefficients[0], -10.0, 10.0),
        }

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> LogRecursion:
        count = max(len(p["alpha"]), len(p["beta"]))
        feedback = padded_lags(p["beta"], count) + p.first("delta") * padded_lags(p["alpha"], count)
        loadings = np.outer(p["alpha"], [p.first(block) for block in ("eta1", "eta2", "lambda")])
        return LogRecursion(feedback, loadings, np.square, shocks)

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([0.0], [0.999999])

    def constant_variance_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        logs, delta = np.log(dataset.measure[: dataset.length]), 0.1
        measure = {
            "delta": delta,
            "xi": logs.mean() - delta * np.log(variance),
            "lambda": logs.std(),
        }
        lags = dataset.specification.garch_order[1] or 1
        return super().constant_variance_values(dataset, variance) | measure | {"beta": 0.5 / lags}

    def reported_residuals(self, filtered: Filtered) -> Floats:
        return filtered.series["preliminary_eps"]

    def series_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        series, p = filtered.series, fixed_model.parameters
        explained = p.first("xi") + p.first("delta") * series["h"]
        return {
            "u": series["component"],
            "tau": series["auxiliary"] - explained - series["component"],
            "partial.log.likelihoods": filtered.terms - series["measure_density"],
        }

    def fit_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        return {"partial.log.likelihoods": filtered.series["measure_density"] - filtered.terms}

    def news_impact(self, fixed_model: FixedModel, shocks: Floats) -> dict[str, Any]:
        p = fixed_model.parameters
        change = 100 * p.first("alpha") * _leverage(p, shocks)
        return {"zy": change, "zx": shocks, "yexpr": "% change in sigma[t]", "xexpr": "z[t-1]"}

    def forecast(self, context: ForecastContext) -> tuple[Floats, dict[str, Any]]:
        warn(
            "As in R, a realGARCH forecast applies the dynamics once too often to its first step, "
            'which moves every step. Averaging ugarchsim(startMethod="sample") does not.',
            KnownFaultWarning,
        )
        arguments = context.own_arguments
        most = limits.CELLS // (context.steps * context.origins)
        paths = as_count(arguments.get("n_sim", _FORECAST_PATHS), "n_sim", least=1, limit=most)
        keeps_paths = as_flag(arguments.get("returnDistribution", True), "returnDistribution")
        logs = np.stack([_drawn_logs(context, i, paths) for i in range(context.origins)], axis=-1)
        log_variance, log_measure = logs.mean(axis=2)
        slots: dict[str, Any] = {"realizedFor": context.table(np.exp(log_measure.T))}
        if keeps_paths:
            slots |= {"sigmaDF": np.exp(logs[0] / 2), "realizedDF": np.exp(logs[1])}
        return np.exp(log_variance.T / 2), slots

    def initial_series(
        self, sim_start: SimulationStart, given: dict[str, Floats]
    ) -> dict[str, Floats]:
        p, lags = sim_start.fixed_model.parameters, sim_start.lags
        if sim_start.seeds:
            set_seed(sim_start.seeds[0])
        u = np.zeros((sim_start.paths, lags + sim_start.steps))
        u[:, :lags] = sim_start.last("u") if sim_start.history else 0.0
        u[:, lags:] = rnorm(sim_start.paths * sim_start.steps, 0, p.first("lambda")).reshape(
            len(u), -1
        )
        return given | {"component": u, "auxiliary": _presample_log_measure(sim_start)[np.newaxis]}

    def simulated_slots(
        self, sim_start: SimulationStart, series: dict[str, Floats]
    ) -> dict[str, Any]:
        z = sim_start.kept(series["eps"]) / sim_start.kept(series["sigma"])
        return {
            "realizedSim": np.exp(sim_start.kept(series["auxiliary"])),
            "uSim": series["component"].T,
            "tauSim": _leverage(sim_start.fixed_model.parameters, z),
        }


def _leverage(parameters: Parameters, z: Floats) -> Floats:
    return parameters.first("eta1") * z + parameters.first("eta2") * (z * z - 1)


def _presample_log_measure(sim_start: SimulationStart) -> Floats:
    given = sim_start.own_arguments.get("prerealized")
    if (measure := read_presample(given, sim_start.lags, "prerealized", positive=True)) is not None:
        return np.log(measure)
    if sim_start.history and sim_start.from_sample:
        end = sim_start.history.dataset.length
        return np.log(sim_start.history.dataset.measure[end - sim_start.lags : end])
    p = sim_start.fixed_model.parameters
    pull = p.first("delta") * p.first("omega") + (1 - p["beta"].sum()) * p.first("xi")
    with np.errstate(divide="ignore"):
        return np.full(sim_start.lags, pull) / (1 - sim_start.fixed_model.derived.persistence)


def _drawn_logs(context: ForecastContext, origin: int, paths: int) -> Floats:
    """The log variance and the log measure, by step and path, from the model's linear form.

    As in rugarch, the input of step `i` acts as if it were `i - 1` steps old, but that of the first
    step as if it were one step old.
    """
    p, steps = context.fixed_model.parameters, context.steps
    distribution = context.fixed_model.process.distribution
    z = np.array([distribution.draw(paths, p.shape_parameters) for _ in range(steps)])
    shocks = _leverage(p, z) + rnorm(steps * paths, 0, p.first("lambda")).reshape(steps, paths)
    end = context.dataset.length + origin
    omegas = p.first("omega") + context.variance_regressors[end : end + steps] @ p["vxreg"]

    # The state is the lags of the log variance, and then those of the log measure.
    beta, alpha = (p[block] if len(p[block]) else np.zeros(1) for block in ("beta", "alpha"))
    heads, loadings = [0, len(beta)], np.array([1.0, p.first("delta")])
    transition = np.eye(len(beta) + len(alpha), k=-1)
    transition[heads] = np.outer(loadings, np.concatenate([beta, alpha]))
    log_variances, measures = (
        context.filtered.series[name][:end][::-1] for name in ("h", "auxiliary")
    )
    state = np.concatenate([log_variances[: len(beta)], measures[: len(alpha)]])

    logs, added = np.empty((2, steps, paths)), np.zeros((2, paths))
    response = np.eye(len(state))[heads]
    for step in range(steps):
        inputs = np.outer(loadings * omegas[step], np.ones(paths))
        inputs[1] += p.first("xi") + shocks[step]
        added += (response if step else transition[heads])[:, heads] @ inputs
        response = response @ transition
        logs[:, step] = added + (response @ state)[:, np.newaxis]
    return logs
