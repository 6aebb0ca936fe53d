"""The largest sizes that are taken, so that a slip ends in an error before it takes any memory."""

LAGS = 100
POWER = 10
REGRESSORS = 200
TRUNCATION = 100_000
HORIZON = 1_000_000
# Steps times paths of a simulation, or steps times origins of a forecast.
CELLS = 100_000_000
