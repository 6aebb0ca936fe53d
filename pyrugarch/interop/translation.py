"""The rule that turns R into Python, backwards: from recorded calls to what R would be given."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import first_of, named_values
from pyrugarch._rlang.origins import Origin, Unrecorded, calls_in, origin_of
from pyrugarch._support.inputs.dates import Dates, find_dates
from pyrugarch._support.inputs.frames import indexed_by_dates
from pyrugarch._univariate.estimation.solvers import SEARCH_SOLVERS
from pyrugarch._univariate.models.registry import MODELS
from pyrugarch.datasets import data
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch.formulas import parse_formula
from pyrugarch.interop.by_position import arguments_in_order
from pyrugarch.interop.r_names import with_names_quoted

PACKAGES = {
    "rugarch": "rugarch",
    "fgarch": "fGarch",
    "tseries": "tseries",
    "rmgarch": "rmgarch",
    "mgarchbekk": "mgarchBEKK",
}
REPLACEMENT_FUNCTIONS = frozenset({"setfixed", "setstart", "setbounds"})
DATA_ARGUMENTS = ("data", "x", "eps")

_UNDERSCORED_IN_R = frozenset({"crit_val", "p_loss", "ftol_rel", "xtol_rel", "print_level"})
_OUR_FUNCTIONS = {
    "rugarch": ("VaR", "ES"),
    "rmgarch": ("portfolio_var",),
    "mgarchbekk": ("forecastBEKK", "stationarityBEKK"),
}
_OUR_SWITCHES = ("exact", "as_published")
# R has none of these, and needs none to do what it does.
_LEFT_OUT = (*_OUR_SWITCHES, "keep_false_maximum")
# These take dates as xts, and the others work on plain numbers.
_DATED = ("rugarch", "rmgarch")


class RFormula(str):
    """Text that has passed our grammar of formulas."""

    __slots__ = ()


class RCall(NamedTuple):
    """An `Origin` whose arguments are as R wants them. Those that are calls come earlier."""

    package: str | None
    function: str
    arguments: dict[str, Any]
    stream: bytes | None


def r_name(name: str) -> str:
    return name if name in _UNDERSCORED_IN_R else name.rstrip("_").replace("_", ".")


def calls_behind(result: object, caller: str) -> list[RCall]:
    """Every call that `result` rests on, each once, with its own last."""
    origin = origin_of(result)
    if origin is None:
        raise ArgumentError(
            f"{caller}() takes what a function of pyrugarch returned, such as a spec, fit, "
            f"forecast, simulation or roll. This {type(result).__name__} has no record of a call: "
            "it is something else, a copy, or a part of a larger result."
        )
    calls: dict[int, RCall] = {}
    for each in calls_in(origin):
        calls[id(each)] = _translated(each, calls)
    return list(calls.values())


def _translated(origin: Origin, calls: dict[int, RCall]) -> RCall:
    """`calls` has those that `origin` rests on."""
    _require_twin(origin)
    given = {
        name: _argument(value, origin, calls)
        for name, value in arguments_in_order(origin).items()
        if name not in _LEFT_OUT and (origin.function, name) != ("readRDS", "tz")
    }
    for name in given.keys() & DATA_ARGUMENTS:
        given[name] = _unnamed(given[name])
    if isinstance(given.get("formula"), str):
        given["formula"] = RFormula(with_names_quoted(parse_formula(given["formula"]).text))
    if origin.function == "garchFit" and isinstance(given.get("data"), str):
        given["data"] = _table(data(given["data"]), origin)
    if origin.function == "BEKK" and isinstance(given.get("fixed"), list):
        given["fixed"] = np.array(given["fixed"])
    return RCall(PACKAGES.get(origin.package), origin.function, given, origin.stream)


def _require_twin(origin: Origin) -> None:
    given, call = origin.arguments, f"{origin.function}()"
    is_foreign = origin.package not in PACKAGES and origin.function != "readRDS"
    if is_foreign or origin.function in _OUR_FUNCTIONS.get(origin.package, ()):
        raise ArgumentError(f"R has nothing like {call}.")
    solvers = given.get("solver")
    for solver in solvers if isinstance(solvers, list) else [solvers]:
        if isinstance(solver, str) and solver in SEARCH_SOLVERS:
            raise ArgumentError(f"R's {call} has no solver {solver!r}.")
    for switch in _OUR_SWITCHES:
        if given.get(switch):
            raise ArgumentError(f"R's {call} has nothing like {switch}=True.")
    if origin.package == "mgarchbekk" and "maxit" in given:
        raise ArgumentError(f"R's {call} has nothing like maxit.")
    if origin.function == "ugarchspec":
        _require_model_in_r(given.get("variance_model"))


def _require_model_in_r(options: object) -> None:
    """The name may stand under a shortened key, or first in a vector, as R allows."""
    for name in map(first_of, named_values(options, "variance_model").values()):
        if isinstance(name, str) and name in MODELS and not MODELS[name].is_in_r:
            raise ArgumentError(f"R's ugarchspec() has no model {name!r}.")


def _argument(value: Any, origin: Origin, calls: dict[int, RCall]) -> Any:
    if isinstance(value, Unrecorded):
        raise ArgumentError(f"{origin.function}() was given {value.description}, so R cannot be.")
    if isinstance(value, Origin):
        return calls[id(value)]
    if isinstance(value, Mapping):
        entries = {name: entry for name, entry in value.items() if entry is not None}
        return {name: _argument(entry, origin, calls) for name, entry in entries.items()}
    if isinstance(value, list):
        items = [_argument(item, origin, calls) for item in value]
        return _vector(items) if items and all(map(_is_scalar, items)) else items
    if isinstance(value, pd.Series | pd.DataFrame):
        return _table(value, origin)
    return _vector(value) if isinstance(value, np.ndarray | pd.Index) else value


def _is_scalar(value: object) -> bool:
    return value is None or np.isscalar(value)


def _vector(values: Any) -> np.ndarray:
    array = np.asarray(values)
    if array.dtype.kind in "Ub":
        return array
    is_text = array.dtype.kind in "OM" and not all(_is_number(item) for item in array.ravel())
    return array.astype(str if is_text else float)


def _is_number(item: object) -> bool:
    return not isinstance(item, str | np.datetime64 | pd.Timestamp)


def _table(table: Any, origin: Origin) -> Any:
    """Numbers on dates that R can use, on names, or on nothing."""
    table = indexed_by_dates(table) if isinstance(table, pd.DataFrame) else table
    index, dates = table.index, find_dates(table.index)
    if dates is not None:
        index = _times(dates, origin) if origin.package in _DATED else None
    elif isinstance(table, pd.DataFrame) or index.dtype.kind in "iuf":
        index = None
    if "realizedVol" in origin.arguments and not isinstance(index, pd.DatetimeIndex):
        # realGARCH insists on dates. These are the ones that rugarch makes up elsewhere.
        index = pd.date_range("1970-01-02", periods=len(table), unit="s")
    if isinstance(table, pd.DataFrame):
        table = table.infer_objects().select_dtypes(["number", "bool"])
    values = table.to_numpy(dtype=float, na_value=np.nan)
    # mgarchBEKK fails on a data frame.
    keeps_names = values.ndim == 2 and (values.shape[1] > 1 or _names_columns(origin))
    if keeps_names and origin.package != "mgarchbekk":
        return pd.DataFrame(values, index, table.columns.map(str))
    if index is None:
        return values
    return pd.Series(values.ravel(), index)


def _names_columns(origin: Origin) -> bool:
    formula = origin.arguments.get("formula")
    return isinstance(formula, str) and parse_formula(formula).response is not None


def _times(dates: Dates, origin: Origin) -> pd.DatetimeIndex | None:
    """xts sorts the rows by time, so it gets only times that leave them in their order."""
    if not dates.is_certain or not len(dates.wall):
        return None
    if dates.wall.is_monotonic_increasing and dates.wall.nunique() == dates.instants.nunique():
        return dates.wall
    if "DailyVar" in origin.arguments:
        raise ArgumentError(
            "R's mcsGARCH cannot take times that run backwards or repeat, as they do when the "
            "clock is put back. Sort the data, and convert their times to UTC."
        )
    # Where the clock is put back, the times in UTC still rise.
    return dates.instants if dates.instants.is_monotonic_increasing else None


def _unnamed(series: Any) -> Any:
    """R would try to read any names of the observations as dates, and sort by them."""
    is_named = isinstance(series, pd.Series) and not isinstance(series.index, pd.DatetimeIndex)
    return series.to_numpy() if is_named else series


def named_arguments(call: RCall) -> Iterator[tuple[str, Any]]:
    """With Python's spelling of each name, which is empty for an argument by position."""
    for name, value in call.arguments.items():
        yield "" if name == "self" or name.isdigit() else name, value
