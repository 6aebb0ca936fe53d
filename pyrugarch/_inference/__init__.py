"""Tests, backtest statistics and standard errors: arrays in, plain results out."""
