"""apARCH."""

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.variance.aparch import APARCH
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.models.gjrgarch import GjrGarch
from pyrugarch._univariate.ranges import Range


class Aparch(GjrGarch):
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
