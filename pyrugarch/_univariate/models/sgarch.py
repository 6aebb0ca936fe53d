"""sGARCH, and the starts and bounds that several other models take from it."""

import numpy as np

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.stationarity import PowerRecursion, ShockDistribution, power_recursion
from pyrugarch._engine.variance.sgarch import SGARCH
from pyrugarch._support.typing import EPSILON
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.models.base import ALMOST_ONE, TINY, GarchModel
from pyrugarch._univariate.ranges import Range


class Sgarch(GarchModel):
    name = "sGARCH"
    variance = SGARCH
    is_in_r = True

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return garch_ranges(variance)

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        return garch_form(p, shocks)


def garch_ranges(variance: float) -> dict[str, Range]:
    return {
        "omega": Range(variance / 1000, EPSILON, variance * 1000),
        "alpha": Range(0.05, 0.0, ALMOST_ONE),
        "beta": Range(0.9, 0.0, ALMOST_ONE),
        "vxreg": Range(TINY, 0.0, 100.0),
    }


def garch_form(p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
    return power_recursion(np.square, p["alpha"], p["beta"], 2, shocks)
