"""Rsolnp's `gosolnp`: SOLNP from the best of many random points, drawn as R draws them."""

from pyrugarch.solvers.gosolnp.restarts import GosolnpResult, Restart, gosolnp
from pyrugarch.solvers.gosolnp.starts import Normal, Search
from pyrugarch.solvers.gosolnp.trace import gosolnp_trace, solnp_trace

__all__ = [
    "GosolnpResult",
    "Normal",
    "Restart",
    "Search",
    "gosolnp",
    "gosolnp_trace",
    "solnp_trace",
]
