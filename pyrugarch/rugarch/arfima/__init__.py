"""Models of the mean alone, with a constant variance."""

from pyrugarch.rugarch.arfima.ahead import (
    ARFIMAforecast,
    ARFIMApath,
    ARFIMAsim,
    arfimaforecast,
    arfimapath,
    arfimasim,
)
from pyrugarch.rugarch.arfima.fit import ARFIMAfilter, ARFIMAfit, arfimafilter, arfimafit
from pyrugarch.rugarch.arfima.spec import ARFIMAspec, arfimaspec

__all__ = [
    "ARFIMAfilter",
    "ARFIMAfit",
    "ARFIMAforecast",
    "ARFIMApath",
    "ARFIMAsim",
    "ARFIMAspec",
    "arfimafilter",
    "arfimafit",
    "arfimaforecast",
    "arfimapath",
    "arfimasim",
    "arfimaspec",
]
