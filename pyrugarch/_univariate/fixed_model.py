"""A specification with a value for every parameter, and what follows from that alone."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pyrugarch._engine.mean import mean_level
from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._engine.process import Process
from pyrugarch._engine.projection import derive_parameters, project_variance
from pyrugarch._engine.variance import VarianceModel
from pyrugarch._engine.workspace import DerivedParameters
from pyrugarch._support.inputs import Table
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.specification import Specification

DEFAULT_TRUNCATION = 1000


@dataclass(frozen=True)
class FixedModel:
    """Means of the regressors are taken over their first `length` rows, or over all."""

    specification: Specification
    parameters: Parameters
    truncation: int = DEFAULT_TRUNCATION
    length: int | None = None

    @cached_property
    def process(self) -> Process:
        """Without targeting: omega has its value already."""
        return replace(self.specification.process(self.truncation), targeting=False)

    @cached_property
    def derived(self) -> DerivedParameters:
        return derive_parameters(self.process, self.parameters)

    @cached_property
    def unconditional_variance(self) -> float:
        slopes = self.parameters["vxreg"]
        regressed = self._means(self.specification.variance_regressors) * slopes
        intercept = np.float64(self.parameters.first("omega") + regressed.sum())
        with np.errstate(all="ignore"):
            variance = self.process.variance.long_run
            return float(variance(self.parameters, intercept, np.float64(self.derived.persistence)))

    @property
    def unconditional_mean(self) -> float:
        # rugarch takes any power but 2 for 1 here.
        power = self.process.in_mean_power
        process = replace(self.process, in_mean_power=power if power <= 2 else 1)
        with np.errstate(invalid="ignore"):
            sigma = np.sqrt([self.unconditional_variance if process.sigma_in_mean else 0.0])
        means = self._means(self.specification.mean_regressors)
        return float(mean_level(process, self.parameters, sigma, means)[0])

    def variance_after(self, shocks: Floats, recursion: VarianceModel) -> Floats:
        """One step of the first lags of `recursion`, from the unconditional variance."""
        start = self.unconditional_variance
        if start < 0:
            # R carries on from the negative "variance" of an explosive model; the step is linear.
            return 2 * self._step(shocks, recursion, 0.0) - self._step(shocks, recursion, -start)
        return self._step(shocks, recursion, start)

    def _step(self, shocks: Floats, recursion: VarianceModel, variance: float) -> Floats:
        sizes = {block: min(size, 1) for block, size in self.process.layout.sizes.items()}
        layout = Layout(sizes | {"vxreg": 0, "mxreg": 0, "ar": 1})
        first_lags = np.array([self.parameters.first(block) for block in layout.starts])
        with np.errstate(all="ignore"):
            sigma = np.sqrt([[variance]])
            given = {"sigma": sigma, "eps": shocks[:, None], "z": shocks[:, None] / sigma}
        series = project_variance(
            replace(self.process, variance=recursion, layout=layout),
            Parameters(layout, first_lags),
            given,
            np.empty((1, 1, 0)),
            (len(shocks), 1),
            expected=True,
        )
        return series["sigma"][:, -1] ** 2

    def _means(self, regressors: Table | None) -> Floats:
        return np.empty(0) if regressors is None else regressors.values[: self.length].mean(axis=0)
