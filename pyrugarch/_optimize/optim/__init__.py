"""The methods of R's `optim`."""
