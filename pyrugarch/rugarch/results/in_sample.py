"""What a fit and a filter have in common: series over the sample, and tests of them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.parameters import Parameters
from pyrugarch._inference.specification_tests import (
    adjusted_pearson,
    information_criteria,
    sign_bias,
)
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.printing import as_character, r_round
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.inputs import read_table
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset, dataset_in
from pyrugarch._univariate.fixed_model import DEFAULT_TRUNCATION, FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.presample import FitHistory
from pyrugarch.rugarch.distributions.vectors import read_probabilities
from pyrugarch.rugarch.results.model_slot import specification_in
from pyrugarch.rugarch.results.risk import HasRisk
from pyrugarch.rugarch.results.unconditional import UnconditionalMoments

_SHOCKS = tuple(np.linspace(-0.3, 0.3, 100).tolist())
_SIGN_BIAS_ROWS = ["Sign Bias", "Negative Sign Bias", "Positive Sign Bias", "Joint Effect"]
_MOST_GROUPS = 1_000_000


class InSample(UnconditionalMoments, HasRisk):
    """`_results_slot` names the slot that holds the series."""

    _results_slot: ClassVar[str]

    @property
    def _results(self) -> RList:
        return self[self._results_slot]

    @cached_property
    def _dataset(self) -> Dataset:
        return dataset_in(replace(specification_in(self["model"]), bounds={}), self["model"])

    @cached_property
    def _fixed_model(self) -> FixedModel:
        s, levels = self._dataset.specification, self._results["ipars"]["Level"].to_numpy()
        truncation = self["model"].get("trunclag", DEFAULT_TRUNCATION)
        return FixedModel(s, Parameters(s.layout, levels), truncation, self._dataset.length)

    @property
    def _history(self) -> FitHistory:
        return FitHistory(self._dataset, self._results, self["model"])

    @property
    def _shocks(self) -> Floats:
        return self._results["residuals"] / self._results["sigma"]

    def _dated(self, values: Floats, name: str | None = None) -> "pd.Series[float]":
        return as_xts(pd.Series(values, self._dataset.index, name=name, copy=True))

    def sigma(self) -> "pd.Series[float]":
        """The conditional standard deviation."""
        return self._dated(self._results["sigma"])

    def fitted(self) -> "pd.Series[float]":
        """The conditional mean."""
        return self._dated(self._dataset.returns - self._results["residuals"])

    @r_function
    def residuals(self, standardize: bool = False) -> "pd.Series[float]":
        """The returns less their conditional mean; with `standardize`, divided by sigma."""
        is_scaled = as_flag(standardize, "standardize")
        return self._dated(self._shocks if is_scaled else self._results["residuals"])

    def likelihood(self) -> float:
        """The log-likelihood."""
        return self._results["LLH"]

    def infocriteria(self) -> pd.DataFrame:
        """The Akaike, Bayes, Shibata and Hannan-Quinn criteria, each divided by the length."""
        estimated = len(self._dataset.specification.free)
        criteria = information_criteria(self.likelihood(), self._dataset.length, estimated)
        return pd.DataFrame({"": criteria})

    @r_function
    def quantile(self, probs: ArrayLike = (0.01, 0.05)) -> pd.DataFrame:
        """The conditional quantiles of each return, in a column for each of `probs`."""
        levels, fixed_model = read_probabilities(probs), self._fixed_model
        z = fixed_model.process.distribution.quantile(
            levels, fixed_model.parameters.shape_parameters
        )
        values = self.fitted().to_numpy()[:, np.newaxis] + np.outer(self._results["sigma"], z)
        labels = [f"q[{as_character(p)}]" for p in levels]
        return as_xts(pd.DataFrame(values, self._dataset.index, labels))

    def pit(self) -> "pd.Series[float]":
        """The conditional probability of a return below each one seen."""
        return self._dated(self._probabilities(self._shocks), "pit")

    def _probabilities(self, z: Floats) -> Floats:
        return self._fixed_model.process.distribution.cdf(
            z, self._fixed_model.parameters.shape_parameters
        )

    def signbias(self) -> pd.DataFrame:
        """Engle and Ng's tests that the sign of a shock says nothing more of the next variance."""
        outcomes = sign_bias(self._results["residuals"], self._results["z"])
        table = pd.DataFrame(outcomes, _SIGN_BIAS_ROWS).set_axis(["t-value", "prob"], axis=1)
        stars = [
            "*" * sum(each.p_value < level for level in (0.01, 0.05, 0.1)) for each in outcomes
        ]
        return table.assign(sig=stars)

    @r_function
    def gof(self, groups: int | Sequence[int]) -> pd.DataFrame:
        """The adjusted Pearson test of the distribution, for each number of `groups`."""
        counts = [as_count(g, "groups", least=2, limit=_MOST_GROUPS) for g in np.ravel(groups)]
        probabilities = self._probabilities(self._results["z"])
        rows = [(count, *adjusted_pearson(probabilities, count)) for count in counts]
        labels = [str(row) for row in range(1, len(rows) + 1)]
        return pd.DataFrame(rows, labels, ["group", "statistic", "p-value(g-1)"])

    @r_function
    def newsimpact(self, z: ArrayLike | None = _SHOCKS) -> RList:
        """The next variance `zy` after each shock `zx`, from the unconditional variance.

        With `z=None` the shocks reach as far as the lowest residual, on both sides.
        """
        if z is None:
            lowest = self._results["residuals"].min()
            lowest = r_round(lowest, 2 if abs(lowest) < 1 else 0)
            z = np.linspace(lowest, abs(lowest), 101)
        shocks = read_table(np.atleast_1d(z), "z").values.ravel()
        return RList(policy_of(self._dataset.specification).news_impact(self._fixed_model, shocks))

    def as_data_frame(self) -> pd.DataFrame:
        """The data, fitted values, residuals and sigma, side by side."""
        data = self._dated(self._dataset.returns)
        columns = {"fitted": self.fitted(), "residuals": self.residuals(), "sigma": self.sigma()}
        return data.to_frame("data").assign(**{n: v.to_numpy() for n, v in columns.items()})
