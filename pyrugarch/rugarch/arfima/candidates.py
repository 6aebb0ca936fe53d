"""The models that a search for the best ARFIMA mean tries, and the fit of each."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, cast

import pandas as pd

from pyrugarch._rlang.arguments import as_count, as_flag, is_absent
from pyrugarch._support import limits
from pyrugarch._support.inputs import Observations
from pyrugarch._univariate.data import Dataset, read_dataset
from pyrugarch._univariate.estimation.method import FitMethod, read_method
from pyrugarch._univariate.estimation.post_estimation import compute_inference
from pyrugarch._univariate.estimation.raw_fit import RawFit
from pyrugarch._univariate.specification import Specification
from pyrugarch.rugarch.arfima.fit import ARFIMAfit, read_arfima_control
from pyrugarch.rugarch.results.fit import fit_by

# Every subset of this many lags makes 65,536 models.
_MOST_SWITCHED_LAGS = 16


def switch(given: object, what: str) -> Sequence[int]:
    """None asks for both settings."""
    return (0, 1) if is_absent(given) else (int(as_flag(given, what)),)


def read_orders(ar_max: object, ma_max: object) -> tuple[int, int]:
    most = limits.LAGS
    return as_count(ar_max, "ar_max", limit=most), as_count(ma_max, "ma_max", limit=most)


def lag_switches(orders: tuple[int, int]) -> dict[str, Sequence[int]]:
    as_count(sum(orders), "ar_max + ma_max", limit=_MOST_SWITCHED_LAGS)
    blocks = zip(("ar", "ma"), orders, strict=True)
    return {f"{block}{lag + 1}": (0, 1) for block, order in blocks for lag in range(order)}


def grid(axes: Mapping[str, Sequence[int]]) -> pd.DataFrame:
    """R's `expand.grid`, whose first axis runs fastest, less the model with nothing in it."""
    rows = [row[::-1] for row in itertools.product(*reversed(list(axes.values())))]
    table = pd.DataFrame(rows, [str(number + 1) for number in range(len(rows))], list(axes))
    return table[table.any(axis=1)] if len(table) > 1 else table


def with_lags(base: Specification, row: Mapping[Any, int]) -> Specification:
    """The model of a row of `lag_switches`, `im` and `arf`. A lag that it skips is fixed at 0."""
    orders, fixed = [], dict[str, float]()
    for block in ("ar", "ma"):
        used = [lag for lag in range(1, len(row)) if row.get(f"{block}{lag}")]
        orders.append(max(used, default=0))
        fixed |= {f"{block}{lag}": 0.0 for lag in range(1, orders[-1]) if lag not in used}
    switches: dict[str, Any] = {"include_mean": bool(row["im"]), "arfima": bool(row["arf"])}
    return replace(base, arma_order=(orders[0], orders[1]), fixed=fixed, **switches)


class CandidateFit(NamedTuple):
    """A fit without its series, so that thousands take little room. A failure has NaN."""

    outcome: RawFit | str
    log_likelihood: float


@dataclass(frozen=True)
class OrderSearch:
    """What all the candidates share. Each of `fallbacks` is tried if all before it fail.

    With `needs_errors`, a singular Hessian counts as a failure while there is one left to try.
    """

    observations: Observations
    method: FitMethod
    fallbacks: tuple[FitMethod, ...]
    needs_errors: bool = False

    def dataset(self, s: Specification) -> Dataset:
        return read_dataset(s, self.observations, 0, {})

    def trial(self, s: Specification) -> CandidateFit:
        for method in (self.method, *self.fallbacks):
            outcome = _suited(method, s).raw_fit(self.dataset(s), with_errors=self.needs_errors)
            post_estimation = None if isinstance(outcome, str) else outcome.post_estimation
            if post_estimation and (
                post_estimation.inference is None or post_estimation.inference.covariances.is_known
            ):
                break
        if isinstance(outcome, str) or post_estimation is None:
            return CandidateFit(outcome, float("nan"))
        return CandidateFit(
            outcome._replace(post_estimation=None), post_estimation.filtered.log_likelihood
        )

    def fit(self, s: Specification, outcome: RawFit) -> ARFIMAfit:
        """The whole fit of a trial, converged or not."""
        dataset, method = self.dataset(s), _suited(self.method, s)
        if outcome.found.has_converged:
            post_estimation = compute_inference(
                dataset, outcome.found, method.control_for(dataset), method.steps
            )
            outcome = outcome._replace(post_estimation=post_estimation)
        return cast(ARFIMAfit, fit_by(method, dataset, outcome))


def _suited(method: FitMethod, s: Specification) -> FitMethod:
    """As in R, a model with a parameter fixed is not scaled."""
    return replace(method, control=replace(method.control, scale=False)) if s.fixed else method


def read_search_method(
    base: Specification,
    solver: object,
    solver_control: object,
    fit_control: object,
    keep_false_maximum: object,
) -> FitMethod:
    return read_method(
        base, solver, solver_control, read_arfima_control(fit_control), keep_false_maximum
    )
