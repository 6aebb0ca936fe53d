"""R's saved data frames and xts series as DataFrames."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import rdata

from pyrugarch.errors import DataError


def read_rda(content: bytes, name: str, origin: str) -> pd.DataFrame:
    """The table called `name` in a file that R's `save` wrote, on its dates if it has any."""
    constructors = {**rdata.conversion.DEFAULT_CLASS_MAP, "xts": _from_xts}
    try:
        parsed = rdata.parser.parse_data(content, extension=".rda")
        saved = rdata.conversion.convert(parsed, constructors, default_encoding="utf-8")
    except Exception as error:  # A damaged file can fail anywhere in the parser.
        raise DataError(f"{origin} cannot be read as an R data file: {error!r}.") from error
    table = saved.get(name) if isinstance(saved, dict) else None
    if not isinstance(table, pd.DataFrame):
        raise DataError(f"{origin} holds no data frame or xts series called {name!r}.")
    columns = {str(label): column.to_numpy() for label, column in table.items()}
    return pd.DataFrame(columns, index=_dates(table.index))


def _from_xts(matrix: Any, attributes: Mapping[str, Any]) -> pd.DataFrame:
    days = pd.to_datetime(np.asarray(attributes["index"]), unit="s").astype(str)
    return pd.DataFrame(np.asarray(matrix), index=days, columns=attributes["dimnames"][1])


def _dates(row_names: pd.Index) -> pd.DatetimeIndex | None:
    labels = [str(label) for label in row_names]
    if all(label.isdigit() for label in labels):
        return None
    dates = pd.to_datetime(labels, format="ISO8601", errors="coerce")
    return None if dates.hasnans else dates
