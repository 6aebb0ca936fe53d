"""The constant variance of `arfimaspec`, and the ways in which rugarch's ARFIMA code differs."""

from typing import Any

import numpy as np

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import PowerRecursion, ShockDistribution
from pyrugarch._engine.variance.constant import CONSTANT, FURTHEST_ROOT
from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import CLASSES
from pyrugarch._support.inputs import Observations, read_series
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import GarchModel
from pyrugarch._univariate.models.sgarch import garch_form
from pyrugarch._univariate.presample import SimulationStart
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import (
    BoundaryWarning,
    ConvergenceWarning,
    KnownFaultWarning,
    StationarityWarning,
    warn,
)

_NEAREST_ROOT = 1.01
_NEARLY = 1e-4
_LIFT = "Lift the constraint with fit_control=dict(stationarity=0)."


class ConstantModel(GarchModel):
    name = "constant"
    variance = CONSTANT
    is_in_r = True
    has_constant_variance = True
    labels = RList(omega="sigma")
    reliable_length = 0
    constrains_mean = True
    # rugarch forgets that it has scaled the data when it comes to the regressors' slopes.
    scaled_with_mean = ("mu",)

    def result_class(self, general: Any) -> Any:
        return CLASSES[general.r_class.replace("uGARCH", "ARFIMA")]

    def read_data(self, data: object) -> Observations:
        """A persistent, positive series is no mistake here."""
        series = read_series(data)
        require_variation(series.values, "data")
        return series

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        return {"omega": Range(variance**0.5, EPSILON, 100 * variance**0.5)}

    def stationarity_form(self, p: Parameters, shocks: ShockDistribution) -> PowerRecursion:
        return garch_form(p, shocks)

    def mean_ranges(self, dataset: Dataset, usual: dict[str, Range]) -> dict[str, Range]:
        s, ranges = dataset.specification, dict(usual)
        if s.include_mean and not dataset.mean:
            reach = 2 * dataset.variance**0.5
            ranges["mu"] = Range(usual["mu"].start, -reach, reach)
        starts = {} if any(s.arma_order) else _starts_without_arma(dataset)
        return ranges | {name: ranges[name]._replace(start=v) for name, v in starts.items()}

    def chosen_starts(self, specification: Specification) -> dict[str, float]:
        return {name: value for name, value in specification.start.items() if name != "sigma"}

    def typical_sizes(self, dataset: Dataset) -> dict[str, float]:
        return {"sigma": dataset.variance**0.5}

    def constraint_bounds(self, layout: Layout) -> None:
        """The variance needs none."""

    def solver_limits(self, specification: Specification) -> Bounds | None:
        s, names = specification, specification.layout.names_in("ar")
        if not names:
            return None
        if not s.arfima and set(names) <= s.fixed.keys():
            fixed = FixedModel(s, Parameters(s.layout, s.values(s.fixed)))
            # No search could meet the constraint, and rugarch's fails.
            if not _NEAREST_ROOT < fixed.derived.constraints[0] < FURTHEST_ROOT:
                return None
        return Bounds([_NEAREST_ROOT], [FURTHEST_ROOT])

    def loses_scale(self, specification: Specification) -> bool:
        return specification.mean_regressors is not None

    def power(self, parameters: Parameters) -> float:
        return 1.0

    def fit_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        return {}

    def warn_of_fit(self, fixed_model: FixedModel, is_constrained: bool, is_scaled: bool) -> None:
        s = fixed_model.specification
        if is_scaled and s.mean_regressors is not None:
            warn(
                "As in R, an ARFIMA fit leaves mxreg in the units of the scaled data, so the fit "
                "is wrong. Use scale=0, with the data in percent if need be.",
                KnownFaultWarning,
            )
        if "sigma" in s.free and fixed_model.parameters.first("omega") < 2 * EPSILON:
            warn(
                "As in R, the search has collapsed to a sigma of zero, and the estimates mean "
                "nothing. It started too far from the data: give mu in start_pars, centre the "
                "data, or drop a term.",
                ConvergenceWarning,
            )
        if is_constrained and s.arma_order[0]:
            _warn_of_root(fixed_model.derived.constraints[0], self.solver_limits(s) is not None)

    def warn_of_path(self, fixed_model: FixedModel) -> None:
        if (root := fixed_model.derived.constraints[0]) <= 1:
            warn(
                f"The AR polynomial has a root of modulus {root:.5g}, so these paths have no "
                "long-run mean. Choose AR terms with every root above 1.",
                StationarityWarning,
            )

    def presigma(self, sim_start: SimulationStart) -> Floats:
        return np.full(sim_start.lags, sim_start.fixed_model.parameters.first("omega"))

    def driving_residuals(self, sim_start: SimulationStart, eps: Floats) -> Floats:
        if (
            sim_start.history
            or sim_start.lags
            or sim_start.fixed_model.specification.mean_regressors
        ):
            return eps
        warn(
            "As in R, a path without ARMA terms runs one step behind residSim, and repeats its "
            "first value. For returns that line up, add mu to residSim.",
            KnownFaultWarning,
        )
        return np.hstack([eps[:, :1], eps[:, :-1]])


def _starts_without_arma(dataset: Dataset) -> dict[str, float]:
    s, design = dataset.specification, dataset.mean_regressors
    if s.include_mean:
        return {} if design.size else {"mu": 0.0}
    slopes = least_squares(design, dataset.returns).coefficients if design.size else np.empty(0)
    return dict(zip(s.layout.names_in("mxreg"), np.nan_to_num(slopes), strict=True))


def _warn_of_root(root: float, can_be_met: bool) -> None:
    if not can_be_met and not 1 <= root <= FURTHEST_ROOT:
        warn(
            f"The fixed AR terms have a root of modulus {root:.4g}, outside rugarch's limits of 1 "
            f"and {FURTHEST_ROOT:g}. SOLNP goes on without them, but as in R, nlminb, lbfgs and "
            f"nloptr never leave their start. {_LIFT}",
            BoundaryWarning,
        )
    elif root > FURTHEST_ROOT * (1 - _NEARLY):
        warn(
            f"As in R, the smallest AR root is kept below {FURTHEST_ROOT:g}, which stops the AR "
            f"terms from coming near zero, and the estimates met that limit. {_LIFT}",
            BoundaryWarning,
        )
    elif root < _NEAREST_ROOT * (1 + _NEARLY) and can_be_met:
        warn(
            f"The smallest AR root, {root:.4g}, is at the edge of the stationarity constraint, so "
            f"the standard errors do not hold. {_LIFT}",
            BoundaryWarning,
        )
