"""The result of `ugarchfilter`."""

from typing import TYPE_CHECKING

import pandas as pd

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.process import RecursionStart
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.slot_types import Rarely
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.negative_variance import (
    negative_times,
    warn_of_negative_variance,
    without_negative_variance,
)
from pyrugarch._univariate.series import series_slots
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.in_sample import InSample
from pyrugarch.rugarch.results.model_slot import model_slot, parameter_table
from pyrugarch.rugarch.results.slot_types import FilterSlots, FittedModelSlots

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def filter_of(dataset: Dataset, recursion_start: RecursionStart, truncation: int) -> "uGARCHfilter":
    s = dataset.specification
    parameters = s.fixed_parameters("A filter")
    filtered = Likelihood(
        s.process(truncation), dataset.sample(), recursion_start, parameters
    ).filtered()
    s.model.warn_of_filter(filtered)
    fixed_model = FixedModel(s, filtered.derived.parameters, truncation, dataset.length)
    table = Lazy(lambda: parameter_table(s, fixed_model.parameters.values))
    results = series_slots(filtered, fixed_model) | {
        "log.likelihoods": filtered.terms,
        "distribution": s.distribution,
        "ipars": table,
    }
    if len(times := negative_times(fixed_model, filtered)):
        results |= {"sigma": without_negative_variance(fixed_model, filtered).series["sigma"]}
        effect = "As in R, sigma is NaN there, while z and the likelihood take the variance's size."
        warn_of_negative_variance(fixed_model, dataset.index, times, effect)
    model = dataset.described(model_slot(s)) | policy_of(s).model_slots(
        filtered, fixed_model, dataset
    )
    if s.model.implied(s.layout):
        model |= {"ipars": table}
    slots = {"filter": RList(results), "model": model}
    kind = s.model.result_class(uGARCHfilter)
    return kind(slots)._with_cached(_dataset=dataset, _fixed_model=fixed_model)


class uGARCHfilter(InSample, r_class="uGARCHfilter"):
    """A model with fixed parameters, run over data. Its slots are `filter` and `model`."""

    filter: FilterSlots
    model: FittedModelSlots

    _results_slot = "filter"

    def _show(self) -> str:
        return text.filter(self._dataset.specification, self._results, self.coef(), self)

    @r_function
    def plot(self, which: Which = "ask", *, ax: Target = None) -> "Figure":
        """Draw the filtered volatility, and checks of the model.

        Parameters
        ----------
        {sample_plot: which}
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: fixed}
        >>> figure = ugarchfilter(spec, data("dem2gbp")).plot(which=3)
        """
        from pyrugarch.rugarch.plots.in_sample import plot_filter

        return plot_filter(self, self._slots, which, ax)

    def coef(self) -> "pd.Series[float]":
        """The parameters of the filter.

        Returns
        -------
        Series
            The fixed values, by name.

        Examples
        --------
        {examples: fixed}
        >>> ugarchfilter(spec, data("dem2gbp")).coef().to_dict()
        {'mu': 0.0, 'omega': 0.01, 'alpha1': 0.15, 'beta1': 0.8}
        """
        return pd.Series(self._dataset.specification.fixed, dtype=float)

    def persistence(self) -> float | Rarely:
        """The share of a shock to the variance that is expected to remain one period later.

        Returns
        -------
        float
            The persistence. csGARCH has two values, one for each component of its variance.

        Examples
        --------
        {examples: fixed}
        >>> round(ugarchfilter(spec, data("dem2gbp")).persistence(), 2)
        0.95
        """
        return self._results["persistence"]
