"""What a variance model declares: its parameters, the data that it takes, and what it can do."""

from collections.abc import Mapping
from typing import Any, ClassVar, TypeVar

import numpy as np
import pandas as pd

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.stationarity import ShockDistribution, VarianceRecursion
from pyrugarch._engine.variance import VarianceModel
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.arguments import is_absent
from pyrugarch._rlang.lists import RList
from pyrugarch._support.inputs import Observations, read_returns
from pyrugarch._support.typing import EPSILON, Floats, Ints
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn

Result = TypeVar("Result")


class ModelTraits:
    """The part of a `GarchModel` that needs no spec, and that a spec can therefore hold.

    Other code asks a model for these, and never tests its name.
    """

    name: ClassVar[str]
    variance: ClassVar[VarianceModel]
    # Whether rugarch has it, so that a call can be written or repeated in R.
    is_in_r = False
    submodels: ClassVar[tuple[str, ...]] = ()

    # The equation

    # The values of blocks that are not parameters of this model.
    constants: Mapping[str, float] = RList()
    # Other names for blocks of one parameter.
    labels: Mapping[str, str] = RList()
    # Whether the recursion runs on the log of the variance, which may well be negative.
    is_logarithmic = False
    # Whether its variance is positive so long as no parameter is negative.
    is_positive_within_bounds = True
    has_constant_variance = False
    has_long_memory = False
    has_unconditional_variance = True
    etas_are_asymmetries = True
    persistence_depends_on_distribution = False
    # What `persistence(pars=...)` takes for a power that is not named.
    usual_powers: Mapping[str, float] = RList()
    # The recursion of the news impact curve, where rugarch takes another model's.
    news_recursion: VarianceModel | None = None

    # The data

    # The arguments that R passes to this model through `...`.
    own_arguments: ClassVar[tuple[str, ...]] = ()
    # The one of them that holds an outside measure of the variance.
    measure_argument: str | None = None
    has_realized_measure = False
    is_intraday = False
    # A fit to fewer observations gets a warning.
    reliable_length = 100

    # Estimation

    # Whether it can be fitted to standardised data, and the estimates scaled back.
    can_scale = True
    scaled_with_mean: ClassVar[tuple[str, ...]] = ("mu", "mxreg")
    # Whether stationarity is asked of the mean, and not of the variance.
    constrains_mean = False
    takes_numderiv_control = True

    # Forecasts and simulations

    # Whether the forecast of the next step is the filter's, which costs far less.
    filter_gives_forecast = True
    # Such forecasts are made one after another in the caller, so that a seed gives R's draws.
    forecasts_by_simulation = False
    simulates_from_sample = False
    # The heading of each column of a printed forecast, and its slot.
    forecast_columns: Mapping[str, str] = RList(Series="seriesFor", Sigma="sigmaFor")

    def __init__(self, submodel: str | None = None) -> None:
        self.submodel = submodel

    def result_class(self, general: type[Result]) -> type[Result]:
        """The class of this model's spec or result, where GARCH models have `general`."""
        return general

    # The parameters

    def extra_blocks(self, shock_lags: int) -> dict[str, int]:
        """The blocks of parameters beyond omega, alpha and beta, with the size of each."""
        return {}

    def implied(self, layout: Layout) -> list[str]:
        """The parameters that follow from the others."""
        return []

    def family_slot(self) -> RList | None:
        return None

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        """The limits of the kernel's `constraints` within which the model is stationary."""
        return Bounds([EPSILON], [0.999])

    def with_ignored_bounds(self, layout: Layout) -> list[str]:
        """The parameters for which rugarch does not heed the user's bounds."""
        return []

    def power(self, parameters: Parameters) -> float:
        """Omega is in units of sigma to this power."""
        return 2.0

    def constant_variance_omega(self, parameters: Parameters, variance: float) -> float:
        """The omega at which the other parameters hold this variance."""
        kept = parameters["alpha"].sum() + parameters["beta"].sum()
        if self.is_logarithmic:
            return float(np.log(variance) * (1 - parameters["beta"].sum()))
        return float(variance ** (self.power(parameters) / 2) * (1 - kept))

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        """For each kind of shock, the ARCH and GARCH terms by which its square acts."""
        return {"a shock": (p["alpha"], p["beta"])}

    def stationarity_form(
        self, p: Parameters, shocks: ShockDistribution
    ) -> VarianceRecursion | None:
        """The equation in a form whose stationarity is known; None if it has long memory."""
        raise ArgumentError(
            f"No condition for the stationarity of {self.name} is known here. For a rough guide, "
            "see whether its persistence is below 1."
        )

    # The data

    def read_data(self, data: object) -> Observations:
        return read_returns(data)

    def accepted(self, **arguments: object) -> dict[str, Any]:
        """Those of `arguments` that are given and are this model's."""
        given = {name: value for name, value in arguments.items() if not is_absent(value)}
        for name in given.keys() - set(self.own_arguments):
            warn(f"{self.name} has no use for {name}, and ignores it.", IgnoredArgumentWarning)
        return {name: value for name, value in given.items() if name in self.own_arguments}

    def read_measure(self, observations: Observations, arguments: Mapping[str, Any]) -> Floats:
        """The outside measure of the variance at each observation."""
        return np.empty(0)

    def measure_slots(self, measure: Floats, index: "pd.Index[Any]") -> dict[str, Any]:
        """What `modeldata` keeps of it."""
        return {}

    def measure_in(self, model: RList) -> Floats:
        """The measure in the `model` slot of a result."""
        return np.empty(0)

    def engine_measure(self, measure: Floats, observations: Observations) -> tuple[Floats, Ints]:
        """The `measure` and `slots` of a `Sample`, which ends where this `measure` does."""
        return np.empty(0), np.empty(0, dtype=np.int64)

    # The filter

    def reported_residuals(self, filtered: Filtered) -> Floats:
        return filtered.series["eps"]

    def warn_of_filter(self, filtered: Filtered) -> None:
        """For parameters that the model should not have."""
