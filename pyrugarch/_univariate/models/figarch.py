"""fiGARCH."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.mean import fractional_weights
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import ShockDistribution
from pyrugarch._engine.variance.figarch import FIGARCH
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecast_context import ForecastContext
from pyrugarch._univariate.models.base import ALMOST_ONE, TINY, GarchModel, wide_omega
from pyrugarch._univariate.models.sgarch import garch_ranges
from pyrugarch._univariate.presample import SimulationStart
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, StationarityWarning, warn


class Figarch(GarchModel):
    name = "fiGARCH"
    variance = FIGARCH
    is_in_r = True
    filter_gives_forecast = False
    has_long_memory = True
    has_unconditional_variance = False
    is_positive_within_bounds = False

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        return {"delta": 1}

    def checked(self, specification: Specification) -> Specification:
        if not all(specification.garch_order):
            raise ArgumentError(
                f"fiGARCH needs both of garchOrder above 0, not {specification.garch_order}."
            )
        if specification.targeting:
            raise ArgumentError("fiGARCH has no unconditional variance for variance_targeting.")
        return specification

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return garch_ranges(variance) | {
            "omega": wide_omega(variance),
            "beta": Range(0.9, -1.0, ALMOST_ONE),
            "delta": Range(0.4, 0.0, 1.0),
        }

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([0.0, 0.0], [1.0, 1.0])

    def constant_variance_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        # At exactly 0, the constraints are not met.
        return {"alpha": 2 * TINY, "beta": TINY, "delta": TINY, "vxreg": 0.0}

    def series_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        squares = _squares(filtered, fixed_model)
        return {"eps": squares, "ebar": filtered.series["component"], "be": _weights(fixed_model)}

    def fit_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        return {}

    def model_slots(self, filtered: Filtered, fixed_model: FixedModel, dataset: Dataset) -> RList:
        return RList(trunclag=fixed_model.truncation)

    def persistence(self, fixed_model: FixedModel) -> float:
        return NA

    def persistence_slot(self, filtered: Filtered, fixed_model: FixedModel) -> Floats:
        return filtered.derived.constraints

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        differenced = fractional_weights(p.first("delta"), truncation + 1)
        arch = -np.convolve(np.append(1.0, -p["alpha"]), differenced)[1:]
        arch[: len(p["beta"])] -= p["beta"][: len(arch)]
        return {"a shock": (arch, p["beta"])}

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> None:
        """Long memory fits neither form."""

    def warn_of_filter(self, filtered: Filtered) -> None:
        if not filtered.derived.is_stationary:
            warn(
                "These fiGARCH parameters do not keep the variance positive. Lower beta1, or "
                "raise alpha1 or delta.",
                StationarityWarning,
            )

    def news_impact(self, fixed_model: FixedModel, shocks: Floats) -> dict[str, Any]:
        raise ArgumentError("fiGARCH has no unconditional variance, and so no news impact curve.")

    def forecast(self, context: ForecastContext) -> tuple[Floats, dict[str, Any]]:
        fixed_model = context.fixed_model
        lags = fixed_model.process.lags
        squares = np.pad(_squares(context.filtered, fixed_model), (lags, 0))
        windows = sliding_window_view(squares, fixed_model.truncation + lags)
        recalled = windows[context.dataset.length :][: context.origins]
        given = _reaching_back(context.recent(), fixed_model) | {"auxiliary": recalled}
        return context.project(given)["sigma"], {}

    def presigma(self, sim_start: SimulationStart) -> Floats:
        if sim_start.history:
            return sim_start.last("sigma")
        # rugarch starts from GARCH(1,1)'s long run. Where that has none, beta's alone will do.
        omega, alpha, beta = map(sim_start.fixed_model.parameters.first, ("omega", "alpha", "beta"))
        gap = 1 - beta - alpha if alpha + beta < 1 else 1 - beta
        return np.full(
            sim_start.lags, np.sqrt(self._require_long_run(omega / gap if gap else np.inf))
        )

    def initial_series(
        self, sim_start: SimulationStart, given: dict[str, Floats]
    ) -> dict[str, Floats]:
        memory = sim_start.fixed_model.truncation + sim_start.lags
        if sim_start.history:
            squares = sim_start.last("eps", memory)
            given = given | {"component": sim_start.last("ebar")[np.newaxis]}
        else:
            squares = np.resize(given["sigma"] ** 2, memory)
        return _reaching_back(given, sim_start.fixed_model) | {"auxiliary": squares[np.newaxis]}

    def simulated_slots(
        self, sim_start: SimulationStart, series: dict[str, Floats]
    ) -> dict[str, Any]:
        return {
            "ebarSim": sim_start.kept(series["component"]),
            # rugarch's squares lag the other series by the truncation.
            "epsSim": sim_start.kept(series["auxiliary"][:, : sim_start.lags + sim_start.steps]),
            "be": _weights(sim_start.fixed_model),
        }


def _squares(filtered: Filtered, fixed_model: FixedModel) -> Floats:
    """With the initial variance for the times before the sample."""
    before = np.full(fixed_model.truncation, filtered.series["h"][0])
    return np.concatenate([before, filtered.series["auxiliary"]])


def _weights(fixed_model: FixedModel) -> Floats:
    """Oldest first."""
    d = fixed_model.parameters.first("delta")
    return fractional_weights(d, fixed_model.truncation + 1)[:0:-1]


def _reaching_back(given: dict[str, Floats], fixed_model: FixedModel) -> dict[str, Floats]:
    """Only the squares matter before the lags."""
    padding = (0, 0), (fixed_model.truncation, 0)
    return {name: np.pad(values, padding) for name, values in given.items()}
