"""The ARMA-APARCH model on arrays: its likelihood, estimation and forecasts."""
