"""fGARCH and its submodels."""

from typing import NamedTuple

import numpy as np

from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import (
    PowerRecursion,
    ShockDistribution,
    padded_lags,
    power_recursion,
    rotated_size,
)
from pyrugarch._engine.variance.fgarch import FGARCH
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.models.base import ALMOST_ONE, GarchModel, wide_omega
from pyrugarch._univariate.models.sgarch import garch_ranges
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import KnownFaultWarning, warn


class _Submodel(NamedTuple):
    """Starting values. A delta of 0 frees lambda, and an eta of 0 is left out."""

    lambda_: float
    delta: float
    eta1: float
    eta2: float


_SUBMODELS = {
    "GARCH": _Submodel(2.0, 2.0, 0.0, 0.0),
    "TGARCH": _Submodel(1.0, 1.0, 0.05, 0.0),
    "AVGARCH": _Submodel(1.0, 1.0, 0.02, 0.05),
    "NGARCH": _Submodel(2.0, 0.0, 0.0, 0.0),
    "NAGARCH": _Submodel(2.0, 2.0, 0.0, 0.05),
    "APARCH": _Submodel(1.0, 0.0, 0.05, 0.0),
    "ALLGARCH": _Submodel(2.0, 0.0, 0.05, 0.05),
    "GJRGARCH": _Submodel(2.0, 2.0, 0.05, 0.0),
}


class FamilyGarch(GarchModel):
    name = "fGARCH"
    variance = FGARCH
    is_in_r = True
    submodels = tuple(_SUBMODELS)
    persistence_depends_on_distribution = True
    # Its filter rounds off the corner of |z|, and its forecast does not.
    filter_gives_forecast = False

    def __init__(self, submodel: str) -> None:
        super().__init__(submodel)
        self._number = list(_SUBMODELS).index(submodel) + 1
        self.starts = starts = _SUBMODELS[submodel]
        self.constants = {"delta": starts.delta}
        self.usual_powers = {"lambda": starts.lambda_}
        self._ranges = {}
        if starts.delta:
            self.constants["lambda"] = starts.lambda_
        else:
            self._ranges["lambda"] = Range(starts.lambda_, 0.01, 4.0)
        if starts.eta1:
            self._ranges["eta1"] = Range(starts.eta1, -ALMOST_ONE, ALMOST_ONE)
        if starts.eta2:
            self._ranges["eta2"] = Range(starts.eta2, -10.0, 10.0)

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        return {block: 1 if block == "lambda" else shock_lags for block in self._ranges}

    def checked(self, specification: Specification) -> Specification:
        # With a delta of 0 and no eta2, the second lag still reads a zero.
        safe_lags = 2 if not (self.starts.delta or self.starts.eta2) else 1
        if specification.garch_order[0] > safe_lags and not (self.starts.eta1 and self.starts.eta2):
            warn(
                f"As in R, the later ARCH lags of {self.submodel} take other parameters for the "
                'etas that it lacks. For the model as written, use submodel="ALLGARCH" with those '
                "etas fixed at 0.",
                KnownFaultWarning,
            )
        return specification

    def family_slot(self) -> RList:
        names = ("lambda", "delta", "eta1", "eta2", "fk")
        values = dict(zip(names, (*self.starts, float(not self.starts.delta)), strict=True))
        ranges = [self._ranges.get(name, Range(v, v, v)) for name, v in values.items()]
        return RList(
            fpars=RList(values),
            finclude=[int(name in self._ranges) for name in names],
            fgarchtype=self._number,
            fbounds=RList(LB=[each.lower for each in ranges], UB=[each.upper for each in ranges]),
        )

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return garch_ranges(variance) | {"omega": wide_omega(variance)} | self._ranges

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        rotation, shift = (padded_lags(p[block], len(p["alpha"])) for block in ("eta1", "eta2"))
        power = p.first("lambda")

        def news(z: Floats) -> Floats:
            return rotated_size(z - shift[:, np.newaxis], rotation) ** power

        return power_recursion(news, p["alpha"], p["beta"], power, shocks)

    def with_ignored_bounds(self, layout: Layout) -> list[str]:
        return [name for block in self._ranges for name in layout.names_in(block)]

    def power(self, parameters: Parameters) -> float:
        return parameters.first("lambda")
