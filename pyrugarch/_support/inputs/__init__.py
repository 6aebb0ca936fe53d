"""The one place where users' data are read and checked."""

from pyrugarch._support.inputs.series import Observations, read_returns, read_series, require_length
from pyrugarch._support.inputs.tables import Table, read_table

__all__ = ["Observations", "Table", "read_returns", "read_series", "read_table", "require_length"]
