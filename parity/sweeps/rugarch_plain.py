"""rugarch's ten variance models of order (1, 1) with a constant mean, and ten distributions."""

from parity.sweeps import rugarch_all
from parity.sweeps.rugarch_all import PACKAGE, run

__all__ = ["PACKAGE", "draw", "run"]


def draw(rng):
    model, choices = rugarch_all.draw(rng)
    variance = choices["variance"] | {"garchOrder": (1, 1)}
    return model, choices | {"variance": variance, "mean": {"armaOrder": (0, 0)}}
