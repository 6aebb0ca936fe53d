"""rugarch's functions of distributions."""

from pyrugarch.rugarch.distributions.distplot import distplot
from pyrugarch.rugarch.distributions.domain import skdomain
from pyrugarch.rugarch.distributions.fitting import fitdist
from pyrugarch.rugarch.distributions.functions import ddist, pdist, qdist, rdist
from pyrugarch.rugarch.distributions.hyperbolic import ghyptransform, qgh, qnig
from pyrugarch.rugarch.distributions.moments import dkurtosis, dskewness

__all__ = [
    "ddist",
    "distplot",
    "dkurtosis",
    "dskewness",
    "fitdist",
    "ghyptransform",
    "pdist",
    "qdist",
    "qgh",
    "qnig",
    "rdist",
    "skdomain",
]
