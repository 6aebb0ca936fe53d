"""`readRDS`: R's saved specs and fits as ours."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.objects import CLASSES, RObject
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs.dates import read_dates
from pyrugarch.errors import ArgumentError, DataWarning, SavedStateError, warn
from pyrugarch.fgarch.model.innovations import SHAPE_RANGES, SKEW_RANGES
from pyrugarch.fgarch.results.fit import fGARCH
from pyrugarch.fgarch.results.spec import fGARCHSPEC
from pyrugarch.interop.rds import read_saved
from pyrugarch.interop.rds_times import TimeReader
from pyrugarch.tseries.results.arma import Arma
from pyrugarch.tseries.results.garch import Garch, sigma_bands


@r_function
def readRDS(file: str | os.PathLike[str], *, tz: str | None = None) -> Any:
    """Open a spec or fit that R's `saveRDS` wrote. It does not need R.

    Nothing in the file is evaluated.

    Parameters
    ----------
    file : str or path
        The file, in any of the formats and compressions of `saveRDS`. It may hold a spec, fit
        or filter of rugarch, a spec or fit of fGarch, or a fit of tseries' `garch` or `arma`.
    tz : str, optional
        The time zone that R was in, such as "Europe/Berlin", for times that it saved without
        one. Dates do not need it. Times of day are otherwise shown in this machine's zone, as
        in R.

    Returns
    -------
    spec or result
        The object, with R's very numbers. It prints, forecasts and simulates like one made
        here.

    Examples
    --------
    {examples: import}
    >>> fit = readRDS("fit.rds")  # doctest: +SKIP
    """
    if not isinstance(file, str | os.PathLike):
        raise ArgumentError(f"readRDS() takes the path of a file, not {quoted(file)}.")
    try:
        content = Path(file).expanduser().read_bytes()
    except OSError as error:
        raise SavedStateError(f"{file} cannot be read: {error.strerror}.") from error
    reader = TimeReader(tz)
    saved = read_saved(content, str(file), reader)
    if saved.r_class not in _BUILDERS:
        raise SavedStateError(
            f"{file} holds an R object of class {saved.r_class!r}. readRDS() opens "
            f"{', '.join(_BUILDERS)}. For other data, use the rdata library."
        )
    try:
        result = _BUILDERS[saved.r_class](saved.r_class, _with_our_types("", saved.entries))
        repr(result)  # Reads the slots, so that a faulty one shows now.
    except (LookupError, AttributeError, TypeError, ValueError) as error:
        raise SavedStateError(
            f"{file} holds a {saved.r_class} whose slots are not as expected ({error!r:.120}). "
            "It may have been edited, or saved by a very old version of its package."
        ) from error
    if reader.assumed_local:
        warn(
            f"{file} has times of day, and does not say in which time zone. As in R, they are "
            "shown in this machine's zone. If R was in another one, name it, as in "
            'readRDS(file, tz="Europe/Berlin").',
            DataWarning,
        )
    return result


_COUNTS = ("T", "n.start", "maxOrder", "trunclag", "convergence", "n.used", "max.order")
_VECTORS = ("coef", "par", "pars", "se.coef", "robust.se.coef", "tval", "robust.tval")
_SECONDS_A_DAY = 86_400
_TIME_AS_NAME = r"^X(\d{4})\.(\d\d)\.(\d\d)\.(\d\d)\.(\d\d)\.(\d\d)(?:\.\d+)?$"
_PERIODS_AS_TEXT = {r"\D+ \d{4}": "M", r"\d{4} Q\d": "Q"}
_DATES = pd.DatetimeIndex | pd.PeriodIndex


def _with_our_types(name: str, value: Any) -> Any:
    """R does not tell a count from a number, or either from a vector of one."""
    if isinstance(value, RList):
        return RList({key: _with_our_types(key, entry) for key, entry in value.items()})
    if isinstance(value, pd.DataFrame) and isinstance(value.index, _DATES):
        return value.iloc[:, 0].rename(None) if value.shape[1] == 1 else value
    if isinstance(value, pd.Series) and len(value) == 1 and name not in _VECTORS:
        return value.item()
    if isinstance(value, float) and name in _VECTORS:
        return np.array([value])
    return int(value) if name in _COUNTS else value


def _rugarch(r_class: str, slots: RList) -> RObject:
    model = slots["model"]
    data = RList(mexdata=None, vexdata=None) | (model["modeldata"] or {})
    if "data" in data:
        values = np.asarray(data["data"], dtype=float).ravel()
        data |= {"data": values, "index": _index(data["index"], len(values))}
    for slot in {"fit", "filter"} & set(slots):
        # R drops an entry that is NULL, and dates the series of some models.
        results = RList(dict.fromkeys(("message", "hessian.message"))) | slots[slot]
        dated = {name: each.to_numpy() for name, each in results.items() if _is_dated(each)}
        slots |= {slot: results | dated}
    description = RList(vsubmodel=None) | model["modeldesc"]
    return CLASSES[r_class](
        slots | {"model": model | {"modeldata": data, "modeldesc": description}}
    )


def _is_dated(value: object) -> bool:
    return isinstance(value, pd.Series) and isinstance(value.index, _DATES)


def _index(saved: Any, length: int) -> "pd.Index[Any]":
    """rugarch dates undated data from the second day of 1970, and an undated `ts` from year 1."""
    if not isinstance(saved, pd.DatetimeIndex):
        return saved if isinstance(saved, pd.PeriodIndex) else pd.RangeIndex(length)
    counts, days = np.arange(1, length + 1), saved.as_unit("s").asi8 / _SECONDS_A_DAY
    is_made_up = np.abs(days - counts).max() < 1 or np.array_equal(saved.year, counts)
    return pd.RangeIndex(length) if is_made_up else saved


def _series(saved: Any) -> "pd.Series[float]":
    """On R's dates or times, if it had any."""
    series = pd.Series(saved) if np.ndim(saved) == 1 else pd.DataFrame(saved).iloc[:, 0]
    if series.index.dtype.kind in "if" or isinstance(series.index, _DATES):
        return series
    if series.index.str.isdigit().all():
        return series.reset_index(drop=True)
    return series.set_axis(_dates_of_names(series.index))


