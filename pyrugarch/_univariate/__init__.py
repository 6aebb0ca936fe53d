"""The one pipeline from a univariate specification to estimates, forecasts and paths."""
