"""`ugarchfilter` and its class."""

from typing import TYPE_CHECKING, Any

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.engine.likelihood import Filtered, Likelihood
from pyrugarch.engine.process import Opening
from pyrugarch.errors import ArgumentError
from pyrugarch.plots.panels import Target, Which
from pyrugarch.rlang.arguments import as_count, is_absent, r_function
from pyrugarch.rlang.leniency import rounded_up
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rugarch import text
from pyrugarch.rugarch.calibration import DEFAULT_TRUNCATION, Calibration
from pyrugarch.rugarch.controls import read_opening, read_truncation
from pyrugarch.rugarch.dataset import Dataset, read_dataset
from pyrugarch.rugarch.in_sample import InSample
from pyrugarch.rugarch.model_slot import model_slot, parameter_table
from pyrugarch.rugarch.negative_variance import (
    negative_times,
    warn_of_negative_variance,
    without_negative_variance,
)
from pyrugarch.rugarch.spec import specification_of, uGARCHspec

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@r_function
def ugarchfilter(
    spec: uGARCHspec,
    data: ArrayLike,
    out_sample: int = 0,
    n_old: int | None = None,
    rec_init: str | float = "all",
    trunclag: int = DEFAULT_TRUNCATION,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
) -> "uGARCHfilter":
    """Run a model with fixed parameters over `data`, as rugarch's `ugarchfilter`.

    The last `out_sample` observations are left out. The recursion starts from the first `n_old`
    alone, which reproduces a fit on that many; `rec_init` and `trunclag` are as in `ugarchfit`,
    and so are `realizedVol` and `DailyVar`.

    >>> from pyrugarch import data, ugarchspec
    >>> pars = dict(mu=0, omega=0.01, alpha1=0.15, beta1=0.8)
    >>> spec = ugarchspec(mean_model=dict(armaOrder=(0, 0)), fixed_pars=pars)
    >>> round(ugarchfilter(spec, data("dem2gbp")).likelihood(), 1)
    -1109.7
    """
    s = specification_of(spec, "ugarchfilter").without_implied()
    s.fixed_parameters("ugarchfilter")
    own = s.model.accepted(realizedVol=realizedVol, DailyVar=DailyVar)
    dataset = read_dataset(s, s.model.read_data(data), rounded_up(out_sample), own)
    old = dataset.length if is_absent(n_old) else as_count(n_old, "n_old", least=1)
    if old > dataset.length:
        raise ArgumentError(f"n_old is {old}, and only {dataset.length} observations are filtered.")
    return filter_of(dataset, read_opening(rec_init, old), read_truncation(trunclag))


def filter_of(dataset: Dataset, opening: Opening, truncation: int) -> "uGARCHfilter":
    s = dataset.specification
    parameters = s.fixed_parameters("A filter")
    filtered = Likelihood(s.process(truncation), dataset.sample(), opening, parameters).filtered()
    s.model.warn_of_filter(filtered)
    calibration = Calibration(s, filtered.derived.parameters, truncation, dataset.length)
    table = Lazy(lambda: parameter_table(s, calibration.parameters.values))
    results = series_slots(filtered, calibration) | {
        "log.likelihoods": filtered.terms,
        "distribution": s.distribution,
        "ipars": table,
    }
    if len(times := negative_times(calibration, filtered)):
        results |= {"sigma": without_negative_variance(calibration, filtered).series["sigma"]}
        effect = "As in R, sigma is NaN there, while z and the likelihood take the variance's size."
        warn_of_negative_variance(calibration, dataset.index, times, effect)
    model = dataset.described(model_slot(s)) | s.model.model_slots(filtered, calibration, dataset)
    if s.model.implied(s.layout):
        model |= {"ipars": table}
    slots = {"filter": RList(results), "model": model}
    kind = s.model.own_class(uGARCHfilter)
    return kind(slots)._knowing(_dataset=dataset, _calibration=calibration)


def series_slots(filtered: Filtered, calibration: Calibration) -> dict[str, Any]:
    """What the `filter` and `fit` slots share."""
    model, sigma = calibration.specification.model, filtered.series["sigma"]
    residuals = model.reported_residuals(filtered)
    return {
        "z": Lazy(lambda: residuals / sigma),
        "sigma": sigma,
        "residuals": residuals,
        "LLH": filtered.log_likelihood,
        "persistence": model.persistence_slot(filtered, calibration),
        **model.series_slots(filtered, calibration),
    }


class uGARCHfilter(InSample, r_class="uGARCHfilter"):
    """A model with fixed parameters, run over data. Its slots are `filter` and `model`."""

    _results_slot = "filter"

    def _show(self) -> str:
        return text.filter(self)

    @r_function
    def plot(self, which: Which = "ask", *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1: the series within two sigmas. 2: within its 1% and 99% quantiles. 3: sigma and |returns|.
        4-6: the ACF of the returns, their squares and their sizes. 7: squares against returns.
        8, 9: the density and QQ plot of the standardised residuals. 10, 11: their ACF, and that of
        their squares. 12: the news impact curve, which iGARCH and fiGARCH lack.
        """
        from pyrugarch.plots.rugarch import plot_filter

        return plot_filter(self, which, ax)

    def coef(self) -> "pd.Series[float]":
        """The fixed parameters."""
        return pd.Series(self._dataset.specification.fixed, dtype=float)

    def persistence(self) -> Any:
        """The share of a shock to the variance that is left a period later."""
        return self._results["persistence"]
