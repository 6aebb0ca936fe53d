"""The variance recursions, one to a file."""

from pyrugarch._engine.variance.base import VarianceModel

__all__ = ["VarianceModel"]
