"""mgarchBEKK: the BEKK model, with the forecast and the stationarity check that R lacks."""

from pyrugarch.mgarchbekk.fit import BEKK, mvBEKK_est
from pyrugarch.mgarchbekk.process import stationarityBEKK
from pyrugarch.mgarchbekk.results.fit import BEKKfit, BEKKforecast, diagnoseBEKK, forecastBEKK
from pyrugarch.mgarchbekk.results.simulation import BEKKsim
from pyrugarch.mgarchbekk.simulation import simulateBEKK

__all__ = [
    "BEKK",
    "BEKKfit",
    "BEKKforecast",
    "BEKKsim",
    "diagnoseBEKK",
    "forecastBEKK",
    "mvBEKK_est",
    "simulateBEKK",
    "stationarityBEKK",
]
