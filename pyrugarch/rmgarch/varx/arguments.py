"""Reading the series, lags, regressors and coefficients that the VAR functions take."""

import re
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import as_count, as_number, is_absent
from pyrugarch._support import limits
from pyrugarch._support.inputs import read_table
from pyrugarch._support.inputs.conversion import as_frame
from pyrugarch._support.inputs.labels import names_in, places_of
from pyrugarch._support.inputs.order import check_date_order
from pyrugarch._support.inputs.panel import Panel, read_matrix, read_panel
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.future_regressors import regressor_names
from pyrugarch.errors import ArgumentError, DataError

_MOST_SUBSETS = 1_000_000


def read_horizon(n_ahead: object, n_roll: object, held_out: int, cells: int) -> tuple[int, int]:
    """The steps and the further origins of a forecast that has `cells` numbers for each."""
    steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
    if (rolls := as_count(n_roll, "n_roll")) > held_out:
        raise ArgumentError(
            f"n_roll is {rolls}, but out_sample kept back only {held_out} observations to roll "
            "over. Raise out_sample."
        )
    as_count(steps * (rolls + 1) * cells, "The number of values to forecast", limit=limits.CELLS)
    return steps, rolls


def read_trimming(gamma: Any, delta: Any, nc: Any, ns: Any) -> tuple[float, float, int, int]:
    shares = {"gamma": as_number(gamma, "gamma"), "delta": as_number(delta, "delta")}
    for name, share in shares.items():
        if not 0 <= share < 1:
            raise ArgumentError(f"{name} is a share, from 0 up to 1, and cannot be {share:g}.")
    counts = as_count(nc, "nc", least=1), as_count(ns, "ns", least=1, limit=_MOST_SUBSETS)
    return shares["gamma"], shares["delta"], *counts


def read_series_panel(X: object, what: str = "X", prefix: str = "X", least: int = 2) -> Panel:
    panel = read_panel(X, what, prefix, least)
    check_date_order(panel.index, what)
    return Panel(panel.values, panel.index, list(map(_syntactic, panel.names)))


def _syntactic(label: object) -> str:
    """As R's `make.names` spells it."""
    name = str(label)
    return re.sub(r"[^\w.]", ".", name if re.match(r"[^\W\d_]|\.(?!\d)", name) else f"X{name}")


def _names(labels: Any) -> list[str] | None:
    names = names_in(labels)
    return None if names is None else list(map(_syntactic, names))


def read_series_matrix(given: Any, what: str, panel: Panel, least_rows: int) -> Floats:
    frame = as_frame(given)
    if frame is not None and names_in(frame.columns):
        given = frame.rename(columns=_syntactic)
    return read_matrix(given, what, len(panel.names), least_rows, panel.names)


def in_series_order(Bcoef: Any, panel: Panel, lags: int, exogenous: Any) -> Any:
    """Labelled coefficients in the order of the series, and of the regressors named `exogenous`."""
    size = len(panel.names)
    if not isinstance(Bcoef, pd.DataFrame) or len(Bcoef) != size or Bcoef.shape[1] < lags * size:
        return Bcoef
    rows = places_of(panel.names, _names(Bcoef.index), "Bcoef", "the series")
    rows = rows or list(range(size))
    columns = [lag * size + row for lag in range(lags) for row in rows]
    columns += range(lags * size, Bcoef.shape[1])
    if len(exogenous) and len(exogenous) <= Bcoef.shape[1] - lags * size:
        first = Bcoef.shape[1] - len(exogenous)
        theirs = _names(Bcoef.columns[first:])
        places = places_of(_names(exogenous), theirs, "Bcoef", "the regressors")
        columns[first:] = [first + place for place in places or range(len(exogenous))]
    return Bcoef.iloc[rows, columns]


def read_lags(p: object) -> int:
    return as_count(p, "p", least=1, limit=limits.LAGS)


def read_future_regressors(given: object, count: int, what: str) -> tuple[Floats, list[Any]]:
    """The regressors, and their names or numbers."""
    if is_absent(given):
        return np.empty((count, 0)), []
    table = read_table(given, what)
    if len(table.values) < count:
        raise DataError(f"{what} has {len(table.values)} rows, and needs {count}.")
    return table.values[:count], regressor_names(table)


def read_coefficients(
    Bcoef: Any, panel: Panel, lags: int, exogenous: int | None
) -> tuple[Floats, bool]:
    """Also whether they include a constant. With `exogenous` None, further columns may follow."""
    table, size = read_table(Bcoef, "Bcoef"), len(panel.names)
    spare = table.values.shape[1] - lags * size - (exogenous or 0)
    has_constant = spare > 0 if table.columns is None else "const" in table.columns
    fits = spare >= has_constant if exogenous is None else spare == has_constant
    if len(table.values) != size or not fits:
        raise DataError(
            f"The VAR's coefficients have shape {table.values.shape}. They need a row for each of "
            f"{size} series, and columns for {lags} lag(s) of each, any constant and the "
            f"{exogenous or 0} regressor(s) given."
        )
    return table.values, has_constant
