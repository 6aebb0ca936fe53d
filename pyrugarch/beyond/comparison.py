"""`garch_comparison` and its class."""

import itertools
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, cast, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.distributions import DISTRIBUTIONS
from pyrugarch._parallel import Cluster, run_tasks
from pyrugarch._rlang.arguments import as_count, choose, named_values, r_function
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import (
    DistributionName,
    InformationCriterion,
    OneOf,
    SolverName,
    SubmodelName,
)
from pyrugarch._support.inputs import Observations, read_returns
from pyrugarch._univariate.data import Dataset, read_dataset
from pyrugarch._univariate.estimation.method import FitMethod, kernels_of, read_method
from pyrugarch._univariate.estimation.raw_fit import RawFit
from pyrugarch._univariate.models.registry import MODELS, ModelName
from pyrugarch.errors import ArgumentError, ConvergenceError, DataError
from pyrugarch.rugarch.results.fit import fit_by, uGARCHfit
from pyrugarch.rugarch.spec import ugarchspec

_CRITERIA = get_args(InformationCriterion)
_MOST_FITS = 10_000
_DECIMALS = {"parameters": 0, "LLH": 2, "gap": 1} | dict.fromkeys(_CRITERIA, 4)
_FORMATS: Any = {name: f"{{:.{places}f}}".format for name, places in _DECIMALS.items()}


class _Choice(NamedTuple):
    model: str
    garchOrder: tuple[int, int]
    armaOrder: tuple[int, int]
    distribution: str


class _Entry(NamedTuple):
    dataset: Dataset
    method: FitMethod


class GarchComparison(RObject, r_class="garch.comparison"):
    """The ranked `table`, and the `fits` in its order. A fit that failed is None."""

    table: pd.DataFrame
    fits: list[uGARCHfit]
    criterion: str

    @property
    def best(self) -> uGARCHfit:
        """The fit in the first row."""
        if self["fits"][0] is None:
            raise ConvergenceError(
                f"Every fit failed. The first: {self['table']['failure'].iloc[0]}"
            )
        return self["fits"][0]

    def as_data_frame(self) -> pd.DataFrame:
        """The ranking, as a table.

        Returns
        -------
        DataFrame
            A row for each model, the best first, with its log-likelihood and information criteria.

        Examples
        --------
        {examples: import}
        >>> garch_comparison(data("dem2gbp"), "sGARCH", "norm").as_data_frame().shape
        (1, 13)
        """
        return self["table"]

    def _show(self) -> str:
        table = self["table"]
        shown = table.drop(columns="failure").to_string(formatters=_FORMATS, na_rep="")
        reasons = [f"{rank} failed: {why}" for rank, why in table["failure"].items() if why]
        return "\n".join([f"GARCH models, ranked by {self['criterion']}", shown, *reasons])


@r_function
def garch_comparison(
    data: ArrayLike,
    models: OneOf[ModelName | SubmodelName] = ("sGARCH", "gjrGARCH", "eGARCH", "apARCH"),
    distributions: OneOf[DistributionName] = ("norm", "std", "sstd"),
    garchOrder: Sequence[int] | Sequence[Sequence[int]] = (1, 1),
    armaOrder: Sequence[int] | Sequence[Sequence[int]] = (0, 0),
    *,
    criterion: InformationCriterion = "Bayes",
    mean_model: Mapping[str, Any] | None = None,
    solver: SolverName = "global",
    solver_control: Mapping[str, Any] | None = None,
    fit_control: Mapping[str, Any] | None = None,
    cluster: Cluster = None,
    keep_false_maximum: bool = False,
) -> GarchComparison:
    """Fit every combination of some models and distributions, and rank the fits.

    R has no such function.

    Parameters
    ----------
    {rugarch: data}
    models : str or sequence of str
        Variance models of `ugarchspec`, or submodels of fGARCH such as "TGARCH". realGARCH and
        mcsGARCH use more data than the returns, and so cannot be ranked here.
    distributions : str or sequence of str
        Distributions of `ugarchspec`.
    garchOrder : pair of int, or sequence of pairs
        The orders of the variance to try.
    armaOrder : pair of int, or sequence of pairs
        The orders of the mean to try.
    criterion : {"Akaike", "Bayes", "Shibata", "Hannan-Quinn"}
        The information criterion that ranks the fits, the lowest first.
    mean_model : dict, optional
        The other options of the mean, as in `ugarchspec`. All the fits share them.
    solver : str
        A solver of `ugarchfit`. R's can stop short of the maximum, which would rank that model
        too low.
    {rugarch: solver_control, fit_control}
    {common: cluster, keep_false_maximum}

    Returns
    -------
    GarchComparison
        The ranked `table`, the `fits` in its order, and the `best` of them. The column `gap` is
        the distance from the best, times the number of observations. Fits that failed come
        last, with the reason.

    Examples
    --------
    {examples: import}
    >>> ranked = garch_comparison(data("dem2gbp"), "sGARCH", "norm", armaOrder=[(0, 0), (1, 0)])
    >>> ranked.table.loc[1, "armaOrder"]
    (0, 0)
    """
    observations, ranking = (
        read_returns(data),
        choose(criterion, _CRITERIA, "criterion", prefix=True),
    )
    mean = named_values(mean_model, "mean_model")
    if "armaOrder" in mean:
        raise ArgumentError("Give armaOrder to garch_comparison() itself, and not in mean_model.")
    choices, controls = (
        _grid(models, garchOrder, armaOrder, distributions),
        (solver, solver_control),
    )
    entries = [
        _entry(each, observations, mean, *controls, fit_control, keep_false_maximum)
        for each in choices
    ]
    outcomes = run_tasks(_attempt, None, entries, cluster, "garch_comparison", kind=_kernels)
    rows, fits = zip(*map(_row, choices, entries, outcomes), strict=True)
    figures = ["parameters", "LLH", *_CRITERIA, "gap"]
    table = pd.DataFrame(list(rows), columns=[*_Choice._fields, *figures, "warnings", "failure"])
    table["gap"] = (table[ranking] - table[ranking].min()) * len(observations)
    table = table.sort_values(ranking, kind="stable")
    ranked = [fits[place] for place in table.index]
    table.index = pd.RangeIndex(1, len(table) + 1)
    return GarchComparison({"table": table, "fits": ranked, "criterion": ranking})


