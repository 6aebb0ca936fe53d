"""apARCH."""

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.stationarity import (
    PowerRecursion,
    ShockDistribution,
    power_recursion,
    rotated_size,
)
from pyrugarch._engine.variance.aparch import APARCH
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.models.base import ALMOST_ONE, GarchModel
from pyrugarch._univariate.models.sgarch import garch_ranges
from pyrugarch._univariate.ranges import Range


class Aparch(GarchModel):
    name = "apARCH"
    variance = APARCH
    is_in_r = True
    persistence_depends_on_distribution = True
    usual_powers = RList(delta=2.0)

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        return {"gamma": shock_lags, "delta": 1}

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return garch_ranges(variance) | {
            "gamma": Range(0.05, -ALMOST_ONE, ALMOST_ONE),
            "delta": Range(2.0, 0.01, 3.5),
        }

    def power(self, parameters: Parameters) -> float:
        return parameters.first("delta")

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        rise, fall = (p["alpha"] * (1 + sign * p["gamma"]) for sign in (-1, 1))
        return {"a rise": (rise, p["beta"]), "a fall": (fall, p["beta"])}

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        delta = p.first("delta")

        def news(z: Floats) -> Floats:
            return rotated_size(z, p["gamma"]) ** delta

        return power_recursion(news, p["alpha"], p["beta"], delta, shocks)
