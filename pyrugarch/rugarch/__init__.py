"""R's rugarch: univariate GARCH models."""

from pyrugarch.rugarch import distributions
from pyrugarch.rugarch.distributions import *  # noqa: F403

__all__ = []
__all__ += distributions.__all__
