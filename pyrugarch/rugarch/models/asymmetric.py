"""gjrGARCH, apARCH and eGARCH."""

from pyrugarch.arrays import Floats
from pyrugarch.engine.parameters import Layout, Parameters
from pyrugarch.engine.variance.aparch import APARCH
from pyrugarch.engine.variance.exponential import EXPONENTIAL
from pyrugarch.engine.variance.gjr import GJR
from pyrugarch.rlang.lists import RList
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.distributions.ranges import Range
from pyrugarch.rugarch.models.base import ALMOST_ONE, TINY, Model
from pyrugarch.rugarch.specification import Specification
from pyrugarch.solvers.solnp import Bounds


class Gjr(Model):
    name = "gjrGARCH"
    variance = GJR

    def own_sizes(self, shock_lags: int) -> dict[str, int]:
        return {"gamma": shock_lags}

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return super().ranges(dataset, variance) | {"gamma": Range(0.05, -ALMOST_ONE, ALMOST_ONE)}

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        fall = p["alpha"] + p["gamma"]
        return {"a rise": (p["alpha"], p["beta"]), "a fall (alpha + gamma)": (fall, p["beta"])}


class AsymmetricPower(Gjr):
    name = "apARCH"
    variance = APARCH
    usual_powers = RList(delta=2.0)

    def own_sizes(self, shock_lags: int) -> dict[str, int]:
        return {"gamma": shock_lags, "delta": 1}

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return super().ranges(dataset, variance) | {"delta": Range(2.0, 0.01, 3.5)}

    def power(self, parameters: Parameters) -> float:
        return parameters.first("delta")

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        rise, fall = (p["alpha"] * (1 + sign * p["gamma"]) for sign in (-1, 1))
        return {"a rise": (rise, p["beta"]), "a fall": (fall, p["beta"])}


class Exponential(Model):
    name = "eGARCH"
    variance = EXPONENTIAL
    is_logarithmic = True
    can_scale = False

    def own_sizes(self, shock_lags: int) -> dict[str, int]:
        return {"gamma": shock_lags}

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return {
            "omega": Range(variance, -10.0, 10.0),
            "alpha": Range(0.05, -10.0, 10.0),
            "beta": Range(0.9, -ALMOST_ONE, ALMOST_ONE),
            "gamma": Range(0.1, -10.0, 10.0),
            "vxreg": Range(TINY, -100.0, 100.0),
        }

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([1 + TINY], [1000.0]) if layout.size("beta") else None

    def steady_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        # Any beta will do. This one meets the constraint, and keeps omega within its bounds.
        lags = dataset.specification.garch_order[1] or 1
        return super().steady_values(dataset, variance) | {"beta": 0.5 / lags}

    def mistaken_for_betas(self, specification: Specification) -> list[str]:
        # rugarch takes the betas' position among all parameters, with archm counted archpow times,
        # and looks there among the free ones. Past their end, it fails.
        s, betas = specification, specification.layout.names_in("beta")
        if not betas:
            return []
        position = s.layout.included.index(betas[0]) + max(s.in_mean_power - 1, 0)
        found = s.free[position : position + len(betas)]
        return found if len(found) == len(betas) and found != betas else []
