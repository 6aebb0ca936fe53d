"""The arguments that R's generic `as.data.frame` gives to every method."""

from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import as_flag, is_absent
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.advice.quoting import quoted
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn


def named_rows(table: pd.DataFrame, row_names: Any, optional: object) -> pd.DataFrame:
    """rugarch passes over both arguments in silence."""
    if as_flag(optional, "optional"):
        warn("The columns always have names, so optional has no effect.", IgnoredArgumentWarning)
    if is_absent(row_names):
        return as_xts(table)
    if np.ndim(row_names) != 1 or len(row_names) != len(table):
        raise ArgumentError(
            f"row_names must have a name for each of the {len(table)} rows, not "
            f"{quoted(row_names)}. To choose the table, use which=."
        )
    return table.set_axis(pd.Index(row_names))
