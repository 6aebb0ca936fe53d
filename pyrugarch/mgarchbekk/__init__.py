"""mgarchBEKK: the BEKK model, with the forecast and the stationarity check that R lacks."""

from pyrugarch.mgarchbekk.diagnose import diagnoseBEKK
from pyrugarch.mgarchbekk.fit import BEKK, mvBEKK_est
from pyrugarch.mgarchbekk.forecast import forecastBEKK
from pyrugarch.mgarchbekk.results.fit import BEKKfit
from pyrugarch.mgarchbekk.results.forecast import BEKKforecast
from pyrugarch.mgarchbekk.results.simulation import BEKKsim
from pyrugarch.mgarchbekk.simulation import simulateBEKK
from pyrugarch.mgarchbekk.stationarity import stationarityBEKK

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
