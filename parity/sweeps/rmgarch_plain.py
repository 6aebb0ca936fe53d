"""The usual DCC(1,1), on GARCH(1,1) series with constant means."""

from parity.sweeps.rmgarch import PACKAGE, run, window

__all__ = ["PACKAGE", "draw", "run", "window"]


def draw(rng):
    distribution = ("mvnorm", "mvt", "mvlaplace")[rng.integers(3)]
    choices = {"model": "DCC", "distribution": distribution, "variance": "sGARCH", "arma": (0, 0)}
    return distribution, choices
