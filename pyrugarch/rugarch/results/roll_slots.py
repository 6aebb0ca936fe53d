"""The slots of a roll, to and from its refits."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.printing import as_character, r_round
from pyrugarch._support.inputs import Observations
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset, period_of, read_dataset
from pyrugarch._univariate.rolling import Refit, density_columns
from pyrugarch._univariate.windows import Window, schedule_in
from pyrugarch.errors import ConvergenceWarning, warn
from pyrugarch.rugarch.distributions import qdist

_FAILURES_NAMED = 5
REMEDY = (
    "Refit them with resume(roll, solver=...). If a window's data are constant, as in a trading "
    "halt, no solver can: drop those rows, or use a longer window."
)


def data_slots(whole: Dataset) -> dict[str, Any]:
    index, measure = whole.observations.index, whole.specification.model.measure_argument
    return {
        "data": whole.observations.values,
        "index": index,
        "period": Lazy(lambda: period_of(index)),
        **({measure: pd.Series(whole.measure, index)} if measure else {}),
    }


def dataset_in(model: RList) -> Dataset:
    """The inverse of `data_slots`."""
    s, observations = model["spec"]._specification, Observations(model["data"], model["index"])
    measure = s.model.measure_argument
    return read_dataset(s, observations, 0, {measure: model[measure]} if measure else {})


def roll_slots(model: RList, refits: Sequence[Refit | str], seconds: float) -> dict[str, Any]:
    """`model` has what was known before the refits. As in R, a failure changes the layout."""
    windows = schedule_in(model).windows()
    failed = [number for number, refit in enumerate(refits) if isinstance(refit, str)]
    model |= {"noncidx": failed or None, "elapsed": seconds}
    if failed:
        _warn_of_failures(failed, str(refits[failed[0]]), len(refits))
        entries = [_window_slot(model, *pair) for pair in zip(windows, refits, strict=True)]
        return {"model": model, "forecast": entries}
    done = [refit for refit in refits if isinstance(refit, Refit)]
    model |= {
        "coef": Lazy(lambda: coefficients(model, done)),
        "loglik": np.array([refit.likelihood for refit in done]),
    }
    if done[0].partial_likelihood is not None:
        model |= {"partial.loglik": np.array([refit.partial_likelihood for refit in done])}
    return {"model": model, "forecast": forecast_slot(model, done)}


def _warn_of_failures(failed: list[int], reason: str, count: int) -> None:
    listed = ", ".join(map(str, failed[:_FAILURES_NAMED])) + ", ..." * (
        len(failed) > _FAILURES_NAMED
    )
    warn(
        f"{len(failed)} of {count} windows have no estimates (at positions {listed}). The first: "
        f"{reason} The others are kept. {REMEDY}",
        ConvergenceWarning,
    )


def _window_slot(model: RList, window: Window, refit: Refit | str) -> RList:
    if isinstance(refit, str):
        return RList(y=NA, cf=NA, converge=False, loglik=NA)
    times = model["index"][window.split : window.stop]
    columns = density_columns(model["spec"]._specification)
    return RList(
        y=Lazy(lambda: pd.DataFrame(refit.density, times, columns)),
        cf=Lazy(refit.table) if refit.table else NA,
        converge=True,
        loglik=refit.likelihood,
        plik=refit.partial_likelihood,
    )


def refits_in(forecast: Sequence[RList]) -> list[Refit | str]:
    """From the `forecast` slot of a roll with failures."""
    return [
        Refit(
            entry["y"].to_numpy(),
            entry["cf"].copy if isinstance(entry["cf"], pd.DataFrame) else None,
            entry.get("loglik", NA),
            entry.get("plik"),
        )
        if entry["converge"]
        else "It did not converge."
        for entry in forecast
    ]


def coefficients(model: RList, refits: Sequence[Refit | str]) -> list[RList]:
    ends = model["index"][[window.split - 1 for window in schedule_in(model).windows()]]
    return [
        RList(index=end, coef=Lazy(refit.table) if isinstance(refit, Refit) and refit.table else NA)
        for end, refit in zip(ends, refits, strict=True)
    ]


def forecast_slot(model: RList, refits: Sequence[Refit | str]) -> RList:
    """The forecasts of a failed window are NaN."""
    columns, first = density_columns(model["spec"]._specification), int(model["n.start"])
    values = np.full((len(model["data"]) - first, len(columns)), NA)
    for window, refit in zip(schedule_in(model).windows(), refits, strict=True):
        if isinstance(refit, Refit):
            values[window.split - first : window.stop - first] = refit.density
    values[:, columns.index("Realized")] = model["data"][first:]
    density = pd.DataFrame(values, model["index"][first:], columns)
    has_risk = model["calculate.VaR"]
    return RList(VaR=_value_at_risk(model, density) if has_risk else None, density=density)


def _value_at_risk(model: RList, density: pd.DataFrame) -> pd.DataFrame:
    levels = model["VaR.alpha"]
    values = np.column_stack([quantiles(model, density, levels), density["Realized"]])
    return pd.DataFrame(values, density.index, [*map(risk_label, levels), "realized"])


def risk_label(level: float) -> str:
    return f"alpha({as_character(r_round(level, 2) * 100)}%)"


def quantiles(model: RList, density: pd.DataFrame, levels: Floats) -> Floats:
    """A row for each forecast. Each refit's quantiles are found once, for they can be slow."""
    values = density.to_numpy()
    known = ~np.isnan(values[:, 0])
    shapes, rows = np.unique(values[known, 2:5], axis=0, return_inverse=True)
    z = np.full((len(values), len(levels)), NA)
    distribution = model["spec"]._specification.distribution
    for place, level in enumerate(levels if len(shapes) else []):
        each = qdist(distribution, np.full(len(shapes), level), **shape_arguments(shapes))
        z[known, place] = np.atleast_1d(each)[rows.ravel()]
    return values[:, :1] + values[:, 1:2] * z


def shape_arguments(shapes: Floats) -> dict[str, Any]:
    """For `qdist` and its kin, from the columns Skew, Shape and Shape(GIG)."""
    return dict(zip(("skew", "shape", "lambda_"), shapes.T, strict=True))
