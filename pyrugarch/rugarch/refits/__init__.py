"""Many fits at once: rolls, bootstraps, simulated distributions and several series."""

from pyrugarch.rlang.generics import report, resume
from pyrugarch.rugarch.refits.boot import ugarchboot
from pyrugarch.rugarch.refits.boot_result import uGARCHboot
from pyrugarch.rugarch.refits.distribution import ugarchdistribution
from pyrugarch.rugarch.refits.distribution_result import uGARCHdistribution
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
    "uGARCHboot",
    "uGARCHdistribution",
    "uGARCHmultifilter",
    "uGARCHmultifit",
    "uGARCHmultiforecast",
    "uGARCHmultispec",
    "uGARCHroll",
    "ugarchboot",
    "ugarchdistribution",
    "ugarchroll",
]
