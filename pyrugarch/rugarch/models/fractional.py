"""fiGARCH."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pyrugarch.arrays import Floats
from pyrugarch.engine.likelihood import Filtered
from pyrugarch.engine.mean import fractional_weights
from pyrugarch.engine.parameters import Layout, Parameters
from pyrugarch.engine.variance.fractional import FRACTIONAL
from pyrugarch.errors import ArgumentError, StationarityWarning, warn
from pyrugarch.rlang.lists import RList
from pyrugarch.rlang.missing import NA
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.dataset import Dataset
from pyrugarch.rugarch.distributions.ranges import Range
from pyrugarch.rugarch.models.base import ALMOST_ONE, TINY, Model, wide_omega
from pyrugarch.rugarch.outlook import Launch, Outlook
from pyrugarch.rugarch.specification import Specification
from pyrugarch.solvers.solnp import Bounds


class Fractional(Model):
    name = "fiGARCH"
    variance = FRACTIONAL
    has_long_memory = True
    is_positive_within_bounds = False

    def own_sizes(self, shock_lags: int) -> dict[str, int]:
        return {"delta": 1}

    def checked(self, specification: Specification) -> Specification:
        if not all(specification.garch_order):
            raise ArgumentError(
                f"fiGARCH needs both of garchOrder above 0, not {specification.garch_order}."
            )
        if specification.targeting:
            raise ArgumentError("fiGARCH has no unconditional variance for variance_targeting.")
        return specification

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return super().ranges(dataset, variance) | {
            "omega": wide_omega(variance),
            "beta": Range(0.9, -1.0, ALMOST_ONE),
            "delta": Range(0.4, 0.0, 1.0),
        }

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([0.0, 0.0], [1.0, 1.0])

    def steady_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        # At exactly 0, the constraints are not met.
        return {"alpha": 2 * TINY, "beta": TINY, "delta": TINY, "vxreg": 0.0}

    def series_slots(self, filtered: Filtered, calibration: Calibration) -> dict[str, Any]:
        squares = _squares(filtered, calibration)
        return {"eps": squares, "ebar": filtered.series["component"], "be": _weights(calibration)}

    def fit_slots(self, filtered: Filtered, calibration: Calibration) -> dict[str, Any]:
        return {}

    def model_slots(self, filtered: Filtered, calibration: Calibration, dataset: Dataset) -> RList:
        return RList(trunclag=calibration.truncation)

    def persistence(self, calibration: Calibration) -> float:
        return NA

    def persistence_slot(self, filtered: Filtered, calibration: Calibration) -> Floats:
        return filtered.derived.constraints

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        differenced = fractional_weights(p.first("delta"), truncation + 1)
        arch = -np.convolve(np.append(1.0, -p["alpha"]), differenced)[1:]
        arch[: len(p["beta"])] -= p["beta"][: len(arch)]
        return {"a shock": (arch, p["beta"])}

    def warn_of_filter(self, filtered: Filtered) -> None:
        if not filtered.derived.is_stationary:
            warn(
                "These fiGARCH parameters do not keep the variance positive. Lower beta1, or "
                "raise alpha1 or delta.",
                StationarityWarning,
            )

    def news_impact(self, calibration: Calibration, shocks: Floats) -> dict[str, Any]:
        raise ArgumentError("fiGARCH has no unconditional variance, and so no news impact curve.")

    def forecast(self, outlook: Outlook) -> tuple[Floats, dict[str, Any]]:
        calibration = outlook.calibration
        lags = calibration.process.lags
        squares = np.pad(_squares(outlook.filtered, calibration), (lags, 0))
        windows = sliding_window_view(squares, calibration.truncation + lags)
        recalled = windows[outlook.dataset.length :][: outlook.origins]
        given = _reaching_back(outlook.recent(), calibration) | {"auxiliary": recalled}
        return outlook.project(given)["sigma"], {}

    def presigma(self, launch: Launch) -> Floats:
        if launch.history:
            return launch.last("sigma")
        # rugarch starts from GARCH(1,1)'s long run. Where that has none, beta's alone will do.
        omega, alpha, beta = map(launch.calibration.parameters.first, ("omega", "alpha", "beta"))
        gap = 1 - beta - alpha if alpha + beta < 1 else 1 - beta
        return np.full(launch.lags, np.sqrt(self._require_long_run(omega / gap if gap else np.inf)))

    def launched(self, launch: Launch, given: dict[str, Floats]) -> dict[str, Floats]:
        memory = launch.calibration.truncation + launch.lags
        if launch.history:
            squares = launch.last("eps", memory)
            given = given | {"component": launch.last("ebar")[np.newaxis]}
        else:
            squares = np.resize(given["sigma"] ** 2, memory)
        return _reaching_back(given, launch.calibration) | {"auxiliary": squares[np.newaxis]}

    def simulated_slots(self, launch: Launch, series: dict[str, Floats]) -> dict[str, Any]:
        return {
            "ebarSim": launch.kept(series["component"]),
            # rugarch's squares lag the other series by the truncation.
            "epsSim": launch.kept(series["auxiliary"][:, : launch.lags + launch.steps]),
            "be": _weights(launch.calibration),
        }


def _squares(filtered: Filtered, calibration: Calibration) -> Floats:
    """With the opening variance for the times before the sample."""
    before = np.full(calibration.truncation, filtered.series["level"][0])
    return np.concatenate([before, filtered.series["auxiliary"]])


def _weights(calibration: Calibration) -> Floats:
    """Oldest first."""
    d = calibration.parameters.first("delta")
    return fractional_weights(d, calibration.truncation + 1)[:0:-1]


def _reaching_back(given: dict[str, Floats], calibration: Calibration) -> dict[str, Floats]:
    """Only the squares matter before the lags."""
    padding = (0, 0), (calibration.truncation, 0)
    return {name: np.pad(values, padding) for name, values in given.items()}