def _dates_of_names(names: "pd.Index[str]") -> "pd.Index[Any]":
    """fGarch keeps times as text, and makes some into names such as X2019.10.26.09.30.00."""
    dates = read_dates(names.str.replace(_TIME_AS_NAME, r"\1-\2-\3 \4:\5:\6", regex=True))
    if dates is None:
        return names
    for pattern, frequency in _PERIODS_AS_TEXT.items():
        if names.str.fullmatch(pattern).all():
            return dates.wall.to_period(frequency)
    return dates.wall


def _fgarch_fit(r_class: str, slots: RList) -> RObject:
    fit, data = slots["fit"], _series(slots["data"])
    params, included = fit["params"], fit["params"]["includes"]
    # What `update` needs to make the same fit again.
    arguments = {"formula": f"~{slots['formula'].partition('~')[2]}", "data": None, "trace": False}
    arguments |= {"init_rec": fit["series"]["init.rec"], "include_mean": bool(included["mu"])}
    arguments |= {name: params[name] for name in ("cond_dist", "leverage")}
    arguments |= {name: params[name] for name in ("delta", "skew", "shape")}
    usual = {
        "delta": fit["series"]["model"][1] == "aparch",
        "skew": params["cond_dist"] in SKEW_RANGES,
        "shape": params["cond_dist"] in SHAPE_RANGES,
    }
    arguments |= {f"include_{n}": not flag for n, flag in usual.items() if included[n] != flag}
    series = fit["series"] | {"order": fit["series"]["order"].astype(int), "x": data}
    vectors = {name: np.array(slots[name], dtype=float) for name in ("residuals", "h.t", "sigma.t")}
    fitted = data - vectors["residuals"]
    ours = {"data": data, "fitted": fitted, "fit": fit | {"series": series}, **vectors}
    return fGARCH(slots | ours, {"table": None, "arguments": RList(arguments)})


def _fgarch_spec(r_class: str, slots: RList) -> RObject:
    lagged = {name: np.atleast_1d(slots["model"][name]) for name in _LAGGED}
    model = slots["model"] | lagged | {name: slots["model"].get(name) for name in ("skew", "shape")}
    given = {name: value for name, value in model.items() if value is not None and np.any(value)}
    arguments = RList(model=RList({"beta": 0.0} | given), cond_dist=slots["distribution"])
    presample = pd.DataFrame(np.asarray(slots["presample"]), columns=["z", "h", "y"])
    return fGARCHSPEC(slots | {"model": model, "presample": presample}, {"arguments": arguments})


def _garch(r_class: str, slots: RList) -> RObject:
    """tseries does not save the data. All but the first of them follow from the residuals."""
    residuals = _series(slots["residuals"])
    bands = sigma_bands(np.asarray(slots["fitted.values"])[:, 0], residuals.index)
    ours = {"order": slots["order"].astype(int), "residuals": residuals, "fitted.values": bands}
    return Garch(slots | ours, {"data": (residuals * bands["sigt"]).to_numpy()})


def _arma(r_class: str, slots: RList) -> RObject:
    residuals, fitted = _series(slots["residuals"]), _series(slots["fitted.values"])
    given = {kind: slots["lag"].get(kind) for kind in ("ar", "ma")}
    lags = {
        kind: None if each is None else np.array(each, int, ndmin=1) for kind, each in given.items()
    }
    ours = {"residuals": residuals, "fitted.values": fitted, "lag": RList(lags)}
    return Arma(slots | ours, {"data": (residuals + fitted).to_numpy()})


_LAGGED = ("alpha", "gamma", "beta", "ar", "ma")
_BUILDERS: dict[str, Callable[[str, RList], RObject]] = {
    **dict.fromkeys(("uGARCHspec", "uGARCHfit", "uGARCHfilter"), _rugarch),
    "fGARCHSPEC": _fgarch_spec,
    "fGARCH": _fgarch_fit,
    "garch": _garch,
    "arma": _arma,
}