def _comparable_models() -> dict[str, dict[str, str]]:
    """The `variance_model` that each name stands for."""
    # A model that needs more than the returns has a likelihood that cannot be ranked with theirs.
    kinds = [kind for kind in MODELS.values() if not kind.measure_argument]
    return {kind.name: {"model": kind.name} for kind in kinds if not kind.submodels} | {
        name: {"model": kind.name, "submodel": name} for kind in kinds for name in kind.submodels
    }


def _grid(models: object, garch: object, arma: object, distributions: object) -> list[_Choice]:
    known = _comparable_models()
    axes: list[list[Any]] = [
        [choose(name, known, "model") for name in np.ravel(np.asarray(models, dtype=object))],
        _orders(garch, "garchOrder"),
        _orders(arma, "armaOrder"),
        [
            choose(name, DISTRIBUTIONS, "distribution")
            for name in np.ravel(np.asarray(distributions, dtype=object))
        ],
    ]
    count = int(np.prod([len(axis) for axis in axes]))
    as_count(count, "The number of combinations", least=1, limit=_MOST_FITS)
    return list(map(_Choice._make, dict.fromkeys(itertools.product(*axes))))


def _orders(given: object, what: str) -> list[tuple[int, ...]]:
    pairs = np.atleast_2d(np.asarray(given, dtype=object))
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise ArgumentError(f"{what} must be a pair, or a list of pairs, not {quoted(given)}.")
    return [tuple(as_count(lags, what) for lags in pair) for pair in pairs]


def _entry(
    choice: _Choice, observations: Observations, mean: dict[str, Any], *controls: object
) -> _Entry | str:
    """Or the reason why the model cannot have this order."""
    variance = _comparable_models()[choice.model]
    # What is wrong with the shared options is wrong for all, and is no failure of one model.
    plain = ugarchspec(mean_model=mean | {"armaOrder": (0, 0)})
    read_dataset(plain._specification, observations, 0, {})
    try:
        s = ugarchspec(
            variance | {"garchOrder": choice.garchOrder},
            mean | {"armaOrder": choice.armaOrder},
            cast(DistributionName, choice.distribution),
        )._specification
        dataset = read_dataset(s, observations, 0, {})
    except (ArgumentError, DataError) as error:
        return str(error)
    return _Entry(dataset, read_method(s, *controls))


def _kernels(entry: _Entry | str) -> object:
    return None if isinstance(entry, str) else kernels_of(entry.dataset.specification)


def _attempt(_: None, entry: _Entry | str) -> tuple[RawFit | str, str]:
    """And the kinds of warning that it gave, which belong in its row."""
    if isinstance(entry, str):
        return entry, ""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        outcome = entry.method.raw_fit(entry.dataset)
    kinds = {each.category.__name__.removesuffix("Warning") for each in caught}
    return outcome, ", ".join(sorted(kinds))


def _row(
    choice: _Choice, entry: _Entry | str, result: tuple[RawFit | str, str]
) -> tuple[dict[str, Any], uGARCHfit | None]:
    outcome, kinds = result
    failure = entry if isinstance(entry, str) else entry.method.failure_of(outcome)
    row = choice._asdict() | {"warnings": kinds, "failure": failure or ""}
    if failure or isinstance(entry, str) or isinstance(outcome, str):
        return row, None
    fit = fit_by(entry.method, entry.dataset, outcome)
    figures = {"parameters": len(entry.dataset.specification.free), "LLH": fit.likelihood()}
    return row | figures | dict(zip(_CRITERIA, fit.infocriteria()[""], strict=True)), fit
