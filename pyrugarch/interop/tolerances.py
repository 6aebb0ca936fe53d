"""Every tolerance of `verify` and of the parity suite."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tolerance:
    """A value may differ from R's by `relative` of its size plus `movements` times R's own noise.

    R's noise is how far the value moves in R when the data move by one unit in the last place.
    Without an allowance for it, printed text must be identical.
    """

    relative: float
    movements: float = 0


DRAWS = Tolerance(1e-12)
EXACT = Tolerance(1e-9)
# R integrates, inverts or differentiates numerically.
NUMERICAL = Tolerance(1e-4)
FIT = Tolerance(1e-3, movements=10)

# In a fit, values of these names are held to an absolute difference instead.
LOG_LIKELIHOOD = 0.01
LOG_LIKELIHOOD_NAMES = {"LLH", "llh", "likelihood", "logLik", "loglik", "n_likeli"}

# R's noise is the largest movement over this many ways of moving the data.
NUDGES = 3
# R's noise excuses a difference of at most this share of a value's size, and none at all if R's own
# value moves further than that. What only more noise would excuse is undetermined.
NOISE_CEILING = 0.1
# A lag's coefficient has no unit, and one below this is at zero for every purpose. For the ceiling
# it counts as this large.
NEGLIGIBLE_COEFFICIENT = 1e-3
