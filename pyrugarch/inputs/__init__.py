"""The one place where users' data are read and checked."""

from pyrugarch.inputs.series import Observations, read_returns, read_series, require_length
from pyrugarch.inputs.tables import Table, read_table

__all__ = ["Observations", "Table", "read_returns", "read_series", "read_table", "require_length"]
