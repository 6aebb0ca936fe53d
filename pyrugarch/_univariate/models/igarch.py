"""iGARCH."""

import numpy as np

from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import PowerRecursion, ShockDistribution
from pyrugarch._engine.variance.igarch import IGARCH
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import ALMOST_ONE, GarchModel, wide_omega
from pyrugarch._univariate.models.sgarch import garch_form, garch_ranges
from pyrugarch._univariate.presample import SimulationStart
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError


class Igarch(GarchModel):
    name = "iGARCH"
    variance = IGARCH
    is_in_r = True
    takes_numderiv_control = False
    has_unconditional_variance = False
    is_positive_within_bounds = False

    def implied(self, layout: Layout) -> list[str]:
        return layout.names_in("beta")[-1:]

    def checked(self, specification: Specification) -> Specification:
        if not specification.garch_order[1]:
            raise ArgumentError("iGARCH needs a beta: the second of garchOrder must be 1 or more.")
        return specification

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        own = {"omega": wide_omega(variance), "beta": Range(0.6, 0.0, ALMOST_ONE)}
        return garch_ranges(variance) | own

    def with_ignored_bounds(self, layout: Layout) -> list[str]:
        return layout.names_in("beta")

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return None

    def constant_variance_omega(self, parameters: Parameters, variance: float) -> float:
        """The variance then stays where it starts."""
        return 0.0

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        given = p["beta"][:-1]
        return {"a shock": (p["alpha"], np.append(given, 1 - p["alpha"].sum() - given.sum()))}

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        return garch_form(p, shocks)

    def persistence(self, fixed_model: FixedModel) -> float:
        return 1.0

    def warn_of_path(self, fixed_model: FixedModel) -> None:
        """A persistence of 1 is the model."""

    def presigma(self, sim_start: SimulationStart) -> Floats:
        if sim_start.history:
            return sim_start.last("sigma")
        omega = sim_start.fixed_model.parameters.first("omega")
        return np.full(sim_start.lags, np.sqrt(self._require_long_run(omega)))

    def preresiduals(self, sim_start: SimulationStart, sigma: Floats) -> Floats:
        # rugarch has a second routine for many short paths, and it starts differently.
        if sim_start.history and sim_start.steps < 1000 and sim_start.paths > 100:
            return sim_start.last("residuals")
        return sim_start.last("z") * sigma if sim_start.from_sample else np.zeros(sim_start.lags)
