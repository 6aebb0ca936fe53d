"""Ye's SOLNP: an augmented Lagrangian method with interior-point steps.

Y. Ye, Interior Algorithms for Linear, Quadratic, and Linearly Constrained Non-Linear Programming,
Stanford, 1987. The constants and stopping rules are those of Rsolnp 1.16, so that a run ends where
R's does, which is often short of the minimum.
"""

from pyrugarch._optimize.solnp.major import (
    SINGULAR,
    Bounds,
    Progress,
    SolnpControl,
    SolnpResult,
    solnp,
)

__all__ = [
    "SINGULAR",
    "Bounds",
    "Progress",
    "SolnpControl",
    "SolnpResult",
    "solnp",
]
