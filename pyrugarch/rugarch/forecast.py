"""`ugarchforecast`."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.process import RecursionStart
from pyrugarch._rlang.arguments import as_count, is_absent, match_options, r_function
from pyrugarch._rlang.lenient_arguments import rounded_up
from pyrugarch._rlang.lists import RList
from pyrugarch._support import limits
from pyrugarch._support.advice.misplaced_horizon import data_unless_horizon
from pyrugarch._support.inputs.conversion import as_frame
from pyrugarch._support.inputs.frames import indexed_by_dates
from pyrugarch._univariate.data import Dataset, read_dataset
from pyrugarch._univariate.estimation.controls import read_truncation
from pyrugarch._univariate.fixed_model import DEFAULT_TRUNCATION, FixedModel
from pyrugarch._univariate.future_regressors import forecast_regressors
from pyrugarch._univariate.negative_variance import warn_of_forecasts
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.rugarch.results.filter import filter_of
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.forecast import forecast_of, uGARCHforecast
from pyrugarch.rugarch.results.spec import uGARCHspec

NO_FORECASTS: Mapping[str, Any] = MappingProxyType({"mregfor": None, "vregfor": None})


@r_function
def ugarchforecast(
    fitORspec: uGARCHfit | uGARCHspec,
    data: ArrayLike | None = None,
    n_ahead: int = 10,
    n_roll: int = 0,
    out_sample: int = 0,
    external_forecasts: Mapping[str, ArrayLike | None] | None = NO_FORECASTS,
    trunclag: int = DEFAULT_TRUNCATION,
    *,
    realizedVol: ArrayLike | None = None,
    n_sim: int | None = None,
    returnDistribution: bool | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
) -> "uGARCHforecast":
    """Forecast the returns and their conditional standard deviation.

    Parameters
    ----------
    fitORspec : uGARCHfit or uGARCHspec
        A fit; or a spec with every parameter fixed, which needs `data`.
    {from_spec: data}
    {common: n_ahead, n_roll}
    {from_spec: out_sample}
    {rugarch: external_forecasts, trunclag}
    realizedVol : array_like, optional
        With a spec of realGARCH: the realized measure for each observation of `data`.
    {rugarch: n_sim, returnDistribution}
    DailyVar : Series, optional
        For mcsGARCH: each day's variance, indexed by date. It must cover any days that the
        forecast reaches beyond the data.

    Returns
    -------
    uGARCHforecast
        The forecasts. `sigma` and `fitted` give them as tables, with a row for each period
        ahead and a column for each origin: the last time whose return is known.

    Examples
    --------
    {examples: fit}
    >>> sigma(ugarchforecast(fit, n_ahead=3)).iloc[:, 0].round(2).to_dict()
    {'T+1': 0.38, 'T+2': 0.39, 'T+3': 0.4}
    """
    steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
    origins = as_count(n_roll, "n_roll") + 1
    as_count(steps * origins, "n_ahead times (n_roll + 1)", limit=limits.CELLS)
    source, own = _source(
        fitORspec,
        {"data": data_unless_horizon(data), "out_sample": out_sample, "trunclag": trunclag},
        realizedVol=realizedVol,
        n_sim=n_sim,
        returnDistribution=returnDistribution,
        DailyVar=DailyVar,
    )
    fixed_model, dataset, model = source
    if origins - 1 > dataset.held_out:
        raise ArgumentError(
            f"n_roll is {origins - 1}, but out_sample kept back only {dataset.held_out} "
            "observations to roll over. Raise out_sample."
        )
    given = match_options(external_forecasts, NO_FORECASTS, "external_forecasts")
    regressors = forecast_regressors(dataset, given, steps + origins - 1)
    forecast = forecast_of(fixed_model, dataset, model, regressors, (origins, steps), own)
    warn_of_forecasts(fixed_model, forecast["forecast"]["sigmaFor"])
    return forecast


def _source(
    holder: object, of_spec: dict[str, Any], **own_arguments: object
) -> tuple[tuple[FixedModel, Dataset, RList], dict[str, Any]]:
    """The parameters, data and `model` slot to forecast from, and the model's own arguments."""
    if isinstance(holder, uGARCHfit):
        fixed_model = holder._fixed_model
        unused = [
            name
            for name, value in (of_spec | {"realizedVol": own_arguments.pop("realizedVol")}).items()
            if not is_absent(value) and not is_own(name, value, holder)
        ]
        if unused:
            warn(
                f"A forecast from a fit uses the fit's own {' and '.join(unused)}, as in R. For "
                "others, forecast from setfixed(getspec(fit), coef(fit)).",
                IgnoredArgumentWarning,
            )
        own = fixed_model.specification.model.accepted(**own_arguments)
        return (fixed_model, holder._dataset, holder["model"]), own
    if not isinstance(holder, uGARCHspec):
        raise ArgumentError(
            f"ugarchforecast() takes a fit or a spec, and got {type(holder).__name__}."
        )

    s = holder._specification.without_implied()
    s.fixed_parameters("A forecast from a spec")
    if of_spec["data"] is None:
        raise ArgumentError("A forecast from a spec needs data.")
    own = s.model.accepted(**own_arguments)
    held_out = rounded_up(of_spec["out_sample"])
    dataset = read_dataset(s, s.model.read_data(of_spec["data"]), held_out, own)
    recursion_start = RecursionStart(dataset.length, 0.0, dataset.length)
    filtered = filter_of(dataset, recursion_start, read_truncation(of_spec["trunclag"]))
    data = {name: value for name, value in filtered["model"]["modeldata"].items() if name != "T"}
    return (filtered._fixed_model, dataset, filtered["model"] | {"modeldata": RList(data)}), own


def is_own(name: str, value: Any, fit: uGARCHfit) -> bool:
    """Scripts often repeat what the fit already has."""
    usual = {
        "out_sample": (0, fit._dataset.held_out),
        "trunclag": (DEFAULT_TRUNCATION, fit._fixed_model.truncation),
    }
    if name in usual:
        return np.ndim(value) == 0 and value in usual[name]
    known = fit._dataset.observations.values if name == "data" else fit._dataset.measure
    frame = as_frame(value)
    return np.array_equal(np.ravel(value if frame is None else indexed_by_dates(frame)), known)
