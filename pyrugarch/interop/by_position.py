"""We match some inputs to others by name. R matches by position, so it gets them in order."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from pyrugarch._rlang.arguments import python_name
from pyrugarch._rlang.origins import Origin, calls_in
from pyrugarch._support.inputs.frames import indexed_by_dates
from pyrugarch._support.inputs.labels import names_in

_MEAN, _VARIANCE, _SERIES = "mean", "variance", "series"
_ONE_EACH = ("out_sample", "rec_init")
_DATED = ("realizedVol", "DailyVar")
_SQUARE = ("preQ", "Qbar", "Nbar")
# Whose names each argument, or entry of an argument, is matched with.
_MATCHED = {
    **dict.fromkeys(("mregfor", "mexsimdata"), _MEAN),
    **dict.fromkeys(("vregfor", "vexsimdata"), _VARIANCE),
    **dict.fromkeys(("preZ", "presigma", "preresiduals", "prereturns", *_SQUARE), _SERIES),
    **dict.fromkeys(("prerealized", *_DATED, *_ONE_EACH), _SERIES),
}
_MATRICES = {*_MATCHED, "external_regressors"} - set(_DATED)
_ON_MANY_FITS = ("multifit", "multifilter", "multiforecast")
_TSERIES_TERM = re.compile(r"(ar|ma|intercept|a|b)(\d*)")
_TSERIES_ORDER = ("a", "b", "ar", "ma", "intercept")


def arguments_in_order(origin: Origin) -> dict[str, Any]:
    def ordered(name: str, value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: ordered(python_name(key), entry) for key, entry in value.items()}
        if isinstance(value, list):
            return [ordered(name, item) for item in value]
        if not isinstance(value, pd.Series | pd.DataFrame):
            return value
        if origin.package == "tseries":
            return _in_order_of_terms(value) if name in ("start", "coef") else value
        owner = _SERIES if name == "data" and origin.function in _ON_MANY_FITS else None
        owner = _MATCHED.get(name, owner)
        names = owner and next(_names_of(owner, origin), None)
        value = _in_order(value, names, name) if names else value
        # R's arithmetic on these fails for a data frame.
        is_matrix = name in _MATRICES and isinstance(value, pd.DataFrame)
        return indexed_by_dates(value).to_numpy() if is_matrix else value

    return {name: ordered(name, value) for name, value in origin.arguments.items()}


def _names_of(owner: str, origin: Origin) -> Iterator[list[str] | None]:
    """From each call that was given such a table, the earliest first."""
    for call in calls_in(origin):
        given = call.arguments
        if owner == _SERIES and isinstance(given.get("speclist"), Mapping):
            yield list(given["speclist"])
        if owner == _SERIES:
            table = given.get("data")
        else:
            model = given if call.function == "dccspec" else given.get(f"{owner}_model") or {}
            table = next((model[key] for key in model if key.startswith("ex")), None)
        if isinstance(table, pd.DataFrame):
            yield names_in(indexed_by_dates(table).columns)


def _in_order(table: Any, names: list[str], what: str) -> Any:
    if isinstance(table, pd.Series):
        row = table.rename(index=str)
        if sorted(row.index) != sorted(names):
            return table
        return row[names] if what in _ONE_EACH else row[names].to_numpy()[None]
    table = indexed_by_dates(table).rename(columns=str)
    if not set(names) <= set(table.columns) or len(set(names)) < len(names):
        return table
    if what in _SQUARE and set(names) <= set(map(str, table.index)):
        table = table.rename(index=str).loc[names]
    return table[names]


def _in_order_of_terms(values: Any) -> Any:
    terms = [_TSERIES_TERM.fullmatch(str(label)) for label in values.index]
    places = [(_TSERIES_ORDER.index(term[1]), int(term[2] or 0)) for term in terms if term]
    if len(places) < len(values):
        return values
    return values.iloc[sorted(range(len(places)), key=places.__getitem__)]
