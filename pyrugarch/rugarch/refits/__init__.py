"""Many fits at once: rolls, bootstraps, simulated distributions and several series."""

from pyrugarch.rlang.generics import report, resume
from pyrugarch.rugarch.refits.multi import multifit, multispec
from pyrugarch.rugarch.refits.multi_filters import multifilter, multiforecast
from pyrugarch.rugarch.refits.multi_results import (
    uGARCHmultifilter,
    uGARCHmultifit,
    uGARCHmultiforecast,
    uGARCHmultispec,
)
from pyrugarch.rugarch.refits.roll import ugarchroll
from pyrugarch.rugarch.refits.roll_result import uGARCHroll

__all__ = [
    "multifilter",
    "multifit",
    "multiforecast",
    "multispec",
    "report",
    "resume",
    "uGARCHmultifilter",
    "uGARCHmultifit",
    "uGARCHmultiforecast",
    "uGARCHmultispec",
    "uGARCHroll",
    "ugarchroll",
]
