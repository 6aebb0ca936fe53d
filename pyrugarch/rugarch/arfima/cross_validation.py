"""`arfimacv`: the lags that forecast best out of sample."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, cast, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.process import RecursionStart
from pyrugarch._parallel import Cluster, run_tasks
from pyrugarch._rlang.arguments import as_flag, as_number, choose, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.printed_list import PrintedList
from pyrugarch._support.choices import DistributionName, OneOf, SolverName, ValidationCriterion
from pyrugarch._support.inputs import Observations, Table, read_table
from pyrugarch._support.typing import Floats, Ints
from pyrugarch._univariate.estimation import fit_warnings
from pyrugarch._univariate.estimation.method import kernels_of
from pyrugarch._univariate.estimation.solvers import read_solver
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceError,
    DataError,
    IgnoredArgumentWarning,
    warn,
)
from pyrugarch.rugarch.arfima import candidates
from pyrugarch.rugarch.arfima.candidates import OrderSearch
from pyrugarch.rugarch.arfima.fit import ARFIMAfit
from pyrugarch.rugarch.arfima.slot_types import CrossValidation
from pyrugarch.rugarch.arfima.spec import arfimaspec
from pyrugarch.rugarch.backtests import BerkowitzTest

_CRITERIA = get_args(ValidationCriterion)
_SIGNIFICANCE = 0.05
# R goes on with gosolnp for ever.
_RANDOM_RESTARTS = 3


class _Fold(NamedTuple):
    """Positions from 0, in order."""

    training: Ints
    testing: Ints


@r_function
def arfimacv(
    data: ArrayLike,
    indexin: Iterable[ArrayLike],
    indexout: Iterable[ArrayLike],
    ar_max: int = 2,
    ma_max: int = 2,
    criterion: OneOf[ValidationCriterion] = _CRITERIA,
    berkowitz_significance: float = _SIGNIFICANCE,
    arfima: bool | None = False,
    include_mean: bool | None = None,
    distribution_model: DistributionName = "norm",
    cluster: Cluster = None,
    external_regressors: ArrayLike | None = None,
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: Mapping[str, Any] | None = RList(),
    return_best: bool = True,
    *,
    keep_false_maximum: bool = False,
) -> CrossValidation:
    """Choose the lags of an ARMA or ARFIMA model by cross-validation.

    Every subset of the lags is fitted to each training set, and then forecasts the matching
    test set one step at a time.

    Parameters
    ----------
    {rugarch: data}
    indexin : list of sequences of int
        The training sets. Each lists its observations by position, counted from 1 as in R.
    indexout : list of sequences of int
        A test set for each training set, numbered in the same way.
    {arfima: ar_max, ma_max}
    criterion : {"rmse", "mae", "berkowitzp"}
        What picks the best model: the least root mean squared error (the default), the least
        mean absolute error, or the highest p-value of `BerkowitzTest`.
    berkowitz_significance : float
        As in R it has no effect, since the p-values themselves are ranked. A changed value
        gives a warning.
    arfima : bool or None
        Whether the models have a fractional difference. None tries both.
    {arfima: include_mean}
    {rugarch: distribution_model}
    {common: cluster}
    external_regressors : array_like, optional
        Regressors of the mean, with a row for each observation. Each model is tried with them
        and without.
    {rugarch: solver, solver_control}
    {arfima: fit_control}
    return_best : bool
        Whether to fit the best model to all the data.
    {common: keep_false_maximum}

    Returns
    -------
    mapping
        `cv_matrix` has a row for each model, with the mean and standard deviation of each
        criterion over the sets. `bestmodel` is the best model's fit, or None without
        `return_best`.

    Examples
    --------
    {examples: arfima}
    >>> series = fitted(arfimapath(spec, n_sim=500, rseed=1))
    >>> found = arfimacv(series, [range(1, 301)], [range(301, 501)], ar_max=1, ma_max=0)
    >>> "ar1" in coef(found.bestmodel)
    True
    """
    name, wants_fit = choose(criterion, _CRITERIA, "criterion"), as_flag(return_best, "return_best")
    if as_number(berkowitz_significance, "berkowitz_significance") != _SIGNIFICANCE:
        warn(
            "As in R, berkowitz_significance has no effect: models are ranked by the p-value.",
            IgnoredArgumentWarning,
        )
    spec = arfimaspec({"external_regressors": external_regressors}, distribution_model)
    base = spec._specification
    table, models = _models(base, candidates.read_orders(ar_max, ma_max), include_mean, arfima)
    first = candidates.read_search_method(
        base, solver, solver_control, fit_control, keep_false_maximum
    )
    restart = replace(first, solver=read_solver("gosolnp", None))
    restarts = (restart,) * _RANDOM_RESTARTS
    search = OrderSearch(base.model.read_data(data), first, restarts, needs_errors=True)
    folds = _read_folds(indexin, indexout, search.dataset(base).length)

    tasks = [(s, number) for s in models for number in range(len(folds))]
    shared = search, folds
    scores = run_tasks(_scores, shared, tasks, cluster, "arfimacv", kind=lambda t: kernels_of(t[0]))
    table = _with_summaries(table, np.reshape(scores, (len(models), len(folds), len(_CRITERIA))))
    best = _best_fit(search, models, table[name]) if wants_fit else None
    return cast(CrossValidation, PrintedList({"bestmodel": best, "cv_matrix": table}))


def _models(
    base: Specification, orders: tuple[int, int], include_mean: object, arfima: object
) -> tuple[pd.DataFrame, list[Specification]]:
    switches = {
        "im": candidates.switch(include_mean, "include_mean"),
        "arf": candidates.switch(arfima, "arfima"),
        "xreg": (0,) if base.mean_regressors is None else (0, 1),
    }
    table = candidates.grid(candidates.lag_switches(orders) | switches)
    bases = replace(base, mean_regressors=None), base
    return table, [
        candidates.with_lags(bases[row["xreg"]], row) for row in table.to_dict("records")
    ]


def _read_folds(indexin: object, indexout: object, length: int) -> list[_Fold]:
    training, testing = (
        _read_sets(indexin, "indexin", length),
        _read_sets(indexout, "indexout", length),
    )
    if len(training) != len(testing):
        raise ArgumentError(f"indexin has {len(training)} sets and indexout has {len(testing)}.")
    return list(map(_Fold, training, testing))


def _read_sets(given: object, what: str, length: int) -> list[Ints]:
    sets = list(given) if isinstance(given, Iterable) else []
    if not sets or not all(np.ndim(each) for each in sets):
        raise ArgumentError(f"{what} must be a list of sets of numbers, such as [range(1, 251)].")
    numbers = [read_table(each, f"A set of {what}").values.ravel() for each in sets]
    if len(wrong := np.setdiff1d(np.concatenate(numbers), np.arange(1, length + 1))):
        raise ArgumentError(
            f"{what} holds {wrong[0]:g}. As in R, it numbers the observations from 1 to {length}."
        )
    return [np.unique(each).astype(np.int64) - 1 for each in numbers]


def _within(search: OrderSearch, s: Specification, rows: Ints) -> tuple[OrderSearch, Specification]:
    observations = Observations(search.observations.values[rows], pd.RangeIndex(len(rows)))
    if s.mean_regressors is not None:
        s = replace(s, mean_regressors=Table(s.mean_regressors.values[rows], None, None))
    return replace(search, observations=observations), s


def _scores(
    shared: tuple[OrderSearch, list[_Fold]], task: tuple[Specification, int]
) -> list[float]:
    (search, folds), (s, number) = shared, task
    training, testing = folds[number]
    outcome, value = OrderSearch.trial(*_within(search, s, training))
    if isinstance(outcome, str) or np.isnan(value):
        return [NA] * len(_CRITERIA)
    parameters, rows = outcome.found.parameters, np.union1d(training, testing)
    sample = OrderSearch.dataset(*_within(search, s, rows)).sample()
    recursion_start = RecursionStart(len(rows), 0.0, len(rows))
    series = Likelihood(s.process(), sample, recursion_start, parameters).filtered().series
    errors = series["eps"][np.isin(rows, testing)]
    sizes = float(np.sqrt(np.mean(errors**2))), float(np.abs(errors).mean())
    return [*sizes, _berkowitz_p_value(s, parameters, errors)]


def _berkowitz_p_value(s: Specification, parameters: Parameters, errors: Floats) -> float:
    from scipy.special import ndtri

    probabilities = s.process().distribution.cdf(
        errors / parameters.first("omega"), parameters.shape_parameters
    )
    try:
        return BerkowitzTest(ndtri(probabilities))["LRp"]
    except DataError:
        # The set is too short, or an error so large that its probability rounds to 1.
        return NA


def _with_summaries(table: pd.DataFrame, scores: Floats) -> pd.DataFrame:
    """`scores` go by model, fold and criterion."""
    columns: dict[str, Any] = {}
    for k, name in enumerate(_CRITERIA):
        by_fold = pd.DataFrame(scores[..., k], table.index)
        columns |= {name: by_fold.mean(axis=1), f"{name}_sd": by_fold.std(axis=1)}
    return table.assign(**columns).astype(float)


def _best_fit(
    search: OrderSearch, models: list[Specification], scores: "pd.Series[float]"
) -> ARFIMAfit:
    losses = scores.to_numpy() * (-1 if scores.name == "berkowitzp" else 1)
    if np.isnan(losses).all():
        raise ConvergenceError(
            f"No model has a {scores.name} on any set. Use longer sets. {fit_warnings.REMEDIES}"
        )
    s = models[int(np.nanargmin(losses))]
    outcome, value = search.trial(s)
    assert not isinstance(outcome, str), "It was fitted to a part of these data."
    if np.isnan(value):
        fit_warnings.warn_of_failure(outcome.found, search.method.solver)
    return search.fit(s, outcome)
