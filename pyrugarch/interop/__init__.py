"""The bridge to R: check a result there, write its R code, and open what R saved."""

from pyrugarch.interop.r_code import to_r_code
from pyrugarch.interop.saved import readRDS
from pyrugarch.interop.verification import Verification, verify

__all__ = ["Verification", "readRDS", "to_r_code", "verify"]
