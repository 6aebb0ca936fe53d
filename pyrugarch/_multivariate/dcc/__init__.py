"""The correlation step of DCC, on arrays. The univariate step calls rugarch, from `rmgarch/`."""
