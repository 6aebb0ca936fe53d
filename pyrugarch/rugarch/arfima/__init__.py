"""Models of the mean alone, with a constant variance."""

from pyrugarch.rugarch.arfima.cross_validation import arfimacv
from pyrugarch.rugarch.arfima.distribution import ARFIMAdistribution, arfimadistribution
from pyrugarch.rugarch.arfima.fit import ARFIMAfilter, ARFIMAfit, arfimafilter, arfimafit
from pyrugarch.rugarch.arfima.forecast import (
    ARFIMAforecast,
    ARFIMApath,
    ARFIMAsim,
    arfimaforecast,
    arfimapath,
    arfimasim,
)
from pyrugarch.rugarch.arfima.multi import (
    ARFIMAmultifilter,
    ARFIMAmultifit,
    ARFIMAmultiforecast,
    ARFIMAmultispec,
)
from pyrugarch.rugarch.arfima.roll import ARFIMAroll, arfimaroll
from pyrugarch.rugarch.arfima.selection import autoarfima
from pyrugarch.rugarch.arfima.spec import ARFIMAspec, arfimaspec

__all__ = [
    "ARFIMAdistribution",
    "ARFIMAfilter",
    "ARFIMAfit",
    "ARFIMAforecast",
    "ARFIMAmultifilter",
    "ARFIMAmultifit",
    "ARFIMAmultiforecast",
    "ARFIMAmultispec",
    "ARFIMApath",
    "ARFIMAroll",
    "ARFIMAsim",
    "ARFIMAspec",
    "arfimacv",
    "arfimadistribution",
    "arfimafilter",
    "arfimafit",
    "arfimaforecast",
    "arfimapath",
    "arfimaroll",
    "arfimasim",
    "arfimaspec",
    "autoarfima",
]
