"""Statistical tests: arrays in, plain results out."""
