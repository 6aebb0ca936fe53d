"""Many fits at once: rolls, bootstraps, simulated distributions and several series."""

from pyrugarch.rugarch.refits.multi import multifit, multispec
from pyrugarch.rugarch.refits.multi_filters import multifilter, multiforecast
from pyrugarch.rugarch.refits.multi_results import (
    uGARCHmultifilter,
    uGARCHmultifit,
    uGARCHmultiforecast,
    uGARCHmultispec,
)

__all__ = [
    "multifilter",
    "multifit",
    "multiforecast",
    "multispec",
    "uGARCHmultifilter",
    "uGARCHmultifit",
    "uGARCHmultiforecast",
    "uGARCHmultispec",
]
