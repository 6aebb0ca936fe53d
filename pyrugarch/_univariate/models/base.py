"""What rugarch decides about a variance model beyond its recursion. The defaults are sGARCH's."""

from collections.abc import Mapping
from typing import Any, ClassVar, TypeVar

import numpy as np

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.variance import VarianceModel
from pyrugarch._engine.variance.sgarch import SGARCH
from pyrugarch._optimize.solnp import Bounds
from pyrugarch._rlang.arguments import is_absent
from pyrugarch._rlang.lists import RList
from pyrugarch._support.inputs import Observations, read_returns
from pyrugarch._support.typing import EPSILON, Floats, Ints
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecasting import ForecastContext
from pyrugarch._univariate.presample import SimulationStart
from pyrugarch._univariate.ranges import Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, StationarityWarning, warn

TINY = 1e-8
ALMOST_ONE = 1 - TINY

Result = TypeVar("Result")


class GarchModel:
    name = "sGARCH"
    submodel: str | None = None
    variance: VarianceModel = SGARCH
    # The recursion of the news impact curve, where rugarch takes another model's.
    news_recursion: VarianceModel | None = None
    constants: Mapping[str, float] = RList()
    labels: Mapping[str, str] = RList()
    # A fit to fewer observations gets a warning.
    reliable_length = 100
    # What `persistence(pars=...)` takes for a power that is not named.
    usual_powers: Mapping[str, float] = RList()
    has_long_memory = False
    has_unconditional_variance = True
    etas_are_asymmetries = True
    # Whether the recursion runs on the log of the variance, which may well be negative.
    is_logarithmic = False
    # Whether its variance is positive so long as no parameter is negative.
    is_positive_within_bounds = True
    can_scale = True
    # Whether stationarity is asked of the mean, and not of the variance.
    constrains_mean = False
    scaled_with_mean: ClassVar[tuple[str, ...]] = ("mu", "mxreg")
    simulates_from_sample = False
    takes_numderiv_control = True
    # The arguments that R passes to this model through `...`.
    own_arguments: ClassVar[tuple[str, ...]] = ()
    # The heading of each column of a printed forecast, and its slot.
    forecast_columns: Mapping[str, str] = RList(Series="seriesFor", Sigma="sigmaFor")

    def own_class(self, general: type[Result]) -> type[Result]:
        """The class of this model's spec or result, where GARCH models have `general`."""
        return general

    def read_data(self, data: object) -> Observations:
        return read_returns(data)

    # The spec

    def own_sizes(self, shock_lags: int) -> dict[str, int]:
        """The blocks of parameters beyond omega, alpha and beta."""
        return {}

    def implied(self, layout: Layout) -> list[str]:
        """The parameters that follow from the others."""
        return []

    def checked(self, specification: Specification) -> Specification:
        """Refuse or adjust what the model cannot do."""
        return specification

    def family_slot(self) -> RList | None:
        return None

    def accepted(self, **arguments: object) -> dict[str, Any]:
        """Those of `arguments` that are given and are this model's."""
        given = {name: value for name, value in arguments.items() if not is_absent(value)}
        for name in given.keys() - set(self.own_arguments):
            warn(f"{self.name} has no use for {name}, and ignores it.", IgnoredArgumentWarning)
        return {name: value for name, value in given.items() if name in self.own_arguments}

    # An outside measure of the variance

    def read_measure(self, observations: Observations, arguments: Mapping[str, Any]) -> Floats:
        return np.empty(0)

    def measure_slots(self, dataset: Dataset) -> dict[str, Any]:
        """What `modeldata` keeps of it."""
        return {}

    def measure_in(self, model: RList) -> Floats:
        """The measure in the `model` slot of a result."""
        return np.empty(0)

    def engine_measure(self, dataset: Dataset) -> tuple[Floats, Ints]:
        """The `measure` and `slots` of a `Sample`."""
        return np.empty(0), np.empty(0, dtype=np.int64)

    # Estimation

    def ranges(self, dataset: Dataset, variance: float) -> dict[str, Range]:
        """By block; the lags of a block share its start equally. `variance` is that of the data."""
        return {
            "omega": Range(variance / 1000, EPSILON, variance * 1000),
            "alpha": Range(0.05, 0.0, ALMOST_ONE),
            "beta": Range(0.9, 0.0, ALMOST_ONE),
            "vxreg": Range(TINY, 0.0, 100.0),
        }

    def constraint_bounds(self, layout: Layout) -> Bounds | None:
        return Bounds([EPSILON], [0.999])

    def solver_limits(self, specification: Specification) -> Bounds | None:
        """What the solver keeps the constraints within, for stationarity."""
        return self.constraint_bounds(specification.layout)

    def mistaken_for_betas(self, specification: Specification) -> list[str]:
        """The free parameters that rugarch's solver constrains in the place of the betas."""
        return []

    def mean_ranges(self, dataset: Dataset, usual: dict[str, Range]) -> dict[str, Range]:
        return usual

    def chosen_starts(self, specification: Specification) -> Mapping[str, float]:
        """Those of the user's starting values that rugarch heeds."""
        return specification.start

    def unboundable(self, layout: Layout) -> list[str]:
        """The parameters for which rugarch does not heed the user's bounds."""
        return []

    def typical_sizes(self, dataset: Dataset) -> dict[str, float]:
        """For solvers that scale the parameters of the variance."""
        return {"omega": dataset.variance}

    def typical_level(self, dataset: Dataset) -> float:
        """The size of a notable change in what the recursion runs on."""
        return 1.0 if self.is_logarithmic else dataset.variance

    def loses_scale(self, specification: Specification) -> bool:
        """Whether rugarch leaves some estimates in the units of the scaled data."""
        return bool(self.implied(specification.layout))

    def steady_values(self, dataset: Dataset, variance: float) -> dict[str, float]:
        """By block, the values that keep the variance constant, beside `steady_omega`."""
        return dict.fromkeys(("alpha", "beta", "gamma", "eta1", "eta2", "vxreg"), 0.0)

    def steady_omega(self, parameters: Parameters, variance: float) -> float:
        """The omega at which the other parameters hold this variance."""
        kept = parameters["alpha"].sum() + parameters["beta"].sum()
        if self.is_logarithmic:
            return float(np.log(variance) * (1 - parameters["beta"].sum()))
        return float(variance ** (self.power(parameters) / 2) * (1 - kept))

    def power(self, parameters: Parameters) -> float:
        """Omega is in units of sigma to this power."""
        return 2.0

    # Results

    def reported_residuals(self, filtered: Filtered) -> Floats:
        return filtered.series["eps"]

    def series_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        """What fits and filters have beyond the usual."""
        return {}

    def fit_slots(self, filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
        """What fits alone have."""
        kappa = filtered.derived.kappa
        return {"kappa": float(kappa[0]) if len(kappa) == 1 else kappa}

    def model_slots(self, filtered: Filtered, fixed_model: FixedModel, dataset: Dataset) -> RList:
        """What the `model` slot of a fit or filter has beyond the usual."""
        return RList()

    def persistence(self, fixed_model: FixedModel) -> Any:
        return fixed_model.derived.persistence

    def persistence_slot(self, filtered: Filtered, fixed_model: FixedModel) -> Any:
        return filtered.derived.persistence

    def shock_weights(self, p: Parameters, truncation: int) -> dict[str, tuple[Floats, Floats]]:
        """For each kind of shock, the ARCH and GARCH terms by which its square acts."""
        return {"a shock": (p["alpha"], p["beta"])}

    def warn_of_fit(self, fixed_model: FixedModel, is_constrained: bool, is_scaled: bool) -> None:
        """For estimates that mislead in this model alone."""

    def warn_of_filter(self, filtered: Filtered) -> None:
        """For parameters that the model should not have."""

    def news_impact(self, fixed_model: FixedModel, shocks: Floats) -> dict[str, Any]:
        variances = fixed_model.variance_after(shocks, self.news_recursion or self.variance)
        return {"zy": variances, "zx": shocks, "yexpr": "sigma[t]^2", "xexpr": "epsilon[t-1]"}

    # Forecasts

    def forecast(self, context: ForecastContext) -> tuple[Floats, dict[str, Any]]:
        """Sigma, with a row for each origin, and what the `forecast` slot has beyond the usual."""
        return context.project(context.recent())["sigma"], {}

    # Simulations

    def warn_of_path(self, fixed_model: FixedModel) -> None:
        if (persistence := fixed_model.derived.persistence) >= 1:
            warn(
                f"The persistence is {persistence:.5g}, so the variance of these paths has no "
                "long-run level. Lower the alphas or betas, or use iGARCH.",
                StationarityWarning,
            )

    def presigma(self, sim_start: SimulationStart) -> Floats:
        if sim_start.from_sample:
            return sim_start.last("sigma")
        # For any power but 2 this is not the unconditional sigma, but it is where rugarch starts.
        fixed_model = sim_start.fixed_model
        variance = self._require_long_run(fixed_model.unconditional_variance)
        return np.full(sim_start.lags, variance ** (1 / self.power(fixed_model.parameters)))

    def preresiduals(self, sim_start: SimulationStart, sigma: Floats) -> Floats:
        return sim_start.last("residuals") if sim_start.from_sample else np.zeros(sim_start.lags)

    def initial_series(
        self, sim_start: SimulationStart, given: dict[str, Floats]
    ) -> dict[str, Floats]:
        """All that `project_variance` is given, from the usual sigma, residuals and shocks."""
        return given

    def driving_residuals(self, sim_start: SimulationStart, eps: Floats) -> Floats:
        """Those that the simulated returns are made from."""
        return eps

    def simulated_slots(
        self, sim_start: SimulationStart, series: dict[str, Floats]
    ) -> dict[str, Any]:
        return {}

    def _require_long_run(self, variance: float) -> float:
        if not 0 < variance < np.inf:
            raise ArgumentError(
                f"These parameters give {self.name} no unconditional variance to start from (it "
                f"comes to {variance:g}). Give presigma, or parameters with a persistence below 1."
            )
        return variance


def wide_omega(variance: float) -> Range:
    """The range of omega in iGARCH, fiGARCH and fGARCH."""
    return Range(variance / 1000, variance / 100_000, variance * 100_000)
