"""gjrGARCH."""

import numpy as np

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.stationarity import PowerRecursion, ShockDistribution, power_recursion
from pyrugarch._engine.variance.gjrgarch import GJRGARCH
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.models.base import ALMOST_ONE, GarchModel
from pyrugarch._univariate.models.sgarch import garch_ranges
from pyrugarch._univariate.ranges import Range


class GjrGarch(GarchModel):
    name = "gjrGARCH"
    variance = GJRGARCH
    is_in_r = True
    persistence_depends_on_distribution = True

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        return {"gamma": shock_lags}

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return garch_ranges(variance) | {"gamma": Range(0.05, -ALMOST_ONE, ALMOST_ONE)}

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        fall = p["alpha"] + p["gamma"]
        return {"a rise": (p["alpha"], p["beta"]), "a fall (alpha + gamma)": (fall, p["beta"])}

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        alpha, gamma = p["alpha"][:, np.newaxis], p["gamma"][:, np.newaxis]

        def news(z: Floats) -> Floats:
            return (alpha + gamma * (z < 0)) * z * z

        return power_recursion(news, np.ones(len(alpha)), p["beta"], 2, shocks)
