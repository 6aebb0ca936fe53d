"""eGARCH."""

import numpy as np

from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import LogRecursion, ShockDistribution
from pyrugarch._engine.variance.egarch import EGARCH
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.models.base import ALMOST_ONE, TINY, GarchModel
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification


class Egarch(GarchModel):
    name = "eGARCH"
    variance = EGARCH
    is_in_r = True
    is_logarithmic = True
    can_scale = False

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        return {"gamma": shock_lags}

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return {
            "omega": Range(variance, -10.0, 10.0),
            "alpha": Range(0.05, -10.0, 10.0),
            "beta": Range(0.9, -ALMOST_ONE, ALMOST_ONE),
            "gamma": Range(0.1, -10.0, 10.0),
            "vxreg": Range(TINY, -100.0, 100.0),
        }

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> LogRecursion:
        loadings = np.column_stack([p["alpha"], p["gamma"], np.zeros(len(p["alpha"]))])
        return LogRecursion(p["beta"], loadings, np.abs, shocks)

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([1 + TINY], [1000.0]) if layout.size("beta") else None

    def constant_variance_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        # Any beta will do. This one meets the constraint, and keeps omega within its bounds.
        lags = dataset.specification.garch_order[1] or 1
        return super().constant_variance_values(dataset, variance) | {"beta": 0.5 / lags}

    def mistaken_for_betas(self, specification: Specification) -> list[str]:
        # rugarch takes the betas' position among all parameters, with archm counted archpow times,
        # and looks there among the free ones. Past their end, it fails.
        s, betas = specification, specification.layout.names_in("beta")
        if not betas:
            return []
        position = s.layout.included.index(betas[0]) + max(s.in_mean_power - 1, 0)
        found = s.free[position : position + len(betas)]
        return found if len(found) == len(betas) and found != betas else []
