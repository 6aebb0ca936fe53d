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
from pyrugarch.rugarch.arfima.multi import (
    ARFIMAmultifilter,
    ARFIMAmultifit,
    ARFIMAmultiforecast,
    ARFIMAmultispec,
)
from pyrugarch.rugarch.arfima.selection import autoarfima
from pyrugarch.rugarch.arfima.spec import ARFIMAspec, arfimaspec
from pyrugarch.rugarch.arfima.validation import arfimacv

__all__ = [
    "ARFIMAfilter",
    "ARFIMAfit",
    "ARFIMAforecast",
    "ARFIMAmultifilter",
    "ARFIMAmultifit",
    "ARFIMAmultiforecast",
    "ARFIMAmultispec",
    "ARFIMApath",
    "ARFIMAsim",
    "ARFIMAspec",
    "arfimacv",
    "arfimafilter",
    "arfimafit",
    "arfimaforecast",
    "arfimapath",
    "arfimasim",
    "arfimaspec",
    "autoarfima",
]
