"""The base class of variance models: how one is estimated, reported, forecast and simulated."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, cast

import numpy as np

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecast_context import ForecastContext
from pyrugarch._univariate.model_traits import ModelTraits
from pyrugarch._univariate.presample import SimulationStart
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, StationarityWarning, warn

TINY = 1e-8
ALMOST_ONE = 1 - TINY


class GarchModel(ModelTraits, ABC):
    """A model must have a `name`, a `variance` and `ranges`. All else has a default."""

    # The spec

    def checked(self, specification: Specification) -> Specification:
        """Refuse or adjust what the model cannot do."""
        return specification

    # Estimation

    @abstractmethod
    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        """By block; the lags of a block share its start equally. `variance` is that of the data."""

    def solver_limits(self, specification: Specification) -> Bounds | None:
        """What the solver keeps the constraints within, for stationarity."""
        return self.constraint_bounds(specification.layout)

    def mistaken_for_betas(self, specification: Specification) -> list[str]:
        """The free parameters that rugarch's solver constrains in the place of the betas."""
        return []

    def mean_ranges(self, dataset: Dataset, usual: dict[str, Range]) -> dict[str, Range]:
        return usual

    def chosen_starts(self, specification: Specification) -> Mapping[str, float]:
        """Those of the user's starting values that rugarch heeds."""
        return specification.start

    def typical_sizes(self, dataset: Dataset) -> dict[str, float]:
        """For solvers that scale the parameters of the variance."""
        return {"omega": dataset.variance}

    def typical_h(self, dataset: Dataset) -> float:
        """The size of a notable change in what the recursion runs on."""
        return 1.0 if self.is_logarithmic else dataset.variance

    def loses_scale(self, specification: Specification) -> bool:
        """Whether rugarch leaves some estimates in the units of the scaled data."""
        return bool(self.implied(specification.layout))

    def constant_variance_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        """By block, the values that keep the variance constant, all but omega."""
        return dict.fromkeys(("alpha", "beta", "gamma", "eta1", "eta2", "vxreg"), 0.0)

    # Results

    def series_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        """What fits and filters have beyond the usual."""
        return {}

    def fit_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        """What fits alone have."""
        kappa = filtered.derived.kappa
        return {"kappa": float(kappa[0]) if len(kappa) == 1 else kappa}

    def model_slots(self, filtered: Filtered, fixed_model: FixedModel, dataset: Dataset) -> RList:
        """What the `model` slot of a fit or filter has beyond the usual."""
        return RList()

    def persistence(self, fixed_model: FixedModel) -> Any:
        return fixed_model.derived.persistence

    def persistence_slot(self, filtered: Filtered, fixed_model: FixedModel) -> Any:
        return filtered.derived.persistence

    def warn_of_fit(self, fixed_model: FixedModel, is_constrained: bool, is_scaled: bool) -> None:
        """For estimates that mislead in this model alone."""

    def news_impact(self, fixed_model: FixedModel, shocks: Floats) -> dict[str, Any]:
        variances = fixed_model.variance_after(shocks, self.news_recursion or self.variance)
        return {"zy": variances, "zx": shocks, "yexpr": "sigma[t]^2", "xexpr": "epsilon[t-1]"}

    # Forecasts

    def forecast(self, context: ForecastContext) -> tuple[Floats, dict[str, Any]]:
        """Sigma, with a row for each origin, and what the `forecast` slot has beyond the usual."""
        return context.project(context.recent())["sigma"], {}

    # Simulations

    def warn_of_path(self, fixed_model: FixedModel) -> None:
        if (persistence := fixed_model.derived.persistence) >= 1:
            warn(
                f"The persistence is {persistence:.5g}, so the variance of these paths has no "
                "long-run level. Lower the alphas or betas, or use iGARCH.",
                StationarityWarning,
            )

    def presigma(self, sim_start: SimulationStart) -> Floats:
        if sim_start.from_sample:
            return sim_start.last("sigma")
        # For any power but 2 this is not the unconditional sigma, but it is where rugarch starts.
        fixed_model = sim_start.fixed_model
        variance = self._require_long_run(fixed_model.unconditional_variance)
        return np.full(sim_start.lags, variance ** (1 / self.power(fixed_model.parameters)))

    def preresiduals(self, sim_start: SimulationStart, sigma: Floats) -> Floats:
        return sim_start.last("residuals") if sim_start.from_sample else np.zeros(sim_start.lags)

    def presample_arguments(self, results: RList, last: slice) -> dict[str, Floats]:
        """Those of `own_arguments` that start a bootstrap from the times `last` of a fit."""
        return {}

    def initial_series(
        self, sim_start: SimulationStart, given: dict[str, Floats]
    ) -> dict[str, Floats]:
        """All that `project_variance` is given, from the usual sigma, residuals and shocks."""
        return given

    def driving_residuals(self, sim_start: SimulationStart, eps: Floats) -> Floats:
        """Those that the simulated returns are made from."""
        return eps

    def simulated_slots(
        self, sim_start: SimulationStart, series: dict[str, Floats]
    ) -> dict[str, Any]:
        return {}

    def _require_long_run(self, variance: float) -> float:
        if not 0 < variance < np.inf:
            raise ArgumentError(
                f"These parameters give {self.name} no unconditional variance to start from (it "
                f"comes to {variance:g}). Give presigma, or parameters with a persistence below 1."
            )
        return variance


def policy_of(specification: Specification) -> GarchModel:
    """Its model, with the methods that take a spec, data or results.

    `Specification` cannot name this class, whose methods name `Specification`.
    """
    return cast(GarchModel, specification.model)


def wide_omega(variance: float) -> Range:
    """The range of omega in iGARCH, fiGARCH and fGARCH."""
    return Range(variance / 1000, variance / 100_000, variance * 100_000)
