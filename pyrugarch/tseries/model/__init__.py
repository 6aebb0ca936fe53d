"""The likelihoods of `garch` and `arma` on arrays, and the checks of their maxima."""
