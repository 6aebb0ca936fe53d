"""The example data of R's GARCH packages."""

from pyrugarch.datasets.catalogue import data

__all__ = ["data"]
