"""iGARCH."""

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.engine.parameters import Layout, Parameters
from pyrugarch.engine.variance.integrated import INTEGRATED
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.distributions.ranges import Range
from pyrugarch.rugarch.models.base import ALMOST_ONE, Model, wide_omega
from pyrugarch.rugarch.outlook import Launch
from pyrugarch.rugarch.specification import Specification
from pyrugarch.solvers.solnp import Bounds


class Integrated(Model):
    name = "iGARCH"
    variance = INTEGRATED
    takes_numderiv_control = False
    is_positive_within_bounds = False

    def implied(self, layout: Layout) -> list[str]:
        return layout.names_in("beta")[-1:]

    def checked(self, specification: Specification) -> Specification:
        if not specification.garch_order[1]:
            raise ArgumentError("iGARCH needs a beta: the second of garchOrder must be 1 or more.")
        return specification

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        own = {"omega": wide_omega(variance), "beta": Range(0.6, 0.0, ALMOST_ONE)}
        return super().ranges(dataset, variance) | own

    def unboundable(self, layout: Layout) -> list[str]:
        return layout.names_in("beta")

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return None

    def steady_omega(self, parameters: Parameters, variance: float) -> float:
        """The variance then stays where it starts."""
        return 0.0

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        given = p["beta"][:-1]
        return {"a shock": (p["alpha"], np.append(given, 1 - p["alpha"].sum() - given.sum()))}

    def persistence(self, calibration: Calibration) -> float:
        return 1.0

    def warn_of_path(self, calibration: Calibration) -> None:
        """A persistence of 1 is the model."""

    def presigma(self, launch: Launch) -> Floats:
        if launch.history:
            return launch.last("sigma")
        omega = launch.calibration.parameters.first("omega")
        return np.full(launch.lags, np.sqrt(self._require_long_run(omega)))

    def preresiduals(self, launch: Launch, sigma: Floats) -> Floats:
        # rugarch has a second routine for many short paths, and it starts differently.
        if launch.history and launch.steps < 1000 and launch.paths > 100:
            return launch.last("residuals")
        return launch.last("z") * sigma if launch.from_sample else np.zeros(launch.lags)
