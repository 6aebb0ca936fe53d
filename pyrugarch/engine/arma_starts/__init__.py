"""Gaussian ARMA estimates that stop where R's do, as starting values for the mean."""

from pyrugarch.engine.arma_starts.estimation import ArmaEstimate, conditional_arma, exact_arma

__all__ = ["ArmaEstimate", "conditional_arma", "exact_arma"]
