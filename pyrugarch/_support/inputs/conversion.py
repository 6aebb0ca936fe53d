"""R's `as.data.frame`, for the tables of other libraries."""

from typing import Any

import numpy as np
import pandas as pd


def as_frame(data: Any) -> pd.DataFrame | None:
    """A table of pandas, Polars or Arrow, or a NumPy array of records; None for anything else."""
    if isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, pd.Series) or not hasattr(data, "shape"):
        return None
    if isinstance(data, np.ndarray):
        return pd.DataFrame(data) if data.dtype.names and data.ndim == 1 else None
    if hasattr(data, "column_names"):
        names, columns = data.column_names, data.columns
    elif hasattr(data, "columns"):
        names, columns = data.columns, [data[name] for name in data.columns]
    else:
        return None
    # Taken whole, a Polars table turns its dates into numbers.
    return pd.DataFrame(dict(enumerate(map(_column, columns)))).set_axis(list(names), axis=1)


def _column(column: Any) -> Any:
    values = np.array(column)
    polars_type, arrow_type = getattr(column, "dtype", None), getattr(column, "type", None)
    if zone := getattr(polars_type, "time_zone", None) or getattr(arrow_type, "tz", None):
        return pd.DatetimeIndex(values, tz="UTC").tz_convert(zone)
    return values
