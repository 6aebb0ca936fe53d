"""Where rugarch starts a distribution's parameters in a GARCH fit, and how it bounds them."""

from typing import NamedTuple


class Range(NamedTuple):
    """A starting value between two bounds."""

    start: float
    lower: float
    upper: float


RANGES: dict[str, dict[str, Range]] = {
    "norm": {},
    "snorm": {"skew": Range(0.9, 0.1, 10.0)},
    "std": {"shape": Range(4.0, 2.1, 100.0)},
    "sstd": {"skew": Range(1.0, 0.01, 30.0), "shape": Range(4.0, 2.01, 60.0)},
    "ged": {"shape": Range(2.0, 0.1, 50.0)},
    "sged": {"skew": Range(1.0, 0.01, 30.0), "shape": Range(2.0, 0.1, 60.0)},
    "nig": {"skew": Range(0.2, -0.99, 0.99), "shape": Range(0.4, 0.01, 25.0)},
    "ghyp": {
        "skew": Range(0.2, -0.99, 0.99),
        "shape": Range(2.0, 0.25, 25.0),
        "ghlambda": Range(-0.5, -6.0, 6.0),
    },
    "jsu": {"skew": Range(0.0, -20.0, 20.0), "shape": Range(1.0, 0.1, 10.0)},
    "ghst": {"skew": Range(0.0, -80.0, 80.0), "shape": Range(8.2, 4.1, 25.0)},
}
