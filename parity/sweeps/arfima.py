"""Means of constant variance: ARMA up to (2, 1), some fractional, with six distributions."""

from parity.sweeps.rugarch import DISTRIBUTIONS, PACKAGE

__all__ = ["PACKAGE", "draw", "run"]

_ORDERS = ((1, 1), (1, 1), (0, 0), (1, 0), (2, 0), (0, 1), (0, 2), (2, 1))


def draw(rng):
    order, distribution = (each[rng.integers(len(each))] for each in (_ORDERS, DISTRIBUTIONS))
    mean = {"armaOrder": order, "arfima": bool(rng.random() < 0.15)}
    return "ARFIMA" if mean["arfima"] else "ARMA", {"mean": mean, "distribution": distribution}


def run(r, returns, mean, distribution):
    slot = r.arfimafit(r.arfimaspec(mean, distribution), r.nudged(returns)).fit
    return {name: slot[name] for name in ("LLH", "coef", "se_coef", "robust_se_coef")}
