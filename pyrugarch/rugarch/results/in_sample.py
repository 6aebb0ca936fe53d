"""What a fit and a filter have in common: series over the sample, and tests of them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar, cast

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
from pyrugarch.rugarch.results.slot_types import NewsImpact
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
        """The conditional standard deviation: the volatility of each return, given the past.

        Returns
        -------
        Series
            The volatility of each return, on the index of the data.

        Examples
        --------
        {examples: fit}
        >>> fit.sigma().tail(2).round(3).tolist()
        [0.346, 0.339]
        """
        return self._dated(self._results["sigma"])

    def fitted(self) -> "pd.Series[float]":
        """The conditional mean: the expected value of each return, given the past.

        Returns
        -------
        Series
            The conditional mean of each return, on the index of the data.

        Examples
        --------
        {examples: fit}
        >>> fit.fitted().tail(2).round(3).tolist()
        [-0.006, -0.006]
        """
        return self._dated(self._dataset.returns - self._results["residuals"])

    @r_function
    def residuals(self, standardize: bool = False) -> "pd.Series[float]":
        """The returns less their conditional mean.

        Parameters
        ----------
        {common: standardize}

        Returns
        -------
        Series
            The residual of each return, on the index of the data.

        Examples
        --------
        {examples: fit}
        >>> fit.residuals(standardize=True).std().round(2).item()
        1.0
        """
        is_scaled = as_flag(standardize, "standardize")
        return self._dated(self._shocks if is_scaled else self._results["residuals"])

    def likelihood(self) -> float:
        """The log-likelihood of the sample.

        Returns
        -------
        float
            The log-likelihood. Higher is better.

        Examples
        --------
        {examples: fit}
        >>> round(fit.likelihood(), 1)
        -1106.6
        """
        return self._results["LLH"]

    def infocriteria(self) -> pd.DataFrame:
        """Four information criteria, which weigh the fit against the number of estimates.

        Returns
        -------
        DataFrame
            The criteria of Akaike, Bayes, Shibata, and Hannan and Quinn, each divided by the number
            of observations. Lower is better.

        Examples
        --------
        {examples: fit}
        >>> fit.infocriteria().iloc[:, 0].round(3).to_dict()
        {'Akaike': 1.125, 'Bayes': 1.137, 'Shibata': 1.125, 'Hannan-Quinn': 1.129}
        """
        estimated = len(self._dataset.specification.free)
        criteria = information_criteria(self.likelihood(), self._dataset.length, estimated)
        return pd.DataFrame({"": criteria})

    @r_function
    def quantile(self, probs: ArrayLike = (0.01, 0.05)) -> pd.DataFrame:
        """The quantiles of each return, given the past.

        Parameters
        ----------
        {common: probs}

        Returns
        -------
        DataFrame
            The conditional quantiles, with a row for each return and a column for each probability.

        Examples
        --------
        {examples: fit}
        >>> fit.quantile([0.01, 0.05]).iloc[-1].round(2).to_dict()
        {'q[0.01]': -0.79, 'q[0.05]': -0.56}
        """
        levels, fixed_model = read_probabilities(probs), self._fixed_model
        z = fixed_model.process.distribution.quantile(
            levels, fixed_model.parameters.shape_parameters
        )
        values = self.fitted().to_numpy()[:, np.newaxis] + np.outer(self._results["sigma"], z)
        labels = [f"q[{as_character(p)}]" for p in levels]
        return as_xts(pd.DataFrame(values, self._dataset.index, labels))

    def pit(self) -> "pd.Series[float]":
        """The probability integral transform: how likely a return below each one seen was.

        Returns
        -------
        Series
            The model's probability of a return below each one seen. If the model is right, these
            are independent and uniform.

        Examples
        --------
        {examples: fit}
        >>> fit.pit().mean().round(2).item()
        0.5
        """
        return self._dated(self._probabilities(self._shocks), "pit")

    def _probabilities(self, z: Floats) -> Floats:
        return self._fixed_model.process.distribution.cdf(
            z, self._fixed_model.parameters.shape_parameters
        )

    def signbias(self) -> pd.DataFrame:
        """Test whether the model misses an effect of a shock's sign on the next variance.

        A rejection suggests an asymmetric model, such as gjrGARCH or eGARCH.

        Returns
        -------
        DataFrame
            The statistic (`t-value`), p-value (`prob`) and stars (`sig`) of four tests: of the last
            shock's sign, of its size if it was negative, of its size if it was positive, and of all
            three.

        References
        ----------
        {references: EngleNg1993}

        Examples
        --------
        {examples: fit}
        >>> fit.signbias()["prob"].round(2).tolist()
        [0.19, 0.81, 0.51, 0.41]
        """
        outcomes = sign_bias(self._results["residuals"], self._results["z"])
        table = pd.DataFrame(outcomes, _SIGN_BIAS_ROWS).set_axis(["t-value", "prob"], axis=1)
        stars = [
            "*" * sum(each.p_value < level for level in (0.01, 0.05, 0.1)) for each in outcomes
        ]
        return table.assign(sig=stars)

    @r_function
    def gof(self, groups: int | Sequence[int]) -> pd.DataFrame:
        """Test whether the standardised residuals have the model's distribution.

        This adjusted Pearson test sorts them into bins that the distribution makes equally likely,
        and compares the counts.

        Parameters
        ----------
        groups : int or sequence of int
            The number of bins. With several numbers, the test is made for each.

        Returns
        -------
        DataFrame
            A row for each number of bins, with the statistic and its p-value.

        References
        ----------
        {references: Palm1996}

        Examples
        --------
        {examples: fit}
        >>> fit.gof([20, 50]).columns.tolist()
        ['group', 'statistic', 'p-value(g-1)']
        """
        counts = [as_count(g, "groups", least=2, limit=_MOST_GROUPS) for g in np.ravel(groups)]
        probabilities = self._probabilities(self._results["z"])
        rows = [(count, *adjusted_pearson(probabilities, count)) for count in counts]
        labels = [str(row) for row in range(1, len(rows) + 1)]
        return pd.DataFrame(rows, labels, ["group", "statistic", "p-value(g-1)"])

    @r_function
    def newsimpact(self, z: ArrayLike | None = _SHOCKS) -> NewsImpact:
        """The news impact curve: the variance that follows a shock of each size.

        The variance before the shock is taken to be at its long-run level.

        Parameters
        ----------
        z : array_like or None
            The shocks, in the unit of the residuals. With None they reach as far as the lowest
            residual, on both sides of zero.

        Returns
        -------
        mapping
            The shocks `zx`, the variance `zy` that follows each, and the axis labels `xexpr` and
            `yexpr`.

        References
        ----------
        {references: EngleNg1993}

        Examples
        --------
        {examples: fit}
        >>> fit.newsimpact([-1, 0, 1]).zy.round(2).tolist()
        [0.38, 0.22, 0.38]
        """
        if z is None:
            lowest = self._results["residuals"].min()
            lowest = r_round(lowest, 2 if abs(lowest) < 1 else 0)
            z = np.linspace(lowest, abs(lowest), 101)
        shocks = read_table(np.atleast_1d(z), "z").values.ravel()
        return cast(
            NewsImpact,
            RList(policy_of(self._dataset.specification).news_impact(self._fixed_model, shocks)),
        )

    def as_data_frame(self) -> pd.DataFrame:
        """The series of the model, side by side.

        Returns
        -------
        DataFrame
            The columns `data`, `fitted`, `residuals` and `sigma`, on the index of the data.

        Examples
        --------
        {examples: fit}
        >>> fit.as_data_frame().shape
        (1974, 4)
        """
        data = self._dated(self._dataset.returns)
        columns = {"fitted": self.fitted(), "residuals": self.residuals(), "sigma": self.sigma()}
        return data.to_frame("data").assign(**{n: v.to_numpy() for n, v in columns.items()})
