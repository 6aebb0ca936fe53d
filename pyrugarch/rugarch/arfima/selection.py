"""`autoarfima`: the orders that an information criterion prefers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.specification_tests import information_criteria
from pyrugarch._parallel import Cluster, run_serially, run_tasks
from pyrugarch._rlang.arguments import as_flag, choose, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.printed_list import PrintedList
from pyrugarch._support.choices import (
    DistributionName,
    OneOf,
    OrderCriterion,
    OrderMethod,
    SolverName,
)
from pyrugarch._univariate.estimation import fit_warnings
from pyrugarch._univariate.estimation.method import kernels_of
from pyrugarch._univariate.estimation.solvers import read_solver
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ConvergenceError, KnownFaultWarning, warn
from pyrugarch.rugarch.arfima import candidates
from pyrugarch.rugarch.arfima.candidates import CandidateFit, OrderSearch
from pyrugarch.rugarch.arfima.fit import ARFIMAfit
from pyrugarch.rugarch.arfima.slot_types import OrderSelection
from pyrugarch.rugarch.arfima.spec import arfimaspec

_CRITERIA = {"AIC": "Akaike", "BIC": "Bayes", "SIC": "Shibata", "HQIC": "Hannan-Quinn"}
_METHODS = get_args(OrderMethod)


@r_function
def autoarfima(
    data: ArrayLike,
    ar_max: int = 2,
    ma_max: int = 2,
    criterion: OneOf[OrderCriterion] = get_args(OrderCriterion),
    method: OneOf[OrderMethod] = _METHODS,
    arfima: bool | None = False,
    include_mean: bool | None = None,
    distribution_model: DistributionName = "norm",
    cluster: Cluster = None,
    external_regressors: ArrayLike | None = None,
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: Mapping[str, Any] | None = RList(),
    return_all: bool = False,
    *,
    keep_false_maximum: bool = False,
) -> OrderSelection:
    """Choose the lags of an ARMA or ARFIMA model by an information criterion.

    Parameters
    ----------
    {rugarch: data}
    {arfima: ar_max, ma_max}
    criterion : {"AIC", "BIC", "SIC", "HQIC"}
        What ranks the models, the lowest first: the criterion of Akaike (the default), Bayes,
        Shibata, or Hannan and Quinn.
    method : {"partial", "full"}
        "partial", the default, tries every pair of orders. "full" tries every subset of the
        lags, which takes many more fits.
    arfima : bool or None
        Whether the models have a fractional difference. None tries both, and so does True with
        "partial".
    {arfima: include_mean}
    {rugarch: distribution_model}
    {common: cluster}
    external_regressors : array_like, optional
        Regressors of the mean, with a row for each observation. As in R, only "full" uses them.
    {rugarch: solver, solver_control}
    {arfima: fit_control}
    return_all : bool
        Whether to return every fit, in place of the best.
    {common: keep_false_maximum}

    Returns
    -------
    mapping
        `fit` is the best fit, and `rank_matrix` is a table of all the models, the best first.
        With `return_all`, `fit` lists every fit, and the table is in the order of that list.

    Examples
    --------
    {examples: arfima}
    >>> series = fitted(arfimapath(spec, n_sim=500, rseed=1))
    >>> found = autoarfima(series, ar_max=2, ma_max=0, criterion="BIC", include_mean=True)
    >>> coef(found.fit).index.tolist()
    ['mu', 'ar1', 'sigma']
    """
    name, wants_all = choose(criterion, _CRITERIA, "criterion"), as_flag(return_all, "return_all")
    reach = choose(method.lower() if isinstance(method, str) else method, _METHODS, "method")
    spec = arfimaspec({"external_regressors": external_regressors}, distribution_model)
    base, orders = spec._specification, candidates.read_orders(ar_max, ma_max)
    means, memories = (
        candidates.switch(include_mean, "include_mean"),
        candidates.switch(arfima, "arfima"),
    )
    table, models = (_by_order if reach == "partial" else _by_lag)(base, orders, means, memories)

    first = candidates.read_search_method(
        base, solver, solver_control, fit_control, keep_false_maximum
    )
    has_second = reach == "partial" and first.solver.name == "solnp"
    fallbacks = (replace(first, solver=read_solver("nlminb", None)),) * has_second
    search = OrderSearch(base.model.read_data(data), first, fallbacks)
    trials = run_tasks(OrderSearch.trial, search, models, cluster, "autoarfima", kind=kernels_of)
    pairs = list(zip(models, trials, strict=True))
    scores = np.array([_score(name, len(search.observations), *pair) for pair in pairs])
    table = table.assign(**{name: scores}, converged=~np.isnan(scores)).astype(float)
    if wants_all:
        fits = run_serially(_fit, search, pairs, "autoarfima")
        return cast(
            OrderSelection, PrintedList({"fit": fits, "rank.matrix": table.reset_index(drop=True)})
        )
    if np.isnan(scores).all():
        reason = trials[0].outcome if isinstance(trials[0].outcome, str) else fit_warnings.REMEDIES
        raise ConvergenceError(f"None of the {len(models)} models could be fitted. {reason}")
    order = np.argsort(scores, kind="stable")
    ranked = table.iloc[order].set_axis([str(rank + 1) for rank in range(len(order))])
    return cast(
        OrderSelection, PrintedList({"fit": _fit(search, pairs[order[0]]), "rank.matrix": ranked})
    )


def _by_order(
    base: Specification, orders: tuple[int, int], means: Sequence[int], memories: Sequence[int]
) -> tuple[pd.DataFrame, list[Specification]]:
    if base.mean_regressors is not None:
        warn(
            'As in R, method="partial" leaves external_regressors out of every model. Use '
            'method="full".',
            KnownFaultWarning,
        )
    ar, ma, d = (range(most + 1) for most in (*orders, max(memories)))
    table = candidates.grid({"AR": ar, "MA": ma, "Mean": means, "ARFIMA": d})
    plain = replace(base, mean_regressors=None)
    return table, [
        replace(plain, arma_order=(p, q), include_mean=bool(has_mean), arfima=bool(has_d))
        for p, q, has_mean, has_d in table.to_numpy().tolist()
    ]


def _by_lag(
    base: Specification, orders: tuple[int, int], means: Sequence[int], memories: Sequence[int]
) -> tuple[pd.DataFrame, list[Specification]]:
    table = candidates.grid(candidates.lag_switches(orders) | {"im": means, "arf": memories})
    return table, [candidates.with_lags(base, row) for row in table.to_dict("records")]


def _score(criterion: str, length: int, s: Specification, trial: CandidateFit) -> float:
    if np.isnan(trial.log_likelihood):
        return NA
    return information_criteria(trial.log_likelihood, length, len(s.free))[_CRITERIA[criterion]]


def _fit(search: OrderSearch, pair: tuple[Specification, CandidateFit]) -> ARFIMAfit | str:
    """As in R, the error stands in for a model that could not be tried."""
    s, (outcome, _) = pair
    return outcome if isinstance(outcome, str) else search.fit(s, outcome)
