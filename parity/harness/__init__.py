"""Runs one description of a case in Python and in R, and compares the two."""

from parity.harness.cases import case, signatures
from pyrugarch.interop.flatten import within
from pyrugarch.interop.tolerances import DRAWS, EXACT, FIT, NUMERICAL

__all__ = ["DRAWS", "EXACT", "FIT", "NUMERICAL", "case", "signatures", "within"]
