"""The variance recursions, one to a file."""

from pyrugarch.engine.variance.base import VarianceModel

__all__ = ["VarianceModel"]
