"""csGARCH."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import PowerRecursion, ShockDistribution, power_recursion
from pyrugarch._engine.variance.csgarch import CSGARCH
from pyrugarch._engine.variance.sgarch import SGARCH
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecast_context import ForecastContext
from pyrugarch._univariate.models.base import ALMOST_ONE, TINY, GarchModel
from pyrugarch._univariate.models.sgarch import garch_ranges
from pyrugarch._univariate.presample import SimulationStart, read_presample
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn


class CsGarch(GarchModel):
    name = "csGARCH"
    variance = CSGARCH
    is_in_r = True
    news_recursion = SGARCH
    etas_are_asymmetries = False
    is_positive_within_bounds = False
    own_arguments = ("preq",)
    forecast_columns = RList(
        {"Series": "seriesFor", "Sigma[Transitory]": "sigmaFor", "Sigma[Permanent]": "qFor"}
    )

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        return {"eta1": 1, "eta2": 1}

    def checked(self, specification: Specification) -> Specification:
        if not specification.lags:
            raise ArgumentError("csGARCH needs a lag: garchOrder cannot be (0, 0).")
        if specification.targeting:
            warn(
                "csGARCH ignores variance_targeting, as in R. Fix omega and eta11 instead.",
                IgnoredArgumentWarning,
            )
        return replace(specification, targeting=False, target=NA)

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return garch_ranges(variance) | {
            "omega": Range(variance / 1000, 1e-12, 1.0),
            "beta": Range(0.7, 0.0, ALMOST_ONE),
            "eta1": Range(0.98, TINY, ALMOST_ONE),
            "eta2": Range(0.05, TINY, ALMOST_ONE),
        }

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([1e-16, 1e-16], [1.0, 1.0])

    def constant_variance_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        # Omega is at most 1, and the constraints want the betas above eta2.
        own = {"eta1": 1 - min(0.02, 0.5 / variance), "beta": 10 * TINY}
        return super().constant_variance_values(dataset, variance) | own

    def constant_variance_omega(self, parameters: Parameters, variance: float) -> float:
        return variance * (1 - parameters.first("eta1"))

    def series_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        return {"q": filtered.series["component"]}

    def fit_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        return {}

    def persistence(self, fixed_model: FixedModel) -> "pd.Series[float]":
        p = fixed_model.parameters
        transitory = p["alpha"].sum() + p["beta"].sum()
        return pd.Series({"Transitory": transitory, "Permanent": p.first("eta1")})

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        """Without its permanent part, it is a GARCH of one more lag, with some negative terms."""
        alpha, beta, rho, phi = (
            Polynomial(np.append(0.0, p[block])) for block in ("alpha", "beta", "eta1", "eta2")
        )
        arch = phi * (1 - alpha - beta) + alpha * (1 - rho)
        garch = 1 - (1 - rho) * (1 - alpha - beta) - arch
        return {"a shock": (arch.coef[1:].astype(float), garch.coef[1:].astype(float))}

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        ((arch, garch),) = self.shock_weights(p, 0).values()
        return power_recursion(np.square, arch, garch, 2, shocks)

    def persistence_slot(self, filtered: Filtered, fixed_model: FixedModel) -> Lazy:
        return Lazy(lambda: self.persistence(fixed_model))

    def forecast(self, context: ForecastContext) -> tuple[Floats, dict[str, Any]]:
        series = context.project(context.recent())
        return series["sigma"], {"qFor": context.table(series["component"])}

    def presample_arguments(self, results: RList, last: slice) -> dict[str, Floats]:
        return {"preq": results["q"][last]}

    def initial_series(
        self, sim_start: SimulationStart, given: dict[str, Floats]
    ) -> dict[str, Floats]:
        preq = sim_start.own_arguments.get("preq")
        q = read_presample(preq, sim_start.lags, "preq", positive=True, from_end=True)
        if q is None and sim_start.from_sample:
            q = sim_start.last("q")
        elif q is None:
            p = sim_start.fixed_model.parameters
            with np.errstate(divide="ignore"):
                q = p["omega"] / (1 - p["eta1"]) * np.ones(sim_start.lags)
        return given | {"component": q[np.newaxis]}

    def simulated_slots(
        self, sim_start: SimulationStart, series: dict[str, Floats]
    ) -> dict[str, Any]:
        return {"qSim": sim_start.kept(series["component"])}
