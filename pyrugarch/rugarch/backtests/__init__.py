"""Tests of forecasts and of value at risk, and the dates that forecasts fall on."""

from pyrugarch.rugarch.backtests.comparison import DACTest, mcsTest
from pyrugarch.rugarch.backtests.dates import ftseq, generatefwd, move
from pyrugarch.rugarch.backtests.density import BerkowitzTest, GMMTest, HLTest
from pyrugarch.rugarch.backtests.value_at_risk import ESTest, VaRDurTest, VaRloss, VaRplot, VaRTest

__all__ = [
    "BerkowitzTest",
    "DACTest",
    "ESTest",
    "GMMTest",
    "HLTest",
    "VaRDurTest",
    "VaRTest",
    "VaRloss",
    "VaRplot",
    "ftseq",
    "generatefwd",
    "mcsTest",
    "move",
]
