"""csGARCH."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from pyrugarch.arrays import Floats
from pyrugarch.engine.likelihood import Filtered
from pyrugarch.engine.parameters import Layout, Parameters
from pyrugarch.engine.variance.component import COMPONENT
from pyrugarch.engine.variance.standard import STANDARD
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rlang.missing import NA
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.distributions.ranges import Range
from pyrugarch.rugarch.models.base import ALMOST_ONE, TINY, Model
from pyrugarch.rugarch.outlook import Launch, Outlook
from pyrugarch.rugarch.presample import read_presample
from pyrugarch.rugarch.specification import Specification
from pyrugarch.solvers.solnp import Bounds


class Component(Model):
    name = "csGARCH"
    variance = COMPONENT
    news_recursion = STANDARD
    is_positive_within_bounds = False
    own_arguments = ("preq",)
    forecast_columns = RList(
        {"Series": "seriesFor", "Sigma[Transitory]": "sigmaFor", "Sigma[Permanent]": "qFor"}
    )

    def own_sizes(self, shock_lags: int) -> dict[str, int]:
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
        return super().ranges(dataset, variance) | {
            "omega": Range(variance / 1000, 1e-12, 1.0),
            "beta": Range(0.7, 0.0, ALMOST_ONE),
            "eta1": Range(0.98, TINY, ALMOST_ONE),
            "eta2": Range(0.05, TINY, ALMOST_ONE),
        }

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([1e-16, 1e-16], [1.0, 1.0])

    def steady_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        # Omega is at most 1, and the constraints want the betas above eta2.
        own = {"eta1": 1 - min(0.02, 0.5 / variance), "beta": 10 * TINY}
        return super().steady_values(dataset, variance) | own

    def steady_omega(self, parameters: Parameters, variance: float) -> float:
        return variance * (1 - parameters.first("eta1"))

    def series_slots(self, filtered: Filtered, calibration: Calibration) -> dict[str, Any]:
        return {"q": filtered.series["component"]}

    def fit_slots(self, filtered: Filtered, calibration: Calibration) -> dict[str, Any]:
        return {}

    def persistence(self, calibration: Calibration) -> "pd.Series[float]":
        p = calibration.parameters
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

    def persistence_slot(self, filtered: Filtered, calibration: Calibration) -> Lazy:
        return Lazy(lambda: self.persistence(calibration))

    def forecast(self, outlook: Outlook) -> tuple[Floats, dict[str, Any]]:
        series = outlook.project(outlook.recent())
        return series["sigma"], {"qFor": outlook.table(series["component"])}

    def launched(self, launch: Launch, given: dict[str, Floats]) -> dict[str, Floats]:
        preq = launch.own_arguments.get("preq")
        q = read_presample(preq, launch.lags, "preq", positive=True, from_end=True)
        if q is None and launch.from_sample:
            q = launch.last("q")
        elif q is None:
            p = launch.calibration.parameters
            with np.errstate(divide="ignore"):
                q = p["omega"] / (1 - p["eta1"]) * np.ones(launch.lags)
        return given | {"component": q[np.newaxis]}

    def simulated_slots(self, launch: Launch, series: dict[str, Floats]) -> dict[str, Any]:
        return {"qSim": launch.kept(series["component"])}
