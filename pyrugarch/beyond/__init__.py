"""What R lacks."""

from pyrugarch.beyond.basel import basel_capital_charge, basel_traffic_light
from pyrugarch.beyond.comparison import GarchComparison, garch_comparison
from pyrugarch.beyond.exact_errors import with_exact_errors
from pyrugarch.beyond.horizons import horizon_risk
from pyrugarch.beyond.stationarity import GarchStationarity, garch_stationarity

__all__ = [
    "GarchComparison",
    "GarchStationarity",
    "basel_capital_charge",
    "basel_traffic_light",
    "garch_comparison",
    "garch_stationarity",
    "horizon_risk",
    "with_exact_errors",
]
