"""The mathematics of the models: arrays in, arrays out. Nothing here knows of R or pandas."""
