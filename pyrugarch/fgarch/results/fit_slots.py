"""The slots of a fit. Those that need pandas are built when they are first read."""

import math
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support.inputs import Observations
from pyrugarch._support.typing import Floats
from pyrugarch.fgarch.formulas import Order
from pyrugarch.fgarch.model.estimation import AparchEstimate

_MATCOEF_COLUMNS = [" Estimate", " Std. Error", " t value", "Pr(>|t|)"]


def fit_slots(
    estimation: AparchEstimate, data: Observations, control: dict[str, Any]
) -> dict[str, Any]:
    """The slots that hold numbers."""
    _, z, h = estimation.paths
    with np.errstate(invalid="ignore"):
        sigma = h ** (1 / estimation.values[estimation.model.layout.at.delta])
    return {
        "data": _named(data.values, data.index),
        "fit": _fit(estimation, data, control),
        "residuals": z,
        "fitted": _named(data.values - z, data.index),
        "h.t": h,
        "sigma.t": sigma,
    }


def _named(values: Any, labels: Any) -> Lazy:
    return Lazy(partial(pd.Series, values, labels))


def _table(values: Floats, rows: Any, columns: Any) -> Lazy:
    return Lazy(partial(pd.DataFrame, values, rows, columns))


def _fit(estimation: AparchEstimate, data: Observations, control: dict[str, Any]) -> RList:
    names, par, value = estimation.parameters.free_names, estimation.par, estimation.paths.value
    errors = estimation.standard_errors
    entries = {"par": _named(par, names), **estimation.stages[-1].entries, "value": value}
    entries |= {"coef": _named(par, names), "llh": value}
    entries["hessian"] = _table(estimation.hessian, names, names)
    if estimation.model.cond_dist == "QMLE":
        entries["gradient"] = _table(estimation.scores, data.index, names)
    return RList(
        {
            **entries,
            "ics": Lazy(partial(_criteria, value, len(data), len(par))),
            "series": _series(estimation, data),
            "params": _params(estimation, control),
            "cvar": _table(estimation.covariance, names, names),
            "se.coef": _named(errors, names),
            "tval": Lazy(lambda: _matcoef(par, errors, names)[" t value"].rename(None)),
            "matcoef": Lazy(partial(_matcoef, par, errors, names)),
        }
    )


def _matcoef(par: Floats, errors: Floats, names: list[str]) -> pd.DataFrame:
    with np.errstate(all="ignore"):
        t_values = par / errors
    # R takes the tail as one less the distribution function, which makes a tiny one 0.
    tails = [1 - (1 - 0.5 * math.erfc(abs(t) / math.sqrt(2))) for t in t_values]
    return pd.DataFrame(
        np.array([par, errors, t_values, 2 * np.array(tails)]).T, names, _MATCOEF_COLUMNS
    )


def _criteria(value: float, n: int, count: int) -> "pd.Series[float]":
    deviance = 2 * value / n
    criteria = {
        "AIC": deviance + 2 * count / n,
        "BIC": deviance + count * math.log(n) / n,
        "SIC": deviance + math.log((n + 2 * count) / n),
        "HQIC": deviance + 2 * count * math.log(math.log(n)) / n,
    }
    return pd.Series(criteria)


def _series(estimation: AparchEstimate, data: Observations) -> RList:
    model = estimation.model
    return RList(
        {
            "model": ["arma", model.variance_model],
            "order": _named(model.order, Order._fields),
            "max.order": max(model.order),
            "z": estimation.paths.z,
            "h": estimation.paths.h,
            "x": _named(data.values, data.index),
            "scale": estimation.scale,
            "init.rec": model.init_rec,
            "h.start": max(model.order) + 1,
            "llh.start": 1,
        }
    )


def _params(estimation: AparchEstimate, control: dict[str, Any]) -> RList:
    """As in R, the bounds and `llh` are for the scaled series, and the lone values are starts."""
    model, parameters = estimation.model, estimation.parameters
    names, start, at = parameters.names, parameters.start, model.layout.at._asdict()
    # R's compiled likelihood never renews the persistence.
    latest = start if model.llh == "internal" else estimation.values
    return RList(
        {
            "params": _named(estimation.values, names),
            "U": _named(parameters.lower, names),
            "V": _named(parameters.upper, names),
            "includes": _named(parameters.included, names),
            "index": _named(parameters.free + 1, parameters.free_names),
            **{name: float(start[at[name]]) for name in ("mu", "delta", "skew", "shape")},
            "cond.dist": model.cond_dist,
            "leverage": model.leverage,
            "persistence": Lazy(partial(model.persistence, latest)),
            "control": RList(control),
            "llh": estimation.stages[-1].value,
        }
    )
