"""Gaussian ARMA estimates that stop where R's do, as starting values for the mean."""

from pyrugarch._engine.arima.starts import ArmaEstimate, conditional_arma, exact_arma

__all__ = ["ArmaEstimate", "conditional_arma", "exact_arma"]
