"""Rsolnp's `gosolnp`: SOLNP from the best of many random points, drawn as R draws them."""

from pyrugarch._optimize.gosolnp.restarts import GosolnpResult, Restart, gosolnp
from pyrugarch._optimize.gosolnp.starts import Normal, RandomStarts
from pyrugarch._optimize.gosolnp.trace import gosolnp_trace, solnp_trace

__all__ = [
    "GosolnpResult",
    "Normal",
    "RandomStarts",
    "Restart",
    "gosolnp",
    "gosolnp_trace",
    "solnp_trace",
]
